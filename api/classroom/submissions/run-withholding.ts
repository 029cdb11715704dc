// What exams keep from a run or a trace.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import {
  ANY_PROGRAM,
  withheldIn,
  withheldSchema,
  withholdingsFrom,
  type Withheld,
  type Withholding,
} from '../assignments/withholding.ts';
import type { Context } from '../core/access.ts';

export const ownInputQuerySchema = z.object({
  exercise: slugSchema.optional().describe('Left out, for a program that answers no exercise.'),
});

export const withheldFromRunsSchema = z
  .object({ withheld: z.array(withheldSchema).describe('With `diagnoses`, a trace is refused.') })
  .meta({ id: 'WithheldFromRuns' });

interface Subject {
  version: { slug: string } | null;
  runsCases?: boolean | undefined;
}

/** With its own input it could be any program, whichever exercise it names. */
export function withheldInRun(
  withholdings: Withholding[],
  { version, runsCases }: Subject,
): Withheld[] {
  const subjects = [version?.slug ?? [], runsCases ? [] : ANY_PROGRAM].flat();
  const withheld = subjects.flatMap((subject) => withheldIn(withholdings, subject));
  return withheldSchema.options.filter((what) => withheld.includes(what));
}

export async function withheldFromRun(
  { store, actor }: Context,
  run: Subject,
): Promise<Withheld[]> {
  return withheldInRun(await withholdingsFrom(store.prisma, actor.id, store.clock.now()), run);
}

export function subjectOf(exercise: string | null | undefined, runsCases = false): Subject {
  return { version: exercise ? { slug: exercise } : null, runsCases };
}
