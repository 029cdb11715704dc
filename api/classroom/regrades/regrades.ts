// A regrade reruns stored sources against a version. Its results stay out of sight until it is applied.
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Prisma, Status } from '../../database/generated/client.ts';
import { given, rowsOf, sql } from '../../database/sql.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import { versionSchema, versionToRepin } from '../assignments/pinning.ts';
import { permitted, type Context, type CourseAction } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { timeSchema, toTime } from '../core/values.ts';
import { variantFor } from '../exercises/variants.ts';
import { loadVersion } from '../exercises/versions.ts';
import { recomputeGrades } from '../grades/recompute.ts';

export const newRegradeSchema = z.strictObject({ exercise: slugSchema, version: versionSchema });

export const regradeSchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    exercise: z.string(),
    version: z.string(),
    status: z.enum(['running', 'ready', 'applied']),
    submissionCount: z.int(),
    pending: z.int().describe('How many have yet to be rerun.'),
    errored: z.int().describe('How many could not be rerun. They keep their old result.'),
    createdAt: timeSchema,
    appliedAt: timeSchema.nullable(),
  })
  .meta({ id: 'Regrade' });

export type Regrade = z.infer<typeof regradeSchema> & { itemId: string; versionId: string };

async function findRegrades(
  prisma: Prisma.TransactionClient,
  query: Pick<Prisma.RegradeFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<Regrade[]> {
  const rows = await prisma.regrade.findMany({
    ...query,
    include: { version: { select: { hash: true } }, item: { include: { assignment: true } } },
  });
  const tallies = await prisma.rerun.groupBy({
    by: ['regradeId', 'status'],
    where: { regradeId: { in: rows.map(({ id }) => id) } },
    _count: true,
  });
  return rows.map(({ id, itemId, versionId, item, version, createdAt, appliedAt }) => {
    const count = (...statuses: Status[]): number =>
      tallies
        .filter(({ regradeId, status }) => regradeId === id && statuses.includes(status))
        .reduce((sum, { _count: reruns }) => sum + reruns, 0);
    const pending = count('queued', 'running');
    return {
      id,
      itemId,
      versionId,
      courseId: item.assignment.courseId,
      assignmentId: item.assignmentId,
      exercise: item.slug,
      version: version.hash,
      status: appliedAt ? 'applied' : pending > 0 ? 'running' : 'ready',
      submissionCount: pending + count('graded', 'errored'),
      pending,
      errored: count('errored'),
      createdAt: createdAt.toISOString(),
      appliedAt: toTime(appliedAt),
    };
  });
}

export async function getRegrade(
  context: Context,
  id: string,
  action: CourseAction = "see other people's work",
  prisma: Prisma.TransactionClient = context.store.prisma,
): Promise<Regrade> {
  return permitted(context, action, 'regrade', (await findRegrades(prisma, { where: { id } }))[0]);
}

export async function listRegrades(
  context: Context,
  courseId: string,
  query: PageQuery,
): Promise<Page<Regrade>> {
  await requireCourse(context, courseId, "see other people's work");
  const { after, ...order } = newestFirst(query);
  const where = { ...after, item: { assignment: { courseId } } };
  return toPage(
    await findRegrades(context.store.prisma, { where, ...order }),
    query.limit,
    ({ id }) => id,
  );
}

/** Queues every submission of the item that the regrade does not have yet. */
async function queueReruns(
  { transaction, boss, courseId }: Change,
  { id: regradeId, itemId, versionId }: Pick<Regrade, 'id' | 'itemId' | 'versionId'>,
): Promise<void> {
  const { slug, manifest } = await loadVersion({ prisma: transaction }, versionId);
  const submissions = await transaction.submission.findMany({
    where: { itemId, reruns: { none: { regradeId } } },
    select: { id: true, userId: true },
  });
  const reruns = submissions.map(({ id: submissionId, userId }) => ({
    id: newId(),
    regradeId,
    submissionId,
    variant: variantFor(userId, slug, manifest.variants),
    status: 'queued',
  }));
  await transaction.$executeRaw`INSERT INTO "Rerun" SELECT * FROM ${rowsOf('Rerun', reruns)}`;
  const jobs = reruns.map(({ id }) => ({ kind: 'rerun', id }) as const);
  const owner = { band: 'background', courseId, id: regradeId } as const;
  await enqueueGrading(boss, transaction, owner, jobs);
}

export async function startRegrade(
  context: Context,
  assignmentId: string,
  { exercise: slug, version }: z.infer<typeof newRegradeSchema>,
): Promise<Regrade> {
  const { courseId, items } = await assignmentFor(context, 'regrade', assignmentId);
  const item = itemNamed(items, slug);
  const itemId = item.id;
  const versionId = await versionToRepin(context, item, version, 'version');
  const regrade = { id: newId(), itemId, versionId };
  await changeCourse(context, { courseId }, async (change) => {
    const open = await change.transaction.regrade.findFirst({ where: { itemId, appliedAt: null } });
    if (open) {
      throw new Refusal(
        'conflict',
        `Regrade ${open.id} of this exercise is open. Apply or discard it first.`,
      );
    }
    await change.transaction.regrade.create({ data: regrade });
    await queueReruns(change, regrade);
  });
  return getRegrade(context, regrade.id);
}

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
}

export function requireReady({ status, pending }: Regrade): void {
  if (status === 'running') {
    throw new Refusal(
      'conflict',
      `The regrade is not ready: ${pending} submissions have yet to be rerun.`,
    );
  }
  if (status === 'applied') {
    throw new Refusal(
      'conflict',
      'The regrade has been applied. The audit log has what it changed.',
    );
  }
}

/** It also pins the version. What has come in since the start is rerun, and follows when it is done. */
export async function applyRegrade(context: Context, id: string): Promise<Regrade> {
  const { courseId } = await getRegrade(context, id, 'regrade');
  await changeCourse(context, { courseId }, async (change) => {
    const { transaction } = change;
    const regrade = await getRegrade(context, id, 'regrade', transaction);
    if (regrade.status === 'applied') {
      return;
    }
    requireReady(regrade);
    const { itemId, versionId, assignmentId, exercise, version } = regrade;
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
    await queueReruns(change, regrade);
  });
  return getRegrade(context, id);
}

/** Jobs that are still queued find nothing to do. */
export async function discardRegrade(context: Context, id: string): Promise<void> {
  const { courseId } = await getRegrade(context, id, 'regrade');
  await changeCourse(context, { courseId }, async ({ transaction }) => {
    if ((await getRegrade(context, id, 'regrade', transaction)).status === 'applied') {
      throw new Refusal(
        'conflict',
        'The regrade has been applied. To undo it, regrade against the old version.',
      );
    }
    await transaction.result.deleteMany({ where: { regradeId: id } });
    await transaction.regrade.delete({ where: { id } });
  });
}
