import { readFile } from 'node:fs/promises';
import { getIntrospectionQuery, printSchema } from 'graphql';
import { Client } from 'pg';
import { expect, test, vi } from 'vitest';
import { buildSchema } from '../../api/http/graphql/schema.ts';
import { capitalised } from '../../api/http/graphql/zod-types.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { startApp, useApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok } from '../support/course.ts';
import { query } from '../support/database.ts';

const service = useApp({ worker: false });

test('schema.graphql is up to date. `npm run schema` writes it', async () => {
  expect(await readFile(packagePath('schema.graphql'), 'utf8')).toBe(
    `${printSchema(buildSchema())}\n`,
  );
});

test('each change and each stream has the same name in REST and in GraphQL', async () => {
  const paths: Record<string, Record<string, { operationId: string }>> = (
    await ok(service().admin.get('/openapi.json'))
  ).paths;
  const inRest = Object.entries(paths).flatMap(([path, methods]) =>
    Object.entries(methods).flatMap(([method, { operationId }]) =>
      method !== 'get' || path.endsWith('/events') ? operationId : [],
    ),
  );
  const schema = buildSchema();
  const mutations = Object.keys(schema.getMutationType()?.getFields() ?? {});
  const streams = Object.keys(schema.getSubscriptionType()?.getFields() ?? {});
  // Signing in comes without a token, so only REST has it.
  expect(inRest.toSorted()).toEqual(
    [
      ...mutations,
      ...streams.map((name) => `follow${capitalised(name)}`),
      'signIn',
      'requestSignInMail',
    ].toSorted(),
  );
});

test('the schema is served without a token, and nothing else is', async () => {
  const anonymous = service().client(undefined);
  expect((await anonymous.graphql(getIntrospectionQuery())).errors).toBeUndefined();
  const reply = await anonymous.post('/graphql', {
    query: '{ __typename ... on Query { me { id } } }',
  });
  expect([reply.statusCode, reply.json().errors[0].extensions.code]).toEqual([
    401,
    'UNAUTHENTICATED',
  ]);
});

test('a connection pages through every row once, by the cursor of any edge', async () => {
  const lab = await newClass(service());
  const page = async (after: string | null) =>
    (
      await lab.instructor.graphql(
        `query($id: ID!, $after: String, $role: Role) { course(id: $id) { members(first: 2, after: $after, role: $role) {
        totalCount edges { cursor node { name } } pageInfo { hasNextPage hasPreviousPage endCursor } } } }`,
        { id: lab.courseId, after, role: null },
      )
    ).data.course.members;
  const first = await page(null);
  expect(first).toMatchObject({
    totalCount: 3,
    edges: [{ node: { name: 'Sample A' } }, { node: { name: 'Sample B' } }],
    pageInfo: { hasNextPage: true, hasPreviousPage: false },
  });
  expect(await page(first.pageInfo.endCursor)).toMatchObject({
    edges: [{ node: { name: 'Sample instructor' } }],
    pageInfo: { hasNextPage: false },
  });
  expect((await page(first.edges[0].cursor)).edges[0].node.name).toBe('Sample B');
});

test('in an update, null clears a time and a field that is left out stays', async () => {
  const lab = await newClass(service(), { dueAt: fromNow(HOUR), attemptLimit: 2 });
  const { data } = await lab.instructor.graphql(
    `mutation { updateAssignment(id: "${lab.assignmentId}", input: { dueAt: null, title: null, counting: LATEST }) { title dueAt attemptLimit counting } }`,
  );
  expect(data.updateAssignment).toEqual({
    title: 'Lab',
    dueAt: null,
    attemptLimit: 2,
    counting: 'LATEST',
  });
});

const nested = (depth: number): string =>
  depth === 0 ? 'id' : `me { course { ${nested(depth - 1)} } }`;
const DOUBLING = Array.from(
  { length: 60 },
  (_, n) => `fragment f${n} on User { ...f${n + 1} ...f${n + 1} }`,
).join(' ');

test.each([
  ['too deep', `{ courses(first: 1) { nodes { ${nested(5)} } } }`, {}, '13 fields deep'],
  [
    'too costly',
    '{ courses(first: 200) { nodes { members(first: 200) { nodes { name email } } } } }',
    {},
    'the limit is 100000',
  ],
  [
    'too costly by a variable',
    'query($n: Int) { courses(first: $n) { nodes { members(first: $n) { nodes { name email } } } } }',
    { n: 200 },
    'the limit is 100000',
  ],
  [
    'too costly by a default',
    'query($n: Int = 200) { courses(first: $n) { nodes { members(first: $n) { nodes { name email } } } } }',
    {},
    'the limit is 100000',
  ],
  [
    'too costly by fragments',
    `{ me { ...f0 } } ${DOUBLING} fragment f60 on User { id }`,
    {},
    'the limit is 100000',
  ],
  ['too long', `{ me { ${'id '.repeat(3000)} } }`, {}, '3000 tokens'],
  ['too repetitive', `{ me { ${'id '.repeat(2000)} } }`, {}, 'more than 150 times'],
  ['too large a page', '{ courses(first: 201) { nodes { id } } }', {}, 'first: Too big'],
  ['a negative page', '{ courses(first: -1) { nodes { id } } }', {}, 'first: Too small'],
  ['a bad cursor', '{ courses(after: "x\\u0000") { nodes { id } } }', {}, 'after: must be a UUID'],
  ['a bad id', '{ course(id: "1") { id } }', {}, 'id: must be a UUID'],
  ['a bad day', '{ submissions(since: "2027-02-30") { totalCount } }', {}, 'since: must be a date'],
  ['an unknown field', '{ me { password } }', {}, 'Cannot query field "password"'],
  [
    'a bad variable',
    'query($n: Int) { courses(first: $n) { nodes { id } } }',
    { n: 'many' },
    'Variable "$n"',
  ],
  ['not GraphQL', '{ me', {}, 'Syntax Error'],
])('a query that is %s is refused in words', async (_, text, variables, message) => {
  const { errors } = await service().admin.graphql(text, variables);
  expect(errors[0]).toMatchObject({
    message: expect.stringContaining(message),
    extensions: { code: 'INVALID' },
  });
});

