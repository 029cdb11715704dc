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

const LAUNCH_MS = 12 * 60 * 60 * 1000;

/** Returns the token for someone whom the LMS has sent to an activity. */
export async function openSession(
  { prisma }: Store,
  { courseId, ...launch }: { userId: string; courseId: string; assignmentId: string },
): Promise<string> {
  const expiresAt = new Date(Date.now() + LAUNCH_MS);
  const { token, stored } = mintToken(expiresAt.toISOString());
  await prisma.lmsLaunch.upsert({
    where: { userId_assignmentId: launch },
    create: { ...launch, expiresAt },
    update: { expiresAt },
  });
  await prisma.token.createMany({ data: [{ kind: 'session', courseId, ...launch, ...stored }] });
  return token;
}

export async function signOut({ store, actor }: Context): Promise<void> {
  if (actor.token?.kind !== 'session') {
    throw new Refusal('conflict', 'This token is not a session. Revoke it to end it.');
  }
  await store.prisma.token.deleteMany({ where: { id: actor.token.id } });
}
