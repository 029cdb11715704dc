// Arguments made from the GraphQL schema alone, for every field that takes any.
import fc from 'fast-check';
import {
  assertObjectType,
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
  isRequiredArgument,
  type GraphQLArgument,
  type GraphQLField,
  type GraphQLInputType,
  type GraphQLObjectType,
} from 'graphql';
import { beforeAll, expect, test } from 'vitest';
import { buildSchema } from '../../../api/http/graphql/schema.ts';
import { useApp } from '../../support/app.ts';
import { withOneFault } from '../../support/damage.ts';
import { UNSENT_MAIL } from '../../support/mail-server.ts';
import { startReceiver } from '../../support/receiver.ts';
import { buildWorld } from '../access/world.ts';
import { casesFor, shortWait, valuesIn, type Schema, type World } from './values.ts';

type Field = GraphQLField<unknown, unknown>;

const SCALARS: Record<string, Schema> = {
  ID: { type: 'string', format: 'uuid' },
  DateTime: { type: 'string', format: 'date-time' },
  Date: { type: 'string', format: 'date' },
  String: { type: 'string', minLength: 1 },
  Int: { type: 'integer', minimum: 1, maximum: 200 },
  Float: { type: 'number', maximum: 100 },
  Boolean: { type: 'boolean' },
  JSON: { type: 'object' },
};

const service = useApp({ worker: false, mail: UNSENT_MAIL });
let world: World;

beforeAll(async () => {
  const receiver = await startReceiver();
  world = await buildWorld(service(), receiver.url);
  return () => receiver[Symbol.dispose]();
});

function schemaOf(wrapped: GraphQLInputType): Schema {
  const type = getNullableType(wrapped);
  if (isListType(type)) {
    return { type: 'array', minItems: 1, items: schemaOf(type.ofType) };
  }
  if (isEnumType(type)) {
    return { enum: type.getValues().map(({ name }) => name) };
  }
  return isInputObjectType(type)
    ? objectOf(Object.values(type.getFields()))
    : SCALARS[getNamedType(type).name];
}

function objectOf(args: readonly GraphQLArgument[]): Schema {
  return {
    type: 'object',
    properties: Object.fromEntries(args.map(({ name, type }) => [name, schemaOf(type)])),
    required: args.filter(isRequiredArgument).map(({ name }) => name),
  };
}

/** The shortest way from a root to each field under it. */
function waysFrom(root: GraphQLObjectType): Field[][] {
  const types = new Map<GraphQLObjectType, Field[]>([[root, []]]);
  const ways: Field[][] = [];
  for (const [type, way] of types) {
    for (const field of Object.values(type.getFields())) {
      const next = getNamedType(field.type);
      ways.push([...way, field]);
      if (isObjectType(next) && !types.has(next)) {
        types.set(next, [...way, field]);
      }
    }
  }
  return ways;
}

/** What `id` is the id of: revokeApiKey gives "apiKey". */
function ownerOfId({ name }: Field): string {
  if (name === 'revealHiddenCases') {
    return 'submission';
  }
  const noun = /ApiKey$|similarPair|S[a-z]+Comment$|[A-Z]?[a-z]+$/.exec(name)?.[0] ?? '';
  return noun.charAt(0).toLowerCase() + noun.slice(1);
}

/** The arguments of the last field, and those that the fields before it cannot do without. */
function argumentsAlong(way: Field[]): GraphQLArgument[][] {
  return way.map(({ args }, depth) =>
    args.filter((one) => depth === way.length - 1 || isRequiredArgument(one)),
  );
}

function variablesFor(way: Field[]): fc.Arbitrary<Record<string, unknown>[]> {
  const valueOf = valuesIn(world);
  return fc.tuple(
    ...argumentsAlong(way).map((args, depth) => {
      const schema = objectOf(args);
      schema.properties.id &&= { ...schema.properties.id, title: ownerOfId(way[depth]) };
      return valueOf(schema);
    }),
  );
}

function leavesOf(field: Field): string {
  const type = getNamedType(field.type);
  if (!isObjectType(type)) {
    return '';
  }
  const selected = Object.values(type.getFields())
    .filter(({ name, type: inner }) => name === 'nodes' || isLeafType(getNamedType(inner)))
    .map((inner) => `${inner.name} ${leavesOf(inner)}`);
  return `{ __typename ${selected.join(' ')} }`;
}

function requestFor(kind: string, way: Field[], values: Record<string, unknown>[]) {
  const along = argumentsAlong(way);
  const inBrackets = (parts: string[]) => (parts.length > 0 ? `(${parts.join(', ')})` : '');
  const all = along.flatMap((args, depth) =>
    args.map(({ name, type }) => {
      const value = values[depth][name];
      return { key: name + depth, type, value: name === 'wait' ? shortWait(value) : value };
    }),
  );
  const selection = way.reduceRight(
    (inner, { name }, depth) => {
      const given = along[depth].map((one) => `${one.name}: $${one.name}${depth}`);
      return `{ ${name}${inBrackets(given)} ${inner} }`;
    },
    leavesOf(way[way.length - 1]),
  );
  return {
    query: `${kind} ${inBrackets(all.map(({ key, type }) => `$${key}: ${String(type)}`))} ${selection}`,
    variables: Object.fromEntries(all.map(({ key, value }) => [key, value])),
  };
}

function placeOf(way: Field[]): string {
  return way.map(({ name }) => name).join('.');
}

/** A null or an empty list on the way is no error, but the last field has then not answered. */
function reaches(data: unknown, [field, ...rest]: Field[]): boolean {
  return field
    ? [data].flat().some((one) => reaches(Object(one)[field.name], rest))
    : data !== null && data !== undefined;
}

test('every field answers valid and broken arguments with data or a refusal', async () => {
  const schema = buildSchema();
  const fields = [
    ...waysFrom(assertObjectType(schema.getQueryType())).map((way) => ({ kind: 'query', way })),
    ...Object.values(assertObjectType(schema.getMutationType()).getFields()).map((field) => ({
      kind: 'mutation',
      way: [field],
    })),
  ].filter(({ way }) => way[way.length - 1].args.length > 0);
  const faults: object[] = [];
  const outcomes: boolean[] = [];
  const succeeded = new Set<string>();
  for (const { kind, way } of fields) {
    const inputs = {
      valid: variablesFor(way),
      broken: (values: Record<string, unknown>[]) =>
        withOneFault(values.at(-1)).map((last) => [...values.slice(0, -1), last]),
    };
    for (const { input, token, isFurther } of casesFor(
      world,
      placeOf(way),
      inputs,
      0.02,
      succeeded,
    )) {
      const body = requestFor(kind, way, input);
      const reply = await service().client(token).post('/graphql', body);
      const { data, errors = [] } = reply.json();
      if (!isFurther) {
        outcomes.push(errors.length === 0);
      }
      if (errors.length === 0 && reaches(data, way)) {
        succeeded.add(placeOf(way));
      }
      if (reply.statusCode >= 500 || !errors.every((one) => one.extensions.status < 500)) {
        const logged = service().logLines.findLast((line) => line.includes('"err"'));
        faults.push({ sent: JSON.stringify(body).slice(0, 900), logged: logged?.slice(0, 700) });
      }
    }
    if (kind === 'mutation') {
      await world.restore();
    }
  }

  const refused = fields.map(({ way }) => placeOf(way)).filter((place) => !succeeded.has(place));
  expect(faults).toEqual([]);
  expect(refused).toEqual([]);
  expect(outcomes.filter(Boolean).length / outcomes.length).toBeGreaterThan(0.25);
});
