import { given, sql } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { announceToStudents, changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { previewOf } from './preview.ts';
import { getRegrade, requirePreview, type Regrade } from './regrades.ts';
import { queueReruns } from './reruns.ts';

/** Makes the regrade's results the ones that stand, for every submission or for one. */
export async function adoptResults(
  change: Change,
  { regradeId, itemId }: { regradeId: string; itemId: string },
  one?: { submissionId: string; userId: string },
): Promise<void> {
  await change.transaction.$executeRaw`
    UPDATE "Submission" submission
    SET status = 'graded', "resultId" = result.id, "versionId" = result."versionId",
      variant = rerun.variant, "gradedAt" = result."gradedAt", verdict = result.verdict,
      score = result.score, misconception = result.misconception, "failedCases" = result."failedCases"
    FROM "Result" result JOIN "Rerun" rerun USING ("regradeId", "submissionId")
    WHERE "regradeId" = ${regradeId}::uuid AND submission.id = "submissionId"
    ${given(one, sql`submission.id = ${one?.submissionId}::uuid`)}`;
  await recomputeGrades(
    change,
    { itemId, userId: one?.userId },
    `Regrade ${regradeId} was applied.`,
  );
  await announceToStudents(change, one?.userId);
}

async function apply(change: Change, regrade: Regrade): Promise<void> {
  const { transaction } = change;
  const { id, itemId, versionId, assignmentId, exercise, version } = regrade;
  const pinned = await transaction.item.findUniqueOrThrow({
    where: { id: itemId },
    select: { version: { select: { hash: true } } },
  });
  await transaction.item.update({ where: { id: itemId }, data: { versionId } });
  await transaction.regrade.update({ where: { id }, data: { appliedAt: new Date() } });
  await audit(change, [
    {
      action: 'regrade-applied',
      assignmentId,
      exercise,
      before: { version: pinned.version.hash },
      after: { version, regradeId: id },
    },
  ]);
  await adoptResults(change, { regradeId: id, itemId });
}

/**
 * It also pins the version. With a precondition it does exactly what that preview showed, so every
 * submission must have been rerun. Without one, those that have not follow when they are.
 */
export async function applyRegrade(
  context: Context,
  id: string,
  precondition: Precondition,
): Promise<Regrade> {
  const { courseId } = await getRegrade(context, id, 'regrade');
  const leftOut = await changeCourse(context, { courseId }, async (change) => {
    const regrade = await getRegrade(context, id, 'regrade', change.transaction);
    if (regrade.status === 'applied') {
      return 0;
    }
    requirePreview(regrade);
    await queueReruns(change, regrade, { isLate: true });
    if (precondition.ifRevision !== undefined) {
      const { submittedSince, revision } = await previewOf(change.transaction, regrade);
      // Refused after the commit, so that their reruns stay queued.
      if (submittedSince > 0) {
        return submittedSince;
      }
      requireRevision(precondition, revision, 'preview');
    }
    await apply(change, regrade);
    return 0;
  });
  if (leftOut > 0) {
    throw new Refusal(
      'conflict',
      'Nothing was done, because new submissions had yet to be rerun. Look at the preview again first.',
      'ifRevision',
    );
  }
  return getRegrade(context, id);
}
