// Housekeeping. Every worker does all of it, and no chore minds being done twice at once.
import type { Logger } from 'pino';
import type { Engine } from '../../sandbox/engines/engine.ts';
import { deleteRenewedAllowances } from '../classroom/accounts/allowances.ts';
import { deleteExpiredTickets } from '../classroom/accounts/tickets.ts';
import { deleteExpiredSessions } from '../classroom/accounts/tokens.ts';
import { queueDueChecks } from '../classroom/lms/grade-checks.ts';
import { queueDueRosters } from '../classroom/lms/roster-sync.ts';
import { dropStalePinpoints } from '../classroom/submissions/pinpoint-queue.ts';
import { deleteOldRuns } from '../classroom/submissions/runs.ts';
import { deleteOldDeliveries } from '../classroom/webhooks/deliveries.ts';
import type { Store } from '../database/store.ts';
import { tidyTurns } from '../database/turns.ts';

export async function doChores(store: Store, engine: Engine, log: Logger): Promise<void> {
  async function removeOrphans(): Promise<void> {
    const orphans = await engine.removeOrphans();
    if (orphans > 0) {
      log.warn({ orphans }, 'removed jails that a crash had left');
    }
  }

  const chores = [
    deleteOldRuns,
    dropStalePinpoints,
    deleteOldDeliveries,
    deleteExpiredTickets,
    deleteExpiredSessions,
    deleteRenewedAllowances,
    queueDueRosters,
    queueDueChecks,
    tidyTurns,
    // Last, so that a Docker engine that hangs holds up none of the others.
    removeOrphans,
  ];
  for (const chore of chores) {
    await chore(store).catch((error: unknown) =>
      log.warn({ err: error, chore: chore.name }, 'a chore failed'),
    );
  }
}
