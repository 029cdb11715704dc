import { expect, test } from 'vitest';
import { makeCurrent, storeVersion } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, HOUR, newClass, ok, reportOf, SOURCE } from '../support/course.ts';
import { query } from '../support/database.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: false });

test('the time of receipt decides lateness, however long grading takes', async () => {
  const lab = await newClass(service(), { latePercentPerDay: 10 });
  const { id, receivedAt } = await ok(lab.submit(lab.student));
  await ok(lab.instructor.patch(lab.assignment, { dueAt: receivedAt, closesAt: receivedAt }));
  await finish(service().store, { kind: 'submission', id }, reportOf({ score: 1 }));
  expect(await lab.grade(lab.student)).toMatchObject({ points: 10, daysLate: 0, submissionId: id });
});

test('a late submission loses 10% a day, until an extension gives it back', async () => {
  const lab = await newClass(service(), { dueAt: fromNow(-25 * HOUR), latePercentPerDay: 10 });
  await lab.attempt(lab.student, { score: 1 });
  await lab.attempt(lab.other, { score: 1 });
  expect(await lab.grade(lab.student)).toMatchObject({ points: 8, daysLate: 2 });

  const dueAt = fromNow(HOUR);
  await ok(lab.instructor.put(`${lab.assignment}/extensions/${lab.student.id}`, { dueAt }));
  expect([(await lab.grade(lab.student)).points, (await lab.grade(lab.other)).points]).toEqual([
    10, 8,
  ]);
  expect((await ok(lab.student.get(lab.assignment))).myTerms.dueAt).toBe(dueAt);
  await ok(lab.instructor.delete(`${lab.assignment}/extensions/${lab.student.id}`));
  expect((await lab.grade(lab.student)).points).toBe(8);
});

test('grades follow a change of policy or points at once, and an override keeps its share', async () => {
  const lab = await newClass(service());
  await lab.attempt(lab.student, { score: 1 });
  await lab.attempt(lab.student, { score: 0.25 });
  await ok(
    lab.instructor.put(`${lab.assignment}/overrides/${lab.other.id}`, {
      exercise: 'twice',
      points: 7.5,
      reason: 'Oral',
    }),
  );
  await ok(
    lab.instructor.patch(lab.assignment, {
      counting: 'latest',
      exercises: [{ slug: 'twice', points: 20 }],
    }),
  );
  expect([(await lab.grade(lab.student)).points, (await lab.grade(lab.other)).points]).toEqual([
    5, 15,
  ]);
});

test('before it opens a student sees its dates but not its exercises, and staff can try it', async () => {
  const opensAt = fromNow(DAY);
  const lab = await newClass(service(), { opensAt });
  expect(await ok(lab.student.get(lab.assignment))).toMatchObject({ opensAt, exercises: [] });
  expect((await lab.student.get(`${lab.assignment}/exercises/twice`)).statusCode).toBe(404);
  expect(
    (await ok(lab.student.get(`${lab.course}/members/${lab.student.id}/grades`))).grades,
  ).toEqual([]);
  expect((await lab.submit(lab.student)).json()).toMatchObject({
    status: 409,
    detail: expect.stringContaining(`opens at ${opensAt}`),
  });
  expect((await lab.submit(lab.instructor)).statusCode).toBe(202);
});

test("an instructor's own exercise stays hidden while its assignment has yet to open", async () => {
  const lab = await newClass(service());
  const { prisma } = service().store;
  const versionId = await storeVersion(prisma, parseExercise('exam', TWICE));
  await makeCurrent(prisma, { slug: 'exam', versionId, authorId: lab.instructor.id });
  await ok(
    lab.instructor.patch(lab.assignment, {
      opensAt: fromNow(DAY),
      exercises: [{ slug: 'exam', points: 1 }],
    }),
  );
  expect((await lab.student.get('/v1/exercises/exam')).statusCode).toBe(404);
  await ok(lab.instructor.patch(lab.assignment, { opensAt: null }));
  expect((await lab.student.get('/v1/exercises/exam')).statusCode).toBe(200);
});

test('after the close, new work is refused, but a retry of what came in time is found', async () => {
  const lab = await newClass(service());
  const send = () =>
    lab.student.post(
      '/v1/submissions',
      { exercise: 'twice', source: SOURCE, assignment: lab.assignmentId },
      { 'idempotency-key': 'one' },
    );
  const { id, receivedAt } = await ok(send());
  await ok(lab.instructor.patch(lab.assignment, { closesAt: receivedAt }));
  expect((await lab.submit(lab.student)).json().detail).toContain(`closed at ${receivedAt}`);
  expect((await ok(send())).id).toBe(id);
});

