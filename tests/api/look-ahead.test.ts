// What a worker prepares before any student asks.
import { expect, test } from 'vitest';
import { versionsInDemand } from '../../api/classroom/assignments/in-demand.ts';
import { startStopwatch } from '../../api/jobs/metrics/stopwatch.ts';
import { keepPrepared } from '../../api/jobs/prepared.ts';
import { createPool } from '../../sandbox/run/pool.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { DAY, fromNow, HOUR, newClass, ok, SOURCE } from '../support/course.ts';
import { engineNamed } from '../support/sandbox.ts';

const PROGRAM = { exercises: [{ slug: 'twice-program', points: 10 }] };

async function slugsWithKeys({ store }: TestApp): Promise<string[]> {
  const where = { answerKey: { not: null } };
  return (await store.prisma.exerciseVersion.findMany({ where })).map(({ slug }) => slug);
}

async function versionOf({ store }: TestApp, slug: string): Promise<string> {
  return (await store.prisma.exercise.findUniqueOrThrow({ where: { slug } })).versionId;
}

test('an exercise gets its key when it is assigned, before or after the worker starts', async () => {
  await using service = await startApp();
  await newClass(service, PROGRAM);
  await service.addWorker(undefined, 1, { looksAhead: true });
  const patience = { timeout: 40_000 };
  await expect.poll(() => slugsWithKeys(service), patience).toEqual(['twice-program']);

  const lab = await newClass(service);
  await expect.poll(() => slugsWithKeys(service), patience).toHaveLength(2);
  const { verdict } = await ok(lab.submit(lab.student, SOURCE, 'twice', '?wait=60'));
  expect(verdict).toBe('passed');
});

test('what opens or is due soonest goes first, and what has closed is left out', async () => {
  await using service = await startApp();
  const [twice, program] = [
    await versionOf(service, 'twice'),
    await versionOf(service, 'twice-program'),
  ];
  await newClass(service, { closesAt: fromNow(-HOUR) });
  expect(await versionsInDemand(service.store, 10)).toEqual([]);

  await newClass(service, { opensAt: fromNow(7 * DAY) });
  await newClass(service, { ...PROGRAM, opensAt: fromNow(-30 * DAY), dueAt: fromNow(HOUR) });
  expect(await versionsInDemand(service.store, 10)).toEqual([program, twice]);
  expect(await versionsInDemand(service.store, 1)).toEqual([program]);
});

test('preparing ahead waits for grading, unless a job needs that very exercise', async () => {
  await using service = await startApp();
  const pool = createPool(await engineNamed('local'), { size: 0 });
  const preparer = keepPrepared(service.store, pool);
  const versionId = await versionOf(service, 'twice');
  let refusals = 0;
  function isIdle(): boolean {
    refusals += 1;
    return false;
  }

  const stopping = new AbortController();
  const stopped = preparer.prepareAhead(versionId, { pool, isIdle, signal: stopping.signal });
  await expect.poll(() => refusals).toBeGreaterThan(2);
  expect(pool.census().busy).toBe(0);
  stopping.abort(new Error('Stopping.'));
  await expect(stopped).rejects.toThrow('Stopping.');

  const { signal } = new AbortController();
  const ahead = preparer.prepareAhead(versionId, { pool, isIdle, signal });
  const watch = startStopwatch({ createdOn: new Date(), startedOn: new Date() });
  const { key } = await preparer.preparedFor(versionId, watch);
  await ahead;
  expect(key.entryPoints).toEqual(['twice']);
  await pool.close();
});
