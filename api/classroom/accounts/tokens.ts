import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Prisma, Token as TokenRow } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import {
  requireAdmin,
  requireSelfOrAdmin,
  requireWholeAccount,
  type Actor,
  type Context,
} from '../core/access.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText, momentSchema, timeSchema, toTime } from '../core/values.ts';
import { getUser } from './users.ts';

export const newTokenSchema = z.strictObject({
  label: lineOfText(200).nullish(),
  expiresAt: momentSchema
    .nullish()
    .describe('A time with a zone. Left out, the token lasts until it is revoked.'),
});

export const tokenSchema = z
  .object({
    id: z.uuid(),
    userId: z.uuid(),
    label: z.string().nullable(),
    createdAt: timeSchema,
    expiresAt: timeSchema.nullable(),
    revokedAt: timeSchema.nullable(),
  })
  .meta({ id: 'Token' });

export const issuedTokenSchema = tokenSchema
  .extend({
    token: z.string().describe('Shown this once.'),
  })
  .meta({ id: 'IssuedToken' });

type Token = z.infer<typeof tokenSchema>;

/** A token is 256 random bits, so a fast hash is as safe as a slow one. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

export function toToken({ id, userId, label, createdAt, expiresAt, revokedAt }: TokenRow): Token {
  return {
    id,
    userId,
    label,
    createdAt: createdAt.toISOString(),
    expiresAt: toTime(expiresAt),
    revokedAt: toTime(revokedAt),
  };
}

/** A filter for those that have neither expired nor been revoked. */
export function stillWorking(): Prisma.TokenWhereInput {
  return { revokedAt: null, OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
}

/** Returns those that were not revoked already. */
export function revoke(
  transaction: Prisma.TransactionClient,
  where: Prisma.TokenWhereInput,
): Promise<TokenRow[]> {
  return transaction.token.updateManyAndReturn({
    where: { ...where, revokedAt: null },
    data: { revokedAt: new Date() },
  });
}

/** A new secret, and what is stored of it. */
export function mintToken(expiry: string | null | undefined): {
  token: string;
  stored: { hash: string; expiresAt: Date | null };
} {
  const expiresAt = expiry ? new Date(expiry) : null;
  if (expiresAt && expiresAt <= new Date()) {
    throw new Refusal('invalid', 'expiresAt must be in the future.', 'expiresAt');
  }
  const token = `pl_${randomBytes(32).toString('base64url')}`;
  return { token, stored: { hash: hashToken(token), expiresAt } };
}

/**
 * What a token passes on to any that it makes for its own holder. Revoking takes the same lock, so it
 * either finds the new token or has already ended this one.
 */
export async function inheritFrom(
  transaction: Prisma.TransactionClient,
  actor: Actor,
): Promise<Pick<TokenRow, 'ancestorIds' | 'highestRole' | 'peerId' | 'addressHash'>> {
  if (!actor.token) {
    return { ancestorIds: [], highestRole: null, peerId: null, addressHash: null };
  }
  await lockUser(transaction, actor.id, actor.onlyCourseId);
  const maker = await transaction.token.findUnique({
    where: { id: actor.token.id, revokedAt: null },
  });
  if (!maker) {
    throw new Refusal('unauthenticated', 'This token has been revoked.');
  }
  const { id, kind, ancestorIds, highestRole, peerId, addressHash } = maker;
  return {
    ancestorIds: kind === 'personal' ? [...ancestorIds, id] : ancestorIds,
    highestRole,
    peerId,
    addressHash: kind === 'personal' ? null : addressHash,
  };
}

async function storeToken(
  { store, actor }: Context,
  userId: string,
  input: z.infer<typeof newTokenSchema>,
): Promise<z.infer<typeof issuedTokenSchema>> {
  const { token, stored } = mintToken(input.expiresAt);
  const row = await store.prisma.$transaction(async (transaction) => {
    const inherited = userId === actor.id ? await inheritFrom(transaction, actor) : {};
    return transaction.token.create({
      data: { userId, label: input.label, ...stored, ...inherited },
    });
  });
  return { ...toToken(row), token };
}

/** For the admin only: otherwise a token that expires could issue one that does not. */
export async function issueToken(
  context: Context,
  userId: string,
  input: z.infer<typeof newTokenSchema>,
): Promise<z.infer<typeof issuedTokenSchema>> {
  requireAdmin(context, 'issue tokens');
  await getUser(context, userId);
  return storeToken(context, userId, input);
}

/**
 * It lasts no longer than the token that asks for it. Not for a session in one course, which may be
 * in the hands of whoever issued its link, and must leave nothing behind when staff end it.
 */
export async function issueOwnToken(
  context: Context,
  { label, expiresAt }: z.infer<typeof newTokenSchema>,
): Promise<z.infer<typeof issuedTokenSchema>> {
  requireWholeAccount(context, 'make tokens');
  const endsBy = context.actor.token?.expiresAt;
  const isTooLate = endsBy && (!expiresAt || new Date(expiresAt) > endsBy);
  const input = { label, expiresAt: isTooLate ? endsBy.toISOString() : expiresAt };
  return storeToken(context, context.actor.id, input);
}

export async function listTokens(
  context: Context,
  userId: string,
  query: PageQuery,
): Promise<Page<Token>> {
  requireSelfOrAdmin(context, userId, "list other people's tokens");
  await getUser(context, userId);
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.token.findMany({
    where: { ...after, userId, kind: 'personal' },
    ...order,
  });
  return toPage(rows.map(toToken), query.limit, ({ id }) => id);
}

/** Sign-in links too. Other tokens stay in their lists after they expire. */
export async function deleteExpiredSessions({ prisma }: Store): Promise<void> {
  await prisma.token.deleteMany({
    where: { kind: { in: ['link', 'session'] }, expiresAt: { lt: new Date() } },
  });
}
