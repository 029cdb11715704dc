import DataLoader from 'dataloader';
import type { Context } from '../../classroom/core/access.ts';
import { LARGEST_PAGE } from '../../classroom/core/paging.ts';

export type Batched<Key, Value> = (context: Context, key: Key) => Promise<Value>;

/** Gathers the calls of one tick into one call of `answer`. Nothing is cached, so nothing goes stale. */
export function batched<Key, Value>(
  answer: (context: Context, keys: Key[]) => Promise<Value[]>,
  maxBatchSize = Infinity,
): Batched<Key, Value> {
  const loaders = new WeakMap<Context, DataLoader<Key, Value>>();
  return (context, key) => {
    const loader =
      loaders.get(context) ??
      new DataLoader((keys: readonly Key[]) => answer(context, [...keys]), {
        cache: false,
        maxBatchSize,
      });
    loaders.set(context, loader);
    return loader.load(key);
  };
}

/** For batches in which every key adds a branch to one SQL statement. */
export const MOST_BRANCHES = LARGEST_PAGE;

/** Batches a lookup whose answers come in any order, and may be several or none for a key. */
export function grouped<Value>(
  find: (context: Context, ids: string[]) => Promise<Value[]>,
  idOf: (value: Value) => string,
): Batched<string, Value[]> {
  return batched(async (context, ids) => {
    const groups = Map.groupBy(await find(context, [...new Set(ids)]), idOf);
    return ids.map((id) => groups.get(id) ?? []);
  });
}

/** Null for no id, and for what the actor may not see. */
export function byId<Value extends { id: string }>(
  find: (context: Context, ids: string[]) => Promise<Value[]>,
): Batched<string | null, Value | null> {
  const load = grouped(find, ({ id }) => id);
  return async (context, id) => (id === null ? null : ((await load(context, id))[0] ?? null));
}
