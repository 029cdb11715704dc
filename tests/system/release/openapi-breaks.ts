// Says what a client that was written against one OpenAPI document would miss in another.
import { isDeepStrictEqual } from 'node:util';

export interface Schema {
  $ref?: string;
  type?: string | string[];
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  properties?: Record<string, Schema>;
  required?: string[];
  [keyword: string]: unknown;
}

interface Body {
  required?: boolean;
  content?: Record<string, { schema?: Schema }>;
}

export interface Operation {
  operationId?: string;
  security?: object[];
  parameters?: { in: string; name: string; required?: boolean; schema: Schema }[];
  requestBody?: Body;
  responses?: Record<string, Body>;
}

export interface OpenApi {
  security?: object[];
  paths: Record<string, Record<string, Operation>>;
  components: { schemas: Record<string, Schema> };
}

interface Comparison {
  released: OpenApi;
  today: OpenApi;
  /** An input may come to allow more, and an output to promise more. */
  side: 'input' | 'output';
  /** The pairs of named schemas that enclose this one, since a schema can hold itself. */
  enclosing: string[];
}

const FLOORS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems', 'minProperties'];
const CEILINGS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems', 'maxProperties'];
/** Whether a change to one of these allows more cannot be told, so any change counts. */
const RULES = ['pattern', 'format', 'multipleOf', 'uniqueItems', 'allOf', 'not'];

function sentences(checks: Record<string, unknown>): string[] {
  return Object.keys(checks).filter((sentence) => checks[sentence]);
}

function resolve(document: OpenApi, { $ref, ...rest }: Schema): Schema {
  if ($ref === undefined) {
    return rest;
  }
  const named = document.components.schemas[$ref.replace('#/components/schemas/', '')];
  if (!named) {
    throw new Error(`${$ref} names no schema.`);
  }
  return { ...resolve(document, named), ...rest };
}

function branchesOf(document: OpenApi, schema: Schema): Schema[] {
  const { anyOf, oneOf, type, ...shared } = resolve(document, schema);
  const union = anyOf ?? oneOf;
  return union
    ? union.flatMap((branch) => branchesOf(document, { ...shared, ...branch }))
    : [type ?? 'anything'].flat().map((one) => ({ ...shared, type: one, origin: schema.$ref }));
}

function valuesOf(schema: Schema): unknown[] | undefined {
  return 'const' in schema ? [schema.const] : schema.enum;
}

function tightenings(at: string, old: Schema, now: Schema): string[] {
  const tighter = [
    ...FLOORS.filter((key) => Number(now[key]) > Number(old[key] ?? -Infinity)),
    ...CEILINGS.filter((key) => Number(now[key]) < Number(old[key] ?? Infinity)),
    ...RULES.filter((key) => key in now && !isDeepStrictEqual(old[key], now[key])),
    ...(valuesOf(now) && !valuesOf(old) ? ['enum'] : []),
  ];
  const required = (now.required ?? []).filter((name) => !old.required?.includes(name));
  return [
    ...tighter.map((key) => `${at} has a stricter ${key}`),
    ...required.map((name) => `${at}.${name} is now required`),
    ...sentences({
      [`${at} now refuses unknown fields`]:
        now.additionalProperties === false && old.additionalProperties !== false,
    }),
  ];
}

function loosenings(at: string, old: Schema, now: Schema): string[] {
  const optional = (old.required ?? []).filter(
    (name) => now.properties?.[name] && !now.required?.includes(name),
  );
  return [
    ...optional.map((name) => `${at}.${name} is now optional`),
    ...sentences({ [`${at} has another format`]: old.format && old.format !== now.format }),
  ];
}

