// Adding one person by their address. It changes nothing about anyone who is already known.
import { z } from 'zod';
import type { Membership, User } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { confirmAddresses } from '../accounts/addresses.ts';
import { emailSchema, newUserSchema } from '../accounts/users.ts';
import type { Context } from '../core/access.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, roleSchema } from '../core/values.ts';
import { enrol, newMembership, requireSection } from './enrolment.ts';
import { getMember, type Member } from './members.ts';

export const newMemberSchema = z.strictObject({
  name: newUserSchema.shape.name.describe('Someone who has an account keeps the name on it.'),
  email: emailSchema,
  role: roleSchema,
  sectionId: idSchema.nullish(),
});

type Holder = Pick<User, 'id' | 'name'> & {
  role: Membership['role'] | null;
  droppedAt: Date | null;
};

function alreadyIn({ name, role, droppedAt }: Holder): string {
  return droppedAt
    ? `${name} has this address, and was dropped from the course. Restore them instead.`
    : `${name} has this address, and is already in the course as ${role === 'student' ? 'a' : 'an'} ${role}. Edit them instead.`;
}

/** The id of the account that has the address, if one has. */
async function accountWith(
  { transaction, courseId }: Change,
  email: string,
): Promise<string | undefined> {
  // A roster from Canvas gives no address, but its login is often one.
  const holders = await transaction.$queryRaw<Holder[]>`
    SELECT id, name, role, "droppedAt" FROM "User"
    LEFT JOIN "Membership" ON "userId" = id AND "courseId" = ${courseId}::uuid
    WHERE NOT "isAdmin" AND lower(${email}::text) IN (lower(email), lower("loginId"))`;
  const member = holders.find(({ role }) => role !== null);
  if (member) {
    throw new Refusal('conflict', alreadyIn(member), 'email');
  }
  if (holders.length > 1) {
    const message = 'Several people have this address. Import a roster that gives their id.';
    throw new Refusal('conflict', message, 'email');
  }
  return holders[0]?.id;
}

export async function addMember(
  context: Context,
  courseId: string,
  { name, email, role, sectionId = null }: z.infer<typeof newMemberSchema>,
): Promise<Member> {
  await requireCourse(context, courseId, 'change members');
  const key = await changeCourse(context, { courseId }, async (change) => {
    const { transaction } = change;
    await requireSection(change, sectionId);
    // Another course may be adding the same new person.
    await lockName(transaction, 'rosters');
    const userId =
      (await accountWith(change, email)) ??
      (await transaction.user.create({ data: { name, email } })).id;
    const after = { ...newMembership({ courseId, userId }), role, sectionId };
    await enrol(change, [{ before: null, after }]);
    await confirmAddresses(change, [{ user: { id: userId, email }, given: email }]);
    return { courseId, userId };
  });
  return getMember(context, key);
}
