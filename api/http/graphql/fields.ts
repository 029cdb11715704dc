// The kinds of field. Each checks its arguments with zod, and says what it costs.
import type { GraphQLFieldConfig } from 'graphql';
import { z } from 'zod';
import type { Context } from '../../classroom/core/access.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { Cost } from '../operations/costs.ts';
import { briefFault } from '../plumbing/sizes.ts';
import type { GraphqlContext } from './requester.ts';
import { capitalised, withoutIdleNulls, type FieldMap, type Types } from './zod-types.ts';

export type Config<Parent> = GraphQLFieldConfig<Parent, GraphqlContext>;
type Args<Shape extends z.ZodRawShape> = z.output<z.ZodObject<Shape>>;
type NoArgs = Record<string, never>;

/** `name` is for any types that its arguments need. */
export type Field<Parent> = (types: Types, name: string) => Config<Parent>;

interface Definition<Parent, Shape extends z.ZodRawShape, Type extends z.ZodType> {
  description?: string;
  args?: Shape;
  type: Type;
  cost?: Cost;
  resolve: (
    context: Context,
    args: Args<Shape>,
    parent: Parent,
  ) => Promise<z.output<Type>> | z.output<Type>;
}

/** `names` gives an argument's name in GraphQL, where the schema has another. */
export function parseArgs<Schema extends z.ZodObject>(
  schema: Schema,
  args: unknown,
  names: Record<string, string> = {},
): z.output<Schema> {
  const parsed = schema.safeParse(withoutIdleNulls(schema, args));
  if (parsed.success) {
    return parsed.data;
  }
  const faults = parsed.error.issues
    .slice(0, 20)
    .map(({ path, message }) =>
      briefFault({ field: names[path.join('.')] ?? path.join('.'), message }),
    );
  throw new Refusal(
    'invalid',
    faults.map((fault) => `${fault.field}: ${fault.message}`).join('; '),
    faults,
  );
}

export function field<Parent, Type extends z.ZodType, Shape extends z.ZodRawShape = NoArgs>(
  definition: Definition<Parent, Shape, Type>,
): Field<Parent> {
  const { description, type, cost, resolve } = definition;
  const schema = z.object<Shape>(definition.args);
  return (types, name) => ({
    description,
    type: types.output(type, name),
    args: types.args(schema.shape, name),
    extensions: { cost },
    resolve: async (parent, args, { requester }) =>
      resolve(await requester.context(), parseArgs(schema, args), parent),
  });
}

export function buildFields<Parent>(
  fields: Record<string, Field<Parent>>,
  types: Types,
  prefix = '',
): FieldMap {
  const configs = Object.entries(fields).map(
    ([key, build]) => [key, build(types, prefix + capitalised(key))] as const,
  );
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- graphql-js does not track a parent's type
  return Object.fromEntries(configs) as FieldMap;
}
