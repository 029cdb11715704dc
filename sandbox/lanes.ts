/**
 * Every case runs twice, because neither checker is enough. Valgrind misses overruns of stack
 * arrays and of rows. The sanitizers miss uninitialised reads.
 */
export const LANES = ['sanitizers', 'valgrind'] as const;
export type Lane = (typeof LANES)[number];
export type PerLane<Value> = Record<Lane, Value>;

export function perLane<Value>(make: (lane: Lane) => Value): PerLane<Value> {
  return { valgrind: make('valgrind'), sanitizers: make('sanitizers') };
}
