// A large program has tens of thousands of edits, and they are listed on the thread that also grades
// and answers requests. So that work is done in slices.
import { setImmediate } from 'node:timers/promises';

/** A grade goes to Postgres dozens of times, and may wait for a slice each time. */
const SLICE_MS = 2;

/** Like `flatMap`, but lets other work in as it goes. It throws the signal's reason. */
export type Paced = <Item, Result>(
  items: Iterable<Item>,
  work: (item: Item) => Result[],
) => Promise<Result[]>;

export function pacedUntil(signal?: AbortSignal): Paced {
  let sliceEnd = 0;
  return async <Item, Result>(items: Iterable<Item>, work: (item: Item) => Result[]) => {
    const results: Result[] = [];
    for (const item of items) {
      if (performance.now() >= sliceEnd) {
        await setImmediate();
        signal?.throwIfAborted();
        sliceEnd = performance.now() + SLICE_MS;
      }
      for (const result of work(item)) {
        results.push(result);
      }
    }
    return results;
  };
}
