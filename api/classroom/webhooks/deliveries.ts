// The log of what was sent to a webhook, and when to try again.
import { z } from 'zod';
import type { Delivery as DeliveryRow } from '../../database/generated/client.ts';
import { enqueueCalls, WEBHOOK_QUEUE } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { permitted, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { newestFirst, pageQuerySchema, toPage, type Page } from '../core/paging.ts';
import { timeSchema, toTime } from '../core/values.ts';
import { eventSchema } from '../outbox/webhook-events.ts';
import { webhookState, webhookToManage } from './webhooks.ts';

const MINUTE = 60;
const HOUR = 60 * MINUTE;
/** Seconds before each retry: about three days in all. */
const BACK_OFF = [
  5,
  MINUTE,
  5 * MINUTE,
  30 * MINUTE,
  2 * HOUR,
  6 * HOUR,
  12 * HOUR,
  24 * HOUR,
  24 * HOUR,
];
const KEPT_FOR_MS = 30 * 24 * HOUR * 1000;
const GONE = 410;

const attemptSchema = z
  .object({
    at: timeSchema,
    statusCode: z.int().nullable(),
    error: z.string().nullable().describe('Why there was no answer.'),
    ms: z.int(),
  })
  .meta({ id: 'DeliveryAttempt' });

const deliveryStatusSchema = z
  .enum(['pending', 'delivered', 'failed'])
  .meta({ id: 'DeliveryStatus' });

export const deliverySchema = z
  .object({
    id: z.uuid().describe('Its `webhook-id` header.'),
    webhookId: z.uuid(),
    event: eventSchema,
    status: deliveryStatusSchema,
    body: z.string(),
    createdAt: timeSchema,
    nextAttemptAt: timeSchema.nullable(),
    attempts: z.array(attemptSchema),
  })
  .meta({ id: 'Delivery' });

export const deliveryQuerySchema = pageQuerySchema.extend({
  status: deliveryStatusSchema.optional(),
});

type Delivery = z.infer<typeof deliverySchema>;
export type DeliveryAttempt = z.infer<typeof attemptSchema>;

function toDelivery(row: DeliveryRow): Delivery {
  return deliverySchema.parse({
    ...row,
    createdAt: toTime(row.createdAt),
    nextAttemptAt: toTime(row.nextAttemptAt),
  });
}

export async function listDeliveries(
  context: Context,
  webhookId: string,
  query: z.infer<typeof deliveryQuerySchema>,
): Promise<Page<Delivery>> {
  await webhookToManage(context, webhookId);
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.delivery.findMany({
    where: { ...after, webhookId, status: query.status },
    ...order,
  });
  return toPage(rows.map(toDelivery), query.limit, ({ id }) => id);
}

/** Sends it again now, with the same id, whatever became of it. */
export async function resendDelivery(context: Context, id: string): Promise<Delivery> {
  const { prisma, boss } = context.store;
  const found = await prisma.delivery.findUnique({ where: { id }, select: { webhook: true } });
  const webhook = permitted(context, 'manage keys and webhooks', 'delivery', found?.webhook);
  return prisma.$transaction(async (transaction) => {
    const nextAttemptAt = new Date();
    await enqueueCalls(boss, transaction, WEBHOOK_QUEUE, [
      { id, to: webhook.id, at: nextAttemptAt.toISOString() },
    ]);
    return toDelivery(
      await transaction.delivery.update({
        where: { id },
        data: { status: 'pending', nextAttemptAt },
      }),
    );
  });
}

/** Null when the retries are used up. Chance spreads a burst of failures over time. */
export function secondsUntilRetry(
  attempts: number,
  askedSeconds: number,
  chance: number,
): number | null {
  const seconds = BACK_OFF[attempts - 1];
  return seconds === undefined
    ? null
    : Math.max(seconds * (1 + chance / 5), Math.min(askedSeconds, 24 * HOUR));
}

/** `waitSeconds` is what the receiver asked for, or null if trying again cannot help. */
export async function recordAttempt(
  store: Store,
  delivery: DeliveryRow & { webhook: { courseId: string } },
  attempt: DeliveryAttempt,
  waitSeconds: number | null,
): Promise<void> {
  const { id, webhookId } = delivery;
  const attempts = [...toDelivery(delivery).attempts, attempt];
  const { statusCode } = attempt;
  const isDelivered = statusCode !== null && statusCode >= 200 && statusCode < 300;
  const isOver = isDelivered || statusCode === GONE || waitSeconds === null;
  const seconds = isOver ? null : secondsUntilRetry(attempts.length, waitSeconds, Math.random());
  const nextAttemptAt = seconds === null ? null : new Date(Date.now() + seconds * 1000);
  const status = isDelivered ? 'delivered' : nextAttemptAt ? 'pending' : 'failed';

  if (statusCode === GONE) {
    await changeCourse({ store }, { courseId: delivery.webhook.courseId }, async (change) => {
      const where = { id: webhookId, enabled: true };
      for (const row of await change.transaction.webhook.updateManyAndReturn({
        where,
        data: { enabled: false },
      })) {
        const before = webhookState({ ...row, enabled: true });
        await audit(change, [
          {
            action: 'webhook-changed',
            before,
            after: webhookState(row),
            reason: 'The receiver answered 410 Gone.',
          },
        ]);
      }
    });
  }
  await store.prisma.$transaction(async (transaction) => {
    await transaction.delivery.updateMany({
      where: { id },
      data: { status, attempts, nextAttemptAt },
    });
    if (nextAttemptAt) {
      await enqueueCalls(
        store.boss,
        transaction,
        WEBHOOK_QUEUE,
        [{ id, to: webhookId, at: nextAttemptAt.toISOString() }],
        { startAfter: nextAttemptAt },
      );
    }
  });
}

export async function deleteOldDeliveries({ prisma }: Store): Promise<void> {
  const createdAt = { lt: new Date(Date.now() - KEPT_FOR_MS) };
  await prisma.delivery.deleteMany({ where: { createdAt, status: { not: 'pending' } } });
}
