// Why a hidden case failed. The stored report holds nothing of one, so the submission is run again,
// and the result is kept as a run of whoever asked.
import { requirePerson, type Context } from '../core/access.ts';
import { mayReadHiddenCases } from '../core/authorship.ts';
import { Refusal } from '../core/refusal.ts';
import { queueRun } from './runs.ts';
import { WITH_FILES } from './stored-files.ts';
import { getSummary, type SubmissionSummary } from './submissions.ts';

export function showsHiddenCases(
  context: Context,
  { exercise, courseId }: Pick<SubmissionSummary, 'exercise' | 'courseId'>,
): Promise<boolean> {
  return mayReadHiddenCases(context, { slug: exercise, courseId });
}

export async function startRevealingRun(context: Context, submissionId: string): Promise<string> {
  requirePerson(context, 'see hidden cases');
  const submission = await getSummary(context, submissionId);
  if (!(await showsHiddenCases(context, submission))) {
    throw new Refusal(
      'forbidden',
      'Hidden cases are shown only to instructors who may edit the exercise.',
    );
  }
  if (submission.gradedAt === null) {
    throw new Refusal('conflict', 'It has not been graded yet.');
  }
  const { files } = await context.store.prisma.submission.findUniqueOrThrow({
    where: { id: submissionId },
    select: WITH_FILES,
  });
  return queueRun(context, { submissionId, files: { create: files }, stdin: new Uint8Array() });
}
