// When searches run. What they show is in pinpoints.test.ts.
import { expect, test } from 'vitest';
import {
  dropStalePinpoints,
  keepSearch,
  takeSearch,
  type Reach,
} from '../../api/classroom/submissions/pinpoint-queue.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { GRADING_QUEUE } from '../../api/database/queue.ts';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { METRICS_TOKEN, startApp, type TestApp } from '../support/app.ts';
import {
  fromNow,
  HOUR,
  newClass,
  ok,
  reportOf,
  SOURCE,
  type Class,
  type Person,
} from '../support/course.ts';
import { SLIP } from '../support/pinpoints.ts';
import { engineNamed } from '../support/sandbox.ts';
import { subscribe } from '../support/subscribe.ts';

const ask = (who: Person, id: string, wait = 0) =>
  who.post(`/v1/submissions/${id}/pinpoint?wait=${wait}`);
const statusOf = async ({ admin }: TestApp, id: string) =>
  (await ok(admin.get(`/v1/submissions/${id}/pinpoint`))).status;

/** Submits, and does all that a worker would with the job. */
async function graded({ store }: TestApp, lab: Class, who: Person, score = 0): Promise<string> {
  const { id } = await ok(lab.submit(who, SLIP));
  await finish(store, { kind: 'submission', id }, reportOf({ score }), { autoPinpoint: true });
  await store.boss.deleteJob(GRADING_QUEUE, id);
  return id;
}

async function takeAll({ store }: TestApp, reach: Reach): Promise<string[]> {
  const taken = [];
  for (let next = await takeSearch(store, reach); next; next = await takeSearch(store, reach)) {
    taken.push(next.submissionId);
  }
  return taken;
}

async function searchesThat(service: TestApp, outcome: string): Promise<number> {
  const { body } = await service.client(METRICS_TOKEN).get('/metrics');
  return Number(body.split(`jobs_total{kind="pinpoint",outcome="${outcome}"} `)[1]?.split('\n')[0]);
}

test("requests go first and take turns, so one student's flood holds up nobody", async () => {
  await using service = await startApp({ queued: 3 });
  const [lab, elsewhere] = [await newClass(service), await newClass(service)];
  const unasked = await graded(service, elsewhere, elsewhere.other);
  const ids = [];
  for (const who of [lab.student, lab.student, lab.student, lab.other]) {
    const id = await graded(service, lab, who);
    await ok(ask(who, id));
    ids.push(id);
  }
  const abroad = await graded(service, elsewhere, elsewhere.student);
  await ok(ask(elsewhere.student, abroad));
  const tooMany = await graded(service, lab, lab.student);
  expect((await ask(lab.student, tooMany)).statusCode).toBe(429);
  expect((await ask(lab.student, ids[0] ?? '')).statusCode).toBe(202);

  const { body } = await service.client(METRICS_TOKEN).get('/metrics');
  expect(body).toContain('queue_jobs{queue="pinpoints",state="waiting"} 5');
  expect(body).toContain('queue_jobs{queue="deferred-pinpoints",state="waiting"} 2');
  expect(await takeAll(service, 'requested')).toEqual([ids[0], abroad, ids[1], ids[3], ids[2]]);
  expect(await takeAll(service, 'deferred')).toEqual([tooMany, unasked]);
});

test("only a student's latest attempt is deferred, for an hour, and not where it is off", async () => {
  await using service = await startApp();
  const [lab, exam] = [await newClass(service), await newClass(service, { pinpoint: false })];
  const { id: overtaken } = await ok(lab.submit(lab.student));
  const ids = [
    await graded(service, lab, lab.student),
    await graded(service, lab, lab.student),
    await graded(service, lab, lab.other),
    await graded(service, lab, lab.other, 1),
    await graded(service, exam, exam.student),
    overtaken,
  ];
  await finish(service.store, { kind: 'submission', id: overtaken }, reportOf({ score: 0 }), {
    autoPinpoint: true,
  });
  expect(await Promise.all(ids.map((id) => statusOf(service, id)))).toEqual([
    'unasked',
    'deferred',
    'unasked',
    'unavailable',
    'unasked',
    'unasked',
  ]);

  const { pinpoint } = service.store.prisma;
  await dropStalePinpoints(service.store);
  expect(await pinpoint.updateMany({ data: { queuedAt: fromNow(-HOUR - 60_000) } })).toEqual({
    count: 1,
  });
  await dropStalePinpoints(service.store);
  expect(await pinpoint.count()).toBe(0);
});

