// How one grade comes about. It is worked out by the functions that work out the grade itself.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { getMember } from '../courses/members.ts';
import { showMark, shownMarkSchema } from '../grades/marks.ts';
import { judgedAttemptSchema, whatEachEarns } from '../grades/outlook.ts';
import { loadStandings, WITH_RUBRIC } from '../grades/standings.ts';

export const breakdownSchema = z
  .object({
    attempts: z.array(judgedAttemptSchema).describe('Oldest first.'),
    override: z
      .object({ points: z.number(), reason: z.string() })
      .meta({ id: 'Override' })
      .nullable()
      .describe('Also while an excusal sets it aside.'),
    mark: shownMarkSchema.nullable().describe('Also before it is released.'),
  })
  .meta({ id: 'GradeBreakdown' });

export async function getGradeBreakdown(
  context: Context,
  { assignmentId, userId, exercise }: { assignmentId: string; userId: string; exercise: string },
): Promise<z.infer<typeof breakdownSchema>> {
  const assignment = await assignmentFor(context, "see other people's work", assignmentId);
  await getMember(context, { courseId: assignment.courseId, userId });
  const item = itemNamed(assignment.items, exercise);
  const { prisma } = context.store;
  const [standing] = await loadStandings(prisma, { ...item, assignment }, userId);
  if (!standing) {
    return { attempts: [], override: null, mark: null };
  }
  const { override } = standing;
  const marked = await prisma.mark.findUnique({
    where: { itemId_userId: { itemId: item.id, userId } },
    include: { item: { include: WITH_RUBRIC } },
  });
  return {
    mark: marked && showMark({ ...standing, marking: { ...marked.item, mark: marked } }),
    attempts: whatEachEarns(standing),
    override: override
      ? { points: roundPoints(override.share * item.points), reason: override.reason }
      : null,
  };
}