test('the attempt limit holds under a race, and a fault of ours uses up no attempt', async () => {
  const lab = await newClass(service(), { attemptLimit: 2 });
  const replies = await Promise.all(Array.from({ length: 8 }, () => lab.submit(lab.student)));
  const taken = replies.filter(({ statusCode }) => statusCode === 202);
  expect([taken.length, replies.filter(({ statusCode }) => statusCode === 409).length]).toEqual([
    2, 6,
  ]);

  await finish(service().store, { kind: 'submission', id: taken[0]?.json().id }, undefined);
  expect(await lab.grade(lab.student)).toMatchObject({ status: 'ungraded', points: null });
  await lab.attempt(lab.student, { score: 1 });
  expect((await lab.grade(lab.student)).points).toBe(10);
  expect((await lab.submit(lab.student)).json().detail).toContain('the limit is 2');
});

test('practice earns no grade, and cannot be used to get round an attempt limit', async () => {
  const lab = await newClass(service());
  const practise = () => lab.student.post('/v1/submissions', { exercise: 'twice', source: SOURCE });
  await finish(
    service().store,
    { kind: 'submission', id: (await ok(practise())).id },
    reportOf({ score: 1 }),
  );
  expect((await lab.grade(lab.student)).status).toBe('ungraded');
  await ok(lab.instructor.patch(lab.assignment, { attemptLimit: 1 }));
  expect((await practise()).json().detail).toContain('limits attempts');
  await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(-HOUR) }));
  expect((await practise()).statusCode).toBe(202);
});

test('results that land at the same moment all reach the grade', async () => {
  const lab = await newClass(service());
  const ids = await Promise.all(
    Array.from({ length: 8 }, async () => (await ok(lab.submit(lab.student))).id),
  );
  await Promise.all([
    ...ids.map((id, index) =>
      finish(service().store, { kind: 'submission', id }, reportOf({ score: index / 8 })),
    ),
    ok(lab.instructor.patch(lab.assignment, { exercises: [{ slug: 'twice', points: 80 }] })),
  ]);
  expect(await lab.grade(lab.student)).toMatchObject({ attempts: 8, points: 70 });
});

test('an excusal leaves the exercise out of the total, and removing it brings the override back', async () => {
  const lab = await newClass(service(), {
    exercises: [
      { slug: 'twice', points: 10 },
      { slug: 'twice-program', points: 5 },
    ],
  });
  const overrides = `${lab.assignment}/overrides/${lab.student.id}`;
  const excusals = `${lab.assignment}/excusals/${lab.student.id}`;
  await ok(
    lab.instructor.put(overrides, { exercise: 'twice', points: 4, reason: 'Copied in part' }),
  );
  await lab.attempt(lab.student, { score: 1 });
  expect(
    await ok(lab.instructor.put(excusals, { exercise: 'twice', reason: 'Ill' })),
  ).toMatchObject({ points: 0, maxPoints: 5 });
  expect(await ok(lab.instructor.delete(excusals))).toMatchObject({
    points: 4,
    maxPoints: 15,
    grades: [
      { status: 'overridden', earnedPoints: 10, reason: 'Copied in part' },
      { status: 'ungraded' },
    ],
  });
  expect((await ok(lab.instructor.delete(`${overrides}?exercise=twice`))).points).toBe(10);
});

test.each([
  [{ dueAt: '2027-02-01T23:59:00' }, 400, 'dueAt: must be a time with a zone'],
  [{ dueAt: '0000-02-01T23:59:00Z' }, 400, '1970 to 9999'],
  [
    { dueAt: '2027-02-02T00:00:00Z', closesAt: '2027-02-02T00:30:00+01:00' },
    400,
    'must not be before dueAt',
  ],
  [{ exercises: [] }, 400, 'must hold an exercise'],
  [{ exercises: [{ slug: 'twice', points: -1 }] }, 400, 'exercises.0.points'],
  [
    {
      exercises: [
        { slug: 'twice', points: 1 },
        { slug: 'twice', points: 2 },
      ],
    },
    400,
    'twice',
  ],
  [{ exercises: [{ slug: 'nothing', points: 1 }] }, 404, 'no exercise "nothing"'],
  [{ exercises: [{ slug: 'twice', points: 1, version: 'abc' }] }, 404, 'no published version'],
])(
  'an assignment with %j is refused, and nothing of it is kept',
  async (fields, status, detail) => {
    const lab = await newClass(service());
    const reply = await lab.instructor.post(`${lab.course}/assignments`, {
      title: 'Bad',
      exercises: [{ slug: 'twice', points: 1 }],
      ...fields,
    });
    expect(reply.json()).toMatchObject({ status, detail: expect.stringContaining(detail) });
    expect((await ok(lab.instructor.get(`${lab.course}/assignments`))).items).toHaveLength(1);
  },
);

test.each([
  ['overrides', { exercise: 'twice', points: 5 }, 'reason: is required'],
  ['overrides', { exercise: 'twice', points: 85, reason: 'Typo' }, 'worth 10 points'],
  ['excusals', { reason: ' ' }, 'must not be empty'],
  ['excusals', { reason: 'a\0b' }, 'control characters'],
  ['extensions', {}, 'must give dueAt'],
  ['extensions', { dueAt: '2001-01-01T00:00:00Z' }, 'must not be before'],
  ['extensions', { extraAttempts: 1 }, 'no attempt limit'],
])('%s refuses %j', async (kind, body, detail) => {
  const lab = await newClass(service(), { dueAt: fromNow(DAY) });
  expect(
    (await lab.instructor.put(`${lab.assignment}/${kind}/${lab.student.id}`, body)).json().detail,
  ).toContain(detail);
});

