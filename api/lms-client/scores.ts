// Sends one grade to one column.
import type { Turn } from '../classroom/lms/passback-attempts.ts';
import { LmsFailure } from './answers.ts';
import { callService, extendUrl, type Lms } from './client.ts';
import { SCOPES } from './names.ts';
import type { Cell, Result } from './results.ts';

const SCORE = 'application/vnd.ims.lis.v1.score+json';
const CANVAS_SUBMISSION = 'https://canvas.instructure.com/lti/submission';

export async function sendScore(
  lms: Lms,
  { course, column, subject }: Cell,
  turn: Turn,
  shown: Result | undefined,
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
    // Moodle erases the teacher's feedback unless a score repeats it. Canvas would post it anew.
    comment: course.product === 'moodle' ? shown?.comment : undefined,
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
