// Adding, changing and dropping members.
import { z } from 'zod';
import type { Membership, User } from '../../database/generated/client.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { requireRevision, type Precondition } from '../core/revision.ts';
import { idSchema, roleSchema } from '../core/values.ts';
import { sendAgain, skipLeavers } from '../outbox/passbacks.ts';
import { correctDetails, DETAILS, detailsSchema, type Correction } from './details.ts';
import { getMember, revisionOfMember, type Member, type MemberKey } from './members.ts';

export const enrolmentSchema = z.strictObject({
  role: roleSchema,
  sectionId: idSchema
    .nullish()
    .describe('Null takes them out of their section. Left out, it stays.'),
  ...detailsSchema.shape,
});

export interface Enrolment {
  before: Membership | null;
  after: Membership;
  /** A change to their account that came with it, and that the caller has stored. */
  correction?: Correction | undefined;
}

export function newMembership({ courseId, userId }: MemberKey): Membership {
  return {
    courseId,
    userId,
    role: 'student',
    sectionId: null,
    canvasId: null,
    loginId: null,
    droppedAt: null,
  };
}

function isStudying({ role, droppedAt }: Membership): boolean {
  return role === 'student' && droppedAt === null;
}

/** The LMS refuses a student's grades while they are away. */
async function followInLms(change: Change, enrolments: Enrolment[]): Promise<void> {
  const moved = enrolments.flatMap(({ before, after }) =>
    before && isStudying(before) !== isStudying(after) ? after : [],
  );
  if (moved.length > 0) {
    const back = moved.filter(isStudying).map(({ userId }) => userId);
    await skipLeavers(change.transaction, change.courseId);
    await sendAgain(change, { userId: { in: back }, status: { in: ['failed', 'skipped'] } });
  }
}

export async function sectionNamesIn({
  transaction,
  courseId,
}: Change): Promise<Map<string | null, string>> {
  const sections = await transaction.section.findMany({ where: { courseId } });
  return new Map(sections.map(({ id, name }) => [id, name]));
}

export async function requireSection(
  { transaction, courseId }: Change,
  id: string | null | undefined,
): Promise<void> {
  if (id && (await transaction.section.count({ where: { id, courseId } })) === 0) {
    throw new Refusal('not-found', 'The course has no section with this id.', 'sectionId');
  }
}

/** It has the section's name as well as its id, since the entry may outlive the section. */
function entryFor(
  { before, after, correction }: Enrolment,
  sectionNames: Map<string | null, string>,
): NewAuditEntry {
  const corrected = DETAILS.filter(
    (field) => correction?.before[field] !== correction?.after[field],
  );
  const detailsOf = (user: User | undefined): object =>
    Object.fromEntries(corrected.map((field) => [field, user?.[field]]));
  const placeOf = (member: Membership | null): object | null =>
    member && {
      role: member.role,
      sectionId: member.sectionId,
      ...(member.sectionId && { sectionName: sectionNames.get(member.sectionId) }),
      dropped: member.droppedAt !== null,
    };
  const isPlainlyNew = before === null && corrected.length === 0;
  return {
    action: 'member-changed',
    userId: after.userId,
    before: isPlainlyNew ? null : { ...placeOf(before), ...detailsOf(correction?.before) },
    after: { ...placeOf(after), ...detailsOf(correction?.after) },
  };
}

/** The only writer of memberships. The caller holds the course's lock. */
export async function enrol(
  change: Change,
  enrolments: Enrolment[],
  reason?: string,
): Promise<void> {
  await change.transaction.$executeRaw`
    INSERT INTO "Membership" SELECT * FROM ${rowsOf(
      'Membership',
      enrolments.map(({ after }) => after),
    )}
    ON CONFLICT ("courseId", "userId") DO UPDATE SET
      role = excluded.role, "sectionId" = excluded."sectionId", "droppedAt" = excluded."droppedAt",
      "canvasId" = excluded."canvasId", "loginId" = excluded."loginId"`;
  const sectionNames = await sectionNamesIn(change);
  await audit(
    change,
    enrolments.map((enrolment) => ({ ...entryFor(enrolment, sectionNames), reason })),
  );
  await followInLms(change, enrolments);
}

async function changeMember(
  context: Context,
  { courseId, userId }: MemberKey,
  next: (before: Membership | null, change: Change) => Promise<Enrolment> | Enrolment,
): Promise<Member> {
  await changeCourse(context, { courseId }, async (change) => {
    const { membership } = change.transaction;
    const before = await membership.findUnique({
      where: { courseId_userId: { courseId, userId } },
    });
    await enrol(change, [await next(before, change)]);
    const teachers = await membership.count({
      where: { courseId, role: 'instructor', droppedAt: null },
    });
    if (teachers === 0 && context.actor.roles.has(courseId)) {
      throw new Refusal('conflict', 'The course would have no instructor. Add another first.');
    }
  });
  return getMember(context, { courseId, userId });
}

/** It also brings back a member who was dropped. */
export async function setMember(
  context: Context,
  key: MemberKey,
  { role, sectionId, ...details }: z.infer<typeof enrolmentSchema>,
  precondition: Precondition,
): Promise<Member> {
  await requireCourse(context, key.courseId, 'change members');
  return changeMember(context, key, async (before, change) => {
    const user = await change.transaction.user.findUnique({ where: { id: key.userId } });
    if (!user) {
      throw Refusal.noSuch('user', 'userId');
    }
    await requireSection(change, sectionId);
    requireRevision(precondition, revisionOfMember(before, user), 'member');
    const after = {
      ...(before ?? newMembership(key)),
      ...(sectionId !== undefined && { sectionId }),
      role,
      droppedAt: null,
    };
    return { before, after, correction: await correctDetails(context, change, user.id, details) };
  });
}

/** They lose their rights and leave the gradebook. Their work is kept. */
export async function dropMember(context: Context, key: MemberKey): Promise<Member> {
  await requireCourse(context, key.courseId, 'change members');
  return changeMember(context, key, (before) => {
    if (!before) {
      throw Refusal.noSuch('member', 'userId');
    }
    return { before, after: { ...before, droppedAt: before.droppedAt ?? new Date() } };
  });
}

/** For what only a student can be given, such as an extension. A dropped student still is one. */
export async function requireStudent(
  { transaction, courseId }: Change,
  userId: string,
): Promise<void> {
  if (
    (await transaction.membership.count({ where: { courseId, userId, role: 'student' } })) === 0
  ) {
    throw new Refusal('not-found', 'The course has no student with this id.', 'userId');
  }
}
