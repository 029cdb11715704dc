import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import type { Prisma } from '../../database/generated/client.ts';
import type { Context } from '../core/access.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { gradeOf } from '../grades/policy.ts';
import { loadStandings } from '../grades/standings.ts';
import { getRegrade, requirePreview, type Regrade } from './regrades.ts';

export const regradeChangeSchema = z
  .object({
    courseId: z.uuid(),
    userId: z.uuid(),
    name: z.string(),
    before: z.number().nullable(),
    after: z.number().nullable(),
    difference: z.number(),
  })
  .meta({ id: 'RegradeChange' });

export const regradePreviewSchema = z
  .object({
    gains: z.int(),
    losses: z.int(),
    unchanged: z.int().describe('Those with an override or an excusal are among them.'),
    submittedSince: z
      .int()
      .describe(
        'Submissions that came after the start and have yet to be rerun. It leaves them out.',
      ),
    changes: z.array(regradeChangeSchema).describe('The greatest loss first.'),
    revision: revisionSchema.describe(
      'Send it as `ifRevision`, to apply the regrade only if it does just this.',
    ),
  })
  .meta({ id: 'RegradePreview' });

type Preview = z.infer<typeof regradePreviewSchema>;

export async function previewOf(
  prisma: Prisma.TransactionClient,
  { id, courseId, itemId }: Regrade,
): Promise<Preview> {
  // Counted first, so that a rerun which ends meanwhile is at worst said to be left out.
  const rerunCount = await prisma.rerun.count({
    where: { regradeId: id, status: { in: ['graded', 'errored'] } },
  });
  const item = await prisma.item.findUniqueOrThrow({
    where: { id: itemId },
    include: { assignment: true },
  });
  const standings = await loadStandings(prisma, item);
  const results = await prisma.result.findMany({
    where: { regradeId: id },
    select: { submissionId: true, score: true },
  });
  const students = await prisma.membership.findMany({
    where: { courseId, role: 'student', droppedAt: null },
    select: { userId: true, user: { select: { name: true } } },
  });

  const newScores = new Map(results.map(({ submissionId, score }) => [submissionId, score]));
  const names = new Map(students.map(({ userId, user }) => [userId, user.name]));
  const rows = standings.flatMap(({ userId, ...standing }) => {
    const name = names.get(userId);
    const attempts = standing.attempts.map((one) => ({
      ...one,
      score: newScores.get(one.id) ?? one.score,
    }));
    const [before, after] = [gradeOf(standing).points, gradeOf({ ...standing, attempts }).points];
    const difference = roundPoints((after ?? 0) - (before ?? 0));
    return name === undefined ? [] : { courseId, userId, name, before, after, difference };
  });
  const changes = rows.filter(({ difference }) => difference !== 0);
  return {
    gains: changes.filter(({ difference }) => difference > 0).length,
    losses: changes.filter(({ difference }) => difference < 0).length,
    unchanged: rows.length - changes.length,
    submittedSince: standings.flatMap(({ attempts }) => attempts).length - rerunCount,
    revision: revisionOf(
      changes.map(({ userId, before, after }) => `${userId} ${before} ${after}`).toSorted(),
    ),
    changes: changes.toSorted(
      (left, right) => left.difference - right.difference || left.name.localeCompare(right.name),
    ),
  };
}

/** Who would gain and lose, by today's policy, if the regrade were applied. */
export async function previewRegrade(context: Context, id: string): Promise<Preview> {
  const regrade = await getRegrade(context, id);
  requirePreview(regrade);
  return previewOf(context.store.prisma, regrade);
}
