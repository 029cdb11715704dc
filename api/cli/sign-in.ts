import { printable } from '../../sandbox/output-text.ts';
import { usersKnownAs } from '../classroom/accounts/users.ts';
import type { Context } from '../classroom/core/access.ts';
import { issueSignInLink } from '../classroom/sign-in/sign-in-links.ts';
import { servedAddress } from '../database/served-address.ts';
import { asAdmin } from './database.ts';
import { print, progress, warn } from './terminal.ts';

const USUAL_URL = 'http://127.0.0.1:3000';

async function findUserId(context: Context, who: string): Promise<string> {
  const [user, ...others] = await usersKnownAs(context, who);
  if (!user) {
    throw new Error(`Nobody has the id, external id or email address "${who}".`);
  }
  if (others.length > 0) {
    const choices = [user, ...others].map(({ id, name }) => `  ${id}  ${name}`);
    throw new Error(['Several people match. Name one by id:', ...choices].join('\n'));
  }
  return user.id;
}

async function addressOf({ publicUrl, store }: Context): Promise<string> {
  const known = publicUrl ?? (await servedAddress(store));
  if (known === undefined) {
    warn(`No server has said where it listens, so the link assumes ${USUAL_URL}. See --url.`);
  }
  return known ?? USUAL_URL;
}

export function signInLink(
  who: string | undefined,
  options: { data: string; url?: string },
): Promise<void> {
  return asAdmin(options, async (context) => {
    const userId = who === undefined ? context.actor.id : await findUserId(context, who);
    const publicUrl = await addressOf(context);
    const { name, url, expiresAt } = await issueSignInLink({ ...context, publicUrl }, userId);
    progress(`This signs in ${printable(name)}. It works once, until ${expiresAt}.`);
    print(url);
  });
}