test('no search starts while a grade waits, and one whose worker has died is taken over', async () => {
  await using service = await startApp();
  const { store } = service;
  const lab = await newClass(service);
  const id = await graded(service, lab, lab.student);
  await ok(ask(lab.student, id));
  await store.prisma.pinpoint.updateMany({ data: { queuedAt: fromNow(-HOUR) } });
  const waiting = await ok(lab.submit(lab.other));
  expect(await takeAll(service, 'deferred')).toEqual([]);

  await store.boss.deleteJob(GRADING_QUEUE, waiting.id);
  const first = await takeSearch(store, 'overdue');
  expect(await takeAll(service, 'deferred')).toEqual([]);
  await store.prisma.pinpoint.updateMany({ data: { busyUntil: fromNow(-HOUR) } });
  expect(await takeAll(service, 'deferred')).toEqual([id]);
  expect(first && (await keepSearch(store, first))).toBe(false);
});

test('an idle worker finds the line unasked, and asking then does no more work', async () => {
  await using service = await startApp();
  await service.addWorker(undefined, 1, { autoPinpoint: true });
  const lab = await newClass(service);
  const address = await service.address();
  const { id, score } = await ok(lab.submit(lab.student, SLIP, 'twice', '?wait=120'));
  const progress = `subscription { pinpointProgress(id: "${id}") { status diagnoses { line proven mend { text } } } }`;
  await using stream = subscribe(address, lab.student.token, progress);
  await stream.ended;
  expect(stream.events.at(-1)).toEqual({
    status: 'GRADED',
    diagnoses: [{ line: 2, proven: true, mend: null }],
  });

  expect((await ok(ask(lab.instructor, id, 120))).diagnoses[0].mend).toEqual([
    { file: 'submission.c', line: 2, text: '  return 2 * value;' },
  ]);
  expect(await ok(lab.student.get(`/v1/submissions/${id}`))).toMatchObject({
    score,
    verdict: 'failed',
  });
  await expect.poll(() => searchesThat(service, 'done')).toBe(1);
});

test('a search gives way to a grade on a worker of one slot, and is done afterwards', async () => {
  await using service = await startApp();
  const local = await engineNamed('local');
  let held: Promise<void> | undefined;
  let starts = 0;
  const engine: Engine = {
    ...local,
    async start() {
      const wait = held;
      held = undefined;
      starts += 1;
      await wait;
      return local.start();
    },
  };
  await service.addWorker(engine, 1);
  const lab = await newClass(service);
  const { id } = await ok(lab.submit(lab.student, SLIP, 'twice', '?wait=120'));
  expect(await statusOf(service, id)).toBe('unasked');
  await expect
    .poll(async () => (await service.client(METRICS_TOKEN).get('/metrics')).body)
    .toContain('jails{state="ready"} 1');

  // The search is kept from getting its jail, so the grade below cannot have waited for it.
  const { promise, resolve: release } = Promise.withResolvers<void>();
  const before = starts;
  held = promise;
  await ok(ask(lab.student, id));
  await expect.poll(() => starts).toBe(before + 1);
  const live = await ok(lab.submit(lab.other, SOURCE, 'twice', '?wait=120'));
  release();
  expect(live.verdict).toBe('passed');

  expect(await ok(ask(lab.student, id, 120))).toMatchObject({ status: 'graded', isFound: true });
  expect(await searchesThat(service, 'gave-way')).toBe(1);
});

test('a failure of ours leaves the report as it was, and can be asked for again', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  const id = await graded(service, lab, lab.student);
  const read = () => ok(lab.student.get(`/v1/submissions/${id}`));
  const before = await read();
  await service.store.prisma.exerciseVersion.updateMany({ data: { answerKey: 'damaged' } });
  await service.addWorker(undefined, 1);
  expect(await ok(ask(lab.student, id, 120))).toMatchObject({ status: 'errored', isFound: false });
  expect(await read()).toEqual(before);
  expect(await ok(ask(lab.student, id, 120))).toMatchObject({ status: 'errored' });
  expect([await searchesThat(service, 'retried'), await searchesThat(service, 'errored')]).toEqual([
    2, 2,
  ]);
});