test.each([
  {},
  { query: '' },
  { query: 5 },
  { query: '5' },
  { query: '{"kind":"Document"}' },
  [{ query: '{ me { id } }' }],
  { query: 'query A { me { id } }', operationName: 'B' },
])('the body %j is a 400', async (body) => {
  expect((await service().admin.post('/graphql', body)).statusCode).toBe(400);
});

test('GET cannot carry a mutation', async () => {
  const get = (text: string) => service().admin.get(`/graphql?query=${encodeURIComponent(text)}`);
  expect((await get('{ me { name } }')).json()).toEqual({ data: { me: { name: 'Admin' } } });
  expect((await get('mutation { createUser(input: {name: "Sample"}) { id } }')).statusCode).toBe(
    405,
  );
  expect((await get('query A { me { id } } query B { me { id } }')).statusCode).toBe(400);
});

test("a fault of ours is logged, and the database's words stay out of the reply", async () => {
  await using broken = await startApp();
  await query(broken.url, 'DROP TABLE "Course" CASCADE');
  const { errors } = await broken.admin.graphql('{ courses { nodes { id } } }');
  expect(errors).toMatchObject([
    {
      message: expect.stringMatching(/^Something went wrong on our side/),
      path: ['courses'],
      extensions: { code: 'INTERNAL' },
    },
  ]);
  expect(broken.logLines.join()).toContain('does not exist');
});

test('REST and GraphQL share one rate limit', async () => {
  await using limited = await startApp({ requestsPerMinute: 2 });
  const student = await limited.newStudent();
  await student.get('/v1/me');
  expect((await student.graphql('{ me { id } courses { nodes { id } } }')).errors).toBeUndefined();
  expect((await student.post('/graphql', { query: '{ me { id } }' })).statusCode).toBe(429);
});

const DASHBOARD = [
  'gradebook { totalCount nodes { student { name } grades { points assignment { title } submission { score } } } }',
  'members { nodes { course { title } mastery { concept } grades { points } submissions(first: 2) { totalCount nodes { source } } } }',
  'submissions { nodes { user { name } student { name } grade { points } source results { id } report { diagnoses { lesson { title } } } } }',
  'sections { members { totalCount nodes { name } } } assignments(first: 5) { nodes { extensions { nodes { student { name } } } } }',
  'auditLog { nodes { actorName member { name } assignment { title } } }',
  'insights { exercises { assignment { title } } mastery { concept } stuck(minAttempts: 1) { nodes { student { name } submission { source } } } }',
  'insights { misconceptions(by: SECTION) { nodes { students(first: 9) { totalCount nodes { name } } submissions(first: 9) { nodes { source } } } } }',
];

test('the number of SQL statements does not grow with the class', async () => {
  const lab = await newClass(service(), { attemptLimit: 5 });
  async function grow(students: number) {
    for (let count = 0; count < students; count += 1) {
      const student = await service().newStudent();
      const section = await ok(lab.instructor.post(`${lab.course}/sections`, { name: student.id }));
      await ok(
        lab.instructor.put(`${lab.course}/members/${student.id}`, {
          role: 'student',
          sectionId: section.id,
        }),
      );
      await ok(
        lab.instructor.put(`${lab.assignment}/extensions/${student.id}`, { extraAttempts: 1 }),
      );
      await lab.attempt(student, { score: 0.5, misconception: 'leak' });
    }
  }
  // Only Pointerlab's own tables have quoted names, which leaves out the queue's housekeeping.
  const sent = vi.spyOn(Client.prototype, 'query');
  async function statementsFor(request: () => Promise<unknown>): Promise<number> {
    sent.mockClear();
    await request();
    return sent.mock.calls.filter(([statement]) =>
      /(FROM|INTO) (\\"public\\"\.)?\\"[A-Z]/.test(JSON.stringify(statement)),
    ).length;
  }
  async function countAll(): Promise<number[]> {
    const counts: number[] = [];
    for (const fields of DASHBOARD) {
      counts.push(
        await statementsFor(async () =>
          expect(
            (await lab.instructor.graphql(`{ course(id: "${lab.courseId}") { ${fields} } }`))
              .errors,
          ).toBeUndefined(),
        ),
      );
    }
    for (const path of [
      'gradebook',
      'gradebook.csv',
      'members',
      'insights/exercises',
      'insights/stuck',
    ]) {
      counts.push(await statementsFor(() => lab.instructor.get(`${lab.course}/${path}`)));
    }
    counts.push(
      await statementsFor(() =>
        ok(
          lab.instructor.patch(lab.assignment, {
            exercises: [{ slug: 'twice', points: 10 + counts.length + (round += 1) }],
          }),
        ),
      ),
    );
    return counts;
  }
  let round = 0;

  await grow(2);
  const small = await countAll();
  await grow(20);
  expect(Math.min(...small)).toBeGreaterThan(1);
  expect(await countAll()).toEqual(small);
  sent.mockRestore();
});
