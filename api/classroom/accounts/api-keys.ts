import { z } from 'zod';
import type { Token } from '../../database/generated/client.ts';
import { sql } from '../../database/sql.ts';
import { permitted, requirePerson, type Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import { toTime } from '../core/values.ts';
import { hasOutgrownPeer } from './peers.ts';
import { inheritFrom, mintToken, newTokenSchema, revoke, tokenSchema, toToken } from './tokens.ts';

export const newApiKeySchema = newTokenSchema.extend({
  readOnly: z
    .boolean()
    .default(true)
    .describe('A key that is not read-only can do what an instructor can.'),
});

export const apiKeySchema = tokenSchema
  .extend({
    userId: z.uuid().describe('Who made it.'),
    courseId: z.uuid(),
    readOnly: z.boolean(),
    isSuspended: z
      .boolean()
      .describe('It is refused, as its maker no longer teaches the course, or their link is void.'),
  })
  .meta({ id: 'ApiKey' });

export const issuedApiKeySchema = apiKeySchema
  .extend({ token: z.string().describe('Shown this once.') })
  .meta({ id: 'IssuedApiKey' });

type ApiKey = z.infer<typeof apiKeySchema>;

function toApiKey(row: Token, courseId: string, isSuspended = false): ApiKey {
  return { ...toToken(row), courseId, readOnly: row.readOnly, isSuspended };
}

/** The ids of the course's keys that authentication.ts would refuse on account of their makers. */
async function suspendedKeys({ store }: Context, courseId: string): Promise<Set<string>> {
  const rows = await store.prisma.$queryRaw<{ id: string }[]>`
    SELECT token.id FROM "Token" token JOIN "User" person ON person.id = token."userId"
    WHERE kind = 'key' AND token."courseId" = ${courseId}::uuid AND NOT person."isAdmin" AND (
      NOT EXISTS (
        SELECT FROM "Membership" member
        WHERE member."courseId" = token."courseId" AND member."userId" = person.id
          AND role = 'instructor' AND "droppedAt" IS NULL)
      OR ("peerId" IS NOT NULL AND ${hasOutgrownPeer(sql`token."peerId"`, sql`token."courseId"`)}))`;
  return new Set(rows.map(({ id }) => id));
}

function stateOf({ id, label, readOnly, expiresAt }: Token): object {
  return { id, label, readOnly, expiresAt: toTime(expiresAt) };
}

export function keyRevoked(row: Token): NewAuditEntry {
  return { action: 'api-key-changed', before: stateOf(row), after: null };
}

export async function createApiKey(
  context: Context,
  courseId: string,
  { label, readOnly, expiresAt }: z.infer<typeof newApiKeySchema>,
): Promise<z.infer<typeof issuedApiKeySchema>> {
  const { actor } = context;
  await requireCourse(context, courseId, 'manage keys and webhooks');
  // Otherwise revoking a leaked key would not end what it can do.
  requirePerson(context, 'make keys');
  const { token, stored } = mintToken(expiresAt);
  return changeCourse(context, { courseId }, async (change) => {
    const { transaction } = change;
    const inherited = await inheritFrom(transaction, actor);
    const row = await transaction.token.create({
      data: { kind: 'key', userId: actor.id, courseId, label, readOnly, ...stored, ...inherited },
    });
    await audit(change, [{ action: 'api-key-changed', before: null, after: stateOf(row) }]);
    return { ...toApiKey(row, courseId), token };
  });
}

export async function listApiKeys(
  context: Context,
  courseId: string,
  query: PageQuery,
): Promise<Page<ApiKey>> {
  await requireCourse(context, courseId, 'manage keys and webhooks');
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.token.findMany({
    where: { ...after, courseId, kind: 'key' },
    ...order,
  });
  const suspended = await suspendedKeys(context, courseId);
  return toPage(
    rows.map((row) => toApiKey(row, courseId, suspended.has(row.id))),
    query.limit,
    ({ id }) => id,
  );
}

export async function revokeApiKey(context: Context, id: string): Promise<void> {
  const row = await context.store.prisma.token.findUnique({ where: { id, kind: 'key' } });
  const key = permitted(
    context,
    'manage keys and webhooks',
    'API key',
    row?.courseId ? toApiKey(row, row.courseId) : null,
  );
  await changeCourse(context, { courseId: key.courseId }, async (change) => {
    const revoked = await revoke(change.transaction, { id });
    await audit(change, revoked.map(keyRevoked));
  });
}
