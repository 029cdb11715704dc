import { expect, test } from 'vitest';
import { ADMIN_TOKEN, startApp, useApp } from './support/app.ts';
import { query } from './support/database.ts';
import { TWICE_PROGRAM } from './support/sandbox.ts';

const service = useApp({ worker: false });
const SUBMISSION = { exercise: 'twice', source: 'int twice(int value);' };

// The status for: no token, the owner, who teaches a course; a student in it; the admin.
const ROUTES: Record<string, [number, number, number, number]> = {
  'GET /healthz': [200, 200, 200, 200],
  'GET /readyz': [200, 200, 200, 200],
  'GET /v1/exercises': [401, 200, 200, 200],
  'GET /v1/exercises/{slug}': [401, 200, 200, 200],
  'POST /v1/submissions': [401, 202, 202, 202],
  'GET /v1/submissions': [401, 200, 403, 200],
  'GET /v1/submissions/{id}': [401, 200, 404, 200],
  'GET /v1/submissions/{id}/source': [401, 200, 404, 200],
  'POST /v1/runs': [401, 202, 202, 202],
  'GET /v1/runs/{id}': [401, 200, 404, 200],
  'GET /v1/misconceptions': [401, 200, 200, 200],
  'GET /v1/misconceptions/{id}': [401, 200, 200, 200],
  'GET /v1/exercises/{slug}/hints': [401, 200, 200, 200],
  'PUT /v1/exercises/{slug}/hints/{number}': [401, 200, 200, 200],
  'GET /v1/users/{id}/progress': [401, 200, 403, 200],
  'POST /v1/exercises': [401, 202, 403, 202],
  'GET /v1/publications/{id}': [401, 200, 404, 200],
  'POST /v1/courses': [401, 403, 403, 201],
  'PUT /v1/courses/{id}/members/{userId}': [401, 200, 403, 200],
  'GET /v1/me': [401, 200, 200, 200],
  'POST /v1/users': [401, 403, 403, 201],
  'GET /v1/users': [401, 403, 403, 200],
  'GET /v1/users/{id}': [401, 200, 403, 200],
  'POST /v1/users/{id}/tokens': [401, 403, 403, 201],
  'GET /v1/users/{id}/tokens': [401, 200, 403, 200],
  'DELETE /v1/tokens/{id}': [401, 204, 404, 204],
};

test('every route has a row in the table', async () => {
  const { paths } = (await service().client(undefined).get('/openapi.json')).json();
  const routes = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.toSorted()).toEqual(Object.keys(ROUTES).toSorted());
});

test.each(Object.entries(ROUTES))('%s answers %j', async (route, statuses) => {
  const [owner, other] = [await service().newStudent(), await service().newStudent()];
  const bodies: Record<string, object> = {
    '/v1/submissions': SUBMISSION,
    '/v1/runs': { source: SUBMISSION.source },
    '/v1/exercises': { slug: `of-${owner.id}`, files: TWICE_PROGRAM },
    '/v1/courses': { title: 'Sample course' },
    '/v1/courses/{id}/members/{userId}': { role: 'student' },
    '/v1/users': { name: 'Sample student' },
  };
  const course = await service().newCourse({ [owner.id]: 'instructor', [other.id]: 'student' });
  const ids: Record<string, string> = {
    courses: course,
    publications: (await owner.post('/v1/exercises?wait=0', bodies['/v1/exercises'])).json().id,
    submissions: (await owner.post('/v1/submissions', SUBMISSION)).json().id,
    runs: (await owner.post('/v1/runs?wait=0', bodies['/v1/runs'])).json().id,
    users: owner.id,
    misconceptions: 'leak',
    tokens: owner.tokenId,
  };
  const [verb, pattern = ''] = route.split(' ');
  const method = (['GET', 'POST', 'PUT', 'DELETE'] as const).find((one) => one === verb);
  const path = pattern
    .replace('{slug}', 'twice')
    .replace('{number}', '1')
    .replace('{userId}', other.id)
    .replace('{id}', ids[pattern.split('/')[2] ?? ''] ?? '');

  const answers: number[] = [];
  for (const client of [service().client(undefined), owner, other, service().admin]) {
    const body = method === 'POST' || method === 'PUT' ? bodies[pattern] : undefined;
    answers.push((await client.send(method, `${path}?wait=0&userId=${owner.id}`, body)).statusCode);
  }
  expect(answers).toEqual(statuses);
});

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
