// The admin makes someone an instructor, who can then create a first course of their own.
import { z } from 'zod';
import { lockName } from '../../database/locks.ts';
import { requireAdmin, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { confirmAddresses } from './addresses.ts';
import { emailSchema, getUser, newUserSchema, type User } from './users.ts';

export const newInstructorSchema = z.strictObject({
  name: newUserSchema.shape.name.describe('For a new account. One that exists keeps its name.'),
  email: emailSchema,
});

export const appointmentSchema = z.strictObject({
  isInstructor: z.boolean().describe('False leaves them the courses that they teach.'),
});

export async function setInstructor(
  context: Context,
  id: string,
  { isInstructor }: z.infer<typeof appointmentSchema>,
): Promise<User> {
  requireAdmin(context, 'make instructors');
  await context.store.prisma.user.updateMany({
    where: { id, ...(isInstructor && { appointedAt: null }) },
    data: { appointedAt: isInstructor ? new Date() : null },
  });
  return getUser(context, id);
}

/** Whoever has the address, or else a new user. So sending it twice makes one account. */
export async function addInstructor(
  context: Context,
  { name, email }: z.infer<typeof newInstructorSchema>,
): Promise<User> {
  requireAdmin(context, 'make instructors');
  const { id } = await context.store.prisma.$transaction(async (transaction) => {
    // The same lock as a roster takes, since both match people by address.
    await lockName(transaction, 'rosters');
    const [known, ...others] = await transaction.$queryRaw<{ id: string; email: string }[]>`
      SELECT id, email FROM "User" WHERE lower(email) = lower(${email})`;
    if (others.length > 0) {
      throw new Refusal(
        'conflict',
        'Several accounts have this address. Find the right one, and make that an instructor.',
        'email',
      );
    }
    const user = known ?? (await transaction.user.create({ data: { name, email } }));
    await confirmAddresses({ transaction, actor: context.actor }, [{ user, given: email }]);
    return user;
  });
  return setInstructor(context, id, { isInstructor: true });
}
