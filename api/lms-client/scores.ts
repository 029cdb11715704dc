// Sends one grade to one column.
import { z } from 'zod';
import type { Turn } from '../classroom/lms/passback-attempts.ts';
import type { LmsCourse } from '../database/generated/client.ts';
import { LmsFailure } from './answers.ts';
import { callService, extendUrl, readAllPages, type Lms } from './client.ts';
import { SCOPES } from './names.ts';
import { opaqueIdSchema } from './people.ts';

const SCORE = 'application/vnd.ims.lis.v1.score+json';
const RESULTS = 'application/vnd.ims.lis.v2.resultcontainer+json';
const CANVAS_SUBMISSION = 'https://canvas.instructure.com/lti/submission';

const resultsSchema = z.array(
  z.object({ userId: opaqueIdSchema.optional(), comment: z.string().nullish() }),
);

export interface Cell {
  course: LmsCourse;
  column: string;
  subject: string;
}

/** Moodle erases the teacher's feedback unless a score repeats it. Canvas would post it anew. */
export async function feedbackToKeep(
  lms: Lms,
  { course, column, subject }: Cell,
): Promise<string | undefined> {
  if (course.product !== 'moodle' || !course.gradeScopes.includes(SCOPES.readResults)) {
    return undefined;
  }
  const url = extendUrl(column, '/results', { user_id: subject });
  const results = await readAllPages(
    lms,
    SCOPES.readResults,
    { url, accept: RESULTS },
    resultsSchema,
  ).catch((error: unknown) => {
    // Sending the score will then say what is wrong, if anything is.
    if (error instanceof LmsFailure && error.kind === 'refused') {
      return [];
    }
    throw error;
  });
  return results.find(({ userId }) => userId === subject)?.comment ?? undefined;
}

export async function sendScore(
  lms: Lms,
  { course, column, subject }: Cell,
  turn: Turn,
  comment: string | undefined,
): Promise<void> {
  const { points, maxPoints, stampedAt, submittedAt, sentSubmittedAt } = turn;
  const isNewWork = submittedAt !== null && submittedAt.getTime() !== sentSubmittedAt?.getTime();
  const score = {
    userId: subject,
    timestamp: stampedAt,
    // A missing score, or any other progress, erases the grade.
    scoreGiven: points,
    scoreMaximum: maxPoints,
    activityProgress: 'Completed',
    gradingProgress: 'FullyGraded',
    comment,
    ...(submittedAt && { submission: { submittedAt } }),
    // Canvas counts each score as an attempt unless it is told that an override or a regrade is none.
    ...(course.product === 'canvas' && {
      [CANVAS_SUBMISSION]: {
        new_submission: isNewWork,
        ...(submittedAt && { submitted_at: submittedAt }),
      },
    }),
  };
  // On one line: with line breaks in the request, Moodle reports a refusal as a 200.
  const call = {
    url: extendUrl(column, '/scores'),
    method: 'POST',
    headers: { 'content-type': SCORE },
    body: JSON.stringify(score),
  } as const;
  const { body } = await callService(lms, SCOPES.scores, call);
  if (body.trim() === '[]') {
    throw new LmsFailure(
      'refused',
      'The LMS did not store the grade. It does this for someone who is not a student of the course.',
    );
  }
  if (/^\s*</.test(body)) {
    throw new LmsFailure(
      'unavailable',
      'The LMS answered with a web page, as it may during maintenance.',
    );
  }
}

/** The LMS holds a later timestamp, from its own clock or from a change made there. */
export function isOutdated({ answer }: LmsFailure): boolean {
  return answer?.status === 409 || (answer?.status === 400 && /timestamp/i.test(answer.body));
}