test("nothing that holds a student's work can be deleted, and a trial by staff is kept as practice", async () => {
  const [used, tried] = [await newClass(service()), await newClass(service())];
  await used.attempt(used.student, { score: 1 });
  const replies = [
    await used.instructor.delete(used.assignment),
    await used.instructor.delete(used.course),
    await used.instructor.patch(used.assignment, {
      exercises: [{ slug: 'twice-program', points: 1 }],
    }),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([409, 409, 409]);

  const trial = await tried.attempt(tried.instructor, { score: 1 });
  await ok(tried.instructor.delete(tried.course));
  expect(await ok(tried.instructor.get(`/v1/submissions/${trial}`))).toMatchObject({
    courseId: null,
    score: 1,
  });
});

test('every change to a grade, policy or role is in the audit log, with who and why', async () => {
  const lab = await newClass(service());
  const { id: actorId } = lab.instructor;
  const id = await lab.attempt(lab.student, { score: 0.5 });
  await ok(
    lab.instructor.put(`${lab.assignment}/overrides/${lab.student.id}`, {
      exercise: 'twice',
      points: 9,
      reason: 'Oral',
    }),
  );
  await ok(lab.instructor.patch(lab.assignment, { attemptLimit: 3 }));
  await ok(lab.instructor.patch(lab.assignment, { attemptLimit: 3 }));
  await ok(lab.instructor.put(`${lab.course}/members/${lab.other.id}`, { role: 'assistant' }));
  expect((await lab.auditLog()).slice(0, 5)).toMatchObject([
    {
      action: 'member-changed',
      actorId,
      userId: lab.other.id,
      before: { role: 'student' },
      after: { role: 'assistant' },
    },
    {
      action: 'assignment-changed',
      actorName: 'Sample instructor',
      before: { attemptLimit: null },
      after: { attemptLimit: 3 },
    },
    {
      action: 'grade-changed',
      actorId,
      before: { points: 5 },
      after: { points: 9 },
      reason: 'Oral',
    },
    { action: 'override-changed', exercise: 'twice', before: null, after: { points: 9 } },
    {
      action: 'grade-changed',
      actorId: null,
      before: { points: null },
      after: { points: 5 },
      reason: `Submission ${id} was graded.`,
    },
  ]);
});

test('a change whose audit row cannot be written does not happen', async () => {
  const lab = await newClass(service());
  const { id } = await ok(lab.submit(lab.student));
  await query(
    service().url,
    `ALTER TABLE "AuditEntry" ADD CHECK ("courseId" <> '${lab.courseId}') NOT VALID`,
  );
  await expect(
    finish(service().store, { kind: 'submission', id }, reportOf({ score: 1 })),
  ).rejects.toThrow('check constraint');
  await lab.instructor.put(`${lab.course}/members/${lab.student.id}`, { role: 'instructor' });
  await lab.instructor.patch(lab.assignment, { attemptLimit: 3 });
  expect((await ok(lab.student.get(`/v1/submissions/${id}`))).status).toBe('queued');
  expect((await ok(lab.student.get(lab.course))).myRole).toBe('student');
  expect((await ok(lab.student.get(lab.assignment))).attemptLimit).toBeNull();
});

test('a dropped student leaves the gradebook and loses access, and comes back with their work', async () => {
  const lab = await newClass(service());
  await lab.attempt(lab.student, { score: 1 });
  await ok(lab.instructor.delete(`${lab.course}/members/${lab.student.id}`));
  expect((await ok(lab.instructor.get(`${lab.course}/gradebook`))).items).toMatchObject([
    { userId: lab.other.id },
  ]);
  expect((await lab.submit(lab.student)).statusCode).toBe(404);
  await ok(lab.instructor.put(`${lab.course}/members/${lab.student.id}`, { role: 'student' }));
  expect((await lab.grade(lab.student)).points).toBe(10);
});

test('the last instructor cannot step down, and a key ends with the role of its maker', async () => {
  const lab = await newClass(service());
  const self = `${lab.course}/members/${lab.instructor.id}`;
  const key = service().client((await ok(lab.instructor.post(`${lab.course}/api-keys`))).token);
  expect((await lab.instructor.put(self, { role: 'student' })).json().detail).toContain(
    'no instructor',
  );
  expect((await key.get(lab.course)).statusCode).toBe(200);
  await ok(service().admin.put(self, { role: 'assistant' }));
  expect((await key.get(lab.course)).json().detail).toContain('no longer teaches');
  const listed = async () => (await ok(service().admin.get(`${lab.course}/api-keys`))).items;
  expect(await listed()).toMatchObject([{ revokedAt: null, isSuspended: true }]);
  await ok(
    service().admin.put(`${lab.course}/members/${lab.instructor.id}`, { role: 'instructor' }),
  );
  expect(await listed()).toMatchObject([{ isSuspended: false }]);
});
