import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, HOUR, newClass, ok, SOURCE, type Class } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';
import { subscribe } from '../support/subscribe.ts';

const service = useApp({ worker: false });

const outlookIn = async (lab: Class, who = lab.student) =>
  (await ok(who.get(`${lab.course}/my-outlooks`))).items[0];

async function following(lab: Class) {
  const stream = subscribe(
    await service().address(),
    lab.student.token,
    `subscription { myCourseworkChanges(courseId: "${lab.courseId}") { at } }`,
  );
  await expect.poll(() => stream.events).toHaveLength(1);
  return stream;
}

test('partial credit is at risk until the due time, and then only lateness costs', async () => {
  const policy = { counting: 'latest', latePercentPerDay: 10, attemptLimit: 2 };
  const lab = await newClass(service(), { ...policy, dueAt: fromNow(DAY) });
  const first = await lab.attempt(lab.student, { score: 0.5, receivedAt: fromNow(-3 * DAY) });
  expect(await outlookIn(lab)).toMatchObject({
    attemptsLeft: 1,
    nextAttempt: { daysLate: 0, mostPoints: 10, canRaise: true, canLower: true },
  });

  await ok(lab.instructor.patch(lab.assignment, { dueAt: fromNow(-DAY - HOUR) }));
  const late = { daysLate: 2, mostPoints: 8, canRaise: true, canLower: false };
  expect((await outlookIn(lab)).nextAttempt).toEqual(late);
  const second = await lab.attempt(lab.student, { score: 1 });
  expect(await outlookIn(lab)).toMatchObject({
    attempts: [
      { submissionId: first, points: 5, latePenalty: 0, counts: false },
      { submissionId: second, points: 8, latePenalty: 2, daysLate: 2, counts: true },
    ],
    attemptsLeft: 0,
    nextAttempt: null,
  });
  expect(await outlookIn(lab, lab.other)).toMatchObject({ attempts: [], nextAttempt: late });
  expect(await outlookIn(lab, lab.instructor)).toBeUndefined();
});

test('an exam gives a pass and a zero the same outlook, and none before it is begun', async () => {
  const exam = { counting: 'latest', hiddenResults: false, timeLimitMinutes: 30 };
  const lab = await newClass(service(), exam);
  expect(await outlookIn(lab)).toBeUndefined();
  for (const [who, score] of [
    [lab.student, 1],
    [lab.other, 0],
  ] as const) {
    await ok(who.post(`${lab.assignment}/sittings`));
    await lab.attempt(who, { score });
    expect(await outlookIn(lab, who)).toMatchObject({
      attempts: [{ points: null, latePenalty: null, counts: false }],
      nextAttempt: { mostPoints: 10, canRaise: true, canLower: true },
    });
  }
});

test("a student hears of each change to their own coursework, and of none to anyone else's", async () => {
  const lab = await newClass(service(), { attemptLimit: 1 });
  const { instructor, student, other, assignment } = lab;
  await using stream = await following(lab);
  const override = { exercise: 'twice', points: 3, reason: 'Oral' };
  const changes = [
    (id: string) => instructor.put(`${assignment}/overrides/${id}`, override),
    (id: string) => instructor.put(`${assignment}/extensions/${id}`, { extraAttempts: 1 }),
    (id: string) =>
      instructor.put(`${assignment}/extensions/${id}`, { extraAttempts: 1, reason: 'Ill' }),
    (id: string) => instructor.put(`${assignment}/excusals/${id}`, { reason: 'Ill' }),
  ];
  for (const [index, change] of changes.entries()) {
    await ok(change(other.id));
    await ok(change(student.id));
    await expect.poll(() => stream.events).toHaveLength(index + 2);
  }
  await ok(instructor.patch(assignment, { dueAt: fromNow(DAY) }));
  await expect.poll(() => stream.events).toHaveLength(6);

  await publish(
    service().store,
    parseExercise('twice', { ...TWICE, 'statement.md': 'Newer.' }),
    undefined,
  );
  const regrade = await ok(instructor.post(`${assignment}/regrades`, { exercise: 'twice' }));
  await ok(instructor.post(`/v1/regrades/${regrade.id}/apply`));
  await expect.poll(() => stream.events).toHaveLength(7);

  await ok(instructor.delete(`${lab.course}/members/${student.id}`));
  await ok(instructor.patch(assignment, { title: 'Renamed' }));
  expect(await stream.ended).toMatchObject([{ extensions: { code: 'NOT_FOUND' } }]);
  expect(stream.events).toHaveLength(7);
});

test('a student hears of an attempt from elsewhere, even one that moves no points', async () => {
  const lab = await newClass(service(), { attemptLimit: 3 });
  await lab.attempt(lab.student, { score: 1 });
  await using stream = await following(lab);
  await lab.attempt(lab.student, { score: 0 });
  await expect.poll(() => stream.events).toHaveLength(2);
});

test('a student hears when an assignment opens by the clock', async () => {
  const lab = await newClass(service(), { opensAt: fromNow(HOUR) });
  await using stream = await following(lab);
  const opensAt = fromNow(1500);
  await ok(lab.instructor.patch(lab.assignment, { opensAt }));
  await expect.poll(() => stream.events.at(-1).at >= opensAt).toBe(true);
  expect((await outlookIn(lab)).nextAttempt.mostPoints).toBe(10);
});

test('what cannot be practised names its assignment, and is not recommended once that is used up', async () => {
  const lab = await newClass(service(), { attemptLimit: 2 });
  const { student, assignmentId } = lab;
  const reserved = async () => (await ok(student.get('/v1/reserved-exercises'))).items;
  const next = async () => (await ok(student.get(`/v1/users/${student.id}/progress`))).next;
  await lab.attempt(student, { score: 0 });
  expect(await reserved()).toEqual([
    { exercise: 'twice', assignmentId, assignmentTitle: 'Lab', takesAttempts: true },
  ]);
  expect((await next()).exercise).toBe('twice');
  const refusal = await student.post('/v1/submissions', { exercise: 'twice', source: SOURCE });
  expect(refusal.json().detail).toBe(
    'twice is part of "Lab", which limits attempts, so it cannot be practised until that closes. ' +
      'Submit it to that assignment. This was not stored.',
  );

  await lab.attempt(student, { score: 0 });
  expect(await reserved()).toMatchObject([{ takesAttempts: false }]);
  expect((await next()).exercise).toBe('twice-program');
  await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(-HOUR) }));
  expect(await reserved()).toEqual([]);
  expect((await next()).exercise).toBe('twice');
});
