/** What a worker has in hand. Its concurrency stands for its cores. */
interface Load {
  concurrency: number;
  grades: number;
  searches: number;
}

/**
 * Whether one more search fits. A grade runs both checkers at once, so it is left two cores. A
 * request that is overdue leaves it one, or it would never finish on a small and busy machine.
 */
export function hasRoom(
  { concurrency, grades, searches }: Load,
  { isOverdue }: { isOverdue: boolean },
): boolean {
  const spare = concurrency - grades * (isOverdue ? 1 : 2);
  // The other half is left to the API and Postgres, which may share the machine.
  return searches < Math.min(spare, Math.ceil(concurrency / 2));
}
