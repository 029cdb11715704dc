// How one grade comes about. It is worked out by the functions that work out the grade itself.
import { z } from 'zod';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { getMember } from '../courses/members.ts';
import { judgedAttemptSchema, whatEachEarns } from '../grades/outlook.ts';
import { roundPoints } from '../grades/policy.ts';
import { loadStandings } from '../grades/standings.ts';

export const breakdownSchema = z
  .object({
    attempts: z.array(judgedAttemptSchema).describe('Oldest first.'),
    override: z
      .object({ points: z.number(), reason: z.string() })
      .meta({ id: 'Override' })
      .nullable()
      .describe('Also while an excusal sets it aside.'),
  })
  .meta({ id: 'GradeBreakdown' });

export async function getGradeBreakdown(
  context: Context,
  { assignmentId, userId, exercise }: { assignmentId: string; userId: string; exercise: string },
): Promise<z.infer<typeof breakdownSchema>> {
  const assignment = await assignmentFor(context, "see other people's work", assignmentId);
  await getMember(context, { courseId: assignment.courseId, userId });
  const item = itemNamed(assignment.items, exercise);
  const [standing] = await loadStandings(context.store.prisma, { ...item, assignment }, userId);
  if (!standing) {
    return { attempts: [], override: null };
  }
  const { override } = standing;
  return {
    attempts: whatEachEarns(standing),
    override: override
      ? { points: roundPoints(override.share * item.points), reason: override.reason }
      : null,
  };
}
