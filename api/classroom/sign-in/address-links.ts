// The sign-in links for someone who has shown that an address is theirs, by mail or single sign-on.
import type { Prisma } from '../../database/generated/client.ts';
import { hashAddress, type Reach } from '../accounts/addresses.ts';
import { storeLinks } from './sign-in-links.ts';

export interface AddressLink {
  name: string;
  /** The titles of the courses that it opens. */
  courses: string[];
  url: string;
  secrets: string[];
}

/**
 * One link for each account. A session reaches one course or all of them, so for several courses
 * the link has several secrets, with dots between. The page spends each.
 */
export async function storeAddressLinks(
  prisma: Prisma.TransactionClient,
  accounts: Reach[],
  options: { publicUrl: string; lastsMs: number; endsBy?: Date },
): Promise<AddressLink[]> {
  const links: AddressLink[] = [];
  for (const { user, isWhole, places } of accounts) {
    const addressHash = user.email && hashAddress(user.email);
    const grants = isWhole
      ? [{ user, addressHash }]
      : places.map(({ courseId, role }) => ({ user, addressHash, courseId, highestRole: role }));
    const stored = await storeLinks(prisma, grants, options);
    const secrets = stored.map(({ url }) => url.slice(url.lastIndexOf('/') + 1));
    links.push({
      name: user.name,
      courses: places.map(({ title }) => title),
      url: `${options.publicUrl}/#/sign-in/${secrets.join('.')}`,
      secrets,
    });
  }
  return links;
}
