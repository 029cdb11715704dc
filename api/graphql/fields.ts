// The kinds of field. Each checks its arguments with zod, and says what it costs.
import {
  GraphQLBoolean,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
  type GraphQLFieldConfig,
} from 'graphql';
import { z } from 'zod';
import { requireWritable, type Context } from '../classroom/access.ts';
import { DEFAULT_PAGE, LARGEST_PAGE, type Page, type PageQuery } from '../classroom/paging.ts';
import { Refusal } from '../classroom/refusal.ts';
import { COSTS, type Cost } from './limits.ts';
import type { GraphqlContext } from './session.ts';
import {
  capitalised,
  withoutIdleNulls,
  type Extension,
  type FieldMap,
  type Types,
} from './zod-types.ts';

type Config<Parent> = GraphQLFieldConfig<Parent, GraphqlContext>;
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
    .map(({ path, message }) => ({ field: names[path.join('.')] ?? path.join('.'), message }));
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
    resolve: async (parent, args, { session }) =>
      resolve(await session.context(), parseArgs(schema, args), parent),
  });
}

export function mutation<Type extends z.ZodType, Shape extends z.ZodRawShape>(
  definition: Definition<unknown, Shape, Type>,
): Field<unknown> {
  // Nullable, so that one that is refused does not hide the outcome of those before it.
  const type = definition.type.nullable();
  const build = field<unknown, typeof type, Shape>({ ...definition, type, cost: COSTS.mutation });
  return (types, name) => {
    const config = build(types, name);
    return {
      ...config,
      async resolve(parent, args, context, info) {
        requireWritable(await context.session.context());
        const result = await config.resolve?.(parent, args, context, info);
        // What is selected from the result is read with the roles that the change has left.
        void context.session.renew().catch(() => {});
        return result;
      },
    };
  };
}

/** A mutation that has nothing to return but that it is done. */
export function command<Shape extends z.ZodRawShape>(
  description: string,
  args: Shape,
  run: (context: Context, args: Args<Shape>) => Promise<void>,
): Field<unknown> {
  return mutation({
    description,
    args,
    type: z.boolean(),
    resolve: (context, given) => run(context, given).then(() => true),
  });
}

interface Connection extends Page<unknown> {
  hasPreviousPage: boolean;
  count(): Promise<number> | undefined;
}

const PageInfo = new GraphQLObjectType<Connection>({
  name: 'PageInfo',
  fields: {
    hasNextPage: {
      type: new GraphQLNonNull(GraphQLBoolean),
      resolve: ({ nextCursor }) => nextCursor !== null,
    },
    hasPreviousPage: { type: new GraphQLNonNull(GraphQLBoolean) },
    startCursor: { type: GraphQLString, resolve: ({ cursors }) => cursors[0] },
    endCursor: { type: GraphQLString, resolve: ({ cursors }) => cursors.at(-1) },
  },
});

function connectionType(types: Types, node: z.ZodObject, isCounted: boolean): GraphQLObjectType {
  const name = types.nameOf(node);
  const nodeType = types.output(node, name);
  const edge = (): GraphQLObjectType =>
    new GraphQLObjectType({
      name: `${name}Edge`,
      fields: { cursor: { type: new GraphQLNonNull(GraphQLString) }, node: { type: nodeType } },
    });
  // The page's size is counted at the field that returns the connection.
  const extensions = { cost: { items: 1 } };
  const fields = (): Record<string, Config<Connection>> => ({
    nodes: {
      type: new GraphQLNonNull(new GraphQLList(nodeType)),
      extensions,
      resolve: ({ items }) => items,
    },
    edges: {
      type: new GraphQLNonNull(
        new GraphQLList(new GraphQLNonNull(types.once(`${name}Edge`, edge))),
      ),
      extensions,
      resolve: ({ items, cursors }) =>
        items.map((item, index) => ({ node: item, cursor: cursors[index] })),
    },
    pageInfo: { type: new GraphQLNonNull(PageInfo), resolve: (page) => page },
    ...(isCounted && {
      totalCount: { type: new GraphQLNonNull(GraphQLInt), resolve: (page) => page.count() },
    }),
  });
  return types.once(
    `${name}Connection`,
    () => new GraphQLObjectType({ name: `${name}Connection`, fields }),
  );
}

/** A cursor connection over a classroom list. `first` and `after` are its `limit` and `cursor`. */
export function connection<
  Parent,
  Node extends z.ZodObject,
  Query extends z.ZodObject & z.ZodType<PageQuery>,
>(definition: {
  description?: string;
  query: Query;
  node: Node;
  cost?: Cost;
  resolve: (
    context: Context,
    query: z.output<Query>,
    parent: Parent,
  ) => Promise<Page<z.output<Node>>> | Page<z.output<Node>>;
  count?: (context: Context, query: z.output<Query>, parent: Parent) => Promise<number>;
}): Field<Parent> {
  const { description, query: schema, node, cost = COSTS.list, resolve, count } = definition;
  const { cursor: _cursor, limit: _limit, ...filters } = schema.shape;
  return (types, name) => ({
    description,
    type: new GraphQLNonNull(connectionType(types, node, count !== undefined)),
    args: {
      first: {
        type: GraphQLInt,
        defaultValue: DEFAULT_PAGE,
        description: `At most ${LARGEST_PAGE}.`,
      },
      after: { type: GraphQLString },
      ...types.args(filters, name),
    },
    extensions: { cost },
    async resolve(
      parent,
      { first, after, ...args }: Record<string, unknown>,
      { session },
    ): Promise<Connection> {
      const context = await session.context();
      const query = parseArgs(
        schema,
        { ...args, limit: first ?? DEFAULT_PAGE, cursor: after },
        { limit: 'first', cursor: 'after' },
      );
      const page = await resolve(context, query, parent);
      return {
        ...page,
        hasPreviousPage: query.cursor !== undefined,
        count: () => count?.(context, query, parent),
      };
    },
  });
}

export function buildFields<Parent>(
  fields: Record<string, Field<Parent>>,
  types: Types,
  prefix = '',
): FieldMap<GraphqlContext> {
  const configs = Object.entries(fields).map(
    ([key, build]) => [key, build(types, prefix + capitalised(key))] as const,
  );
  // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- graphql-js does not track a parent's type
  return Object.fromEntries(configs) as FieldMap<GraphqlContext>;
}

/** Describes the type of a schema, and adds the fields that lead from it to others. */
export function extend<Parent>(
  schema: z.ZodObject,
  description: string,
  fields: Record<string, Field<Parent>> = {},
  name?: string,
): Extension<GraphqlContext> {
  return {
    schema,
    name,
    description,
    fields: (types, typeName) => buildFields(fields, types, typeName),
  };
}
