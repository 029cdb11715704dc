// Reads what the LMS's gradebook shows, with whatever a teacher has changed there.
import { z } from 'zod';
import type { LmsCourse } from '../database/generated/client.ts';
import { LmsFailure } from './answers.ts';
import { extendUrl, readAllPages, type Lms } from './client.ts';
import { SCOPES } from './names.ts';
import { opaqueIdSchema } from './people.ts';

const RESULTS = 'application/vnd.ims.lis.v2.resultcontainer+json';

const resultsSchema = z.array(
  z.object({
    userId: opaqueIdSchema.optional(),
    resultScore: z.number().nullish(),
    resultMaximum: z.number().nullish(),
    comment: z.string().nullish(),
  }),
);

export interface Cell {
  course: LmsCourse;
  column: string;
  subject: string;
}

export interface Result {
  /** Of the column's maximum. Null when there is no grade. */
  share: number | null;
  comment?: string | undefined;
}

/** Another LMS's results may lag or be rounded, which would look like a teacher's changes. */
export function showsResults({ product, gradeScopes }: LmsCourse): boolean {
  return (product === 'moodle' || product === 'canvas') && gradeScopes.includes(SCOPES.readResults);
}

/** By subject. Without one, the whole column. */
export async function readResults(
  lms: Lms,
  { course, column, subject }: Omit<Cell, 'subject'> & { subject?: string },
): Promise<Map<string | undefined, Result>> {
  const url = extendUrl(column, '/results', {
    ...(subject !== undefined && { user_id: subject }),
    // Canvas's pages hold only ten unless it is asked for more.
    ...(course.product === 'canvas' && { limit: '100' }),
  });
  const results = await readAllPages(
    lms,
    SCOPES.readResults,
    { url, accept: RESULTS },
    resultsSchema,
  );
  return new Map(
    results.map(({ userId, resultScore, resultMaximum, comment }) => [
      userId,
      {
        share: typeof resultScore === 'number' ? resultScore / (resultMaximum || 1) : null,
        comment: comment ?? undefined,
      },
    ]),
  );
}

/** Undefined if the LMS will not say. Sending a score then tells what is wrong, if anything is. */
export async function readResult(lms: Lms, cell: Cell): Promise<Result | undefined> {
  if (!showsResults(cell.course)) {
    return undefined;
  }
  try {
    return (await readResults(lms, cell)).get(cell.subject) ?? { share: null };
  } catch (error) {
    if (error instanceof LmsFailure && error.kind === 'refused') {
      return undefined;
    }
    throw error;
  }
}
