import { z } from 'zod';
import type { Token } from '../../database/generated/client.ts';
import { permitted, requirePerson, type Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import { toTime } from '../core/values.ts';
import { inheritFrom, mintToken, newTokenSchema, revoke, tokenSchema, toToken } from './tokens.ts';

export const newApiKeySchema = newTokenSchema.extend({
  readOnly: z
    .boolean()
    .default(true)
    .describe('A key that is not read-only can do what an instructor can.'),
});

export const apiKeySchema = tokenSchema
  .extend({ userId: z.uuid().describe('Who made it.'), courseId: z.uuid(), readOnly: z.boolean() })
  .meta({ id: 'ApiKey' });

export const issuedApiKeySchema = apiKeySchema
  .extend({ token: z.string().describe('Shown this once.') })
  .meta({ id: 'IssuedApiKey' });

type ApiKey = z.infer<typeof apiKeySchema>;

function toApiKey(row: Token, courseId: string): ApiKey {
  return { ...toToken(row), courseId, readOnly: row.readOnly };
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
  return toPage(
    rows.map((row) => toApiKey(row, courseId)),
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
