import { cpus } from 'node:os';

function busySeconds(): number {
  const busy = cpus().map(({ times }) => times.user + times.nice + times.sys + times.irq);
  return busy.reduce((sum, milliseconds) => sum + milliseconds, 0) / 1000;
}

/** Of the whole machine, since jails and Docker are no children of this process. Keep it quiet. */
export async function coreSecondsOf<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; coreSeconds: number }> {
  const start = busySeconds();
  const result = await work();
  return { result, coreSeconds: busySeconds() - start };
}
