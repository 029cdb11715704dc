import { expect, test } from 'vitest';
import { finishPublication } from '../../api/classroom/exercises/publications.ts';
import { useApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok, SOURCE, type Class } from '../support/course.ts';
import { TWICE_PROGRAM } from '../support/sandbox.ts';

const service = useApp({ worker: false });
const MINUTE = 60_000;

const begin = (lab: Class) => lab.student.post(`${lab.assignment}/sittings`);
const extend = (lab: Class, extension: object) =>
  lab.instructor.put(`${lab.assignment}/extensions/${lab.student.id}`, extension);
const minutesLeft = async (lab: Class): Promise<number> =>
  Math.round((await ok(lab.student.get(lab.assignment))).mySitting.secondsLeft / 60);

async function beginAgo(lab: Class, minutes: number): Promise<void> {
  await ok(begin(lab));
  await service().store.prisma.sitting.updateMany({
    where: { assignmentId: lab.assignmentId },
    data: { beganAt: fromNow(-minutes * MINUTE) },
  });
}

test('a student learns nothing of the exercises until they begin, and begins only once', async () => {
  const lab = await newClass(service(), { timeLimitMinutes: 60, attemptLimit: 5 });
  const { student, other, instructor, assignment } = lab;
  const own = { slug: 'secret', files: TWICE_PROGRAM };
  const publication = await ok(instructor.post('/v1/exercises?wait=0', own));
  await finishPublication(service().store, publication.id, []);
  const exercises = ['twice', 'secret'].map((slug) => ({ slug, points: 10 }));
  await ok(instructor.patch(assignment, { exercises }));
  const paths = [
    `${assignment}/exercises/secret`,
    '/v1/exercises/secret',
    `/v1/exercises/secret/hints?assignmentId=${lab.assignmentId}`,
  ];
  const statusesFor = (who: typeof student) =>
    Promise.all(paths.map(async (path) => (await who.get(path)).statusCode));

  const before = await ok(student.get(assignment));
  expect(before).toMatchObject({ exercises: [], canBegin: true, mySitting: null });
  expect(await statusesFor(student)).toEqual([404, 404, 404]);
  expect((await ok(student.get(`${lab.course}/members/${student.id}/grades`))).grades).toEqual([]);
  for (const guess of ['secret', 'no-such']) {
    expect((await lab.submit(student, SOURCE, guess)).json().detail).toContain('Begin it first');
  }
  // A refusal to let them practise would name what is in it.
  await ok(student.post('/v1/submissions', { exercise: 'twice', source: SOURCE }));
  expect((await student.post(`${assignment}/sittings?ifRevision=old`)).statusCode).toBe(409);

  const begun = await ok(student.post(`${assignment}/sittings?ifRevision=${before.revision}`));
  const { beganAt, endsAt } = begun.mySitting;
  expect(Date.parse(endsAt) - Date.parse(beganAt)).toBe(HOUR);
  expect(begun).toMatchObject({ exercises, canBegin: false, myTerms: { closesAt: endsAt } });
  expect((await ok(begin(lab))).mySitting).toMatchObject({ beganAt, endsAt });
  expect(await statusesFor(student)).toEqual([200, 200, 200]);
  expect(await statusesFor(other)).toEqual([404, 404, 404]);
  await ok(lab.submit(student));

  const listed = async (who: typeof student) => (await ok(who.get(`${assignment}/sittings`))).items;
  expect(await listed(instructor)).toMatchObject([{ userId: student.id, beganAt, endsAt }]);
  expect(await listed(other)).toEqual([]);
  expect(await lab.auditLog('action=assignment-begun')).toMatchObject([{ userId: student.id }]);

  await ok(instructor.patch(assignment, { closesAt: fromNow(-MINUTE) }));
  expect(await statusesFor(other)).toEqual([200, 200, 200]);
  await ok(instructor.delete(`${lab.course}/members/${student.id}/data`));
  expect(await listed(instructor)).toEqual([]);
});

test.each([
  [{ timeLimitMinutes: 60, opensAt: fromNow(HOUR) }, 'opens at'],
  [{ timeLimitMinutes: 60, closesAt: fromNow(-HOUR) }, 'closed at'],
  [{}, 'no time limit'],
])('beginning is refused with its reason: %#', async (policy, reason) => {
  const lab = await newClass(service(), policy);
  expect((await ok(lab.student.get(lab.assignment))).canBegin).toBe(false);
  expect((await begin(lab)).json()).toMatchObject({
    status: 409,
    detail: expect.stringContaining(reason),
  });
});

test('the close cuts the time short, and extra minutes move it and the due time', async () => {
  const lab = await newClass(service(), {
    timeLimitMinutes: 60,
    dueAt: fromNow(-5 * MINUTE),
    closesAt: fromNow(20 * MINUTE),
    latePercentPerDay: 50,
  });
  await ok(begin(lab));
  await lab.attempt(lab.student, { score: 1 });
  expect([await minutesLeft(lab), (await lab.grade(lab.student)).points]).toEqual([20, 5]);
  await ok(extend(lab, { extraMinutes: 15 }));
  expect([await minutesLeft(lab), (await lab.grade(lab.student)).points]).toEqual([35, 10]);
});

test('minutes that are given after the end start at once, and can be taken back', async () => {
  const lab = await newClass(service(), { timeLimitMinutes: 60 });
  await beginAgo(lab, 100);
  expect((await lab.submit(lab.student)).json().detail).toContain('Your time for "Lab" ran out');

  await ok(extend(lab, { extraMinutes: 10, reason: 'Power cut' }));
  expect(await minutesLeft(lab)).toBe(10);
  await lab.attempt(lab.student, { score: 1 });
  await ok(extend(lab, { extraMinutes: 10, reason: 'A power cut' }));
  expect(await minutesLeft(lab)).toBe(10);
  await ok(extend(lab, { extraMinutes: 15 }));
  expect([await minutesLeft(lab), (await lab.grade(lab.student)).points]).toEqual([15, 10]);
  expect(await lab.auditLog('action=extension-changed&limit=1')).toMatchObject([
    { actorId: lab.instructor.id, before: { extraMinutes: 10 }, after: { extraMinutes: 15 } },
  ]);

  await ok(lab.instructor.delete(`${lab.assignment}/extensions/${lab.student.id}`));
  expect([await minutesLeft(lab), (await lab.grade(lab.student)).points]).toEqual([0, null]);
});

test('extra minutes need a time limit', async () => {
  const reply = await extend(await newClass(service()), { extraMinutes: 10 });
  expect(reply.json().detail).toContain('no time limit to extend');
});
