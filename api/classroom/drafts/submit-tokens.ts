// The token in a command that a student pastes. It ends up in shell histories and Makefiles, so all
// that it can do is submit one exercise, to one assignment or as practice.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Token } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import { inheritFrom, mintToken, revoke } from '../accounts/tokens.ts';
import { versionIdAt } from '../assignments/places.ts';
import { requirePerson, type Context } from '../core/access.ts';
import { idSchema, timeSchema } from '../core/values.ts';

const LONGEST_MS = 30 * 24 * 60 * 60 * 1000;

export const submitScopeSchema = z.strictObject({
  exercise: slugSchema,
  assignmentId: idSchema.optional().describe('Left out, it submits practice.'),
});

export const submitTokenSchema = z
  .object({ token: z.string().describe('Shown this once.'), expiresAt: timeSchema })
  .meta({ id: 'SubmitToken' });

type Scope = z.infer<typeof submitScopeSchema>;

function tokensFor(
  { actor }: Context,
  { exercise, assignmentId }: Scope,
): Pick<Token, 'kind' | 'userId' | 'submitsTo' | 'submitsIn'> {
  const submitsIn = assignmentId ?? null;
  return { kind: 'submit', userId: actor.id, submitsTo: exercise, submitsIn };
}

/**
 * It reaches no further and lasts no longer than the token that asks for it, and ends with that
 * person's sessions. So a session for one course may have one, which may not have a personal token.
 */
export async function issueSubmitToken(
  context: Context,
  scope: Scope,
): Promise<z.infer<typeof submitTokenSchema>> {
  const { store, actor } = context;
  requirePerson(context, 'submit');
  await versionIdAt(context, { slug: scope.exercise, assignmentId: scope.assignmentId });
  const endsAt = Math.min(Date.now() + LONGEST_MS, actor.token?.expiresAt?.getTime() ?? Infinity);
  const expiresAt = new Date(endsAt).toISOString();
  const { token, stored } = mintToken(expiresAt);
  const alike = tokensFor(context, scope);
  await store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id, actor.onlyCourseId);
    const inherited = await inheritFrom(transaction, actor);
    // The last one stays, so that whoever still uses it is told what became of it.
    await transaction.token.deleteMany({ where: { ...alike, revokedAt: { not: null } } });
    await revoke(transaction, alike);
    await transaction.token.create({
      data: { ...alike, ...stored, ...inherited, courseId: actor.onlyCourseId },
    });
  });
  return { token, expiresAt };
}

/** Even if they can no longer see the exercise. */
export async function revokeSubmitToken(context: Context, scope: Scope): Promise<void> {
  requirePerson(context, 'submit');
  await revoke(context.store.prisma, tokensFor(context, scope));
}
