// A job can run twice, after a crash or a missed heartbeat. So every step applies only to
// unfinished work, and the first result stands.
import { Prisma, type Status } from '../../database/generated/client.ts';
import { announcement } from '../../database/notifications.ts';
import type { GradingJob } from '../../database/queue.ts';

/** A filter on the status of work that is still waiting or under way. */
export const UNFINISHED: { in: Status[] } = { in: ['queued', 'running'] };

const TABLES = { submission: 'Submission', run: 'Run', publication: 'Publication', rerun: 'Rerun' };

/** Returns false if the work is already finished, or gone. Otherwise it wakes whoever is waiting. */
export async function moveTo(
  prisma: Prisma.TransactionClient,
  { kind, id }: GradingJob,
  status: Status,
): Promise<boolean> {
  const count = await prisma.$executeRaw`
    WITH moved AS (
      UPDATE ${Prisma.raw(`"${TABLES[kind]}"`)} SET status = ${status}::"Status"
      WHERE id = ${id}::uuid AND status IN ('queued', 'running') RETURNING id
    )
    SELECT ${announcement(id)} FROM moved`;
  return count > 0;
}
