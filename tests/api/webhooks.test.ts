// Every receiver here is a loopback server that the test itself starts.
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { secondsUntilRetry } from '../../api/classroom/webhooks/deliveries.ts';
import { sendDelivery } from '../../api/jobs/webhook-sender.ts';
import { startApp, useApp } from '../support/app.ts';
import { newClass, ok, SOURCE, type Class } from '../support/course.ts';
import { startReceiver, type Received } from '../support/receiver.ts';

const service = useApp({ worker: true });
const NOTHING_PRIVATE = { allow: [], plainHttp: true };

async function hook(lab: Class, url: string, events?: string[]) {
  const { id, secret } = await ok(lab.instructor.post(`${lab.course}/webhooks`, { url, events }));
  const verifier = new Webhook(secret);
  return {
    path: `/v1/webhooks/${id}`,
    log: async () => (await ok(lab.instructor.get(`/v1/webhooks/${id}/deliveries`))).items,
    verify: ({ body, headers }: Received) =>
      verifier.verify(
        body,
        Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, String(value)])),
      ),
  };
}

function override(lab: Class) {
  return ok(
    lab.instructor.put(`${lab.assignment}/overrides/${lab.student.id}`, {
      exercise: 'twice',
      points: 7,
      reason: 'Sample',
    }),
  );
}

test("a graded submission sends both events, which the specification's own library verifies", async () => {
  using receiver = await startReceiver();
  const lab = await newClass(service());
  const { verify, log } = await hook(lab, receiver.url);
  const { id } = await ok(lab.submit(lab.student, SOURCE, 'twice', '?wait=100'));
  await expect.poll(log).toMatchObject([{ status: 'delivered' }, { status: 'delivered' }]);
  const place = {
    courseId: lab.courseId,
    assignmentId: lab.assignmentId,
    exercise: 'twice',
    userId: lab.student.id,
  };
  expect(
    receiver.received.toSorted((a, b) => a.body.localeCompare(b.body)).map(verify),
  ).toMatchObject([
    {
      type: 'grade.changed',
      data: { ...place, points: 10, maxPoints: 10, previous: { points: null } },
    },
    {
      type: 'submission.graded',
      data: { ...place, submissionId: id, verdict: 'passed', score: 1 },
    },
  ]);
});

test('a failed delivery is tried again with the same id, and the log has each attempt', async () => {
  using receiver = await startReceiver((response, _, count) =>
    response.writeHead(count === 1 ? 503 : 204).end(),
  );
  const lab = await newClass(service());
  const { verify, log } = await hook(lab, receiver.url, ['grade.changed']);
  await override(lab);
  await expect
    .poll(log)
    .toMatchObject([{ status: 'delivered', attempts: [{ statusCode: 503 }, { statusCode: 204 }] }]);
  const [{ id }] = await log();
  expect(receiver.received.map(({ headers }) => headers['webhook-id'])).toEqual([id, id]);
  expect(receiver.received.map(verify)).toMatchObject([
    { data: { points: 7 } },
    { data: { points: 7 } },
  ]);
});

test('the wait grows to a day, honours Retry-After, and ends after ten attempts', () => {
  expect([1, 2, 3, 9, 10].map((attempts) => secondsUntilRetry(attempts, 0, 0))).toEqual([
    5,
    60,
    300,
    86_400,
    null,
  ]);
  expect([
    secondsUntilRetry(1, 120, 0),
    secondsUntilRetry(1, 1e9, 0),
    secondsUntilRetry(2, 0, 1),
  ]).toEqual([120, 86_400, 72]);
});

test('410 turns the webhook off, and the instructor can turn it on and resend', async () => {
  using receiver = await startReceiver((response, _, count) =>
    response.writeHead(count === 1 ? 410 : 200).end(),
  );
  const lab = await newClass(service());
  const { path, log } = await hook(lab, receiver.url);
  await override(lab);
  await expect.poll(log).toMatchObject([{ status: 'failed', nextAttemptAt: null }]);
  expect((await ok(lab.instructor.get(`${lab.course}/webhooks`))).items).toMatchObject([
    { enabled: false },
  ]);
  await ok(lab.instructor.patch(path, { enabled: true }));
  await ok(lab.instructor.post(`/v1/deliveries/${(await log())[0].id}/resend`));
  await expect.poll(log).toMatchObject([{ status: 'delivered' }]);
});

test('a loopback address is refused unless the operator allows it', async () => {
  using receiver = await startReceiver();
  await using strict = await startApp({}, NOTHING_PRIVATE);
  const lab = await newClass(strict);
  for (const url of [receiver.url, `http://localhost:${receiver.port}`]) {
    expect((await lab.instructor.post(`${lab.course}/webhooks`, { url })).json()).toMatchObject({
      status: 422,
      detail: expect.stringContaining('POINTERLAB_OUTBOUND_ALLOW'),
    });
  }
});

test('the address is judged again at each delivery', async () => {
  using receiver = await startReceiver();
  await using idle = await startApp();
  const lab = await newClass(idle);
  const { log } = await hook(lab, receiver.url);
  await override(lab);
  const [{ id, nextAttemptAt }] = await log();
  await sendDelivery(idle.store, NOTHING_PRIVATE, { id, at: nextAttemptAt });
  expect(await log()).toMatchObject([
    { status: 'failed', attempts: [{ error: expect.stringContaining('private or loopback') }] },
  ]);
  expect(receiver.received).toEqual([]);
});
