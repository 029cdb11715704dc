// A submission as a student reads it in a terminal that has only curl.
import { getAssignment } from '../../classroom/assignments/assignments.ts';
import { roleIn, type Context } from '../../classroom/core/access.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import { getGrades } from '../../classroom/gradebook/gradebook.ts';
import { attemptsUsed } from '../../classroom/submissions/submitting.ts';
import { getFiles, type Submission } from '../../classroom/submissions/submissions.ts';
import { PLAIN, renderGrade } from '../../render-report.ts';

function pageOf({ publicUrl }: Context, { assignmentId, exercise }: Submission): string {
  const place = assignmentId === null ? 'practice' : `assignments/${assignmentId}`;
  return `${publicUrl ?? ''}/#/workbench/${place}/${exercise}`;
}

async function outcomeOf(context: Context, submission: Submission): Promise<string> {
  const { id, exercise, status, queuePosition, report } = submission;
  if (report) {
    return renderGrade(exercise, report, await getFiles(context, id), PLAIN);
  }
  if (status === 'errored') {
    return `${exercise}: Pointerlab failed to grade it. This is not a zero, and used no attempt. Submit it again.`;
  }
  const where = queuePosition === null ? 'being graded' : `number ${queuePosition} in the queue`;
  return `${exercise}: stored, and ${where}. Do not submit it again. Its result will be on the exercise's page.`;
}

/** What it means for the student's own grade. */
async function standingOf(context: Context, submission: Submission): Promise<string[]> {
  const { userId, courseId, assignmentId, exercise: slug, report } = submission;
  if (courseId === null || assignmentId === null) {
    return ['This is practice, which earns no points.'];
  }
  if (userId !== context.actor.id) {
    return [];
  }
  const { title, myTerms } = await getAssignment(context, assignmentId);
  if (roleIn(context.actor, courseId) !== 'student') {
    return [`This is a staff trial of "${title}", which is not graded.`];
  }
  const { grades } = await getGrades(context, { courseId, userId, assignmentId });
  const grade = grades.find(({ exercise }) => exercise === slug);
  const lines = [`Handed in to "${title}".`];
  if (report && typeof grade?.points === 'number') {
    lines.push(`Your points for this exercise: ${grade.points} of ${grade.maxPoints}.`);
  }
  if (myTerms.attemptLimit !== null) {
    const used = await attemptsUsed(context, { assignmentId, slug });
    lines.push(`Attempts left: ${Math.max(0, myTerms.attemptLimit - used)}.`);
  }
  return lines;
}

export async function submissionInWords(context: Context, submission: Submission): Promise<string> {
  // They keep their work when they lose sight of its assignment, and a stored submission must never
  // be answered with a refusal.
  const standing = await standingOf(context, submission).catch((error: unknown) => {
    if (error instanceof Refusal) {
      return [];
    }
    throw error;
  });
  const isPartial = submission.withheld.includes('hidden-results');
  return [
    await outcomeOf(context, submission),
    '',
    ...(isPartial ? ['These are the visible cases only. Hidden cases count too.'] : []),
    ...standing,
    `See it at ${pageOf(context, submission)}`,
  ].join('\n');
}
