import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { GRADING_QUEUE } from '../../api/database/queue.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { newClass, ok, reportOf } from '../support/course.ts';
import { TWICE_PROGRAM } from '../support/sandbox.ts';

const program = (expression: string) =>
  `#include <stdio.h>\nint main(void) { int n = 0; if (scanf("%d", &n) == 1) printf("%d\\n", ${expression}); }\n`;
const RIGHT = program('2 * n');
/** Passes only while the hidden case expects the wrong number. */
const FITS_THE_TYPO = program('n > 99 ? 1 : 2 * n');
const EXERCISES = [{ slug: 'twice-program', points: 10 }];

test('a regrade shows who gains and loses, changes nothing until applied, and keeps old results and overrides', async () => {
  await using service = await startApp();
  const release = (files: object) =>
    publish(
      service.store,
      parseExercise('twice-program', { ...TWICE_PROGRAM, ...files }),
      undefined,
    );
  await release({ 'cases/hidden/large.out': '1\n' });
  const lab = await newClass(service, { exercises: EXERCISES });
  const { instructor, student, other } = lab;
  const [overridden, latecomer] = [await service.newStudent(), await service.newStudent()];
  for (const { id } of [overridden, latecomer]) {
    await ok(instructor.put(`${lab.course}/members/${id}`, { role: 'student' }));
  }
  await service.addWorker();
  await release({});
  const send = (who: typeof student, source: string) =>
    ok(lab.submit(who, source, 'twice-program', '?wait=100'));
  const points = async () =>
    Promise.all(
      [student, other, overridden, latecomer].map(async (who) => (await lab.grade(who)).points),
    );

  const [first] = await Promise.all([
    send(student, RIGHT),
    send(other, FITS_THE_TYPO),
    send(overridden, RIGHT),
  ]);
  await ok(
    instructor.put(`${lab.assignment}/overrides/${overridden.id}`, {
      exercise: 'twice-program',
      points: 3,
      reason: 'Copied',
    }),
  );
  const { id, version } = await ok(
    instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice-program' }),
  );
  const regrade = `/v1/regrades/${id}`;
  await send(latecomer, RIGHT);
  await expect.poll(async () => (await ok(instructor.get(regrade))).status).toBe('ready');

  expect(await ok(instructor.get(`${regrade}/preview`))).toMatchObject({
    gains: 2,
    losses: 1,
    unchanged: 1,
    submittedSince: 0,
    changes: [
      { userId: other.id, before: 10, after: 5 },
      { userId: student.id, before: 5, after: 10 },
      { userId: latecomer.id, before: 5, after: 10 },
    ],
  });
  expect(await points()).toEqual([5, 10, 3, 5]);
  const results = async () => (await ok(student.get(`/v1/submissions/${first.id}/results`))).items;
  expect(await results()).toHaveLength(1);

  await ok(instructor.post(`${regrade}/apply`));
  expect(await points()).toEqual([10, 5, 3, 10]);
  expect(await results()).toMatchObject([
    { isCurrent: false, exerciseVersion: first.exerciseVersion, report: { score: 0.5 } },
    { isCurrent: true, exerciseVersion: version, report: { score: 1 } },
  ]);
  expect(await ok(student.get(`/v1/submissions/${first.id}`))).toMatchObject({
    receivedAt: first.receivedAt,
    report: { verdict: 'passed' },
  });
  expect((await ok(student.get(lab.assignment))).exercises[0].version).toBe(version);
  expect(await lab.auditLog(`userId=${other.id}&limit=1`)).toMatchObject([
    { after: { points: 5 }, reason: `Regrade ${id} was applied.` },
  ]);
});

test('a live submission is taken before the reruns that were queued ahead of it', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  const next = async () => (await service.store.boss.fetch(GRADING_QUEUE))[0]?.data;
  await lab.attempt(lab.student, { score: 1 });
  await next();
  await ok(lab.instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
  const { id } = await ok(lab.submit(lab.other));
  expect([await next(), await next()]).toMatchObject([
    { kind: 'submission', id },
    { kind: 'rerun' },
  ]);
});

