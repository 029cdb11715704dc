import { z } from 'zod';
import type { Token } from '../../database/generated/client.ts';
import { permitted, requirePerson, type Context } from '../access.ts';
import { audit, changeCourse } from '../courses/audit.ts';
import { requireCourse } from '../courses/require-course.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../paging.ts';
import { mintToken, newTokenSchema, tokenSchema, toToken } from '../tokens.ts';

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

function stateOf({ id, label, readOnly, expiresAt }: ApiKey): object {
  return { id, label, readOnly, expiresAt };
}

export async function createApiKey(
  context: Context,
  courseId: string,
  { label, readOnly, expiresAt }: z.infer<typeof newApiKeySchema>,
): Promise<z.infer<typeof issuedApiKeySchema>> {
  await requireCourse(context, courseId, 'manage keys and webhooks');
  // Otherwise revoking a leaked key would not end what it can do.
  requirePerson(context, 'make keys');
  const { token, stored } = mintToken(expiresAt);
  return changeCourse(context, { courseId }, async (change) => {
    const data = {
      kind: 'key',
      userId: context.actor.id,
      courseId,
      label,
      readOnly,
      ...stored,
    } as const;
    const key = toApiKey(await change.transaction.token.create({ data }), courseId);
    await audit(change, [{ action: 'api-key-changed', before: null, after: stateOf(key) }]);
    return { ...key, token };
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
    const { count } = await change.transaction.token.updateMany({
      where: { id, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    await audit(
      change,
      count > 0 ? [{ action: 'api-key-changed', before: stateOf(key), after: null }] : [],
    );
  });
}
