// A mark as it is shown: the rubric items that it holds, and what they come to.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { judgeMark, type Standing } from './policy.ts';

export const rubricStartSchema = z
  .enum(['full', 'zero'])
  .meta({ id: 'RubricStart' })
  .describe('Whether a mark is counted from full marks, or from zero.');

export const rubricItemSchema = z
  .object({
    id: z.uuid(),
    text: z.string(),
    points: z.number().describe('Below 0 for a deduction.'),
  })
  .meta({ id: 'AppliedRubricItem' });

export const shownMarkSchema = z
  .object({
    submissionId: z.uuid().describe('The attempt that was marked.'),
    start: rubricStartSchema,
    rubricItems: z.array(rubricItemSchema).describe("Those applied, in the rubric's order."),
    adjustment: z.number().describe('Points added or taken off, beside the rubric.'),
    note: z.string().nullable(),
    points: z.number().describe('The sum, from 0 to `maxPoints`, before any late penalty.'),
    maxPoints: z.number(),
    latePenalty: z.number().describe('The points that it loses because that attempt was late.'),
    counts: z
      .boolean()
      .describe('False if that attempt is now past the closing time or the attempt limit.'),
  })
  .meta({ id: 'ShownMark' });

export type ShownMark = z.infer<typeof shownMarkSchema>;

/** Whether or not it is released. */
export function showMark(standing: Standing): ShownMark | null {
  const { marking } = standing;
  const judged = judgeMark(standing);
  if (!marking?.mark || !judged) {
    return null;
  }
  const { submissionId, rubricItemIds, adjustment, note } = marking.mark;
  const { points, earned } = judged;
  return {
    submissionId,
    start: marking.rubricStart,
    rubricItems: marking.rubric
      .filter(({ id }) => rubricItemIds.includes(id))
      .map((item) => ({ id: item.id, text: item.text, points: item.points })),
    adjustment,
    note,
    points,
    maxPoints: marking.markedPoints,
    latePenalty: roundPoints(points - (earned ?? points)),
    counts: earned !== null,
  };
}
