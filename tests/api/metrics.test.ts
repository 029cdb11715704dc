import { Registry } from 'prom-client';
import { expect, test } from 'vitest';
import { serveWorkerMetrics } from '../../api/http/metrics/worker-server.ts';
import { SOURCE_RULES } from '../../grader/tutor/rules/order.ts';
import { METRICS_TOKEN, startApp, type TestApp } from '../support/app.ts';
import { newClass, ok, SOURCE } from '../support/course.ts';
import { addRule, brokenRule, takeTutorFailures } from '../support/tutor-failures.ts';

async function scrape(service: TestApp): Promise<Record<string, number>> {
  const { body } = await service.client(METRICS_TOKEN).get('/metrics');
  const samples = [...body.matchAll(/^pointerlab_(.*) (\S+)$/gm)];
  return Object.fromEntries(samples.map(([, name, value]) => [name, Number(value)]));
}

test('the metrics follow a submission from the queue through each stage, and name nobody', async () => {
  await using service = await startApp();
  const lab = await newClass(service);
  const { id } = await ok(lab.submit(lab.student));
  await lab.student.get(`/no/such/${lab.student.id}`);
  const before = await scrape(service);
  expect(before).toMatchObject({
    'queue_jobs{queue="live",state="waiting"}': 1,
    'queue_jobs{queue="background",state="waiting"}': 0,
    'passbacks{status="failed"}': 0,
    'http_requests_total{method="POST",route="/v1/submissions",status="202"}': 1,
    database_up: 1,
  });
  expect(before['queue_oldest_age_seconds{queue="live"}']).toBeGreaterThan(0);

  await service.addWorker();
  await ok(lab.student.get(`/v1/submissions/${id}?wait=120`));
  await expect
    .poll(() => scrape(service))
    .toMatchObject({
      'jobs_total{kind="submission",outcome="done"}': 1,
      'queue_oldest_age_seconds{queue="live"}': 0,
      'jails{state="ready"}': 2,
      sandbox_up: 1,
    });
  const after = await scrape(service);
  for (const stage of ['queue', 'prepare', 'jail', 'compile', 'link', 'cases', 'tutor', 'store']) {
    const sum = after[`stage_duration_seconds_sum{kind="submission",stage="${stage}"}`];
    expect(sum, stage).toBeGreaterThan(0);
  }
  expect(Object.keys(after).join()).not.toMatch(/[\da-f]{8}-|Sample|twice/);
});

test('a rule of the tutor that throws is counted and logged, and the grade stands', async () => {
  await using service = await startApp();
  await service.addWorker();
  addRule(SOURCE_RULES, brokenRule);
  const student = await service.newStudent();
  const answer = { exercise: 'twice', source: SOURCE };
  const { report } = await ok(student.post('/v1/submissions?wait=120', answer));
  expect(report.verdict).toBe('passed');
  const { length } = takeTutorFailures();
  expect(await scrape(service)).toMatchObject({
    'tutor_failures_total{rule="brokenRule"}': length,
  });
  expect(service.logLines.map((line) => JSON.parse(line)).find(({ rule }) => rule)).toMatchObject({
    rule: 'brokenRule',
    err: { message: 'on purpose', stack: expect.stringContaining('tutor-failures.ts') },
  });
});

test('the metrics token opens nothing else', async () => {
  await using service = await startApp();
  const scraper = service.client(METRICS_TOKEN);
  const replies = [
    await scraper.get('/metrics'),
    await scraper.post('/v1/submissions', { exercise: 'twice', source: SOURCE }),
    await service.client(`${METRICS_TOKEN}x`).get('/metrics'),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([200, 401, 401]);
});

test.each([
  [METRICS_TOKEN, [401, 200, 200]],
  [undefined, [200, 200, 200]],
])("a worker's metrics need the token if there is one (%s)", async (token, statuses) => {
  const options = { host: '127.0.0.1', port: 0, token, isWell: async () => true };
  const server = await serveWorkerMetrics(new Registry(), options);
  const replies = await Promise.all([
    fetch(`${server.url}/metrics`),
    fetch(`${server.url}/metrics`, { headers: { authorization: `Bearer ${METRICS_TOKEN}` } }),
    fetch(`${server.url}/healthz`),
  ]);
  await server.close();
  expect(replies.map(({ status }) => status)).toEqual(statuses);
});
