// However large a bad request is, its refusal is small.
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';

const service = useApp({ worker: false });

const LONG = 'x'.repeat(2_000_000);
const keys = (count: number) =>
  Object.fromEntries(Array.from({ length: count }, (_, index) => [`k${index}`, 0]));
const submit = (input: object) => ({
  query: 'mutation($input: SubmitInput!) { submit(input: $input) { id } }',
  variables: { input: { exercise: 'twice', source: 'int twice;', ...input } },
});
const aliased = (count: number, field: string) =>
  Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');

test.each<[string, string, object, string]>([
  ['19,000 unknown input keys', '/graphql', submit(keys(19_000)), '\\"k0\\" is not defined'],
  ['330,000 unknown input keys', '/graphql', submit(keys(330_000)), 'more than 20000 values'],
  ['one long unknown key', '/graphql', submit({ [LONG]: 0 }), 'is not defined'],
  ['a long value of the wrong type', '/graphql', submit({ source: [LONG] }), 'input.source'],
  [
    'a long literal',
    '/graphql',
    { query: `{ courses(first: "${LONG}") { nodes { id } } }` },
    'Int',
  ],
  ['a long unexpected token', '/graphql', { query: `{ "${LONG}" }` }, 'Syntax Error'],
  ['a long alias', '/graphql', { query: `{ me { ${LONG}: id } }` }, 'longer than 200'],
  [
    'long arguments, repeated',
    '/graphql',
    {
      query: `{ exercise(slug: "${LONG}") { slug } ${'exercise(slug: "a") { slug } '.repeat(100)} }`,
    },
    'selected again',
  ],
  [
    'many errors far down a document',
    '/graphql',
    { query: `${'\n'.repeat(1_900_000)}{ ${aliased(150, 'course(id: "1") { id }')} }` },
    '"line":1900001',
  ],
  ['330,000 unknown fields', '/v1/submissions', keys(330_000), 'more than 20000 values'],
  ['19,000 unknown fields', '/v1/submissions', keys(19_000), 'is not a field'],
  ['a long unknown field', '/v1/submissions', { [LONG]: 0 }, 'is not a field'],
  ['a long file name', '/v1/exercises', { slug: 'a', files: { [LONG]: 0 } }, 'files.xxx'],
])('%s at %s', async (_, path, body, words) => {
  const reply = await service().admin.post(path, body);
  expect(reply.body.length).toBeLessThan(12_000);
  expect(reply.body).toContain(words);
});

test.each([
  ['/v1/sessions', 2000, '1 KiB'],
  ['/lti/launch', 300_000, '256 KiB'],
  ['/graphql', 5_000_000, '4 MiB'],
])('a body that is too large for %s is told its own limit', async (path, size, limit) => {
  const reply = await service().admin.post(path, { secret: 'x'.repeat(size) });
  expect([reply.statusCode, reply.body]).toEqual([413, expect.stringContaining(`than ${limit}`)]);
});
