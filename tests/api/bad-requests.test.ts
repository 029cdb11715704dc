import { expect, inject, test } from 'vitest';
import { ADMIN_TOKEN, form, startApp, useApp } from '../support/app.ts';
import { query } from '../support/database.ts';

const service = useApp({ worker: false });
const source = 'int twice(int value);';
const JSON_TYPE = { 'content-type': 'application/json' };
const NOBODY = '00000000-0000-7000-8000-00000000ffff';
const ADMIN = '00000000-0000-7000-8000-000000000001';

test.each<[string, string, object | undefined, number, string]>([
  ['no source', '/v1/submissions', { exercise: 'twice' }, 400, 'source'],
  ['a number as source', '/v1/submissions', { exercise: 'twice', source: 7 }, 400, 'source'],
  ['no body', '/v1/submissions', undefined, 400, 'exercise'],
  ['a misspelt field', '/v1/users', { name: 'Sample', external_id: '7' }, 400, 'external_id'],
  ['an unknown exercise', '/v1/submissions', { exercise: 'thrice', source }, 404, 'exercise'],
  [
    'an unknown assignment',
    '/v1/submissions',
    { exercise: 'twice', source, assignment: NOBODY },
    404,
    'assignment',
  ],
  ['a blank source', '/v1/submissions', { exercise: 'twice', source: ' \n' }, 422, 'source'],
  [
    'a NUL in the source',
    '/v1/submissions',
    { exercise: 'twice', source: `${source}\0` },
    422,
    'source',
  ],
  [
    'a source one byte too large',
    '/v1/submissions',
    { exercise: 'twice', source: `${'é'.repeat(131072)};` },
    413,
    'source',
  ],
  [
    'a huge upload',
    '/v1/submissions',
    form({ exercise: 'twice', source: Buffer.alloc(6_000_000, 'x') }),
    413,
    'source',
  ],
  [
    'an uploaded PDF',
    '/v1/submissions',
    form({ exercise: 'twice', source: Buffer.from('%PDF-1.7\n') }),
    422,
    'source',
  ],
  [
    'two files',
    '/v1/submissions',
    form({ exercise: 'twice', a: Buffer.from(source), b: Buffer.from(source) }),
    400,
    'source',
  ],
  ['a form without a file', '/v1/submissions', form({ exercise: 'twice' }), 400, 'source'],
  [
    'a wait that is no number',
    '/v1/submissions?wait=soon',
    { exercise: 'twice', source },
    400,
    'wait',
  ],
  ['too much stdin', '/v1/runs', { source, stdin: 'x'.repeat(1024 * 1024 + 1) }, 413, 'stdin'],
  ['a NUL in a name', '/v1/users', { name: 'a\0b' }, 400, 'name'],
  ['half a surrogate pair in a name', '/v1/users', { name: '\ud800' }, 400, 'name'],
  ['a bad email address', '/v1/users', { name: 'Sample', email: 'nowhere' }, 400, 'email'],
  ['an id that is no UUID', '/v1/users/7/tokens', {}, 400, 'id'],
  ['an unknown user', `/v1/users/${NOBODY}/tokens`, {}, 404, 'id'],
  [
    'an expiry with no zone',
    `/v1/users/${ADMIN}/tokens`,
    { expiresAt: '2999-01-01T00:00:00' },
    400,
    'expiresAt',
  ],
  [
    'an expiry in the past',
    `/v1/users/${ADMIN}/tokens`,
    { expiresAt: '2001-01-01T00:00:00Z' },
    400,
    'expiresAt',
  ],
])('%s is refused, naming the field', async (_, path, body, status, field) => {
  const reply = await service().admin.post(path, body);
  expect(reply.json()).toMatchObject({
    status,
    errors: [{ field }, ...(body ? [] : [{ field: 'source' }])],
  });
  expect([reply.statusCode, reply.headers['content-type']]).toEqual([
    status,
    'application/problem+json; charset=utf-8',
  ]);
});

test.each<[string, string | Buffer, object, number, string]>([
  ['broken JSON', '{"exercise":', JSON_TYPE, 400, 'not valid JSON'],
  ['JSON that is not UTF-8', Buffer.from('{"source":"é"}', 'latin1'), JSON_TYPE, 400, 'UTF-8'],
  [
    'deeply nested JSON',
    `{"source":${'['.repeat(100_000)}${']'.repeat(100_000)}}`,
    JSON_TYPE,
    400,
    'source',
  ],
  ['a JSON array', '[]', JSON_TYPE, 400, 'body'],
  ['a huge body', `"${'x'.repeat(5_000_000)}"`, JSON_TYPE, 413, '4 MiB'],
  [
    "curl's default content type",
    '{}',
    { 'content-type': 'application/x-www-form-urlencoded' },
    415,
    'Content-Type',
  ],
  ['a form with no boundary', 'x', { 'content-type': 'multipart/form-data' }, 400, 'multipart'],
  [
    'a form cut short',
    '--b\r\nContent-Disposition: form-data; name="source"; filename="a.c"\r\n\r\nint',
    { 'content-type': 'multipart/form-data; boundary=b' },
    400,
    'multipart',
  ],
])('%s is refused, naming the cause', async (_, body, headers, status, cause) => {
  const reply = await service().admin.post('/v1/submissions', body, headers);
  expect(reply.json()).toMatchObject({ status, detail: expect.stringContaining(cause) });
});

