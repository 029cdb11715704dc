// Requests made from the OpenAPI document alone, so that a new route or field is tried at once.
import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { z } from 'zod';
import { useApp } from '../../support/app.ts';
import { withOneFault } from '../../support/damage.ts';
import { UNSENT_MAIL } from '../../support/mail-server.ts';
import { startReceiver } from '../../support/receiver.ts';
import { buildWorld } from '../access/world.ts';
import { casesFor, shortWait, valuesIn, type Schema, type World } from './values.ts';

type Content = Record<string, { schema: Schema }>;

interface Operation {
  method: string;
  path: string;
  operationId: string;
  parameters?: { name: string; in: string; required: boolean; schema: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

type Parts = Record<'path' | 'query' | 'header', Record<string, unknown>> & { body?: unknown };

/** The operations that no generated request can get a success from, and why. */
const NEVER_SUCCEED: Record<string, string> = {
  signOut: 'It needs a session, and every actor has a token. sign-in.test.ts signs out.',
};

const service = useApp({ worker: false, mail: UNSENT_MAIL });
let world: World;
let document: {
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
};

beforeAll(async () => {
  const receiver = await startReceiver();
  world = await buildWorld(service(), receiver.url);
  document = (await service().admin.get('/openapi.json')).json();
  return () => receiver[Symbol.dispose]();
});

/** What `{id}` is the id of: /v1/api-keys/{id} gives "apiKey". */
function ownerOfId(path: string): string {
  const [, plural = ''] = /([\w-]+)\/\{id\}/.exec(path) ?? [];
  return plural
    .replace(/ies$/, 'y')
    .replace(/s$/, '')
    .replace(/-(\w)/, (_, letter: string) => letter.toUpperCase());
}

function bodyOf({ requestBody }: Operation): [type: string, { schema: Schema }] | undefined {
  return Object.entries(requestBody?.content ?? {})[0];
}

function validParts(operation: Operation): fc.Arbitrary<Parts> {
  const valueOf = valuesIn(world, document.components.schemas);
  const parametersIn = (place: string) => {
    const all = (operation.parameters ?? []).filter((one) => one.in === place);
    const fields = all.map(({ name, schema }) => [
      name,
      name === 'id' ? { ...schema, title: ownerOfId(operation.path) } : schema,
    ]);
    const required = all.filter((one) => one.required).map(({ name }) => name);
    return valueOf({ type: 'object', properties: Object.fromEntries(fields), required });
  };
  const [type, content] = bodyOf(operation) ?? [];
  return fc.record({
    path: parametersIn('path'),
    query: parametersIn('query'),
    header: parametersIn('header'),
    ...(content && { body: valueOf(content.schema, type === 'text/csv' ? 'csv' : '') }),
  });
}

/** Half of a surrogate pair goes as the bytes that a careless encoder would make of it. */
function encoded(value: unknown): string {
  const text = typeof value === 'string' ? value : (JSON.stringify(value) ?? '');
  return encodeURIComponent(text.toWellFormed()).replaceAll('%EF%BF%BD', '%ED%A0%80');
}

function addressOf({ path, parameters = [] }: Operation, parts: Parts): string {
  const waits = parameters.some(({ name }) => name === 'wait');
  const query = { ...parts.query, ...(waits && { wait: shortWait(parts.query['wait']) }) };
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    [value].flat().map((one) => `${name}=${encoded(one)}`),
  );
  return `${path.replaceAll(/\{(\w+)\}/g, (_, name) => encoded(parts.path[name]))}?${pairs.join('&')}`;
}

async function send(operation: Operation, parts: Parts, token: string) {
  const [type] = bodyOf(operation) ?? [];
  const isRaw = type === 'text/csv' && typeof parts.body === 'string';
  const reply = await fetch((await service().address()) + addressOf(operation, parts), {
    method: operation.method,
    headers: [
      ['authorization', `Bearer ${token}`],
      ...(type ? [['content-type', isRaw ? type : 'application/json']] : []),
      ...Object.entries(parts.header).map(([name, value]) => [name, encoded(value)]),
    ],
    ...(type && { body: isRaw ? String(parts.body) : JSON.stringify(parts.body) }),
  });
  const [replyType = ''] = reply.headers.get('content-type')?.split(';') ?? [];
  const text = await (replyType === 'text/event-stream' ? reply.body?.cancel() : reply.text());
  return { status: reply.status, type: replyType, text: text ?? '' };
}

const validators = new Map<string, z.ZodType>();

function validatorOf(schema: Schema): z.ZodType {
  const key = JSON.stringify(schema);
  const whole = (): string => JSON.stringify({ ...schema, $defs: document.components.schemas });
  const validator =
    validators.get(key) ??
    z.fromJSONSchema(JSON.parse(whole().replaceAll('#/components/schemas/', '#/$defs/')));
  validators.set(key, validator);
  return validator;
}

/** How a reply departs from the document, if it does. */
function faultOf({ responses }: Operation, reply: Awaited<ReturnType<typeof send>>) {
  const { status, type, text } = reply;
  if (status >= 500) {
    return service().logLines.findLast((line) => line.includes('"err"')) ?? text;
  }
  if (status === 204) {
    return responses[204] && text === '' ? undefined : 'an undocumented 204';
  }
  const schema = responses[status < 400 ? status : 'default']?.content?.[type]?.schema;
  if (!schema) {
    return `an undocumented ${status} of type ${type}`;
  }
  // An export is JSON that is streamed, and documented as a file.
  const value = type.endsWith('json') && schema.type !== 'string' ? JSON.parse(text) : text;
  return validatorOf(schema).safeParse(value).error?.message;
}

test('every operation answers valid and broken requests as documented, and never with a 5xx', async () => {
  const operations = Object.entries(document.paths).flatMap(([path, methods]) =>
    Object.entries(methods).map(([method, rest]): Operation => ({
      ...rest,
      path,
      method: method.toUpperCase(),
    })),
  );
  const faults: object[] = [];
  const statuses: number[] = [];
  const succeeded = new Set<string>();

  for (const operation of operations) {
    const inputs = {
      valid: validParts(operation),
      broken: (parts: Parts) => withOneFault(parts, 2),
    };
    const share = operation.requestBody || (operation.parameters?.length ?? 0) > 2 ? 0.05 : 0.02;
    const cases = casesFor(world, operation.operationId, inputs, share, succeeded);
    for (const { input: parts, token, isFurther } of cases) {
      const reply = await send(operation, parts, token);
      const fault = faultOf(operation, reply);
      if (!isFurther) {
        statuses.push(reply.status);
      }
      if (reply.status < 300) {
        succeeded.add(operation.operationId);
      }
      if (fault) {
        const sent = `${addressOf(operation, parts)} ${JSON.stringify(parts.body)}`.slice(0, 500);
        faults.push({ method: operation.method, sent, fault: fault.slice(0, 700) });
      }
      if (operation.method === 'DELETE' && reply.status < 300) {
        await world.restore();
      }
    }
    if (operation.method !== 'GET') {
      await world.restore();
    }
  }

  const shareOf = (counts: (status: number) => boolean) =>
    statuses.filter(counts).length / statuses.length;
  const refused = operations
    .map(({ operationId }) => operationId)
    .filter((id) => !succeeded.has(id));
  expect(faults).toEqual([]);
  expect(refused.toSorted()).toEqual(Object.keys(NEVER_SUCCEED).toSorted());
  expect(shareOf((status) => status < 300)).toBeGreaterThan(0.3);
  expect(shareOf((status) => status === 400)).toBeGreaterThan(0.2);
});
