import { randomBytes } from 'node:crypto';
import { z } from 'zod';
import type { Webhook as WebhookRow } from '../../database/generated/client.ts';
import { whyNotCallable } from '../../outbound/guard.ts';
import { permitted, requirePerson, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { lineOfText, timeSchema } from '../core/values.ts';
import { eventSchema } from '../outbox/webhook-events.ts';

const MOST_WEBHOOKS = 10;
export const SECRET_PREFIX = 'whsec_';

export const newWebhookSchema = z.strictObject({
  url: lineOfText(2000).refine((url) => URL.canParse(url), 'must be a URL'),
  events: z
    .array(eventSchema)
    .min(1)
    .max(20)
    .optional()
    .describe('Left out, those that exist today.'),
});

export const webhookChangesSchema = newWebhookSchema.extend({ enabled: z.boolean() }).partial();

export const webhookSchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    url: z.string(),
    events: z.array(eventSchema),
    enabled: z.boolean().describe('A receiver that answers 410 turns it off.'),
    createdAt: timeSchema,
  })
  .meta({ id: 'Webhook' });

export const createdWebhookSchema = webhookSchema
  .extend({ secret: z.string().describe('What deliveries are signed with. Shown this once.') })
  .meta({ id: 'CreatedWebhook' });

type Webhook = z.infer<typeof webhookSchema>;

function toWebhook(row: WebhookRow): Webhook {
  return webhookSchema.parse({ ...row, createdAt: row.createdAt.toISOString() });
}

/** Assistants read the audit log, and the rest of an address can be a secret. */
export function webhookState({ id, url, events, enabled }: WebhookRow): object {
  return { id, host: new URL(url).host, events, enabled };
}

async function requireCallable(context: Context, url: string): Promise<void> {
  // A webhook outlives the token that made it, so a leaked key could keep its access through one.
  requirePerson(context, 'point a webhook at an address');
  const problem = await whyNotCallable(url, context.outbound);
  if (problem) {
    throw new Refusal('unusable', problem, 'url');
  }
}

export async function createWebhook(
  context: Context,
  courseId: string,
  { url, events = eventSchema.options }: z.infer<typeof newWebhookSchema>,
): Promise<z.infer<typeof createdWebhookSchema>> {
  await requireCourse(context, courseId, 'manage keys and webhooks');
  await requireCallable(context, url);
  const secret = SECRET_PREFIX + randomBytes(32).toString('base64');
  return changeCourse(context, { courseId }, async (change) => {
    const { webhook } = change.transaction;
    if ((await webhook.count({ where: { courseId } })) >= MOST_WEBHOOKS) {
      throw new Refusal(
        'conflict',
        `A course can have ${MOST_WEBHOOKS} webhooks. Delete one first.`,
      );
    }
    const row = await webhook.create({ data: { courseId, url, events, secret } });
    await audit(change, [{ action: 'webhook-changed', before: null, after: webhookState(row) }]);
    return { ...toWebhook(row), secret };
  });
}

export async function listWebhooks(context: Context, courseId: string): Promise<Webhook[]> {
  await requireCourse(context, courseId, 'manage keys and webhooks');
  const rows = await context.store.prisma.webhook.findMany({
    where: { courseId },
    orderBy: { id: 'asc' },
  });
  return rows.map(toWebhook);
}

export async function webhookToManage(context: Context, id: string): Promise<WebhookRow> {
  const row = await context.store.prisma.webhook.findUnique({ where: { id } });
  return permitted(context, 'manage keys and webhooks', 'webhook', row);
}

export async function getWebhook(context: Context, id: string): Promise<Webhook> {
  return toWebhook(await webhookToManage(context, id));
}

export async function updateWebhook(
  context: Context,
  id: string,
  changes: z.infer<typeof webhookChangesSchema>,
): Promise<Webhook> {
  const before = await webhookToManage(context, id);
  if (changes.url !== undefined) {
    await requireCallable(context, changes.url);
  }
  return changeCourse(context, { courseId: before.courseId }, async (change) => {
    const after = await change.transaction.webhook.update({ where: { id }, data: changes });
    await audit(change, [
      { action: 'webhook-changed', before: webhookState(before), after: webhookState(after) },
    ]);
    return toWebhook(after);
  });
}

/** Its delivery log goes with it. */
export async function deleteWebhook(context: Context, id: string): Promise<void> {
  const before = await webhookToManage(context, id);
  await changeCourse(context, { courseId: before.courseId }, async (change) => {
    await change.transaction.webhook.deleteMany({ where: { id } });
    await audit(change, [{ action: 'webhook-changed', before: webhookState(before), after: null }]);
  });
}
