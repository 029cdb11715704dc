// Queues webhook deliveries in the transaction that made them true.
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { enqueueCalls, WEBHOOK_QUEUE } from '../../database/queue.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Change } from '../core/change.ts';

export const eventSchema = z
  .enum(['submission.graded', 'grade.changed'])
  .meta({ id: 'WebhookEvent' });

/** Only what concerns a student is sent. Staff trying an exercise out are nobody's grade. */
export async function emit(
  { transaction, boss, courseId }: Change,
  event: z.infer<typeof eventSchema>,
  happenings: { userId: string; [field: string]: unknown }[],
): Promise<void> {
  const where = { courseId, enabled: true, events: { has: event } };
  const webhooks = happenings.length > 0 ? await transaction.webhook.findMany({ where }) : [];
  if (webhooks.length === 0) {
    return;
  }
  const students = await transaction.$queryRaw<{ id: string; externalId: string | null }[]>`
    SELECT id, "externalId" FROM "User" JOIN "Membership" ON "userId" = id
    WHERE "courseId" = ${courseId}::uuid AND role = 'student'
    AND id = ANY(${happenings.map(({ userId }) => userId)}::uuid[])`;
  const externalIds = new Map(students.map(({ id, externalId }) => [id, externalId]));
  const now = new Date();
  const deliveries = happenings
    .filter(({ userId }) => externalIds.has(userId))
    .flatMap((happening) => {
      const { userId } = happening;
      const data = { courseId, ...happening, externalId: externalIds.get(userId) };
      const body = JSON.stringify({ type: event, timestamp: now, data });
      const delivery = {
        userId,
        event,
        body,
        status: 'pending',
        attempts: [],
        createdAt: now,
        nextAttemptAt: now,
      };
      return webhooks.map((webhook) => ({ id: newId(), webhookId: webhook.id, ...delivery }));
    });
  await transaction.$executeRaw`INSERT INTO "Delivery" SELECT * FROM ${rowsOf('Delivery', deliveries)}`;
  await enqueueCalls(
    boss,
    transaction,
    WEBHOOK_QUEUE,
    deliveries.map(({ id, webhookId }) => ({ id, to: webhookId, at: now.toISOString() })),
  );
}
