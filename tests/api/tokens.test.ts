import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startApp, useApp } from '../support/app.ts';
import { query } from '../support/database.ts';

const service = useApp({ worker: false });
const SUBMISSION = { exercise: 'twice', source: 'int twice(int value);' };

test("a student's history holds only their own work", async () => {
  const [student, other] = [await service().newStudent(), await service().newStudent()];
  await other.post('/v1/submissions', SUBMISSION);
  const { id } = (await student.post('/v1/submissions', SUBMISSION)).json();
  expect((await student.get('/v1/submissions')).json().items).toMatchObject([{ id }]);
});

test('an exercise is served without its solution, driver or cases', async () => {
  const student = await service().newStudent();
  const replies = await Promise.all(
    ['', '/twice', '/twice-program'].map((path) => student.get(`/v1/exercises${path}`)),
  );
  expect(replies[1]?.json()).toMatchObject({
    slug: 'twice',
    title: 'Twice',
    header: 'int twice(int value);\n',
  });
  expect(replies.map(({ body }) => body).join()).not.toMatch(/marker|7654321|15308642/);
});

test('a token is in neither the database nor the log', async () => {
  const student = await service().newStudent();
  await student.get(`/v1/me?token=${student.token}`);
  await student.get(`/v1/${student.token}`);
  const stored = JSON.stringify(await query(service().url, 'SELECT * FROM "Token"'));
  const logged = service().logLines.join();
  expect(stored).toContain(student.tokenId);
  expect(logged).toContain(student.id);
  for (const secret of [student.token.slice(3), ADMIN_TOKEN]) {
    expect(stored + logged).not.toContain(secret);
  }
});

test('a revoked token stops working at once', async () => {
  const student = await service().newStudent();
  await service().admin.send('DELETE', `/v1/tokens/${student.tokenId}`);
  expect((await student.get('/v1/me')).json()).toMatchObject({
    status: 401,
    detail: 'This token has been revoked.',
  });
});

test('a token works until it expires', async () => {
  const student = await service().newStudent();
  const issued = (
    await service().admin.post(`/v1/users/${student.id}/tokens`, {
      expiresAt: '2999-01-01T01:00:00+01:00',
    })
  ).json();
  expect(issued.expiresAt).toBe('2999-01-01T00:00:00.000Z');
  expect((await service().client(issued.token).get('/v1/me')).json().id).toBe(student.id);
  await query(
    service().url,
    `UPDATE "Token" SET "expiresAt" = now() - interval '1 second' WHERE id = $1`,
    [issued.id],
  );
  expect((await service().client(issued.token).get('/v1/me')).json().detail).toContain('expired');
});

test('the rate limit counts each user, not the address that they share', async () => {
  await using limited = await startApp({ requestsPerMinute: 3 });
  const [flooder, neighbour] = [await limited.newStudent(), await limited.newStudent()];
  const statuses: number[] = [];
  for (const path of ['me', 'exercises', 'submissions', 'me']) {
    statuses.push((await flooder.get(`/v1/${path}`)).statusCode);
  }
  expect(statuses).toEqual([200, 200, 200, 429]);
  const refusal = await flooder.get('/v1/me');
  expect(refusal.json().detail).toContain('3 requests a minute');
  expect(Number(refusal.headers['retry-after'])).toBeGreaterThan(0);
  expect((await neighbour.get('/v1/me')).statusCode).toBe(200);
});

test('the limit on queued work holds under a race, and spares a retry and a neighbour', async () => {
  await using limited = await startApp({ queued: 3 });
  const [flooder, neighbour] = [await limited.newStudent(), await limited.newStudent()];
  await flooder.post('/v1/submissions', SUBMISSION, { 'idempotency-key': 'first' });
  const replies = await Promise.all(
    Array.from({ length: 10 }, () => flooder.post('/v1/submissions', SUBMISSION)),
  );
  expect(replies.filter(({ statusCode }) => statusCode === 202)).toHaveLength(2);
  expect(replies.filter(({ statusCode }) => statusCode === 429)).toHaveLength(8);
  expect((await flooder.post('/v1/runs', { source: 'int x;' })).statusCode).toBe(429);
  expect(
    (await flooder.post('/v1/submissions', SUBMISSION, { 'idempotency-key': 'first' })).statusCode,
  ).toBe(202);
  expect((await neighbour.post('/v1/submissions', SUBMISSION)).statusCode).toBe(202);
});
