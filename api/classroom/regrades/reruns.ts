import { v7 as newId } from 'uuid';
import { rowsOf } from '../../database/sql.ts';
import { enqueueGrading } from '../../database/turns.ts';
import type { Change } from '../core/change.ts';
import { variantFor } from '../exercises/variants.ts';
import { loadVersion } from '../exercises/versions.ts';

/** Queues every submission of the item that the regrade does not have yet. */
export async function queueReruns(
  { transaction, boss, courseId }: Change,
  { id: regradeId, itemId, versionId }: Record<'id' | 'itemId' | 'versionId', string>,
  { isLate, onlyUserId }: { isLate: boolean; onlyUserId?: string },
): Promise<void> {
  const { slug, manifest } = await loadVersion({ prisma: transaction }, versionId);
  const submissions = await transaction.submission.findMany({
    where: { itemId, userId: onlyUserId, reruns: { none: { regradeId } } },
    select: { id: true, userId: true },
  });
  const reruns = submissions.map(({ id: submissionId, userId }) => ({
    id: newId(),
    regradeId,
    submissionId,
    variant: variantFor(userId, slug, manifest.variants),
    status: 'queued',
    isLate,
  }));
  await transaction.$executeRaw`INSERT INTO "Rerun" SELECT * FROM ${rowsOf('Rerun', reruns)}`;
  const jobs = reruns.map(({ id }) => ({ kind: 'rerun', id }) as const);
  const owner = { band: 'background', courseId, id: regradeId } as const;
  await enqueueGrading(boss, transaction, owner, jobs);
}

/** Keeps the item's open regrade, if it has one, up with a person's new work. */
export async function rerunNewWork(change: Change, itemId: string, userId: string): Promise<void> {
  const open = await change.transaction.regrade.findFirst({ where: { itemId, appliedAt: null } });
  if (open) {
    await queueReruns(change, open, { isLate: true, onlyUserId: userId });
  }
}
