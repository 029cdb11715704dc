// Does a request once, however often it is sent, and answers each repeat with the first reply.
// A reply may hold a new token, so it is stored sealed, under a secret that only its sender can make.
import { createCipheriv, createDecipheriv, hash, randomBytes } from 'node:crypto';
import { deserialize, serialize } from 'node:v8';
import { z } from 'zod';
import { announce } from '../../database/notifications.ts';
import type { Store } from '../../database/store.ts';
import { Refusal } from './refusal.ts';

const KEPT_MS = 24 * 60 * 60_000;
/** How long a repeat waits for a first request that is still at work. */
const PATIENCE_SECONDS = 30;
const CIPHER = 'aes-256-gcm';

const sealedSchema = z.object({ nonce: z.string(), tag: z.string(), text: z.string() });
type Sealed = z.infer<typeof sealedSchema>;

function seal(secret: Buffer, reply: unknown): Sealed {
  const nonce = randomBytes(12).toString('base64');
  const cipher = createCipheriv(CIPHER, secret, Buffer.from(nonce, 'base64'));
  // Not JSON, which would bring a date back as text.
  const text = Buffer.concat([cipher.update(serialize(reply)), cipher.final()]).toString('base64');
  return { nonce, tag: cipher.getAuthTag().toString('base64'), text };
}

function unseal(secret: Buffer, { nonce, tag, text }: Sealed): unknown {
  const decipher = createDecipheriv(CIPHER, secret, Buffer.from(nonce, 'base64'));
  decipher.setAuthTag(Buffer.from(tag, 'base64'));
  return deserialize(Buffer.concat([decipher.update(text, 'base64'), decipher.final()]));
}

/** The first request's reply, once it has one. 'failed' if it gave up its claim. */
function awaitFirst(store: Store, id: string): Promise<Sealed | 'failed' | 'unfinished'> {
  async function read(): Promise<Sealed | 'failed' | 'unfinished'> {
    const claim = await store.prisma.ticket.findUnique({ where: { hash: id } });
    return claim ? (sealedSchema.safeParse(claim.data).data ?? 'unfinished') : 'failed';
  }
  return store.notifications.waitFor(id, PATIENCE_SECONDS, read, (state) => state !== 'unfinished');
}

/**
 * `secret` is 32 bytes that are the same for repeats of one request, and for nothing else. The claim
 * is stored before the work begins. So if the process dies, a repeat is refused and never done twice.
 */
export async function doOnce(store: Store, secret: Buffer, work: () => unknown): Promise<unknown> {
  const { prisma } = store;
  const id = hash('sha256', secret);
  const where = { hash: id };
  const claim = { ...where, data: {}, expiresAt: new Date(Date.now() + KEPT_MS) };
  while ((await prisma.ticket.createMany({ data: [claim], skipDuplicates: true })).count === 0) {
    const first = await awaitFirst(store, id);
    if (first === 'unfinished') {
      throw new Refusal(
        'conflict',
        'This was sent before, and has not finished or was cut off. See whether it took effect before you send it anew.',
        'Idempotency-Key',
      );
    }
    if (first !== 'failed') {
      return unseal(secret, first);
    }
  }

  // If this fails the claim stays, which is safe, and the sender still hears how the work went.
  const settle = (storing: Promise<unknown>): Promise<void> =>
    storing.then(() => announce(prisma, id)).catch(() => {});
  let reply: unknown;
  try {
    reply = await work();
  } catch (error) {
    await settle(prisma.ticket.deleteMany({ where }));
    throw error;
  }
  await settle(prisma.ticket.updateMany({ where, data: { data: seal(secret, reply) } }));
  return reply;
}
