import { PassThrough } from 'node:stream';
import { pino } from 'pino';
import { describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { deleteOldRuns } from '../../api/classroom/submissions/runs.ts';
import { GRADING_QUEUE } from '../../api/database/queue.ts';
import { buildApp } from '../../api/http/app.ts';
import { readSettings } from '../../api/settings.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { ADMIN_TOKEN, form, startApp, useApp } from '../support/app.ts';
import { query } from '../support/database.ts';
import { c, engineNamed, TWICE } from '../support/sandbox.ts';

const RIGHT = { exercise: 'twice', source: 'int twice(int value) { return value + value; }' };
const WRONG = {
  exercise: 'twice',
  source: 'int twice(int value) { return value < 1000 ? 2 * value : 0; }',
};

describe('with a worker', () => {
  const service = useApp({ worker: true });

  test('a submission is graded, stored and read back the same', async () => {
    const student = await service().newStudent();
    const reply = await student.post('/v1/submissions?wait=60', WRONG);
    expect(reply.statusCode).toBe(200);
    expect(reply.json()).toMatchObject({
      status: 'graded',
      exercise: 'twice',
      userId: student.id,
      verdict: 'failed',
      score: 0.75,
    });
    expect(reply.json().report.cases[1]).toEqual({
      name: 'large',
      hidden: true,
      outcome: 'wrong-answer',
    });
    expect(reply.body).not.toMatch(/7654321|15308642|marker/);

    const path = String(reply.headers.location);
    expect((await student.get(path)).json()).toEqual(reply.json());
    const source = await student.get(`${path}/source`);
    expect([source.body, source.headers['content-type']]).toEqual([
      WRONG.source,
      'text/plain; charset=utf-8',
    ]);
    expect(
      await query(service().url, 'SELECT score FROM "Result" WHERE "submissionId" = $1', [
        reply.json().id,
      ]),
    ).toEqual([{ score: 0.75 }]);
  });

  test('without a wait it is acknowledged at once, and a later request can wait', async () => {
    const student = await service().newStudent();
    const reply = await student.post('/v1/submissions', RIGHT);
    expect([reply.statusCode, reply.json().report]).toEqual([202, null]);
    expect((await student.get(`/v1/submissions/${reply.json().id}?wait=60`)).json().verdict).toBe(
      'passed',
    );
  });

  test.each(['source', 'file'])('a UTF-16 file uploaded as "%s" is graded', async (field) => {
    const source = Buffer.from(`\ufeff/* café */\r\n${RIGHT.source}`, 'utf16le');
    const reply = await service().admin.post(
      '/v1/submissions?wait=60',
      form({ exercise: 'twice', [field]: source }),
    );
    expect(reply.json().verdict).toBe('passed');
  });

  test('output with NUL, invalid UTF-8 and escape codes is stored', async () => {
    const source = c('int main(void) { fwrite("\\0\\xff\\x1b[2J", 1, 6, stdout); }');
    const reply = await service().admin.post('/v1/submissions?wait=60', {
      exercise: 'twice-program',
      source,
    });
    expect(reply.json().report.cases[0].mismatch.actual).toBe('\\0\\xff\\x1b[2J');
  });

  test('a student keeps one variant, and a class gets them all', async () => {
    await using idle = await startApp();
    const variants = new Set<number>();
    for (let count = 0; count < 24; count += 1) {
      const student = await idle.newStudent();
      const first = (await student.post('/v1/submissions', RIGHT)).json();
      expect((await student.post('/v1/submissions', WRONG)).json().variant).toBe(first.variant);
      variants.add(first.variant);
    }
    expect(variants).toEqual(new Set([0, 1]));
  });

  test('a run waits for its report, is no submission, and is deleted after a day', async () => {
    const student = await service().newStudent();
    const source = c('int main(void) { char word[8]; scanf("%7s", word); printf("<%s>", word); }');
    const { id, report } = (await student.post('/v1/runs', { source, stdin: 'hello' })).json();
    expect(report).toMatchObject({
      verdict: 'passed',
      cases: [{ stdout: '<hello>', exitCode: 0 }],
    });
    expect((await student.get('/v1/submissions')).json().items).toEqual([]);

    await deleteOldRuns(service().store);
    expect((await student.get(`/v1/runs/${id}`)).statusCode).toBe(200);
    await query(service().url, `UPDATE "Run" SET "receivedAt" = now() - interval '25 hours'`);
    await deleteOldRuns(service().store);
    expect((await student.get(`/v1/runs/${id}`)).statusCode).toBe(404);
  });

  test('a job that runs twice leaves the first result', async () => {
    const graded = (await service().admin.post('/v1/submissions?wait=60', RIGHT)).json();
    const job = { kind: 'submission', id: graded.id } as const;
    await finish(service().store, job, { ...graded.report, verdict: 'failed', score: 0 });
    await finish(service().store, job, undefined);
    expect((await service().admin.get(`/v1/submissions/${graded.id}`)).json()).toEqual(graded);
  });
});

describe('without a worker', () => {
  const service = useApp({ worker: false });

  test('requests that race with one Idempotency-Key make one submission and one job', async () => {
    const [student, other] = [await service().newStudent(), await service().newStudent()];
    const key = { 'idempotency-key': 'try-1' };
    const replies = await Promise.all(
      Array.from({ length: 12 }, () => student.post('/v1/submissions', RIGHT, key)),
    );
    const ids = new Set(replies.map((reply) => reply.json().id));
    expect(ids.size).toBe(1);
    expect(
      await query(service().url, `SELECT count(*)::int FROM pgboss.job WHERE data->>'id' = $1`, [
        ...ids,
      ]),
    ).toEqual([{ count: 1 }]);
    expect((await other.post('/v1/submissions', RIGHT, key)).json().userId).toBe(other.id);
  });

  test('a key that is reused for other code is refused, naming the first submission', async () => {
    const student = await service().newStudent();
    const { id } = (
      await student.post('/v1/submissions', RIGHT, { 'idempotency-key': 'k' })
    ).json();
    const reply = await student.post('/v1/submissions', WRONG, { 'idempotency-key': 'k' });
    expect(reply.json()).toMatchObject({ status: 422, detail: expect.stringContaining(id) });
  });

  test('history is paged newest first, and filters by exercise', async () => {
    const student = await service().newStudent();
    const ids: string[] = [];
    for (const exercise of ['twice', 'twice-program', 'twice', 'twice']) {
      ids.unshift((await student.post('/v1/submissions', { ...RIGHT, exercise })).json().id);
    }
    const first = (await student.get('/v1/submissions?exercise=twice&limit=2')).json();
    const second = (
      await student.get(`/v1/submissions?exercise=twice&limit=2&cursor=${first.nextCursor}`)
    ).json();
    expect([...first.items, ...second.items].map(({ id }) => id)).toEqual([ids[0], ids[1], ids[3]]);
    expect(second.nextCursor).toBeNull();
  });

  test('a wait that runs out returns what there is', async () => {
    const reply = await service().admin.post('/v1/submissions?wait=0.2', RIGHT);
    expect([reply.statusCode, reply.json().status]).toEqual([202, 'queued']);
  });

  test("a run's source, input and header can each be an uploaded file", async () => {
    const [source, stdin, header] = ['int x;', 'hello', 'int y;'].map((text) => Buffer.from(text));
    const reply = await service().admin.post('/v1/runs?wait=0', form({ source, stdin, header }));
    expect(reply.statusCode).toBe(202);
    expect(
      await query(
        service().url,
        'SELECT name, content AS source, stdin, header FROM "Run" JOIN "RunFile" ON "runId" = id WHERE id = $1',
        [reply.json().id],
      ),
    ).toEqual([{ name: 'submission.c', source, stdin, header: 'int y;' }]);
  });
});

test('a submission is graded against the version that it was sent to', async () => {
  await using service = await startApp();
  const before = (await service.admin.post('/v1/submissions', RIGHT)).json();
  await publish(
    service.store,
    parseExercise('twice', {
      ...TWICE,
      'solution.c': 'int twice(int value) { return 3 * value; }',
    }),
    undefined,
  );
  await service.addWorker();
  const after = (await service.admin.post('/v1/submissions?wait=60', RIGHT)).json();
  expect(after.exerciseVersion).not.toBe(before.exerciseVersion);
  expect(after.verdict).toBe('failed');
  expect((await service.admin.get(`/v1/submissions/${before.id}?wait=60`)).json().verdict).toBe(
    'passed',
  );
});

test('if the job cannot be queued, the submission is neither stored nor acknowledged', async () => {
  await using service = await startApp();
  await query(service.url, 'ALTER TABLE pgboss.job ADD CONSTRAINT closed CHECK (false) NOT VALID');
  expect((await service.admin.post('/v1/submissions', RIGHT)).statusCode).toBe(500);
  expect(await service.store.prisma.submission.count()).toBe(0);
});

describe('a fault of ours is never a zero', () => {
  /** The real engine, whose jails start, but are killed when given a job while `broken` says so. */
  async function sabotagedEngine(broken: () => boolean) {
    const engine = await engineNamed('local');
    async function start() {
      const jail = await engine.start();
      const stdin = new PassThrough().on('data', (frame: Buffer) =>
        broken() && frame.includes('cpuMs') ? void jail.destroy() : jail.stdin.write(frame),
      );
      jail.stdin.on('error', () => {});
      return { ...jail, stdin };
    }
    return { ...engine, start };
  }

  test('a jail that dies is retried', async () => {
    await using service = await startApp();
    const hasFailed = () => service.logLines.some((line) => line.includes('could not grade'));
    await service.addWorker(await sabotagedEngine(() => !hasFailed()));
    const reply = await service.admin.post('/v1/submissions?wait=60', RIGHT);
    expect([hasFailed(), reply.json().verdict]).toEqual([true, 'passed']);
  });

  test('when the retries run out, it is errored, with no grade', async () => {
    await using service = await startApp();
    await service.store.boss.updateQueue(GRADING_QUEUE, { retryLimit: 1 });
    await service.addWorker(await sabotagedEngine(() => true));
    const reply = await service.admin.post('/v1/submissions?wait=60', RIGHT);
    expect(reply.json()).toMatchObject({
      status: 'errored',
      report: null,
      score: null,
      verdict: null,
    });
  });
});

test("a Location header keeps the public URL's path", async () => {
  await using service = await startApp();
  const settings = readSettings({
    POINTERLAB_URL: 'https://example.edu/c/lab/',
    POINTERLAB_ADMIN_TOKEN: ADMIN_TOKEN,
  });
  await using app = await buildApp(service.store, settings, pino({ enabled: false }));
  const headers = { authorization: `Bearer ${ADMIN_TOKEN}` };
  for (const [route, place, payload] of [
    ['submissions', 'submissions', RIGHT],
    ['runs', 'runs', { source: RIGHT.source }],
    ['traces', 'traces', { source: RIGHT.source }],
    ['exercises', 'publications', { slug: 'fresh', files: TWICE }],
  ] as const) {
    const reply = await app.inject({
      method: 'POST',
      url: `/v1/${route}?wait=0`,
      headers,
      payload,
    });
    expect(reply.headers.location).toBe(`/c/lab/v1/${place}/${reply.json().id}`);
  }
});
