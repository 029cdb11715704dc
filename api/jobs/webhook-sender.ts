// Sends one delivery, signed as Standard Webhooks specifies.
import { createHmac } from 'node:crypto';
import { recordAttempt } from '../classroom/webhooks/deliveries.ts';
import { SECRET_PREFIX } from '../classroom/webhooks/webhooks.ts';
import type { DeliveryJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { callOut, reasonFor, retryAfter } from '../outbound/call.ts';
import { Forbidden, type OutboundPolicy } from '../outbound/guard.ts';

const PATIENCE_SECONDS = 15;

function signedHeaders(secret: string, id: string, body: string): Record<string, string> {
  const key = Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  return {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
}

export async function sendDelivery(
  store: Store,
  policy: OutboundPolicy,
  job: DeliveryJob,
): Promise<void> {
  const { id } = job;
  const delivery = await store.prisma.delivery.findUnique({
    where: { id, nextAttemptAt: new Date(job.at) },
    include: { webhook: true },
  });
  if (!delivery) {
    return;
  }
  const { body, webhook } = delivery;
  const at = new Date();
  let outcome: { statusCode: number | null; error: string | null };
  let waitSeconds: number | null;
  try {
    if (!webhook.enabled) {
      throw new Forbidden('The webhook is turned off.');
    }
    const headers = signedHeaders(webhook.secret, id, body);
    // The answer's body is never kept: the log must not become a way to read a private server.
    const call = {
      url: webhook.url,
      method: 'POST',
      headers,
      body,
      seconds: PATIENCE_SECONDS,
      largestBytes: 0,
    } as const;
    const answer = await callOut(call, policy);
    outcome = { statusCode: answer.status, error: null };
    waitSeconds = retryAfter(answer);
  } catch (error) {
    outcome = { statusCode: null, error: reasonFor(error) };
    waitSeconds = error instanceof Forbidden ? null : 0;
  }
  await recordAttempt(
    store,
    delivery,
    { at: at.toISOString(), ms: Date.now() - at.getTime(), ...outcome },
    waitSeconds,
  );
}
