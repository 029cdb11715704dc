// The keys that Pointerlab signs with. They live in Postgres, so every process has the same ones.
import {
  calculateJwkThumbprint,
  exportJWK,
  generateKeyPair,
  importJWK,
  SignJWT,
  type JWK,
  type JWTPayload,
} from 'jose';
import { z } from 'zod';
import type { Prisma, SigningKey as KeyRow } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { requireAdmin, type Context } from '../core/access.ts';
import { timeSchema } from '../core/values.ts';

const HOUR_MS = 60 * 60 * 1000;
/** A platform may keep our key set for a while, so a new key is published before it is used. */
const NOTICE_MS = HOUR_MS;
const RETIREMENT_MS = 24 * HOUR_MS;

export const rotationSchema = z.strictObject({
  immediately: z
    .boolean()
    .default(false)
    .describe('For a key that has leaked: sign with the new one now, and withdraw the others.'),
});

export const signingKeySchema = z
  .object({
    kid: z.string(),
    status: z.enum(['upcoming', 'signing', 'retiring']),
    signsFrom: timeSchema,
  })
  .meta({ id: 'SigningKey' });

type SigningKey = z.infer<typeof signingKeySchema>;

const jwkSchema = z.record(z.string(), z.string());

async function addKey(transaction: Prisma.TransactionClient, signsFrom: Date): Promise<void> {
  const { privateKey } = await generateKeyPair('RS256', { modulusLength: 2048, extractable: true });
  const jwk = await exportJWK(privateKey);
  const data = {
    kid: await calculateJwkThumbprint(jwk),
    privateJwk: jwkSchema.parse(jwk),
    signsFrom,
  };
  await transaction.signingKey.create({ data });
}

/** Newest first. The first is made when it is first needed. */
async function liveKeys(store: Store): Promise<(KeyRow & Pick<SigningKey, 'status'>)[]> {
  const rows = await store.prisma.signingKey.findMany({ orderBy: { signsFrom: 'desc' } });
  if (rows.length === 0) {
    await store.prisma.$transaction(async (transaction) => {
      await lockName(transaction, 'signing keys');
      if ((await transaction.signingKey.count()) === 0) {
        await addKey(transaction, new Date());
      }
    });
    return liveKeys(store);
  }
  const now = Date.now();
  // The oldest signs even if its start is ahead of this host's clock.
  const signing = rows.findIndex(
    ({ signsFrom }, index) => signsFrom.getTime() <= now || index === rows.length - 1,
  );
  return rows
    .filter((_, index) => (rows[index - 1]?.signsFrom.getTime() ?? now) > now - RETIREMENT_MS)
    .map((row, index) => ({
      ...row,
      status: index < signing ? 'upcoming' : index === signing ? 'signing' : 'retiring',
    }));
}

export async function publicKeySet(store: Store): Promise<{ keys: JWK[] }> {
  const keys = (await liveKeys(store)).map(({ kid, privateJwk }) => {
    const { kty, n, e } = jwkSchema.parse(privateJwk);
    return { kty, n, e, kid, alg: 'RS256', use: 'sig' };
  });
  return { keys };
}

/** It holds for five minutes from `issuedAt`, in seconds. */
export async function sign(
  store: Store,
  claims: JWTPayload,
  issuedAt = Date.now() / 1000,
): Promise<string> {
  const key = (await liveKeys(store)).find(({ status }) => status === 'signing');
  const iat = Math.floor(issuedAt);
  return new SignJWT({ ...claims, iat, exp: iat + 300 })
    .setProtectedHeader({ alg: 'RS256', typ: 'JWT', kid: key?.kid })
    .sign(await importJWK(jwkSchema.parse(key?.privateJwk), 'RS256'));
}

export async function listSigningKeys(context: Context): Promise<SigningKey[]> {
  requireAdmin(context, 'manage LTI');
  return (await liveKeys(context.store)).map(({ kid, status, signsFrom }) => ({
    kid,
    status,
    signsFrom: signsFrom.toISOString(),
  }));
}

export async function rotateSigningKey(
  context: Context,
  { immediately }: z.infer<typeof rotationSchema>,
): Promise<SigningKey[]> {
  const kept = (await listSigningKeys(context)).filter(() => !immediately).map(({ kid }) => kid);
  await context.store.prisma.$transaction(async (transaction) => {
    await lockName(transaction, 'signing keys');
    await transaction.signingKey.deleteMany({ where: { kid: { notIn: kept } } });
    await addKey(transaction, new Date(Date.now() + (immediately ? 0 : NOTICE_MS)));
  });
  return listSigningKeys(context);
}
