import { present } from './client.ts';
import type { Status } from './operations.generated.ts';

export function isUnfinished({ status }: { status: Status }): boolean {
  return status === 'QUEUED' || status === 'RUNNING';
}

/** Told the job's place in the queue, which is null once it has started. */
export type OnWaiting = (queuePosition: number | null) => void;

/** Waits for a run or a trace, in requests that are each short enough for a proxy. */
export async function finished<
  Job extends { id: string; status: Status; queuePosition?: number | null },
>(
  started: Job | null,
  waitFor: (id: string) => Promise<Job | null>,
  onWaiting?: OnWaiting,
): Promise<Job> {
  let job = present(started);
  while (isUnfinished(job)) {
    onWaiting?.(job.queuePosition ?? null);
    job = present(await waitFor(job.id));
  }
  if (job.status === 'ERRORED') {
    throw new Error('It went wrong on our side, and not in the code. Try again.');
  }
  return job;
}
