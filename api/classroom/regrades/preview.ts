import { z } from 'zod';
import type { Context } from '../core/access.ts';
import { findMembers } from '../courses/members.ts';
import { gradeOf, roundPoints } from '../grades/policy.ts';
import { loadStandings } from '../grades/standings.ts';
import { getRegrade, requireReady } from './regrades.ts';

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
      .describe('Submissions that came after the start. They are rerun when it is applied.'),
    changes: z.array(regradeChangeSchema).describe('The greatest loss first.'),
  })
  .meta({ id: 'RegradePreview' });

/** Who would gain and lose, by today's policy, if the regrade were applied. */
export async function previewRegrade(
  context: Context,
  id: string,
): Promise<z.infer<typeof regradePreviewSchema>> {
  const { prisma } = context.store;
  const regrade = await getRegrade(context, id);
  requireReady(regrade);
  const { courseId, itemId } = regrade;
  const item = await prisma.item.findUniqueOrThrow({
    where: { id: itemId },
    include: { assignment: true },
  });
  const standings = await loadStandings(prisma, item);
  const results = await prisma.result.findMany({
    where: { regradeId: id },
    select: { submissionId: true, score: true },
  });
  const members = await findMembers(
    context,
    standings.map(({ userId }) => ({ courseId, userId })),
  );

  const newScores = new Map(results.map(({ submissionId, score }) => [submissionId, score]));
  const students = members.filter(
    ({ role, droppedAt }) => role === 'student' && droppedAt === null,
  );
  const names = new Map(students.map(({ userId, name }) => [userId, name]));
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
    submittedSince: standings.flatMap(({ attempts }) => attempts).length - regrade.submissionCount,
    changes: changes.toSorted(
      (left, right) => left.difference - right.difference || left.name.localeCompare(right.name),
    ),
  };
}