test('a regrade cannot be applied early or started twice, and can be discarded', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  await lab.attempt(lab.student, { score: 1 });
  const start = () => lab.instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' });
  const { id } = await ok(start());
  expect((await lab.instructor.post(`/v1/regrades/${id}/apply`)).json().detail).toContain(
    'not ready',
  );
  expect((await start()).json().detail).toContain('Apply or discard it first');
  await ok(lab.instructor.delete(`/v1/regrades/${id}`));
  expect((await lab.grade(lab.student)).points).toBe(10);
  expect((await start()).statusCode).toBe(202);
});

/** A regrade that is ready, and would raise a student from 5 to 6.25. */
async function readyRegrade(service: TestApp) {
  const lab = await newClass(service);
  const { instructor } = lab;
  await lab.attempt(lab.student, { score: 0.5 });
  const { id } = await ok(instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
  const path = `/v1/regrades/${id}`;
  async function rerun(score: number): Promise<void> {
    for (const one of await service.store.prisma.rerun.findMany({ where: { status: 'queued' } })) {
      await finish(service.store, { kind: 'rerun', id: one.id }, reportOf({ score }));
    }
  }
  await rerun(0.625);
  return {
    ...lab,
    rerun,
    status: async () => (await ok(instructor.get(path))).status,
    preview: () => ok(instructor.get(`${path}/preview`)),
    apply: async (shown?: { revision: string }) =>
      (await instructor.post(`${path}/apply${shown ? `?ifRevision=${shown.revision}` : ''}`))
        .statusCode,
    points: async () => (await lab.grade(lab.student)).points,
  };
}

test('a preview takes in new submissions, and applying does what it showed or nothing', async () => {
  await using service = await startApp();
  const { attempt, student, rerun, status, preview, apply, points } = await readyRegrade(service);
  const first = await preview();
  expect(first.changes).toMatchObject([{ difference: 1.25 }]);

  await attempt(student, { score: 1 });
  const partial = await preview();
  expect([await status(), partial.submittedSince]).toEqual(['running', 1]);
  expect([await apply(first), await apply(partial)]).toEqual([409, 409]);

  await rerun(0.9);
  const last = await preview();
  expect(last).toMatchObject({ submittedSince: 0, changes: [{ before: 10, after: 9 }] });
  expect([await apply(first), await status(), await points()]).toEqual([409, 'ready', 10]);
  expect([await apply(last), await points()]).toEqual([200, 9]);
});

test('a preview lapses with a change of policy, but not with work that leaves it true', async () => {
  await using service = await startApp();
  const lab = await readyRegrade(service);
  const first = await lab.preview();
  await ok(lab.instructor.patch(lab.assignment, { exercises: [{ slug: 'twice', points: 20 }] }));
  expect(await lab.apply(first)).toBe(409);
  const second = await lab.preview();
  await lab.attempt(lab.other, { score: 1 });
  await lab.rerun(1);
  expect([await lab.apply(second), await lab.points()]).toEqual([200, 12.5]);
});

test('a submission that the regrade lacks holds it back, and is queued by the refusal', async () => {
  await using service = await startApp();
  const lab = await readyRegrade(service);
  const shown = await lab.preview();
  await ok(lab.submit(lab.other));
  expect([await lab.apply(shown), await lab.status()]).toEqual([409, 'running']);
  await lab.rerun(1);
  expect((await lab.preview()).submittedSince).toBe(0);
});

test('without a precondition, new submissions do not hold a regrade back, and follow it', async () => {
  await using service = await startApp();
  const lab = await readyRegrade(service);
  await lab.attempt(lab.student, { score: 1 });
  expect(await lab.apply()).toBe(200);
  await lab.rerun(0.9);
  expect(await lab.points()).toBe(9);
});
