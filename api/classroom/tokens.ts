import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Token as TokenRow } from '../database/generated/client.ts';
import { requireAdmin, visibleRows, type Context } from './access.ts';
import { Refusal } from './refusal.ts';
import { getUser } from './users.ts';
import {
  lineOfText,
  newestFirst,
  timeSchema,
  toPage,
  type Page,
  type PageQuery,
} from './values.ts';

export const newTokenSchema = z.strictObject({
  label: lineOfText(200).nullish(),
  expiresAt: timeSchema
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

export const issuedTokenSchema = tokenSchema.extend({
  token: z.string().describe('Shown this once.'),
});

type Token = z.infer<typeof tokenSchema>;

/** A token is 256 random bits, so a fast hash is as safe as a slow one. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}

function toToken({ id, userId, label, createdAt, expiresAt, revokedAt }: TokenRow): Token {
  return {
    id,
    userId,
    label,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    revokedAt: revokedAt?.toISOString() ?? null,
  };
}

/** For the admin only: otherwise a token that expires could issue one that does not. */
export async function issueToken(
  context: Context,
  userId: string,
  input: z.infer<typeof newTokenSchema>,
): Promise<z.infer<typeof issuedTokenSchema>> {
  requireAdmin(context, 'issue tokens');
  await getUser(context, userId);
  const expiresAt = input.expiresAt ? new Date(input.expiresAt) : null;
  if (expiresAt && (expiresAt <= new Date() || expiresAt.getUTCFullYear() > 9999)) {
    throw new Refusal(
      'invalid',
      'expiresAt must be in the future, and before the year 10000.',
      'expiresAt',
    );
  }
  const token = `pl_${randomBytes(32).toString('base64url')}`;
  const row = await context.store.prisma.token.create({
    data: { userId, hash: hashToken(token), label: input.label, expiresAt },
  });
  return { ...toToken(row), token };
}

export async function listTokens(
  context: Context,
  userId: string,
  query: PageQuery,
): Promise<Page<Token>> {
  await getUser(context, userId);
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.token.findMany({ where: { ...after, userId }, ...order });
  return toPage(rows.map(toToken), query.limit, ({ id }) => id);
}

export async function revokeToken(context: Context, id: string): Promise<void> {
  const { token } = context.store.prisma;
  if ((await token.count({ where: { id, ...visibleRows(context) } })) === 0) {
    throw new Refusal('not-found', 'There is no token with this id.', 'id');
  }
  await token.updateMany({ where: { id, revokedAt: null }, data: { revokedAt: new Date() } });
}
