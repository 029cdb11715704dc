// Who is asking, and what their roles allow. The other such rules are in exercise-access.ts,
// authorship.ts and account-access.ts.
import type { Prisma, Role, TokenKind } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import type { OutboundPolicy } from '../../outbound/guard.ts';
import type { UserLimits } from '../../settings.ts';
import { Refusal } from './refusal.ts';

export interface Actor {
  id: string;
  isAdmin: boolean;
  /** Set when the admin has made them an instructor, and the token has their whole account. */
  isAppointed?: boolean;
  /** By course id. A dropped member has none. */
  roles: ReadonlyMap<string, Role>;
  /** Set when the token reaches one course only. `roles` then holds no other. */
  onlyCourseId?: string;
  /** Set when another of that course's instructors could hold it: they gave its link or address. */
  mayBeShared?: boolean;
  /** The assignments whose activities the LMS has let them open, as far as this token shows. */
  launched?: readonly string[];
  /** Set when the token is an API key. `id` is then its maker's. */
  apiKey?: { id: string; readOnly: boolean };
  /** Set when the token can only submit this. The gate lets it in for nothing else. */
  submitsOnly?: { slug: string; assignmentId: string | null } | undefined;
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
  'mark work': 'assistant',
  'issue sign-in links': 'assistant',
  'look for copied work': 'assistant',
  'compare its work with another course': 'instructor',
  'change the course': 'instructor',
  'change members': 'instructor',
  "end members' sessions": 'instructor',
  'change assignments': 'instructor',
  regrade: 'instructor',
  'set up marking and release marks': 'instructor',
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

export function staffedCourses(context: Context): string[] {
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

export function requireSubmitScope(
  { actor: { submitsOnly } }: Context,
  slug: string,
  assignmentId: string | null | undefined,
): void {
  if (!submitsOnly) {
    return;
  }
  const { slug: ownSlug, assignmentId: ownId } = submitsOnly;
  if (slug !== ownSlug || (assignmentId?.toLowerCase() || null) !== ownId) {
    const where = ownId === null ? 'as practice' : `to the assignment ${ownId}`;
    throw new Refusal('forbidden', `This token can only submit ${ownSlug}, ${where}.`);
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
