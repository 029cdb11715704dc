// Signing in without an LMS, and without passwords: a link works once, and opens a session.
import { z } from 'zod';
import type { Membership, Prisma, Token, User } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { outlivesAddress } from '../accounts/addresses.ts';
import { requirePeers } from '../accounts/peers.ts';
import { newSecret } from '../accounts/tickets.ts';
import { hashToken, inheritFrom, mintToken } from '../accounts/tokens.ts';
import { getUser } from '../accounts/users.ts';
import { requirePerson, requireSelfOrAdmin, type Context } from '../core/access.ts';
import { hasOutgrown, maySignInAs } from '../core/account-access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { idSchema, timeSchema } from '../core/values.ts';
import type { Session } from './sessions.ts';

const DAY_MS = 24 * 60 * 60 * 1000;
const LINK_MS = 7 * DAY_MS;
/** About a term, since a person cannot get back in without a new link. */
const SESSION_MS = 150 * DAY_MS;

export const signInLinkSchema = z
  .object({
    userId: z.uuid(),
    name: z.string(),
    email: z.string().nullable(),
    url: z.string().describe('Shown this once. Whoever opens it first is signed in as them.'),
    expiresAt: timeSchema.describe('When the link lapses, if it has not been used.'),
  })
  .meta({ id: 'SignInLink' });

export const courseLinksSchema = z.strictObject({
  userIds: z
    .array(idSchema)
    .min(1)
    .max(5000)
    .optional()
    .describe('Left out, every active student.'),
});

export const signInSchema = z.strictObject({
  secret: z.string().max(100).describe('The last part of a sign-in link.'),
});

type SignInLink = z.infer<typeof signInLinkSchema>;

/** Whom a link signs in, and what limits the session that it opens. */
interface Grant extends Partial<
  Pick<Token, 'courseId' | 'highestRole' | 'peerId' | 'addressHash' | 'ancestorIds'>
> {
  user: { id: string; name: string; email: string | null };
}

export async function storeLinks(
  transaction: Prisma.TransactionClient,
  grants: Grant[],
  {
    publicUrl = '',
    endsBy,
    lastsMs = LINK_MS,
  }: { publicUrl: string | undefined; endsBy?: Date | null | undefined; lastsMs?: number },
): Promise<SignInLink[]> {
  const after = (ms: number): Date =>
    new Date(Math.min(Date.now() + ms, endsBy?.getTime() ?? Infinity));
  const [expiresAt, sessionEndsAt] = [after(lastsMs), after(SESSION_MS)];
  const links = grants.map((grant) => ({ ...grant, secret: newSecret() }));
  await transaction.token.createMany({
    data: links.map(({ user, secret, ...limits }) => ({
      kind: 'link',
      userId: user.id,
      hash: hashToken(secret),
      expiresAt,
      sessionEndsAt,
      ...limits,
    })),
  });
  return links.map(({ user, secret }) => ({
    userId: user.id,
    name: user.name,
    email: user.email,
    // After the #, so that it reaches no server's log and no Referer header.
    url: `${publicUrl}/#/sign-in/${secret}`,
    expiresAt: expiresAt.toISOString(),
  }));
}

/** From the admin for anyone. A person's own link gives no more than their token, and for no longer. */
export async function issueSignInLink(context: Context, userId: string): Promise<SignInLink> {
  const { store, actor, publicUrl } = context;
  requirePerson(context, 'issue sign-in links');
  if (userId !== actor.id) {
    requireSelfOrAdmin(context, userId, "issue a link to someone else's whole account");
    const user = await getUser(context, userId);
    return only(await storeLinks(store.prisma, [{ user }], { publicUrl }));
  }
  const user = await getUser(context, userId);
  return store.prisma.$transaction(async (transaction) => {
    const inherited = await inheritFrom(transaction, actor);
    const grant = { user, courseId: actor.onlyCourseId, ...inherited };
    const endsBy = actor.token?.expiresAt;
    return only(await storeLinks(transaction, [grant], { publicUrl, endsBy }));
  });
}

/** With no ids, every active student. */
export async function chosenMembers(
  { transaction, courseId }: Change,
  userIds: string[] | undefined,
): Promise<(Membership & { user: User })[]> {
  const members = await transaction.membership.findMany({
    where: {
      courseId,
      droppedAt: null,
      ...(userIds ? { userId: { in: userIds } } : { role: 'student', user: { isAdmin: false } }),
    },
    include: { user: true },
    orderBy: { user: { name: 'asc' } },
  });
  if (userIds && members.length < new Set(userIds).size) {
    throw Refusal.noSuch('active member', 'userIds');
  }
  return members;
}

/** These reach this course only, in today's role, and each leaves an entry in its audit log. */
export async function issueCourseSignInLinks(
  context: Context,
  courseId: string,
  { userIds }: z.infer<typeof courseLinksSchema>,
): Promise<SignInLink[]> {
  const { actor, publicUrl } = context;
  await requireCourse(context, courseId, 'issue sign-in links');
  return changeCourse(context, { courseId, userId: actor.id }, async (change) => {
    const members = await chosenMembers(change, userIds);
    if (!members.every((member) => maySignInAs(context, member))) {
      throw new Refusal(
        'forbidden',
        'You may issue links only for people whose role is below yours, or as one instructor for another.',
      );
    }
    // Whoever issued the actor's own link may be the one who is asking.
    const peerId = (await inheritFrom(change.transaction, actor)).peerId ?? actor.id;
    const grants = members.map(({ user, role }) => ({
      user,
      courseId,
      highestRole: role,
      peerId: role === 'instructor' && !actor.isAdmin ? peerId : null,
    }));
    const peers = grants.flatMap((grant) => (grant.peerId === null ? [] : grant.user.id));
    await requirePeers(change.transaction, { peerId, courseId }, peers);
    const links = await storeLinks(change.transaction, grants, { publicUrl });
    await audit(
      change,
      links.map(({ userId, expiresAt }) => ({
        action: 'sign-in-link-issued',
        userId,
        before: null,
        after: { expiresAt },
      })),
    );
    return links;
  });
}

async function stillHolds(
  { prisma }: Store,
  { userId, user, courseId, highestRole, addressHash }: Token & { user: User },
): Promise<boolean> {
  if (outlivesAddress(addressHash, user.email)) {
    return false;
  }
  if (courseId === null) {
    return true;
  }
  const member = await prisma.membership.findFirst({
    where: { courseId, userId, droppedAt: null },
  });
  return member !== null && !hasOutgrown(member.role, highestRole);
}

function unusableLink(): Refusal {
  return new Refusal(
    'unauthenticated',
    "This link has been used already, or has expired. Ask your course's staff for a new one.",
  );
}

/** The link's row becomes the session's. So it keeps its limits, and of two requests only one gets it. */
export async function signIn(store: Store, secret: string): Promise<Session> {
  const where = {
    hash: hashToken(secret),
    kind: 'link',
    revokedAt: null,
    expiresAt: { gt: new Date() },
  } as const;
  const link = await store.prisma.token.findUnique({ where, include: { user: true } });
  if (!link?.sessionEndsAt || !(await stillHolds(store, link))) {
    throw unusableLink();
  }
  const { userId, courseId, sessionEndsAt: expiresAt } = link;
  const { token, stored } = mintToken(undefined);
  const { count } = await store.prisma.token.updateMany({
    where,
    data: { kind: 'session', hash: stored.hash, expiresAt, sessionEndsAt: null },
  });
  if (count === 0) {
    throw unusableLink();
  }
  return { token, userId, courseId, expiresAt: expiresAt.toISOString() };
}
