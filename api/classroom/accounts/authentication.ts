import type { Role, Token } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import { sql } from '../../database/sql.ts';
import type { Store } from '../../database/store.ts';
import type { Settings } from '../../settings.ts';
import { limitsFor, type Actor, type Context } from '../core/access.ts';
import { hasOutgrown } from '../core/account-access.ts';
import { Refusal } from '../core/refusal.ts';
import { outlivesAddress } from './addresses.ts';
import { hasOutgrownPeer } from './peers.ts';
import { hashToken, mintToken, stillWorking } from './tokens.ts';

export type AccessSettings = Pick<
  Settings,
  'adminToken' | 'userLimits' | 'outbound' | 'publicUrl' | 'mail' | 'oidc'
>;

/** The id is the same in every database, so that processes that start together agree on it. */
export const ADMIN: Actor = {
  id: '00000000-0000-7000-8000-000000000001',
  isAdmin: true,
  roles: new Map(),
};

type TokenLimits = 'kind' | 'courseId' | 'readOnly' | 'highestRole' | 'expiresAt' | 'revokedAt';
type SubmitScope = 'submitsTo' | 'submitsIn';

interface TokenHolder extends Pick<Token, TokenLimits | 'peerId' | 'addressHash' | SubmitScope> {
  tokenId: string;
  id: string;
  email: string | null;
  isAdmin: boolean;
  isAppointed: boolean;
  roles: Record<string, Role> | null;
  launched: string[];
  hasOutgrownPeer: boolean;
}

function actorOf(holder: TokenHolder): Actor {
  const { id, isAdmin, isAppointed, courseId, readOnly } = holder;
  if (courseId === null) {
    return { id, isAdmin, isAppointed, roles: new Map(Object.entries(holder.roles ?? {})) };
  }
  const role = isAdmin ? 'instructor' : holder.roles?.[courseId];
  const apiKey = holder.kind === 'key' ? { id: holder.tokenId, readOnly } : undefined;
  if (apiKey && role !== 'instructor') {
    throw new Refusal('unauthenticated', 'Whoever made this API key no longer teaches its course.');
  }
  if (role === undefined) {
    throw new Refusal('unauthenticated', 'You are no longer a member of this course.');
  }
  if (hasOutgrown(holder.roles?.[courseId], holder.highestRole)) {
    throw new Refusal('unauthenticated', 'Your role in this course has changed. Sign in again.');
  }
  if (holder.hasOutgrownPeer) {
    throw new Refusal(
      'unauthenticated',
      'You now teach beyond the courses of whoever issued your link. Ask the admin for a new one.',
    );
  }
  const mayBeShared = holder.peerId !== null || holder.addressHash !== null;
  const roles = new Map([[courseId, role]]);
  return { id, isAdmin: false, roles, onlyCourseId: courseId, mayBeShared, apiKey };
}

/** A launch's own session reaches its activity alone. Any other token follows their recent launches. */
async function findActor({ prisma }: Store, hash: string): Promise<Actor> {
  const [holder] = await prisma.$queryRaw<TokenHolder[]>`
    SELECT token.id AS "tokenId", kind, "courseId", "readOnly", "highestRole", "expiresAt", "revokedAt",
      "peerId", "addressHash", "submitsTo", "submitsIn", person.id, person.email,
      person."isAdmin", person."appointedAt" IS NOT NULL AS "isAppointed",
      (SELECT json_object_agg(member."courseId", member.role) FROM "Membership" member
       WHERE member."userId" = person.id AND member."droppedAt" IS NULL) AS roles,
      "peerId" IS NOT NULL AND ${hasOutgrownPeer(sql`token."peerId"`, sql`token."courseId"`)} AS "hasOutgrownPeer",
      ARRAY(SELECT launch."assignmentId"::text FROM "LmsLaunch" launch
       WHERE launch."userId" = person.id
       AND coalesce(launch."assignmentId" = token."assignmentId", launch."expiresAt" > now())) AS launched
    FROM "Token" token JOIN "User" person ON person.id = token."userId"
    WHERE hash = ${hash} AND kind <> 'link'`;
  if (!holder) {
    throw new Refusal('unauthenticated', 'This token is not known.');
  }
  const { submitsTo: slug, submitsIn: assignmentId } = holder;
  const submitsOnly = slug === null ? undefined : { slug, assignmentId };
  const advice = submitsOnly ? " Make a new command on the exercise's page." : '';
  if (holder.revokedAt) {
    throw new Refusal('unauthenticated', `This token has been revoked.${advice}`);
  }
  if (holder.expiresAt && holder.expiresAt <= new Date()) {
    throw new Refusal(
      'unauthenticated',
      `This token expired at ${holder.expiresAt.toISOString()}.${advice}`,
    );
  }
  const endsAsSession = holder.kind === 'session' || holder.kind === 'submit';
  if (endsAsSession && outlivesAddress(holder.addressHash, holder.email)) {
    throw new Refusal('unauthenticated', 'Your email address has changed. Sign in again.');
  }
  const { tokenId: id, kind, expiresAt, launched } = holder;
  return { ...actorOf(holder), launched, submitsOnly, token: { id, kind, expiresAt } };
}

export function contextFor(store: Store, settings: AccessSettings, actor: Actor): Context {
  const limits = limitsFor(actor, settings.userLimits);
  return {
    store,
    actor,
    limits,
    outbound: settings.outbound,
    publicUrl: settings.publicUrl,
    waitedMs: 0,
  };
}

/** Takes an Authorization header. POINTERLAB_ADMIN_TOKEN is never stored, so changing it revokes the old one. */
export async function authenticate(
  store: Store,
  settings: AccessSettings,
  authorization = '',
): Promise<Context> {
  const token = /^Bearer +(\S+)$/i.exec(authorization)?.[1];
  if (token === undefined) {
    throw new Refusal(
      'unauthenticated',
      'Send a token in the header "Authorization: Bearer TOKEN".',
    );
  }
  const startedAt = performance.now();
  const hash = hashToken(token);
  const isAdminToken = settings.adminToken !== undefined && hash === hashToken(settings.adminToken);
  const actor = isAdminToken ? ADMIN : await findActor(store, hash);
  return { ...contextFor(store, settings, actor), waitedMs: performance.now() - startedAt };
}

export async function ensureAdmin({ prisma }: Store): Promise<void> {
  await prisma.user.createMany({
    data: [{ id: ADMIN.id, isAdmin: true, name: 'Admin' }],
    skipDuplicates: true,
  });
}

/** Issues a token if the admin has none that works, as at the first start. */
export function issueFirstAdminToken({ store }: Context): Promise<string | undefined> {
  return store.prisma.$transaction(async (transaction) => {
    // Of several processes that start together, only one issues it.
    await lockName(transaction, 'first admin token');
    const working = await transaction.token.count({
      where: { userId: ADMIN.id, kind: 'personal', ...stillWorking() },
    });
    if (working > 0) {
      return undefined;
    }
    const { token, stored } = mintToken(undefined);
    await transaction.token.create({
      data: { userId: ADMIN.id, label: 'Made at start', ...stored },
    });
    return token;
  });
}
