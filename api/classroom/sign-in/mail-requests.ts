// Asking for sign-in links to be mailed. A worker makes the links, so no secret waits in the queue.
import { z } from 'zod';
import { enqueueCalls, MAIL_QUEUE, type MailJob } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { isMailable } from '../../outbound/mail.ts';
import { findReach, hashAddress } from '../accounts/addresses.ts';
import { takeAllowance, type Allowance } from '../accounts/allowances.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { lineOfText } from '../core/values.ts';
import { chosenMembers, type courseLinksSchema } from './sign-in-links.ts';

const HOUR = 60;
const DAY = 24 * HOUR;

/** A link lasts as long, so a stranger who uses this up leaves the owner with links that work. */
export const ASKED_FOR_ADDRESS: Allowance = { name: 'asked for', most: 5, minutes: HOUR };
/** A lecture hall shares an address. */
export const ASKED_BY_CLIENT: Allowance = { name: 'asked by', most: 1000, minutes: HOUR };
const SENT_IN_COURSE: Allowance = { name: 'sent in', most: 1, minutes: 10 };
const SENT_TO_ADDRESS: Allowance = { name: 'sent to', most: 10, minutes: DAY };
const SENT_BY_STAFF: Allowance = { name: 'sent by', most: 10_000, minutes: DAY };

export const mailRequestSchema = z.strictObject({
  email: lineOfText(320).refine(isMailable, 'must be an email address'),
});

const skipReasonSchema = z
  .enum(['no-address', 'unconfirmed-address', 'mailed-lately'])
  .meta({ id: 'MailSkipReason' });

export const mailingSchema = z
  .object({
    queued: z.int().describe('How many people will be mailed.'),
    skipped: z.array(
      z
        .object({ userId: z.uuid(), name: z.string(), reason: skipReasonSchema })
        .meta({ id: 'SkippedMail' }),
    ),
  })
  .meta({ id: 'SignInMailing' });

type Mailing = z.infer<typeof mailingSchema>;

function requireMail(site: string | undefined): asserts site is string {
  if (site === undefined) {
    throw new Refusal('conflict', 'This server is not set up to send mail.');
  }
}

function jobFor(addressHash: string, site: string, patienceMinutes: number): MailJob {
  const until = new Date(Date.now() + patienceMinutes * 60_000).toISOString();
  return { to: 'smtp', addressHash, site, until };
}

/** It never looks at who has the address, so neither its answer nor its time can tell. */
export async function requestLinkMail(
  { prisma, boss }: Store,
  { email, client, site }: { email: string; client: string; site: string | undefined },
): Promise<void> {
  requireMail(site);
  const addressHash = hashAddress(email);
  await prisma.$transaction(async (transaction) => {
    if ((await takeAllowance(transaction, ASKED_BY_CLIENT, [client])).length === 0) {
      throw new Refusal(
        'too-many',
        'Too many links have been asked for from your network. Try again in an hour.',
      );
    }
    if ((await takeAllowance(transaction, ASKED_FOR_ADDRESS, [addressHash])).length === 0) {
      throw new Refusal(
        'too-many',
        'Several links have been asked for with this address. Look in your spam folder, or try again in an hour.',
      );
    }
    await enqueueCalls(boss, transaction, MAIL_QUEUE, [jobFor(addressHash, site, HOUR)]);
  });
}

/** Those of the addresses that the limits let through. */
async function withinLimits(change: Change, sender: string, hashes: string[]): Promise<string[]> {
  const { transaction, courseId } = change;
  const inCourse = { ...SENT_IN_COURSE, name: `${SENT_IN_COURSE.name} ${courseId}` };
  const notRepeated = await takeAllowance(transaction, inCourse, hashes);
  const allowed = await takeAllowance(transaction, SENT_TO_ADDRESS, notRepeated);
  if ((await takeAllowance(transaction, SENT_BY_STAFF, [sender], allowed.length)).length === 0) {
    throw new Refusal('too-many', `You may have ${SENT_BY_STAFF.most} links mailed in a day.`);
  }
  return allowed;
}

/** Staff never see these links, so they may have one sent to a member in any role. */
export async function mailCourseLinks(
  context: Context,
  courseId: string,
  { userIds }: z.infer<typeof courseLinksSchema>,
): Promise<Mailing> {
  const { actor, mailedSite: site } = context;
  await requireCourse(context, courseId, 'issue sign-in links');
  requireMail(site);
  return changeCourse(context, { courseId, userId: actor.id }, async (change) => {
    const { transaction, boss } = change;
    const members = await chosenMembers(change, userIds);
    const reached = await findReach(transaction, {
      id: { in: members.map(({ userId }) => userId) },
    });
    const hashOf = new Map(
      reached.flatMap(({ user: { id, email }, places }) =>
        email && isMailable(email) && places.some((place) => place.courseId === courseId)
          ? [[id, hashAddress(email)]]
          : [],
      ),
    );
    const allowed = new Set(await withinLimits(change, actor.id, [...hashOf.values()]));
    const jobs = Array.from(allowed, (hash) => ({ ...jobFor(hash, site, 12 * HOUR), courseId }));
    await enqueueCalls(boss, transaction, MAIL_QUEUE, jobs);

    const mailed: string[] = [];
    const skipped: Mailing['skipped'] = [];
    for (const { id: userId, name, email } of members.map(({ user }) => user)) {
      const hash = hashOf.get(userId);
      if (hash === undefined) {
        const reason = email && isMailable(email) ? 'unconfirmed-address' : 'no-address';
        skipped.push({ userId, name, reason });
      } else if (allowed.has(hash)) {
        mailed.push(userId);
      } else {
        skipped.push({ userId, name, reason: 'mailed-lately' });
      }
    }
    const entry = { action: 'sign-in-link-issued', before: null, after: { by: 'mail' } } as const;
    await audit(
      change,
      mailed.map((userId) => ({ ...entry, userId })),
    );
    return { queued: mailed.length, skipped };
  });
}
