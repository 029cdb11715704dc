// All that a student can read of their place in a course, for telling when it has changed.
import { findAssignments } from '../assignments/assignments.ts';
import { withholdingsFrom } from '../assignments/withholding.ts';
import { requireIn, type Context } from '../core/access.ts';
import { only } from '../core/paging.ts';
import { revisionOf } from '../core/revision.ts';
import { toDate } from '../core/values.ts';
import { nextLateDayAt } from '../grades/policy.ts';
import { gradesOf } from './gradebook.ts';
import { outlooksIn } from './outlooks.ts';

export interface OwnView {
  /** It is made only of what they may read, so a change in it tells them nothing else. */
  gist: string;
  /** When the passing of time may next change it. */
  goodUntilMs: number;
}

export async function ownViewOf(context: Context, courseId: string): Promise<OwnView> {
  requireIn(context, courseId, 'see the course');
  const { prisma, clock } = context.store;
  const userId = context.actor.id;
  const now = clock.now();
  const assignments = await findAssignments(context, { courseId });
  const { grades } = only(await gradesOf(context, [{ courseId, userId }]));
  const outlooks = await outlooksIn(context, assignments);
  const withholdings = await withholdingsFrom(prisma, userId, now);
  const reasons = await prisma.extension.findMany({
    where: { userId, assignmentId: { in: assignments.map(({ id }) => id) } },
    select: { assignmentId: true, reason: true },
    orderBy: { assignmentId: 'asc' },
  });
  const comments = await prisma.comment.findMany({
    where: { submission: { userId, courseId, item: { marksReleasedAt: { not: null } } } },
    select: { id: true, text: true },
    orderBy: { id: 'asc' },
  });

  const terms = assignments.map(({ id, revision, myTerms, canBegin, mySitting, exercises }) => [
    [id, revision, myTerms, canBegin, mySitting?.secondsLeft === 0],
    exercises.map(({ slug }) => slug),
  ]);
  const withheld = withholdings.map(({ what, exercises }) => JSON.stringify([what, exercises]));
  const moments = [
    ...assignments.flatMap(({ opensAt, myTerms: { dueAt, closesAt } }) => [
      toDate(opensAt),
      toDate(closesAt),
      dueAt === null ? null : nextLateDayAt(new Date(dueAt), now),
    ]),
    ...withholdings.map(({ until }) => until),
  ];
  return {
    gist: revisionOf([terms, reasons, grades, outlooks, withheld.toSorted(), comments]),
    goodUntilMs: Math.min(...moments.flatMap((one) => (one && one >= now ? one.getTime() : []))),
  };
}
