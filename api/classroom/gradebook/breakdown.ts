// How one grade comes about. It is worked out by the functions that work out the grade itself.
import { z } from 'zod';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { getMember } from '../courses/members.ts';
import { gradeOf, judgeAttempts, REASONS_LEFT_OUT, roundPoints } from '../grades/policy.ts';
import { loadStandings } from '../grades/standings.ts';

const attemptSchema = z
  .object({
    submissionId: z.uuid(),
    points: z
      .number()
      .nullable()
      .describe('What it earns, after any late penalty. Null without a result, or if left out.'),
    daysLate: z.int(),
    leftOut: z
      .enum(REASONS_LEFT_OUT)
      .meta({ id: 'ReasonLeftOut' })
      .nullable()
      .describe("Why it can earn nothing under the student's present terms."),
    counts: z.boolean().describe("Whether it earns the grade's `earnedPoints`."),
  })
  .meta({ id: 'JudgedAttempt' });

export const breakdownSchema = z
  .object({
    attempts: z.array(attemptSchema).describe('Oldest first.'),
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
  const countedId = gradeOf(standing).submissionId;
  return {
    attempts: judgeAttempts(standing).map(({ id, days, share, leftOut }) => ({
      submissionId: id,
      points: share === null ? null : roundPoints(share * item.points),
      daysLate: days,
      leftOut,
      counts: id === countedId,
    })),
    override: override
      ? { points: roundPoints(override.share * item.points), reason: override.reason }
      : null,
  };
}
