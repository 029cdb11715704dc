// A job can run twice, after a crash or a missed heartbeat. So every step applies only to
// unfinished work, and the first result stands.
import type { Prisma, Status } from '../database/generated/client.ts';
import { announce } from '../database/notifications.ts';
import type { GradingJob } from '../database/queue.ts';

/** A filter on the status of work that is still waiting or under way. */
export const UNFINISHED: { in: Status[] } = { in: ['queued', 'running'] };

/** Returns false if the work is already finished, or gone. Otherwise it wakes whoever is waiting. */
export async function moveTo(
  prisma: Prisma.TransactionClient,
  { kind, id }: GradingJob,
  status: Status,
): Promise<boolean> {
  const change = { where: { id, status: UNFINISHED }, data: { status } };
  const updates = {
    submission: () => prisma.submission.updateMany(change),
    run: () => prisma.run.updateMany(change),
    publication: () => prisma.publication.updateMany(change),
    rerun: () => prisma.rerun.updateMany(change),
  };
  const { count } = await updates[kind]();
  if (count > 0) {
    await announce(prisma, id);
  }
  return count > 0;
}