function branchBreaks(how: Comparison, at: string, old: Schema, now: Schema): string[] {
  const pair = JSON.stringify([old.origin, now.origin]);
  if (old.origin && how.enclosing.includes(pair)) {
    return [];
  }
  const inner = { ...how, enclosing: [...how.enclosing, pair] };
  const lost = (valuesOf(old) ?? []).filter((value) => valuesOf(now)?.includes(value) === false);
  const fields = Object.entries(old.properties ?? {}).flatMap(([name, field]) => {
    const kept = now.properties?.[name];
    return kept ? schemaBreaks(inner, `${at}.${name}`, field, kept) : `${at}.${name} is gone`;
  });
  const members = ['items', 'additionalProperties', 'propertyNames'].flatMap((key) =>
    old[key] === false || now[key] === false || !(old[key] ?? now[key])
      ? []
      : schemaBreaks(inner, `${at}[]`, Object(old[key]), Object(now[key])),
  );
  return [
    ...lost.map((value) => `${at} has lost the value ${JSON.stringify(value)}`),
    ...(how.side === 'input' ? tightenings : loosenings)(at, old, now),
    ...fields,
    ...members,
  ];
}

/** Whatever can be sent must fit some branch of what its receiver expects. */
function schemaBreaks(how: Comparison, at: string, old: Schema, now: Schema): string[] {
  const isInput = how.side === 'input';
  const [before, after] = [branchesOf(how.released, old), branchesOf(how.today, now)];
  const [sent, expected] = isInput ? [before, after] : [after, before];
  const misfits = sent.flatMap((one) => {
    const types = [one.type, 'anything', one.type === 'integer' && 'number'];
    const [closest] = expected
      .filter(({ type }) => types.includes(type))
      .map((other) => branchBreaks(how, at, isInput ? one : other, isInput ? other : one))
      .toSorted((left, right) => left.length - right.length);
    return closest ?? `${at} ${isInput ? 'can no longer' : 'can now'} be ${String(one.type)}`;
  });
  const [oldDefault, newDefault] = [before[0]?.default, after[0]?.default];
  const isChanged = oldDefault !== undefined && !isDeepStrictEqual(oldDefault, newDefault);
  return [...misfits, ...sentences({ [`${at} has another default`]: isChanged })];
}

function bodyBreaks(how: Comparison, at: string, old?: Body, now?: Body): string[] {
  return Object.entries(old?.content ?? {}).flatMap(([type, { schema = {} }]) => {
    const kept = now?.content?.[type];
    return kept ? schemaBreaks(how, at, schema, kept.schema ?? {}) : `${at} has lost ${type}`;
  });
}

function parametersOf({ parameters = [] }: Operation): Schema {
  const key = (parameter: { in: string; name: string }) => `${parameter.in}.${parameter.name}`;
  return {
    properties: Object.fromEntries(parameters.map((one) => [key(one), one.schema])),
    required: parameters.filter(({ required }) => required).map(key),
  };
}

function needsToken(document: OpenApi, { security = document.security ?? [] }: Operation) {
  return security.length > 0 && security.every((way) => Object.keys(way).length > 0);
}

function operationBreaks(released: OpenApi, today: OpenApi, old: Operation, now: Operation) {
  const input: Comparison = { released, today, side: 'input', enclosing: [] };
  const replies = Object.entries(old.responses ?? {}).flatMap(([status, reply]) =>
    now.responses?.[status]
      ? bodyBreaks({ ...input, side: 'output' }, `reply ${status}`, reply, now.responses[status])
      : `reply ${status} is gone`,
  );
  return [
    ...sentences({
      'its operationId has changed': old.operationId !== now.operationId,
      'it now needs a token': needsToken(today, now) && !needsToken(released, old),
      'it now needs a body': now.requestBody?.required && !old.requestBody?.required,
    }),
    ...schemaBreaks(input, 'request', parametersOf(old), parametersOf(now)),
    ...bodyBreaks(input, 'body', old.requestBody, now.requestBody),
    ...replies,
  ];
}

export function openApiBreaks(released: OpenApi, today: OpenApi): string[] {
  return Object.entries(released.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, old]) => {
      const now = today.paths[path]?.[method];
      const breaks = now ? operationBreaks(released, today, old, now) : ['it is gone'];
      return [...new Set(breaks)].map((text) => `${method.toUpperCase()} ${path}: ${text}`);
    }),
  );
}
