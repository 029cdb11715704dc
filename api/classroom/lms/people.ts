// The users of an LMS. One is known by their platform and `sub`, and never by an email or a number.
import { v7 as newId } from 'uuid';
import type { Prisma, User } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { rowsOf } from '../../database/sql.ts';
import { storeUsers } from '../accounts/users.ts';

/** All but the subject depends on the LMS's privacy settings. */
export interface LmsPerson {
  subject: string;
  name: string | undefined;
  sortName: string | undefined;
  email: string | undefined;
  studentNumber: string | undefined;
}

function updated(user: User, { name, sortName, email }: LmsPerson): User {
  return {
    ...user,
    name: name ?? user.name,
    sortName: sortName ?? (name === undefined || name === user.name ? user.sortName : null),
    email: email ?? user.email,
  };
}

export function isUpToDate(user: User, person: LmsPerson): boolean {
  const { name, sortName, email } = updated(user, person);
  return name === user.name && sortName === user.sortName && email === user.email;
}

/** Creates and updates them, and returns their user ids by subject. The caller holds a course's lock. */
export async function storePeople(
  transaction: Prisma.TransactionClient,
  platformId: string,
  people: LmsPerson[],
): Promise<Map<string, string>> {
  // The same lock as a roster file takes, since both give out student numbers.
  await lockName(transaction, 'rosters');
  const known = await transaction.$queryRaw<(User & { subject: string })[]>`
    SELECT "User".*, subject FROM "LmsIdentity" JOIN "User" ON id = "userId"
    WHERE "platformId" = ${platformId}::uuid AND subject = ANY(${people.map(({ subject }) => subject)}::text[])`;
  const holders = await transaction.$queryRaw<{ externalId: string }[]>`
    SELECT "externalId" FROM "User" WHERE "externalId" = ANY(${people.flatMap(({ studentNumber }) => studentNumber ?? [])}::text[])`;
  const bySubject = new Map(known.map((user) => [user.subject, user]));
  const taken = new Set(holders.map(({ externalId }) => externalId));

  const users = people.map((person) => {
    const { subject, studentNumber } = person;
    const unnamed = {
      id: newId(),
      name: `LMS user ${subject}`.slice(0, 200),
      sortName: null,
      email: null,
      externalId: null,
      isAdmin: false,
      appointedAt: null,
      createdAt: new Date(),
    };
    const user = updated(bySubject.get(subject) ?? unnamed, person);
    // Two schools can use one number. The second person then goes without, and is never merged.
    if (user.externalId === null && studentNumber !== undefined && !taken.has(studentNumber)) {
      taken.add(studentNumber);
      user.externalId = studentNumber;
    }
    return { ...user, subject, platformId, userId: user.id };
  });
  await storeUsers(transaction, users);
  await transaction.$executeRaw`INSERT INTO "LmsIdentity" SELECT * FROM ${rowsOf('LmsIdentity', users)} ON CONFLICT DO NOTHING`;
  return new Map(users.map(({ subject, id }) => [subject, id]));
}
