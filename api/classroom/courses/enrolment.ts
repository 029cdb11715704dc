// Adding, changing and dropping members.
import { z } from 'zod';
import type { Membership } from '../../database/generated/client.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { requireRevision, revisionOf, type Precondition } from '../core/revision.ts';
import { idSchema, roleSchema } from '../core/values.ts';
import { sendAgain, skipLeavers } from '../outbox/passbacks.ts';
import { getMember, placeOf, type Member, type MemberKey } from './members.ts';

export const enrolmentSchema = z.strictObject({
  role: roleSchema,
  sectionId: idSchema
    .nullish()
    .describe('Null takes them out of their section. Left out, it stays.'),
});

export interface Enrolment {
  before: Membership | null;
  after: Membership;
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
  await audit(
    change,
    enrolments.map(({ before, after }) => ({
      action: 'member-changed',
      userId: after.userId,
      before: before && placeOf(before),
      after: placeOf(after),
      reason,
    })),
  );
  await followInLms(change, enrolments);
}

async function changeMember(
  context: Context,
  { courseId, userId }: MemberKey,
  next: (before: Membership | null) => Membership,
): Promise<Member> {
  await changeCourse(context, { courseId }, async (change) => {
    const { membership } = change.transaction;
    const before = await membership.findUnique({
      where: { courseId_userId: { courseId, userId } },
    });
    await enrol(change, [{ before, after: next(before) }]);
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
  { role, sectionId }: z.infer<typeof enrolmentSchema>,
  precondition: Precondition,
): Promise<Member> {
  const { prisma } = context.store;
  await requireCourse(context, key.courseId, 'change members');
  if ((await prisma.user.count({ where: { id: key.userId } })) === 0) {
    throw Refusal.noSuch('user', 'userId');
  }
  if (
    sectionId &&
    (await prisma.section.count({ where: { id: sectionId, courseId: key.courseId } })) === 0
  ) {
    throw new Refusal('not-found', 'The course has no section with this id.', 'sectionId');
  }
  return changeMember(context, key, (before) => {
    requireRevision(precondition, revisionOf(before && placeOf(before)), 'member');
    return {
      ...(before ?? newMembership(key)),
      ...(sectionId !== undefined && { sectionId }),
      role,
      droppedAt: null,
    };
  });
}

/** They lose their rights and leave the gradebook. Their work is kept. */
export async function dropMember(context: Context, key: MemberKey): Promise<Member> {
  await requireCourse(context, key.courseId, 'change members');
  return changeMember(context, key, (before) => {
    if (!before) {
      throw Refusal.noSuch('member', 'userId');
    }
    return { ...before, droppedAt: before.droppedAt ?? new Date() };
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
