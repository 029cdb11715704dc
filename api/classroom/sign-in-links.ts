// Signing in without an LMS, and without passwords: a link works once, and opens a session.
import { z } from 'zod';
import type { Prisma } from '../database/generated/client.ts';
import type { Store } from '../database/store.ts';
import {
  maySignInAs,
  outranks,
  requirePerson,
  requireSelfOrAdmin,
  type Context,
} from './access.ts';
import { audit, changeCourse } from './courses/audit.ts';
import { requireCourse } from './courses/require-course.ts';
import { only } from './paging.ts';
import { Refusal } from './refusal.ts';
import { openSession, type Session } from './sessions.ts';
import { issueTickets, readTicket, spendTicket, type TicketKind } from './tickets.ts';
import { getUser } from './users.ts';
import { idSchema, roleSchema, timeSchema } from './values.ts';

/** About a term, since a person cannot get back in without a new link. */
const SESSION_MS = 150 * 24 * 60 * 60 * 1000;

const grantSchema = z.object({
  userId: z.uuid(),
  courseId: z.uuid().nullable(),
  /** The role that staff issued it for. It is void if the person has been promoted since. */
  role: roleSchema.optional(),
  endsAt: timeSchema,
});

const SIGN_IN: TicketKind<z.infer<typeof grantSchema>> = {
  name: 'sign-in',
  minutes: 7 * 24 * 60,
  schema: grantSchema,
};

export const signInLinkSchema = z
  .object({
    userId: z.uuid(),
    name: z.string(),
    email: z.string().nullable(),
    url: z.string().describe('Shown this once. Whoever opens it first is signed in as them.'),
    expiresAt: timeSchema.describe('When the link lapses, if it has not been used.'),
  })
  .meta({ id: 'SignInLink' });

export const classLinksSchema = z.strictObject({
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
type Person = Pick<SignInLink, 'userId' | 'name' | 'email'> &
  Pick<z.infer<typeof grantSchema>, 'role'>;

async function linksFor(
  { store, publicUrl }: { store: { prisma: Prisma.TransactionClient }; publicUrl?: string },
  people: Person[],
  { courseId, endsAt }: { courseId: string | null; endsAt?: Date | null | undefined },
): Promise<SignInLink[]> {
  const end = new Date(Math.min(endsAt?.getTime() ?? Infinity, Date.now() + SESSION_MS));
  const { secrets, expiresAt } = await issueTickets(
    store,
    SIGN_IN,
    people.map(({ userId, role }) => ({ userId, courseId, role, endsAt: end.toISOString() })),
  );
  // After the #, so that it reaches no server's log and no Referer header.
  return people.map(({ userId, name, email }, index) => ({
    userId,
    name,
    email,
    url: `${publicUrl ?? ''}/#/sign-in/${secrets[index]}`,
    expiresAt: (end < expiresAt ? end : expiresAt).toISOString(),
  }));
}

/** From the admin for anyone. A person's own link gives no more than their token, and for no longer. */
export async function issueSignInLink(context: Context, userId: string): Promise<SignInLink> {
  const { id, onlyCourseId = null, token } = context.actor;
  requirePerson(context, 'issue sign-in links');
  if (userId !== id) {
    requireSelfOrAdmin(context, userId, "issue a link to someone else's whole account");
  }
  const { name, email } = await getUser(context, userId);
  const reach = userId === id ? { courseId: onlyCourseId, endsAt: token?.expiresAt } : undefined;
  return only(await linksFor(context, [{ userId, name, email }], reach ?? { courseId: null }));
}

/** These reach this course only, and each leaves an entry in its audit log. */
export async function issueClassLinks(
  context: Context,
  courseId: string,
  { userIds }: z.infer<typeof classLinksSchema>,
): Promise<SignInLink[]> {
  await requireCourse(context, courseId, 'issue sign-in links');
  return changeCourse(context, { courseId, userId: context.actor.id }, async (change) => {
    const members = await change.transaction.membership.findMany({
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
    if (!members.every((member) => maySignInAs(context, member))) {
      throw new Refusal(
        'forbidden',
        'You may issue links only for people whose role is below yours. Ask the admin.',
      );
    }
    const links = await linksFor(
      { ...context, store: { prisma: change.transaction } },
      members.map(({ userId, role, user: { name, email } }) => ({ userId, role, name, email })),
      { courseId },
    );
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
  { userId, courseId, role, endsAt }: z.infer<typeof grantSchema>,
): Promise<boolean> {
  if (new Date(endsAt) <= new Date()) {
    return false;
  }
  if (courseId === null) {
    return (await prisma.user.count({ where: { id: userId } })) > 0;
  }
  const member = await prisma.membership.findFirst({
    where: { courseId, userId, droppedAt: null },
  });
  return member !== null && !(role && outranks(member.role, role));
}

export async function signIn(store: Store, secret: string): Promise<Session> {
  const grant = await readTicket(store, SIGN_IN, secret);
  const spent =
    grant && (await stillHolds(store, grant)) && (await spendTicket(store, SIGN_IN, secret));
  if (!spent) {
    throw new Refusal(
      'unauthenticated',
      "This link has been used already, or has expired. Ask your course's staff for a new one.",
    );
  }
  const { userId, courseId, endsAt: expiresAt } = grant;
  return openSession(store, { userId, courseId, expiresAt }).catch(async (error: unknown) => {
    await spent.refund();
    throw error;
  });
}
