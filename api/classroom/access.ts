// Who may do what. Every such rule is here.
import type { Prisma } from '../database/generated/client.ts';
import type { Store } from '../database/store.ts';
import type { UserLimits } from '../settings.ts';
import { Refusal } from './refusal.ts';

export interface Actor {
  id: string;
  isAdmin: boolean;
}

/** What every classroom function is given: where the data is, and who is asking. */
export interface Context {
  store: Store;
  actor: Actor;
  limits: UserLimits;
}

/** The admin's token is often an LMS or a script that acts for a whole class. */
const ADMIN_ALLOWANCE = 100;

export function limitsFor(actor: Actor, limits: UserLimits): UserLimits {
  const factor = actor.isAdmin ? ADMIN_ALLOWANCE : 1;
  return { requestsPerMinute: limits.requestsPerMinute * factor, queued: limits.queued * factor };
}

export function requireAdmin({ actor }: Context, action: string): void {
  if (!actor.isAdmin) {
    throw new Refusal('forbidden', `Only the admin may ${action}.`);
  }
}

export function requireSelfOrAdmin(context: Context, userId: string, action: string): void {
  if (context.actor.id !== userId) {
    requireAdmin(context, action);
  }
}

/** With no course named, any course will do. */
export async function requireInstructorOf(
  { store, actor }: Context,
  courseId: string | undefined,
  action: string,
): Promise<void> {
  const where = { courseId, userId: actor.id, role: 'instructor' } as const;
  if (!actor.isAdmin && (await store.prisma.membership.count({ where })) === 0) {
    throw new Refusal('forbidden', `Only an instructor may ${action}.`);
  }
}

/** What the admin publishes has no author, and so is for everyone. */
export function authorFor({ id, isAdmin }: Actor): string | null {
  return isAdmin ? null : id;
}

/** An instructor's exercise is seen by them, and by the members of the courses that they teach. */
export function visibleExercises({ actor }: Context): Pick<Prisma.ExerciseWhereInput, 'OR'> {
  const teachesActor = {
    role: 'instructor',
    course: { members: { some: { userId: actor.id } } },
  } as const;
  return actor.isAdmin
    ? {}
    : {
        OR: [
          { authorId: null },
          { authorId: actor.id },
          { author: { memberships: { some: teachesActor } } },
        ],
      };
}

/** A filter for the submissions, runs, publications and tokens that the actor may see. Others are not found. */
export function visibleRows({ actor }: Context): { userId?: string } {
  return actor.isAdmin ? {} : { userId: actor.id };
}
