// Makes GraphQL types from the zod schemas that REST uses, so that the two cannot drift apart.
import {
  GraphQLBoolean,
  GraphQLEnumType,
  GraphQLFloat,
  GraphQLID,
  GraphQLInputObjectType,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  type GraphQLFieldConfigArgumentMap,
  type GraphQLFieldConfigMap,
  type GraphQLInputType,
  type GraphQLOutputType,
  type GraphQLScalarType,
} from 'graphql';
import { z } from 'zod';
import { descriptionOf, mapShape, unwrap } from '../operations/zod-parts.ts';
import type { GraphqlContext } from './requester.ts';
import { DateScalar, DateTimeScalar, JsonScalar } from './scalars.ts';

type Schema = z.core.$ZodType;
export type FieldMap = GraphQLFieldConfigMap<unknown, GraphqlContext>;

/** What a type has in GraphQL beyond its schema's fields. */
export interface Extension {
  schema: z.ZodObject;
  name?: string | undefined;
  description: string;
  fields: (types: Types, typeName: string) => FieldMap;
}

/** `name` is for a type whose schema has no id. */
export interface Types {
  output(schema: Schema, name: string): GraphQLOutputType;
  nameOf(schema: z.ZodObject): string;
  args(shape: z.ZodRawShape, prefix: string): GraphQLFieldConfigArgumentMap;
  /** Builds a type the first time that its key is asked for. */
  once(key: string, build: () => GraphQLObjectType): GraphQLObjectType;
}

const FORMATS: Record<string, GraphQLScalarType> = {
  uuid: GraphQLID,
  datetime: DateTimeScalar,
  date: DateScalar,
};

export function capitalised(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** `describe` makes a copy without the id, so the schemas that it was copied from are asked too. */
function idOf(schema: Schema | undefined): string | undefined {
  return schema && (z.globalRegistry.get(schema)?.id ?? idOf(schema._zod.parent));
}

function scalarFor(schema: Schema): GraphQLScalarType {
  if (schema instanceof z.ZodNumber) {
    return schema.isInt ? GraphQLInt : GraphQLFloat;
  }
  if (schema instanceof z.ZodStringFormat) {
    return FORMATS[schema.format ?? ''] ?? GraphQLString;
  }
  if (schema instanceof z.ZodString || schema instanceof z.ZodCustom) {
    return GraphQLString;
  }
  if (schema instanceof z.ZodBoolean) {
    return GraphQLBoolean;
  }
  if (schema instanceof z.ZodRecord) {
    return JsonScalar;
  }
  throw new Error(`A zod ${schema._zod.def.type} has no GraphQL type.`);
}

function remembered<Key, Value>(known: Map<Key, Value>, key: Key, build: () => Value): Value {
  const value = known.get(key) ?? build();
  known.set(key, value);
  return value;
}

export function createTypes(extensions: Extension[]): Types {
  const enums = new Map<string, GraphQLEnumType>();
  const objects = new Map<string, GraphQLObjectType>();
  const inputs = new Map<string, GraphQLInputObjectType>();
  const extensionOf = new Map(extensions.map((extension) => [idOf(extension.schema), extension]));

  function leaf(schema: Schema, fallback: string): GraphQLScalarType | GraphQLEnumType {
    if (!(schema instanceof z.ZodEnum)) {
      return scalarFor(schema);
    }
    const name = idOf(schema) ?? fallback;
    const values = schema.options.map(
      (value) => [String(value).toUpperCase().replaceAll(/\W/g, '_'), { value }] as const,
    );
    return remembered(
      enums,
      name,
      () => new GraphQLEnumType({ name, values: Object.fromEntries(values) }),
    );
  }

  function object(schema: z.ZodObject, fallback: string): GraphQLObjectType {
    const extension = extensionOf.get(idOf(schema) ?? fallback);
    const name = extension?.name ?? idOf(schema) ?? fallback;
    const fields = (): FieldMap => ({
      ...mapShape(schema.shape, (field, key) => ({
        type: output(field, name + capitalised(key)),
        description: descriptionOf(field),
      })),
      ...extension?.fields(types, name),
    });
    const description = extension?.description ?? schema.description;
    return remembered(
      objects,
      name,
      (): GraphQLObjectType => new GraphQLObjectType({ name, description, fields }),
    );
  }

  function output(schema: Schema, name: string): GraphQLOutputType {
    const { inner, isOptional } = unwrap(schema);
    if (inner instanceof z.ZodArray) {
      const list = new GraphQLList(output(inner.element, name));
      return isOptional ? list : new GraphQLNonNull(list);
    }
    const type = inner instanceof z.ZodObject ? object(inner, name) : leaf(inner, name);
    return isOptional ? type : new GraphQLNonNull(type);
  }

  function inputObject(schema: z.ZodObject, fallback: string): GraphQLInputObjectType {
    const name = idOf(schema) ?? fallback;
    return remembered(
      inputs,
      name,
      () => new GraphQLInputObjectType({ name, fields: args(schema.shape, name) }),
    );
  }

  function input(schema: Schema, name: string): GraphQLInputType {
    const { inner, isOptional } = unwrap(schema);
    if (inner instanceof z.ZodArray) {
      const list = new GraphQLList(input(inner.element, name));
      return isOptional ? list : new GraphQLNonNull(list);
    }
    const type = inner instanceof z.ZodObject ? inputObject(inner, name) : leaf(inner, name);
    return isOptional ? type : new GraphQLNonNull(type);
  }

  function args(shape: z.ZodRawShape, prefix: string): GraphQLFieldConfigArgumentMap {
    return mapShape(shape, (field, key) => ({
      type: input(field, prefix + capitalised(key)),
      description: descriptionOf(field),
      defaultValue: field instanceof z.ZodDefault ? field.def.defaultValue : undefined,
    }));
  }

  const types: Types = {
    output,
    args,
    nameOf: (schema) => object(schema, '').name,
    once: (key, build) => remembered(objects, key, build),
  };
  return types;
}

/** GraphQL clients send null for what they leave out. Null is kept only where it has a meaning. */
export function withoutIdleNulls(schema: Schema, value: unknown): unknown {
  const { inner } = unwrap(schema);
  if (!(inner instanceof z.ZodObject) || typeof value !== 'object' || value === null) {
    return value;
  }
  const shape: z.ZodRawShape = inner.shape;
  const kept = Object.entries(value).flatMap(([key, given]: [string, unknown]) => {
    const field = shape[key];
    return !field || (given === null && !z.safeParse(field, null).success)
      ? []
      : [[key, withoutIdleNulls(field, given)] as const];
  });
  return Object.fromEntries(kept);
}
