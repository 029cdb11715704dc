// Beginning an assignment that has a time limit, and who has begun.
import { maySeeWork, requirePerson, roleIn, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { pageFrom, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { hasOpened, isClosed, termsOf } from '../core/terms.ts';
import { toTime } from '../core/values.ts';
import {
  assignmentFor,
  getAssignment,
  noSuchAssignment,
  revisionOfAssignment,
  WITH_ITEMS,
  type Assignment,
} from './assignments.ts';
import { toSitting, type Sitting } from './exam-settings.ts';

/** Beginning again changes nothing, so a retry or a second browser never restarts the clock. */
export async function beginAssignment(
  context: Context,
  id: string,
  precondition: Precondition,
): Promise<Assignment> {
  const { courseId } = await assignmentFor(context, 'see the course', id);
  requirePerson(context, 'begin an assignment');
  if (roleIn(context.actor, courseId) !== 'student') {
    throw new Refusal('forbidden', 'Only students are timed. Staff can try it without beginning.');
  }
  const userId = context.actor.id;
  await changeCourse(context, { courseId, userId }, async (change) => {
    const assignment = await change.transaction.assignment.findUnique({
      where: { id },
      include: {
        ...WITH_ITEMS,
        extensions: { where: { userId } },
        sittings: { where: { userId } },
      },
    });
    if (!assignment) {
      throw noSuchAssignment();
    }
    const { title, opensAt, timeLimitMinutes, extensions, sittings } = assignment;
    if (timeLimitMinutes === null) {
      throw new Refusal('conflict', `"${title}" has no time limit, so there is no need to begin.`);
    }
    if (sittings.length > 0) {
      return;
    }
    const beganAt = context.store.clock.now();
    const terms = termsOf(assignment, extensions[0]);
    if (!hasOpened(assignment, beganAt)) {
      throw new Refusal('conflict', `"${title}" opens at ${toTime(opensAt)}.`);
    }
    if (isClosed(terms, beganAt)) {
      throw new Refusal(
        'conflict',
        `"${title}" closed at ${toTime(terms.closesAt)}. Ask for an extension.`,
      );
    }
    requireRevision(precondition, revisionOfAssignment(assignment), 'assignment');
    const key = { assignmentId: id, userId };
    await change.transaction.sitting.create({ data: { ...key, beganAt } });
    const after = { timeLimitMinutes: terms.timeLimitMinutes };
    await audit(change, [{ action: 'assignment-begun', ...key, before: null, after }]);
  });
  return getAssignment(context, id);
}

/** Those of the assignments' sittings that the actor may see: for a student, their own. */
export async function findSittings(context: Context, assignmentIds: string[]): Promise<Sitting[]> {
  const { prisma, clock } = context.store;
  const assignments = await prisma.assignment.findMany({
    where: { id: { in: assignmentIds } },
    include: { extensions: true, sittings: { orderBy: { userId: 'asc' } } },
  });
  return assignments
    .flatMap((assignment) =>
      assignment.sittings.flatMap((sitting) => toSitting(assignment, sitting, clock.now()) ?? []),
    )
    .filter((sitting) => maySeeWork(context, sitting));
}

export function pageOfSittings(all: Sitting[], query: PageQuery): Page<Sitting> {
  return pageFrom(all, query, ({ userId }) => userId);
}

export async function listSittings(
  context: Context,
  assignmentId: string,
  query: PageQuery,
): Promise<Page<Sitting>> {
  await assignmentFor(context, 'see the course', assignmentId);
  return pageOfSittings(await findSittings(context, [assignmentId]), query);
}
