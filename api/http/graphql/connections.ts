// The kind of field that pages through a list.
import {
  GraphQLBoolean,
  GraphQLInt,
  GraphQLList,
  GraphQLNonNull,
  GraphQLObjectType,
  GraphQLString,
} from 'graphql';
import type { z } from 'zod';
import type { Context } from '../../classroom/core/access.ts';
import {
  DEFAULT_PAGE,
  LARGEST_PAGE,
  type Page,
  type PageQuery,
} from '../../classroom/core/paging.ts';
import { COSTS, type Cost } from '../operations/costs.ts';
import { parseArgs, type Config, type Field } from './fields.ts';
import type { Types } from './zod-types.ts';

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
      { requester },
    ): Promise<Connection> {
      const context = await requester.context();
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
