// Who may do what. Every such rule is here, or for an exercise's files, in authorship.ts.
import type { Assignment, Prisma, Role, TokenKind } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import type { OutboundPolicy } from '../../outbound/guard.ts';
import type { UserLimits } from '../../settings.ts';
import { Refusal } from './refusal.ts';
import { hasOpened, isClosed, lastCloseOf } from './terms.ts';

export interface Actor {
  id: string;
  isAdmin: boolean;
  /** Set when the admin has made them an instructor, and the token has their whole account. */
  isAppointed?: boolean;
  /** By course id. A dropped member has none. */
  roles: ReadonlyMap<string, Role>;
  /** Set when the token reaches one course only. `roles` then holds no other. */
  onlyCourseId?: string;
  /** The assignments whose activities the LMS has let them open, as far as this token shows. */
  launched?: readonly string[];
  /** Set when the token is an API key. `id` is then its maker's. */
  apiKey?: { id: string; readOnly: boolean };
  /** The stored token that they came with. POINTERLAB_ADMIN_TOKEN is not one. */
  token?: { id: string; kind: TokenKind; expiresAt: Date | null };
}

/** What every classroom function is given: where the data is, and who is asking. */
export interface Context {
  store: Store;
  actor: Actor;
  limits: UserLimits;
  outbound: OutboundPolicy;
  publicUrl: string | undefined;
  /** Where mailed links lead. Unset if no mail is sent. */
  mailedSite?: string | undefined;
  /** How long the request waited while its token was checked. That time is never a student's. */
  waitedMs: number;
  /** The request's Authorization header, as a secret that its sender has and the database has not. */
  credential?: string | undefined;
}

const RANKS: Record<Role, number> = { student: 1, assistant: 2, instructor: 3 };

/** The least role that each action in a course takes. */
const COURSE_ACTIONS = {
  'see the course': 'student',
  "see other people's work": 'assistant',
  'work outside the dates and the attempt limit': 'assistant',
  'adjust grades and deadlines': 'assistant',
  'issue sign-in links': 'assistant',
  'change the course': 'instructor',
  'change members': 'instructor',
  "end members' sessions": 'instructor',
  'change assignments': 'instructor',
  regrade: 'instructor',
  'manage keys and webhooks': 'instructor',
  'sync with the LMS': 'instructor',
  "export or erase a student's data": 'instructor',
} as const satisfies Record<string, Role>;

export type CourseAction = keyof typeof COURSE_ACTIONS;

export function roleIn({ isAdmin, roles }: Actor, courseId: string): Role | undefined {
  return isAdmin ? 'instructor' : roles.get(courseId);
}

export function outranks(role: Role, other: Role): boolean {
  return RANKS[role] > RANKS[other];
}

export function may({ actor }: Context, action: CourseAction, courseId: string): boolean {
  const role = roleIn(actor, courseId);
  return role !== undefined && !outranks(COURSE_ACTIONS[action], role);
}

/** To someone outside a course, nothing in it exists. */
export function requireIn(
  context: Context,
  courseId: string,
  action: CourseAction,
  noun = 'course',
): void {
  if (!may(context, 'see the course', courseId)) {
    throw Refusal.noSuch(noun);
  }
  if (!may(context, action, courseId)) {
    const who = COURSE_ACTIONS[action] === 'instructor' ? 'instructors' : 'staff';
    throw new Refusal('forbidden', `Only the course's ${who} may ${action}.`);
  }
}

/** Returns something that was looked up, if it exists and the actor may act on its course. */
export function permitted<Row extends { courseId: string }>(
  context: Context,
  action: CourseAction,
  noun: string,
  row: Row | null | undefined,
): Row {
  if (!row) {
    throw Refusal.noSuch(noun);
  }
  requireIn(context, row.courseId, action, noun);
  return row;
}

/** Whether the actor may see one person's place, work and grades in a course, or their practice. */
export function maySeeWork(
  context: Context,
  { userId, courseId }: { userId: string; courseId: string | null },
): boolean {
  const { id, isAdmin, apiKey, onlyCourseId } = context.actor;
  if (courseId === null) {
    return isAdmin || (id === userId && !apiKey);
  }
  const isOwn = id === userId && !apiKey && (onlyCourseId ?? courseId) === courseId;
  return isOwn || may(context, "see other people's work", courseId);
}

/**
 * Whether the actor stands as staff to a piece of work, and so may see the edit that mends it.
 * Practice belongs to no course, so its only staff is the admin.
 */
export function isStaffOver(context: Context, { courseId }: { courseId: string | null }): boolean {
  return courseId === null
    ? context.actor.isAdmin
    : may(context, "see other people's work", courseId);
}

export function requireSelfOr(
  context: Context,
  { userId, courseId }: { userId: string; courseId: string },
  action: CourseAction,
): void {
  const isSelf = context.actor.id === userId && !context.actor.apiKey;
  requireIn(context, courseId, isSelf ? 'see the course' : action);
}

export function instructedCourses(context: Context): string[] {
  return [...context.actor.roles.keys()].filter((id) => may(context, 'change assignments', id));
}

