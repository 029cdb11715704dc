// The tokens that the web pages hold. A launch from an LMS opens one, and so does a sign-in link.
import { z } from 'zod';
import type { Store } from '../../database/store.ts';
import { mintToken } from '../accounts/tokens.ts';
import type { Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { timeSchema } from '../core/values.ts';

export const sessionSchema = z
  .object({
    token: z.string(),
    userId: z.uuid(),
    courseId: z.uuid().nullable().describe('If set, the token reaches no other course.'),
    expiresAt: timeSchema,
  })
  .meta({ id: 'Session' });

export type Session = z.infer<typeof sessionSchema>;

export async function openSession(
  { prisma }: Store,
  { userId, courseId, expiresAt }: Omit<Session, 'token'>,
): Promise<Session> {
  const { token, stored } = mintToken(expiresAt);
  await prisma.token.createMany({ data: [{ kind: 'session', userId, courseId, ...stored }] });
  return { token, userId, courseId, expiresAt };
}

export async function signOut({ store, actor }: Context): Promise<void> {
  if (actor.token?.kind !== 'session') {
    throw new Refusal('conflict', 'This token is not a session. Revoke it to end it.');
  }
  await store.prisma.token.deleteMany({ where: { id: actor.token.id } });
}
