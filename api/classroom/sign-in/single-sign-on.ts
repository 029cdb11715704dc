// Which accounts are those of someone whom the provider has signed in. No account is ever made here.
import type { Store } from '../../database/store.ts';
import { findReach, hasAddress, hashAddress, reachOfAddress } from '../accounts/addresses.ts';
import { getUser } from '../accounts/users.ts';
import { requireAdmin, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { storeAddressLinks, type AddressLink } from './address-links.ts';

export interface Visitor {
  issuer: string;
  subject: string;
  /** Only if the provider says that it has verified it. */
  address: string | undefined;
}

const LINK_MS = 10 * 60_000;
/** Shorter than other sessions, so that the provider is asked again about someone who has left. */
const SESSION_MS = 30 * 24 * 60 * 60_000;

function whyNobody({ address }: Visitor, isTaken: boolean): string {
  if (address === undefined) {
    return 'Your institution did not send a verified email address, so Pointerlab cannot tell who you are. Ask your instructor for a sign-in link.';
  }
  return isTaken
    ? `Another account at your institution has signed in here as ${address}. Ask whoever runs Pointerlab to reset your single sign-on.`
    : `No course here lists ${address}. Ask your instructor to add this address, or for a sign-in link.`;
}

/**
 * The first subject to come with an address keeps what it opens. So a person whose address changes
 * still gets in, and one who is given a leaver's address does not.
 */
export async function linksForVisitor(
  { prisma }: Store,
  visitor: Visitor,
  publicUrl: string,
): Promise<AddressLink[]> {
  const { issuer, subject, address } = visitor;
  let isListed = false;
  if (address !== undefined) {
    const addressHash = hashAddress(address);
    const listed = await reachOfAddress(prisma, addressHash);
    const data = listed.map(({ user }) => ({ userId: user.id, addressHash, issuer, subject }));
    await prisma.ssoIdentity.createMany({ data, skipDuplicates: true });
    isListed = listed.length > 0;
  }
  const known = await prisma.ssoIdentity.findMany({ where: { issuer, subject } });
  const found = await findReach(prisma, { id: { in: known.map(({ userId }) => userId) } });
  const accounts = found.filter((reach) =>
    known.some((one) => one.userId === reach.user.id && hasAddress(reach, one.addressHash)),
  );
  if (accounts.length === 0) {
    throw new Refusal('forbidden', whyNobody(visitor, isListed));
  }
  const endsBy = new Date(Date.now() + SESSION_MS);
  return storeAddressLinks(prisma, accounts, { publicUrl, lastsMs: LINK_MS, endsBy });
}

export async function resetSingleSignOn(context: Context, userId: string): Promise<void> {
  requireAdmin(context, "reset a person's single sign-on");
  await getUser(context, userId);
  await context.store.prisma.ssoIdentity.deleteMany({ where: { userId } });
}