export function mayAuthor(context: Context): boolean {
  const { isAdmin, isAppointed, apiKey } = context.actor;
  return !apiKey && (isAdmin || isAppointed || instructedCourses(context).length > 0);
}

function staffedCourses(context: Context): string[] {
  return [...context.actor.roles.keys()].filter((id) =>
    may(context, "see other people's work", id),
  );
}

/** Whose submissions a list holds, and from where. Null among the courses stands for practice. */
export function submissionScope(
  context: Context,
  { userId, courseId }: { userId?: string | undefined; courseId?: string | undefined },
): { userId: string | undefined; courseIds: (string | null)[] | undefined } {
  const { id, isAdmin, apiKey, onlyCourseId } = context.actor;
  if (courseId !== undefined) {
    requireSelfOr(context, { courseId, userId: userId ?? id }, "see other people's work");
    const isStaff = may(context, "see other people's work", courseId);
    return { userId: isStaff ? userId : id, courseIds: [courseId] };
  }
  if (isAdmin) {
    return { userId, courseIds: undefined };
  }
  if (!apiKey && (userId ?? id) === id) {
    return { userId: id, courseIds: onlyCourseId === undefined ? undefined : [onlyCourseId, null] };
  }
  const courseIds = staffedCourses(context);
  if (courseIds.length === 0) {
    throw new Refusal('forbidden', "Only a course's staff may see other people's work.");
  }
  return { userId, courseIds };
}

export function visibleCourses({ actor }: Context): { in?: string[] } {
  return actor.isAdmin ? {} : { in: [...actor.roles.keys()] };
}

/** Oneself, and the members of the courses where one is on the staff. */
export function visibleUsers(context: Context): Pick<Prisma.UserWhereInput, 'OR'> {
  const inClass = { memberships: { some: { courseId: { in: staffedCourses(context) } } } };
  return context.actor.isAdmin ? {} : { OR: [{ id: context.actor.id }, inClass] };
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
  const isAuthor = mayAuthor(context) ? [{ authorId: actor.id }] : [];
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

export function requireAdmin({ actor }: Context, action: string): void {
  if (!actor.isAdmin) {
    throw new Refusal('forbidden', `Only the admin may ${action}.`);
  }
}

/** For what is a person's own doing, such as submitting. A key only looks after its course. */
export function requirePerson({ actor }: Context, action: string): void {
  if (actor.apiKey) {
    throw new Refusal('forbidden', `An API key cannot ${action}. Use a person's token.`);
  }
}

/** For a person's view of their own learning, which takes in their practice. */
export function requireOwnView(context: Context, userId: string, action: string): void {
  if (!maySeeWork(context, { userId, courseId: null })) {
    requireAdmin(context, action);
  }
}

export function requireWholeAccount({ actor }: Context, action: string): void {
  if (actor.onlyCourseId !== undefined) {
    throw new Refusal('forbidden', `A token that is limited to one course cannot ${action}.`);
  }
}

/** For what concerns a whole account, across its courses. */
export function requireSelfOrAdmin(context: Context, userId: string, action: string): void {
  requireWholeAccount(context, action);
  if (context.actor.id !== userId) {
    requireAdmin(context, action);
  }
}

/** For what an instructor does outside any one course. */
export function requireInstructor(context: Context, action: string): void {
  const { isAdmin, isAppointed, roles } = context.actor;
  if (!isAdmin && !isAppointed && ![...roles.values()].includes('instructor')) {
    throw new Refusal('forbidden', `Only an instructor may ${action}.`);
  }
  requirePerson(context, action);
}

/** Both doors call this before anything that is not a read. */
export function requireWritable({ actor }: Context): void {
  if (actor.apiKey?.readOnly) {
    throw new Refusal('forbidden', 'This API key is read-only.');
  }
}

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

/** What the admin publishes has no author, and so is for everyone. */
export function authorFor({ id, isAdmin }: Pick<Actor, 'id' | 'isAdmin'>): string | null {
  return isAdmin ? null : id;
}

export function requireAuthor(
  context: Context,
  { authorId }: { authorId: string | null },
  action: string,
): void {
  if (authorId !== context.actor.id) {
    requireAdmin(context, action);
  }
}

/** The same rule as a filter. */
export function authoredExercises({ actor }: Context): Prisma.ExerciseWhereInput {
  return actor.isAdmin ? {} : { authorId: actor.id };
}

/** A filter for the runs, publications and tokens that the actor may see. Others are not found. */
export function visibleRows(context: Context): { userId?: string } {
  requirePerson(context, "read a person's own records");
  return context.actor.isAdmin ? {} : { userId: context.actor.id };
}

/** The admin's token and API keys often act for a whole class. */
const SERVICE_ALLOWANCE = { admin: 100, key: 10 };

export function limitsFor(actor: Actor, limits: UserLimits): UserLimits {
  const factor = actor.isAdmin ? SERVICE_ALLOWANCE.admin : actor.apiKey ? SERVICE_ALLOWANCE.key : 1;
  return { requestsPerMinute: limits.requestsPerMinute * factor, queued: limits.queued * factor };
}
