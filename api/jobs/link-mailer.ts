// Makes the sign-in links that an address opens, and mails them to it.
import type { Logger } from 'pino';
import { reachOfAddress, type Reach } from '../classroom/accounts/addresses.ts';
import { hashToken } from '../classroom/accounts/tokens.ts';
import { storeAddressLinks, type AddressLink } from '../classroom/sign-in/address-links.ts';
import { ASKED_FOR_ADDRESS } from '../classroom/sign-in/mail-requests.ts';
import type { MailJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { isMailable, sendMail, Undeliverable, type MailSettings } from '../outbound/mail.ts';

const ASKED_FOR = {
  lastsMs: ASKED_FOR_ADDRESS.minutes * 60_000,
  lasts: 'an hour',
  opening: 'Someone asked for a link to sign in to Pointerlab with this address.',
  closing: 'If you did not ask for it, you can ignore this message.',
};

const FROM_STAFF = {
  lastsMs: 7 * 24 * 60 * 60_000,
  lasts: 'a week',
  opening: "Your course's staff have sent you a link to sign in to Pointerlab.",
  closing: 'For another, open Pointerlab and press "Email me a link".',
};

/** In quotes and on one line, so that a name or a title cannot pass for our own words. */
function quoted(text: string): string {
  return `"${text.replaceAll(/[\s\p{Cc}]+/gu, ' ').replaceAll('"', "'")}"`;
}

function textOf(links: AddressLink[], { opening, lasts, closing }: typeof ASKED_FOR): string {
  const offers = links.map(({ name, courses, url }) => {
    const where = courses.length > 0 ? `, in ${courses.map(quoted).join(' and ')}` : '';
    return `Sign in as ${quoted(name)}${where}:\n${url}`;
  });
  const rule = `A link works once, within ${lasts}. Whoever uses it is signed in as you, so do not pass it on.`;
  return `${[opening, ...offers, rule, closing].join('\n\n')}\n`;
}

function onlyIn(courseId: string, accounts: Reach[]): Reach[] {
  return accounts.flatMap(({ user, places }) => {
    const place = places.find((one) => one.courseId === courseId);
    return place ? { user, isWhole: false, places: [place] } : [];
  });
}

/** It throws if trying again may help. An address that opens nothing gets no mail. */
export async function mailLinks(
  { prisma }: Store,
  { mail, log }: { mail: MailSettings; log: Logger },
  { addressHash, courseId, site, until }: MailJob,
): Promise<void> {
  const reached = await reachOfAddress(prisma, addressHash);
  const accounts = courseId === undefined ? reached : onlyIn(courseId, reached);
  const { id: userId, email: to } = accounts[0]?.user ?? {};
  if (!to || !isMailable(to)) {
    return;
  }
  if (new Date(until) < new Date()) {
    log.warn({ userId }, 'gave up mailing a sign-in link');
    return;
  }
  const kind = courseId === undefined ? ASKED_FOR : FROM_STAFF;
  const links = await storeAddressLinks(prisma, accounts, {
    publicUrl: site,
    lastsMs: kind.lastsMs,
  });
  try {
    await sendMail(mail, { to, subject: 'Sign in to Pointerlab', text: textOf(links, kind) });
  } catch (error) {
    const hashes = links.flatMap(({ secrets }) => secrets.map(hashToken));
    await prisma.token.deleteMany({ where: { hash: { in: hashes } } });
    if (!(error instanceof Undeliverable)) {
      throw error;
    }
    log.warn({ userId, reason: error.message }, 'gave up mailing a sign-in link');
  }
}
