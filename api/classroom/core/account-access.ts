// What a course's staff may do with a member's account, which other courses may share.
import type { Role } from '../../database/generated/client.ts';
import { outranks, roleIn, type Context } from './access.ts';

/** A roster corrects a name or an address only if no other course, and no staff role, rests on it. */
export function mayEditDetails(
  { actor }: Context,
  courseId: string,
  user: {
    isAdmin: boolean;
    appointedAt: Date | null;
    memberships: { courseId: string; role: Role }[];
  },
): boolean {
  const isOnlyOurs = user.memberships.every(
    (one) => one.courseId === courseId && one.role === 'student',
  );
  return !user.isAdmin && (actor.isAdmin || (isOnlyOurs && user.appointedAt === null));
}

/** Nobody signs in by their name, so that of staff may be corrected too, and so may one's own. */
export function mayRename(
  { actor }: Context,
  courseId: string,
  user: {
    id: string;
    isAdmin: boolean;
    appointedAt: Date | null;
    memberships: { courseId: string }[];
  },
): boolean {
  const isOnlyOurs =
    user.appointedAt === null && user.memberships.every((one) => one.courseId === courseId);
  const isOwn = actor.id === user.id && actor.onlyCourseId === undefined;
  return !user.isAdmin && (actor.isAdmin || isOnlyOurs || isOwn);
}

/**
 * A sign-in link lets whoever issues it act as its holder, so it must give them nothing new. Within
 * the course a fellow instructor's gives nothing, except to a key, which could make keys with it.
 * accounts/peers.ts looks beyond the course.
 */
export function maySignInAs(
  { actor }: Context,
  member: { courseId: string; role: Role; user: { id: string; isAdmin: boolean } },
): boolean {
  const role = roleIn(actor, member.courseId);
  const isAbove = role !== undefined && outranks(role, member.role);
  const isFellow = role === 'instructor' && !actor.apiKey && member.user.id !== actor.id;
  return actor.isAdmin || ((isAbove || isFellow) && !member.user.isAdmin);
}

/** Whoever issued a link may have kept it, so nothing that came of it follows a promotion. */
export function hasOutgrown(role: Role | undefined, highestRole: Role | null): boolean {
  return role !== undefined && highestRole !== null && outranks(role, highestRole);
}
