// Gathers what the grades of one item rest on.
import type { Item, Prisma } from '../../database/generated/client.ts';
import { given, sql } from '../../database/sql.ts';
import { inOrderOfReceipt, type Attempt, type Policy, type Standing } from './policy.ts';

export interface StoredAttempt extends Attempt {
  userId: string;
  verdict: string | null;
  failedCases: string[];
}

export interface StoredStanding extends Standing {
  userId: string;
  attempts: StoredAttempt[];
}

export type ItemInAssignment = Pick<Item, 'id' | 'assignmentId' | 'slug' | 'points'> & {
  assignment: Policy;
};

/** For one user, or for everyone who has an attempt or an adjustment. */
export async function loadStandings(
  prisma: Prisma.TransactionClient,
  { id: itemId, assignmentId, assignment, points }: ItemInAssignment,
  onlyUserId?: string,
): Promise<StoredStanding[]> {
  const submissions = await prisma.$queryRaw<StoredAttempt[]>`
    SELECT id, "userId", "receivedAt", score, "isFree", verdict, "failedCases" FROM "Submission"
    WHERE "itemId" = ${itemId}::uuid ${given(onlyUserId, sql`"userId" = ${onlyUserId}::uuid`)}`;
  const adjustments = await prisma.adjustment.findMany({ where: { itemId, userId: onlyUserId } });
  const extensions = await prisma.extension.findMany({
    where: { assignmentId, userId: onlyUserId },
  });

  const attemptsOf = Map.groupBy(submissions, ({ userId }) => userId);
  const adjustmentsOf = Map.groupBy(adjustments, ({ userId }) => userId);
  const extensionOf = new Map(extensions.map((extension) => [extension.userId, extension]));
  return [...new Set([...attemptsOf.keys(), ...adjustmentsOf.keys()])].map((userId) => {
    const override = adjustmentsOf.get(userId)?.find(({ kind }) => kind === 'override');
    return {
      userId,
      maxPoints: points,
      policy: assignment,
      attempts: inOrderOfReceipt(attemptsOf.get(userId) ?? []),
      extension: extensionOf.get(userId),
      override: override && { share: override.share ?? 0, reason: override.reason },
      excusal: adjustmentsOf.get(userId)?.find(({ kind }) => kind === 'excusal'),
    };
  });
}
