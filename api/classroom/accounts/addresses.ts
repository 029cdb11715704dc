// What an email address opens. Any instructor can put any address on a student, who may then join
// other courses. So an address opens only what its giver could: that course, or from the admin the
// whole account.
import { createHash } from 'node:crypto';
import { v7 as newId } from 'uuid';
import type { Prisma, Role, User } from '../../database/generated/client.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Actor } from '../core/access.ts';

export interface Place {
  courseId: string;
  title: string;
  role: Role;
}

/** What one address opens of one account. */
export interface Reach {
  user: User;
  isWhole: boolean;
  places: Place[];
}

/** Only ASCII is folded, since other letters fold into it: the Kelvin sign would become k. */
export function hashAddress(address: string): string {
  const folded = address.replaceAll(/[A-Z]/g, (letter) => letter.toLowerCase());
  return createHash('sha256').update(folded).digest('hex');
}

/**
 * Records that the actor gave these addresses for members of a course. One that differs from the
 * address on record is passed over, since they were not allowed to change that.
 */
export async function confirmAddresses(
  change: { transaction: Prisma.TransactionClient; actor: Actor | undefined; courseId?: string },
  people: { user: Pick<User, 'id' | 'email'>; given: string | null | undefined }[],
): Promise<void> {
  const courseId = change.actor?.isAdmin ? null : change.courseId;
  const isFromKey = change.actor?.apiKey !== undefined;
  const confirmed = people.flatMap(({ user, given }) =>
    given && user.email && hashAddress(given) === hashAddress(user.email)
      ? { id: newId(), userId: user.id, courseId, addressHash: hashAddress(given), isFromKey }
      : [],
  );
  if (courseId === undefined || confirmed.length === 0) {
    return;
  }
  const rows = rowsOf('ConfirmedAddress', confirmed);
  // A key that repeats an address leaves a person's word for it standing.
  await change.transaction.$executeRaw`
    DELETE FROM "ConfirmedAddress" old USING ${rows} fresh
    WHERE old."userId" = fresh."userId" AND old."courseId" IS NOT DISTINCT FROM fresh."courseId"
      AND (old."isFromKey" OR NOT fresh."isFromKey" OR old."addressHash" <> fresh."addressHash")`;
  await change.transaction.$executeRaw`
    INSERT INTO "ConfirmedAddress" SELECT * FROM ${rows} ON CONFLICT DO NOTHING`;
}

const WITH_PLACES = {
  addresses: true,
  memberships: {
    where: { droppedAt: null },
    include: { course: { select: { title: true } } },
    orderBy: { courseId: 'asc' },
  },
} as const;

type Holder = Prisma.UserGetPayload<{ include: typeof WITH_PLACES }>;

function reachOf({ addresses, memberships, ...user }: Holder): Reach {
  const current = user.email && hashAddress(user.email);
  const given = addresses.filter(({ addressHash }) => addressHash === current);
  const givers = new Set(given.map(({ courseId }) => courseId));
  // A key that could sign in as an instructor could make keys, and so outlast being revoked.
  const people = new Set(given.flatMap(({ courseId, isFromKey }) => (isFromKey ? [] : [courseId])));
  const isWhole = givers.has(null);
  // An instructor's exercises follow them into every course that they teach.
  const teachesElsewhere =
    user.appointedAt !== null ||
    memberships.some(({ role, courseId }) => role === 'instructor' && !givers.has(courseId));
  const places = memberships
    .filter(
      ({ role, courseId }) =>
        isWhole ||
        (role === 'instructor' ? people.has(courseId) && !teachesElsewhere : givers.has(courseId)),
    )
    .map(({ courseId, role, course }) => ({ courseId, role, title: course.title }));
  return { user, isWhole, places };
}

/** What the address on record opens of each of these accounts, less those where that is nothing. */
export async function findReach(
  prisma: Prisma.TransactionClient,
  where: Prisma.UserWhereInput,
): Promise<Reach[]> {
  const holders = await prisma.user.findMany({
    where: { ...where, isAdmin: false },
    include: WITH_PLACES,
    orderBy: { id: 'asc' },
  });
  return holders.map(reachOf).filter(({ isWhole, places }) => isWhole || places.length > 0);
}

export function hasAddress({ user }: Reach, addressHash: string): boolean {
  return user.email !== null && hashAddress(user.email) === addressHash;
}

/** A mistyped address is corrected after its link has gone out, and that must shut its reader out. */
export function outlivesAddress(addressHash: string | null, email: string | null): boolean {
  return addressHash !== null && (email === null || hashAddress(email) !== addressHash);
}

/** Several accounts can have one address. */
export async function reachOfAddress(
  prisma: Prisma.TransactionClient,
  addressHash: string,
): Promise<Reach[]> {
  const found = await findReach(prisma, { addresses: { some: { addressHash } } });
  return found.filter((reach) => hasAddress(reach, addressHash));
}
