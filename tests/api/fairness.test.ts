// The order in which work is taken.
import { v7 as newId } from 'uuid';
import { expect, test, vi } from 'vitest';
import { queuePositions } from '../../api/database/job-table.ts';
import { GRADING_QUEUE, type GradingJob } from '../../api/database/queue.ts';
import { enqueueGrading, passTurn, tidyTurns, type Band } from '../../api/database/turns.ts';
import { CALLS_TO_ONE_SERVER } from '../../api/jobs/calls.ts';
import { JOBS_PER_PROMOTION } from '../../api/jobs/worker.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok, SOURCE } from '../support/course.ts';
import { query } from '../support/database.ts';
import { startReceiver } from '../support/receiver.ts';

const [BIG, SMALL] = [newId(), newId()];

/** The real queue, with jobs that are known by their owners' names. */
function queueOf({ store }: TestApp) {
  const owners = new Map<string, string>();
  return {
    async add(ownerId: string, courseId: string, count = 1, band: Band = 'live') {
      const jobs = Array.from({ length: count }, () => ({ kind: 'run', id: newId() }) as const);
      jobs.forEach(({ id }) => owners.set(id, ownerId));
      await enqueueGrading(store.boss, store.prisma, { band, courseId, id: ownerId }, jobs);
      return jobs.map(({ id }) => id);
    },
    /** As a worker does. Each must be the one that was said to be next. */
    async take(count: number) {
      const taken: string[] = [];
      while (taken.length < count) {
        const positions = await queuePositions(store.prisma, [...owners.keys()]);
        const id = (await store.boss.fetch(GRADING_QUEUE))[0]?.id ?? '';
        expect(positions.get(id)).toBe(1);
        await passTurn(store.prisma, id);
        taken.push(owners.get(id) ?? '');
      }
      return taken.join('');
    },
  };
}

function gradedInOrder({ logLines }: TestApp): GradingJob[] {
  return logLines.map((line) => JSON.parse(line)).filter(({ msg }) => msg === 'graded');
}

test("a classmate passes one student's flood, and a stream of others does not stop the flood", async () => {
  await using service = await startApp();
  const queue = queueOf(service);
  await queue.add('F', BIG, 20);
  await queue.add('a', BIG);
  expect(await queue.take(4)).toBe('FFaF');
  let order = '';
  for (const name of 'bcdefg') {
    await queue.add(name, BIG);
    order += await queue.take(1);
  }
  expect(order).toBe('FFbFFc');
});

test("courses take turns, however many students one's deadline brings", async () => {
  await using service = await startApp();
  const queue = queueOf(service);
  for (const name of 'ABCDEFGHIJ') {
    await queue.add(name, BIG);
  }
  expect(await queue.take(2)).toBe('AB');
  for (const name of 'xyz') {
    await queue.add(name, SMALL);
  }
  expect(await queue.take(11)).toBe('CxDyEzFGHIJ');
});

test('regrades take turns with one another, behind traces and live work', async () => {
  await using service = await startApp();
  const queue = queueOf(service);
  await queue.add('R', BIG, 50, 'background');
  await queue.add('r', SMALL, 2, 'background');
  await queue.add('t', BIG, 1, 'traces');
  await queue.add('a', BIG);
  expect(await queue.take(7)).toBe('atRrRrR');
});

test('winding back the clock keeps the order', async () => {
  await using service = await startApp();
  const { prisma } = service.store;
  const queue = queueOf(service);
  await prisma.bandClock.create({ data: { band: 'live', turn: 600_000_000 } });
  await queue.add('F', BIG, 4);
  await tidyTurns(service.store);
  await queue.add('x', SMALL);
  expect(await queue.take(5)).toBe('FxFFF');
  await tidyTurns(service.store);
  expect(await prisma.bandClock.findMany()).toEqual([{ band: 'live', turn: 4 }]);
  expect(await prisma.queueOwner.count()).toBe(0);
});

test('an endless loop puts back the other work that its author has waiting', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  const run = async (who: typeof lab.student, source: string) =>
    (await ok(who.post('/v1/runs?wait=0', { source }))).id;
  const loop = await run(lab.student, 'int main(void) { for (;;) {} }');
  // This one would otherwise be second, since it ties with the classmate's and came first.
  const next = await run(lab.student, 'int main(void) {}');
  const classmates = await run(lab.other, 'int main(void) {}');
  await service.addWorker(undefined, 1);
  await expect
    .poll(() => gradedInOrder(service).map(({ id }) => id))
    .toEqual([loop, classmates, next]);
});

test('a regrade moves on even while live work never runs out', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  await lab.attempt(lab.student, { score: 1 });
  await service.store.boss.fetch(GRADING_QUEUE);
  await ok(lab.instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
  // Jobs whose work is gone take a turn, and no time.
  await queueOf(service).add('F', BIG, JOBS_PER_PROMOTION + 3);
  await service.addWorker(undefined, 1);
  const started = () =>
    query(
      service.url,
      `SELECT data->>'kind' AS kind FROM pgboss.job WHERE state = 'completed' ORDER BY started_on`,
    );
  await expect.poll(started).toHaveLength(JOBS_PER_PROMOTION + 4);
  expect((await started()).findIndex(({ kind }) => kind === 'rerun')).toBe(JOBS_PER_PROMOTION);
});

test("a receiver that hangs holds up no other course's deliveries", async () => {
  await using service = await startApp();
  using hanging = await startReceiver(() => {});
  using sound = await startReceiver();
  const backlog = 3 * CALLS_TO_ONE_SERVER;
  for (const [{ url }, count] of [
    [hanging, backlog],
    [sound, 1],
  ] as const) {
    const lab = await newClass(service);
    await ok(lab.instructor.post(`${lab.course}/webhooks`, { url, events: ['submission.graded'] }));
    for (let sent = 0; sent < count; sent += 1) {
      await lab.attempt(lab.student, { score: 1 });
    }
  }
  await service.addCaller();
  await expect.poll(() => sound.received).toHaveLength(1);
  await expect.poll(() => hanging.received).toHaveLength(CALLS_TO_ONE_SERVER);
});

test("work is on time by Postgres's clock, whatever the host's says", async () => {
  const closesAt = fromNow(HOUR);
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 2 * HOUR, shouldAdvanceTime: true });
  try {
    await using service = await startApp();
    const lab = await newClass(service, { closesAt });
    expect((await ok(lab.submit(lab.student, SOURCE))).receivedAt < closesAt).toBe(true);
  } finally {
    vi.useRealTimers();
  }
});

test("the queue's own warnings reach the log", async () => {
  await using service = await startApp();
  const { boss } = service.store;
  await boss.updateQueue(GRADING_QUEUE, { warningQueueSize: 1 });
  await boss.insert(GRADING_QUEUE, [{}, {}]);
  await expect
    .poll(() => service.logLines.map((line) => JSON.parse(line)))
    .toContainEqual(
      expect.objectContaining({
        level: 40,
        warning: expect.stringContaining('large queue backlog'),
      }),
    );
});
