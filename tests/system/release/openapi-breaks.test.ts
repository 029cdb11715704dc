import { expect, test } from 'vitest';
import { openApiBreaks, type OpenApi, type Operation, type Schema } from './openapi-breaks.ts';

const TEXT = { type: 'string' };
const NULLABLE = { anyOf: [TEXT, { type: 'null' }] };
const OPTIONAL = { type: 'object', properties: { source: TEXT } };
const REQUIRED = { ...OPTIONAL, required: ['source'] };
const NAMED = { $ref: '#/components/schemas/Named' };
const CONTENT = { content: { 'application/json': { schema: NAMED } } };
const WAIT = { in: 'query', name: 'wait', schema: TEXT };

function api(post: Operation, Named: Schema = TEXT): OpenApi {
  return {
    security: [{ token: [] }],
    paths: { '/x': { post } },
    components: { schemas: { Named } },
  };
}

const taking = (schema: Schema) => api({ requestBody: CONTENT }, schema);
const giving = (schema: Schema) => api({ responses: { 200: CONTENT } }, schema);
const tree = (label: Schema) => ({ properties: { label, parts: { type: 'array', items: NAMED } } });

function breaks(released: OpenApi, today: OpenApi): string[] {
  return openApiBreaks(released, today).map((text) => text.replace('POST /x: ', ''));
}

test('a route that is gone is a break, and a new one is not', () => {
  const empty = { ...api({}), paths: {} };
  expect(openApiBreaks(api({}), empty)).toEqual(['POST /x: it is gone']);
  expect(openApiBreaks(empty, api({}))).toEqual([]);
});

test.each<[string, Operation, Operation]>([
  ['its operationId has changed', { operationId: 'run' }, { operationId: 'start' }],
  ['it now needs a token', { security: [] }, {}],
  ['it now needs a body', {}, { requestBody: { required: true } }],
  ['request.query.wait is gone', { parameters: [WAIT] }, {}],
  ['request.query.wait is now required', {}, { parameters: [{ ...WAIT, required: true }] }],
  ['body has lost application/json', { requestBody: CONTENT }, {}],
  ['reply 200 is gone', { responses: { 200: {} } }, { responses: { 201: {} } }],
  [
    'reply 200 has lost application/json',
    { responses: { 200: CONTENT } },
    { responses: { 200: {} } },
  ],
])('finds that %s', (sentence, released, today) => {
  expect(breaks(api(released), api(today))).toEqual([sentence]);
});

test.each<[string, Schema, Schema]>([
  ['body.source is gone', OPTIONAL, { type: 'object' }],
  ['body.source is now required', OPTIONAL, REQUIRED],
  ['body now refuses unknown fields', OPTIONAL, { ...OPTIONAL, additionalProperties: false }],
  ['body can no longer be null', NULLABLE, TEXT],
  ['body can no longer be number', { type: 'number' }, { type: 'integer' }],
  ['body has lost the value "b"', { enum: ['a', 'b'] }, { const: 'a' }],
  ['body has a stricter enum', {}, { enum: ['a'] }],
  ['body has a stricter minimum', { minimum: 0 }, { minimum: 1 }],
  ['body has a stricter maxLength', {}, { maxLength: 80 }],
  ['body has a stricter pattern', {}, { pattern: '^a' }],
  ['body has a stricter format', {}, { format: 'uuid' }],
  ['body[] has a stricter maximum', { items: { maximum: 9 } }, { items: { maximum: 8 } }],
  ['body[] can no longer be anything', {}, { additionalProperties: TEXT }],
  ['body.source is now required', { anyOf: [TEXT, OPTIONAL] }, { oneOf: [REQUIRED, TEXT] }],
  ['body has another default', { default: 0 }, {}],
])('finds that %s, and allows the reverse', (sentence, wide, narrow) => {
  expect(breaks(taking(wide), taking(narrow))).toEqual([sentence]);
  expect(breaks(taking(narrow), taking(wide))).toEqual([]);
});

test.each<[string, Schema, Schema]>([
  ['reply 200.source is gone', REQUIRED, { type: 'object' }],
  ['reply 200.source is now optional', REQUIRED, OPTIONAL],
  ['reply 200 can now be null', TEXT, NULLABLE],
  ['reply 200 can now be number', { type: 'integer' }, { type: 'number' }],
  ['reply 200 has lost the value "b"', { enum: ['a', 'b'] }, { enum: ['a'] }],
  ['reply 200 has another format', { format: 'uuid' }, {}],
  ['reply 200.label can now be null', tree(TEXT), tree({ type: ['string', 'null'] })],
])('finds that %s, and allows the reverse', (sentence, more, less) => {
  expect(breaks(giving(more), giving(less))).toEqual([sentence]);
  expect(breaks(giving(less), giving(more))).toEqual([]);
});

test('a changed pattern or default is a break', () => {
  expect(
    breaks(taking({ pattern: '^a', default: 'a' }), taking({ pattern: '^b', default: 'b' })),
  ).toEqual(['body has a stricter pattern', 'body has another default']);
});

test('a required field may gain an alternative, as a field or as a branch', () => {
  const files = { type: 'object', additionalProperties: TEXT };
  const beside = { type: 'object', properties: { source: TEXT, files } };
  const instead = { type: 'object', properties: { files }, required: ['files'] };
  expect(breaks(taking(REQUIRED), taking(beside))).toEqual([]);
  expect(breaks(taking(REQUIRED), taking({ anyOf: [instead, REQUIRED] }))).toEqual([]);
});
