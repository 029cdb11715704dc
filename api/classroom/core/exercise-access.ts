// Who may see an exercise as a student does, and whose it is. authorship.ts says who may see all of it.
import type { Assignment, Exercise, Prisma } from '../../database/generated/client.ts';
import {
  instructedCourses,
  may,
  requireAdmin,
  staffedCourses,
  type Actor,
  type Context,
} from './access.ts';
import { hasOpened, isClosed, lastCloseOf } from './terms.ts';

export function mayAuthor(context: Context): boolean {
  const { isAdmin, isAppointed, apiKey } = context.actor;
  return !apiKey && (isAdmin || isAppointed || instructedCourses(context).length > 0);
}

/** What the admin publishes has no author, and so is for everyone. */
export function authorFor({ id, isAdmin }: Pick<Actor, 'id' | 'isAdmin'>): string | null {
  return isAdmin ? null : id;
}

type Origin = Pick<Exercise, 'authorId' | 'writtenInId'>;

/** A token that a colleague could hold is the author only of what was written in its course. */
export function ownExercises(actor: Actor): Partial<Origin> {
  const authorId = authorFor(actor);
  return actor.mayBeShared ? { authorId, writtenInId: actor.onlyCourseId } : { authorId };
}

export function isAuthorOf(actor: Actor, exercise: Origin): boolean {
  const { authorId, writtenInId = exercise.writtenInId } = ownExercises(actor);
  return exercise.authorId === authorId && exercise.writtenInId === writtenInId;
}

export function requireAuthor(context: Context, exercise: Origin, action: string): void {
  if (!isAuthorOf(context.actor, exercise)) {
    requireAdmin(context, action);
  }
}

/** The same rule as a filter. */
export function authoredExercises({ actor }: Context): Prisma.ExerciseWhereInput {
  return actor.isAdmin ? {} : ownExercises(actor);
}

/** An LMS does not say what it has hidden or deleted, so a student must have come through it. */
export function mayReach(
  context: Context,
  { id, courseId, needsLaunch }: { id: string; courseId: string; needsLaunch: boolean | null },
): boolean {
  const isLetIn = !needsLaunch || context.actor.launched?.includes(id);
  return may(context, isLetIn ? 'see the course' : "see other people's work", courseId);
}

export function notClosedForAll(at: Date): Prisma.AssignmentWhereInput {
  return { OR: [{ closesAt: null }, { closesAt: { gte: at } }, { extendedUntil: { gte: at } }] };
}

/**
 * Students learn what an assignment holds when it opens. With a time limit they learn it when they
 * begin, or once it has closed for everyone.
 */
export function maySeeExercisesOf(
  context: Context,
  assignment: Assignment,
  hasBegun: boolean,
): boolean {
  const now = context.store.clock.now();
  const isOver = isClosed({ closesAt: lastCloseOf(assignment) }, now);
  const isOpen =
    hasOpened(assignment, now) && (assignment.timeLimitMinutes === null || hasBegun || isOver);
  return may(context, isOpen ? 'see the course' : "see other people's work", assignment.courseId);
}

/**
 * An instructor's exercise is seen by them, and by the members of the courses that they teach. With
 * a token for one course, its author is only a member of that.
 * While it waits in any course's assignment that has yet to open, that course's students do not see
 * it. Nor do other students, who could pass it on, unless they have been given this very version.
 * An activity that they have not launched, or an exam that they have not begun, has yet to open.
 * One that is only for assignments is seen by its author, and by the instructors who have it
 * assigned. Students reach it through the assignment, which does not come here.
 */
export function visibleExercises(context: Context): Prisma.ExerciseWhereInput {
  const { actor } = context;
  if (actor.isAdmin) {
    return {};
  }
  const now = new Date();
  const courseIds = [...actor.roles.keys()];
  const taughtIn = (ids: string[]): Prisma.ExerciseWhereInput => ({
    author: {
      memberships: { some: { role: 'instructor', droppedAt: null, courseId: { in: ids } } },
    },
  });
  const unlaunched = { needsLaunch: true, id: { notIn: [...(actor.launched ?? [])] } };
  const unbegun = {
    timeLimitMinutes: { not: null },
    sittings: { none: { userId: actor.id } },
    ...notClosedForAll(now),
  };
  const waitsIn = (course?: Prisma.CourseWhereInput): Prisma.ItemWhereInput => ({
    assignment: { OR: [{ opensAt: { gt: now } }, unlaunched, unbegun], course },
  });
  // By membership and not by the token's roles, which may leave courses out.
  const studies = { userId: actor.id, role: 'student', droppedAt: null } as const;
  const assignedByActor = { assignment: { courseId: { in: instructedCourses(context) } } };
  const isAuthor = mayAuthor(context) ? [ownExercises(actor)] : [];
  return {
    AND: { OR: [{ visibility: 'practice' }, ...isAuthor, { items: { some: assignedByActor } }] },
    OR: [
      { authorId: null },
      ...(actor.onlyCourseId === undefined ? [{ authorId: actor.id }] : []),
      {
        ...taughtIn(courseIds),
        items: { none: waitsIn({ members: { some: studies } }) },
        OR: [
          taughtIn(staffedCourses(context)),
          { items: { none: waitsIn() } },
          { version: { items: { some: { assignment: { courseId: { in: courseIds } } } } } },
        ],
      },
    ],
  };
}
