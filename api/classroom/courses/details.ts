// Correcting a member's name, address or id. These belong to their account, and not to the course.
import { z } from 'zod';
import type { User } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { confirmAddresses } from '../accounts/addresses.ts';
import { newUserSchema, storeUsers } from '../accounts/users.ts';
import type { Context } from '../core/access.ts';
import { mayEditDetails, mayRename } from '../core/account-access.ts';
import type { Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';

export const detailsSchema = newUserSchema.partial();

type Details = z.infer<typeof detailsSchema>;

export const DETAILS = detailsSchema.keyof().options;

export interface Correction {
  before: User;
  after: User;
}

/** Keeps them under their family name, if the new name still shows which part that is. */
function sortNameFor(name: string, { sortName }: User): string | null {
  const [last, first] = sortName?.split(', ') ?? [];
  if (first !== undefined && name.endsWith(` ${last}`)) {
    return `${last}, ${name.slice(0, -` ${last}`.length)}`;
  }
  if (first !== undefined && name.startsWith(`${first} `)) {
    return `${name.slice(`${first} `.length)}, ${first}`;
  }
  return null;
}

async function requireUnshared(
  { transaction }: Change,
  { before, after }: Correction,
): Promise<void> {
  const { id, email, externalId } = after;
  const others = await transaction.$queryRaw<Pick<User, 'email' | 'externalId'>[]>`
    SELECT email, "externalId" FROM "User" WHERE id <> ${id}::uuid AND (
      lower(email) = lower(${email === before.email ? null : email}::text)
      OR "externalId" = ${externalId}::text)`;
  if (externalId !== null && others.some((other) => other.externalId === externalId)) {
    throw new Refusal('conflict', 'Someone else has this student number.', 'externalId');
  }
  if (others.length > 0) {
    throw new Refusal('conflict', 'Someone else has this email address.', 'email');
  }
}

/** What is left out stays. It returns nothing if that is everything, and the caller audits the rest. */
export async function correctDetails(
  context: Context,
  change: Change,
  userId: string,
  details: Details,
): Promise<Correction | undefined> {
  const { transaction, courseId } = change;
  if (DETAILS.every((field) => details[field] === undefined)) {
    return undefined;
  }
  // Another course's roster may be taking this person in, or giving out the same id.
  await lockName(transaction, 'rosters');
  const before = await transaction.user.findUnique({
    where: { id: userId, memberships: { some: { courseId } } },
    include: { memberships: true },
  });
  if (!before) {
    throw Refusal.noSuch('member', 'userId');
  }
  const { name = before.name, email = before.email, externalId = before.externalId } = details;
  if (name !== before.name && !mayRename(context, courseId, before)) {
    const message = `The name of ${before.name} is not this course's alone. Ask the admin to correct it.`;
    throw new Refusal('forbidden', message, 'name');
  }
  const keepsIdentity = email === before.email && externalId === before.externalId;
  if (!keepsIdentity && !mayEditDetails(context, courseId, before)) {
    const message =
      `${before.name} is on the staff, or also in another course. Ask the admin to correct ` +
      'their email address or student number.';
    throw new Refusal('forbidden', message, email === before.email ? 'externalId' : 'email');
  }
  const sortName = name === before.name ? before.sortName : sortNameFor(name, before);
  const correction = { before, after: { ...before, name, sortName, email, externalId } };
  await requireUnshared(change, correction);
  await storeUsers(transaction, [correction.after]);
  if (email !== before.email) {
    await confirmAddresses(change, [{ user: correction.after, given: email }]);
  }
  return correction;
}
