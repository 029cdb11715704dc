// The settings that make an assignment an exam, and one student's time in it.
import { z } from 'zod';
import type {
  Assignment,
  Extension,
  Sitting as SittingRow,
} from '../../database/generated/client.ts';
import { termsOf } from '../core/terms.ts';
import { timeSchema } from '../core/values.ts';

/** A week. */
export const MOST_MINUTES = 7 * 24 * 60;

function switchFor(shown: string): z.ZodBoolean {
  return z
    .boolean()
    .describe(`Whether students get ${shown} before it has closed for everyone. At first true.`);
}

export const switchesSchema = z.object({
  hints: switchFor("hints, and the cases' notes,"),
  diagnoses: switchFor("diagnoses and traces, beyond the compiler's own messages,"),
  pinpoint: switchFor('the line that a search finds'),
  hiddenResults: switchFor('the outcomes of hidden cases, and so their score and grade,'),
});

export const timeLimitSchema = z
  .int()
  .min(1)
  .max(MOST_MINUTES)
  .describe("Each student's time, from when they begin. Until then they see no exercises.");

type ExamSettings = Pick<Assignment, 'timeLimitMinutes' | keyof z.infer<typeof switchesSchema>>;

export function examSettingsOf<From extends Partial<ExamSettings>>(
  from: From,
): Pick<From, keyof ExamSettings> {
  const { timeLimitMinutes, hints, diagnoses, pinpoint, hiddenResults } = from;
  return { timeLimitMinutes, hints, diagnoses, pinpoint, hiddenResults };
}

export const sittingSchema = z
  .object({
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    userId: z.uuid(),
    beganAt: timeSchema,
    endsAt: timeSchema.describe('When their time runs out, or the close if that comes first.'),
    secondsLeft: z.int().describe("By the server's clock. 0 once it is over."),
  })
  .meta({ id: 'Sitting' });

export type Sitting = z.infer<typeof sittingSchema>;

/** Null if they have not begun, or the time limit has since been removed. */
export function toSitting(
  assignment: Assignment & { extensions: Extension[] },
  row: SittingRow | undefined,
  now: Date,
): Sitting | null {
  const extension = assignment.extensions.find(({ userId }) => userId === row?.userId);
  const { closesAt } = termsOf(assignment, extension, row?.beganAt);
  if (!row || !closesAt || assignment.timeLimitMinutes === null) {
    return null;
  }
  return {
    ...row,
    courseId: assignment.courseId,
    beganAt: row.beganAt.toISOString(),
    endsAt: closesAt.toISOString(),
    secondsLeft: Math.max(0, Math.ceil((closesAt.getTime() - now.getTime()) / 1000)),
  };
}
