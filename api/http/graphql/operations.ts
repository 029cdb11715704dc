// Makes the field of each operation.
import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { requireWritable, type Context } from '../../classroom/core/access.ts';
import { pageQuerySchema, type Page } from '../../classroom/core/paging.ts';
import { OPERATIONS } from '../operations/all.ts';
import { COSTS } from '../operations/costs.ts';
import { isRead, type Args, type Operation } from '../operations/operation.ts';
import { isSafeToRepeat } from '../operations/repeats.ts';
import { connection } from './connections.ts';
import { field, type Field } from './fields.ts';

function describe({ summary, details }: Operation): string {
  return `${summary}. ${details ?? ''}`.trim();
}

function argumentsOf({ path, input, body, headers, query }: Operation): z.ZodRawShape {
  return { ...path, ...(input && { input }), ...body?.shape, ...headers, ...query?.shape };
}

/** One Idempotency-Key header serves each mutation of a request. A socket's would outlast them all. */
function withHeaderKey(args: Args, { headers, ws }: FastifyRequest, alias: string | number): Args {
  const key = ws ? undefined : headers['idempotency-key'];
  return key ? { idempotencyKey: `${String(key)} ${alias}`, ...args } : args;
}

function mutationOf(operation: Operation): Field<Args> {
  const { output = operation.output, run = operation.run } = operation.graphql ?? {};
  const build = field({
    description: describe(operation),
    args: argumentsOf(operation),
    // Nullable, so that one that is refused does not hide the outcome of those before it.
    type: (output ?? z.boolean()).nullable(),
    cost: COSTS.mutation,
    // One that has nothing to return says that it is done.
    resolve: async (context, args) => (await run(context, args)) ?? true,
  });
  return (types, name) => {
    const config = build(types, name);
    return {
      ...config,
      async resolve(parent, given: Args, context, info) {
        requireWritable(await context.requester.context());
        const args = isSafeToRepeat(operation)
          ? withHeaderKey(given, context.requester.request, info.path.key)
          : given;
        const result = await config.resolve?.(parent, args, context, info);
        // What is selected from the result is read with the roles that the change has left.
        void context.requester.renew().catch(() => {});
        return result;
      },
    };
  };
}

/** Which of the parent's fields supplies each argument. The first in a path is otherwise its `id`. */
function suppliedBy(parent: z.ZodObject | undefined, { path = {} }: Operation): [string, string][] {
  return Object.keys(parent ? path : {}).flatMap((name, index): [string, string][] => {
    if (parent && name in parent.shape) {
      return [[name, name]];
    }
    return index === 0 ? [[name, 'id']] : [];
  });
}

function itemOfPage(output: z.ZodType): z.ZodObject | undefined {
  const items: unknown =
    output instanceof z.ZodObject && 'nextCursor' in output.shape && output.shape['items'];
  return items instanceof z.ZodArray && items.element instanceof z.ZodObject
    ? items.element
    : undefined;
}

function readOf(operation: Operation): Field<Args> {
  const { on, isNullable = !on, cost = COSTS.list, count, ...own } = operation.graphql ?? {};
  const { output = operation.output ?? z.never(), run = operation.run } = own;
  const supplied = new Map(suppliedBy(on, operation));
  const args = Object.fromEntries(
    Object.entries(argumentsOf(operation)).filter(([name]) => !supplied.has(name)),
  );
  const withParent =
    <Value>(answer: (context: Context, args: Args) => Value) =>
    (context: Context, given: Args, parent: Args): Value =>
      answer(context, {
        ...given,
        ...Object.fromEntries([...supplied].map(([name, key]) => [name, parent[key]])),
      });
  const common = { description: describe(operation), cost };
  const node = itemOfPage(output);
  if (!node) {
    const type = isNullable ? output.nullable() : output;
    return field({ ...common, args, type, resolve: withParent(run) });
  }
  return connection({
    ...common,
    node,
    query: z.object({ ...pageQuerySchema.shape, ...args }),
    // oxlint-disable-next-line typescript/no-unsafe-type-assertion -- its declaration was checked against its output
    resolve: withParent(run as (context: Context, args: Args) => Page<Args>),
    count: count && withParent(count),
  });
}

export function mutations(): Record<string, Field<Args>> {
  const changes = OPERATIONS.filter(({ operation }) => !isRead(operation));
  return Object.fromEntries(changes.map(({ name, operation }) => [name, mutationOf(operation)]));
}

/** The reads that are fields of a type, or with none, of Query. */
export function readsOn(parent?: z.ZodObject): Record<string, Field<Args>> {
  return Object.fromEntries(
    OPERATIONS.flatMap(({ operation }) => {
      const { name, on } = operation.graphql ?? {};
      return name !== undefined && on === parent ? [[name, readOf(operation)]] : [];
    }),
  );
}
