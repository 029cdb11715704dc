import type { Store } from '../database/store.ts';
import type { Actor, Context } from './access.ts';
import { Refusal } from './refusal.ts';
import { hashToken, issueToken } from './tokens.ts';

/** The same in every database, so that processes that start together agree on it. */
export const ADMIN: Actor = { id: '00000000-0000-7000-8000-000000000001', isAdmin: true };

/** `adminToken` is POINTERLAB_ADMIN_TOKEN. It is never stored, so changing it revokes the old one. */
export async function authenticate(
  store: Store,
  token: string,
  adminToken: string | undefined,
): Promise<Actor> {
  const hash = hashToken(token);
  if (adminToken !== undefined && hash === hashToken(adminToken)) {
    return ADMIN;
  }
  const found = await store.prisma.token.findUnique({
    where: { hash },
    select: { expiresAt: true, revokedAt: true, user: { select: { id: true, isAdmin: true } } },
  });
  if (!found) {
    throw new Refusal('unauthenticated', 'This token is not known.');
  }
  if (found.revokedAt) {
    throw new Refusal('unauthenticated', 'This token has been revoked.');
  }
  if (found.expiresAt && found.expiresAt <= new Date()) {
    throw new Refusal('unauthenticated', `This token expired at ${found.expiresAt.toISOString()}.`);
  }
  return found.user;
}

export async function ensureAdmin({ prisma }: Store): Promise<void> {
  await prisma.user.createMany({ data: [{ ...ADMIN, name: 'Admin' }], skipDuplicates: true });
}

/** Issues a token if the admin has none that works, as at the first start. */
export async function issueFirstAdminToken(context: Context): Promise<string | undefined> {
  const unexpired = [{ expiresAt: null }, { expiresAt: { gt: new Date() } }];
  const working = await context.store.prisma.token.count({
    where: { userId: ADMIN.id, revokedAt: null, OR: unexpired },
  });
  return working > 0
    ? undefined
    : (await issueToken(context, ADMIN.id, { label: 'Made at start' })).token;
}
