import { present } from './client.ts';
import type { Status } from './operations.generated.ts';

export function isUnfinished({ status }: { status: Status }): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

/** Waits for a run or a trace, in requests that are each short enough for a proxy. */
export async function finished<Job extends { id: string; status: Status }>(
  started: Job | null,
  waitFor: (id: string) => Promise<Job | null>,
): Promise<Job> {
  let job = present(started);
  while (isUnfinished(job)) {
    job = present(await waitFor(job.id));
  }
  if (job.status === 'ERRORED') {
    throw new Error('It went wrong on our side, and not in the code. Try again.');
  }
  return job;
}