test('a source of exactly 256 KiB is accepted', async () => {
  const reply = await service().admin.post('/v1/submissions', {
    exercise: 'twice',
    source: source.padEnd(256 * 1024, '\n'),
  });
  expect(reply.statusCode).toBe(202);
});

test('names stay text, and an externalId keeps its zeros and is unique', async () => {
  const user = { name: `Sample'); DROP TABLE "User"; -- <b>é`, externalId: '007' };
  const { id } = (await service().admin.post('/v1/users', user)).json();
  expect((await service().admin.get('/v1/users?externalId=007')).json().items).toMatchObject([
    { id, ...user },
  ]);
  expect((await service().admin.post('/v1/users', user)).json()).toMatchObject({
    status: 409,
    errors: [{ field: 'externalId' }],
  });
});

test.each(['%', '%zz', '%ff', '%00', 'x'.repeat(101)])(
  'the path segment %s gets a problem',
  async (junk) => {
    const reply = await service().admin.get(`/v1/exercises/${junk}`);
    expect(reply.json()).toMatchObject({ type: 'about:blank', status: reply.statusCode });
    expect([400, 404, 414]).toContain(reply.statusCode);
  },
);

test('aliases cannot multiply an introspection query', async () => {
  const { errors } = await service()
    .client(undefined)
    .graphql('{ __schema { types { ...twice } } } fragment twice on __Type { a: name b: name }');
  expect(errors).toMatchObject([{ message: 'A field of __Type cannot have an alias.' }]);
});

test('one address may ask for the schema 300 times a minute, and then needs a token', async () => {
  const ask = (remoteAddress: string, headers = {}) =>
    service().app.inject({ url: '/graphql?query={__typename}', remoteAddress, headers });
  const replies = await Promise.all(Array.from({ length: 301 }, () => ask('127.0.0.2')));
  expect(replies.filter(({ statusCode }) => statusCode !== 200)).toMatchObject([
    { statusCode: 429, headers: { 'retry-after': expect.any(String) } },
  ]);
  const others = [
    await ask('127.0.0.3'),
    await ask('127.0.0.2', { authorization: `Bearer ${ADMIN_TOKEN}` }),
    await ask('127.0.0.2', { authorization: 'Bearer made-up' }),
  ];
  expect(others.map(({ statusCode }) => statusCode)).toEqual([200, 200, 401]);
});

test('while the database is down it is alive, not ready, and says so; then it recovers', async () => {
  await using running = await startApp();
  const student = await running.newStudent();
  const name = running.url.split('/').at(-1);
  await query(inject('postgresUrl'), `ALTER DATABASE ${name} ALLOW_CONNECTIONS false`);
  await query(
    inject('postgresUrl'),
    'SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = $1',
    [name],
  );
  const statuses = async () => [
    (await running.admin.get('/healthz')).statusCode,
    (await running.admin.get('/readyz')).statusCode,
    (await running.admin.post('/v1/submissions', { exercise: 'twice', source })).statusCode,
    (await student.post('/graphql', { query: '{ me { id } }' })).statusCode,
    (await student.get('/lti/jwks')).statusCode,
  ];
  expect(await statuses()).toEqual([200, 503, 503, 503, 503]);
  expect((await student.get('/lti/jwks')).headers['retry-after']).toBe('5');
  expect((await student.graphql('{ me { id } }')).errors[0].extensions.code).toBe('UNAVAILABLE');
  await query(inject('postgresUrl'), `ALTER DATABASE ${name} ALLOW_CONNECTIONS true`);
  expect(await statuses()).toEqual([200, 200, 202, 200, 200]);
});

test('the OpenAPI document resolves every reference, and its page is served', async () => {
  const anonymous = service().client(undefined);
  const { body } = await anonymous.get('/openapi.json');
  const referenced = new Set(
    Array.from(body.matchAll(/#\/components\/schemas\/(\w+)/g), ([, name]) => name),
  );
  expect([...referenced]).toEqual(expect.arrayContaining(['Report', 'Problem', 'Submission']));
  expect(Object.keys(JSON.parse(body).components.schemas)).toEqual(
    expect.arrayContaining([...referenced]),
  );
  expect((await anonymous.get('/docs')).body).toContain('swagger-ui');
});
