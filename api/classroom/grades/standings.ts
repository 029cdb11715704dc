// Gathers what grades rest on.
import type { AdjustmentKind, Item, Prisma } from '../../database/generated/client.ts';
import { given, sql } from '../../database/sql.ts';
import type { Extension } from '../core/terms.ts';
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

/** An adjustment or an extension. They are read together, to save every grade a query. */
interface Granted extends Extension {
  userId: string;
  kind: AdjustmentKind | 'extension';
  share: number | null;
  reason: string;
}

function adjustedBy(
  adjustments: Pick<Granted, 'kind' | 'share' | 'reason'>[] = [],
): Pick<Standing, 'override' | 'excusal'> {
  const override = adjustments.find(({ kind }) => kind === 'override');
  return {
    override: override && { share: override.share ?? 0, reason: override.reason },
    excusal: adjustments.find(({ kind }) => kind === 'excusal'),
  };
}

/** For one user, or for everyone who has an attempt or an adjustment. */
export async function loadStandings(
  prisma: Prisma.TransactionClient,
  { id: itemId, assignmentId, assignment, points }: ItemInAssignment,
  onlyUserId?: string,
): Promise<StoredStanding[]> {
  const isTheirs = given(onlyUserId, sql`"userId" = ${onlyUserId}::uuid`);
  const submissions = await prisma.$queryRaw<StoredAttempt[]>`
    SELECT id, "userId", "receivedAt", score, "isFree", verdict, "failedCases" FROM "Submission"
    WHERE "itemId" = ${itemId}::uuid ${isTheirs}`;
  const granted = await prisma.$queryRaw<Granted[]>`
    SELECT "userId", kind::text, share, reason,
      NULL::timestamptz AS "dueAt", NULL::timestamptz AS "closesAt", 0 AS "extraAttempts",
      0 AS "extraMinutes", NULL::timestamptz AS "resumedUntil"
    FROM "Adjustment" WHERE "itemId" = ${itemId}::uuid ${isTheirs}
    UNION ALL
    SELECT "userId", 'extension', NULL, '', "dueAt", "closesAt", "extraAttempts", "extraMinutes", "resumedUntil"
    FROM "Extension" WHERE "assignmentId" = ${assignmentId}::uuid ${isTheirs}`;
  const sittings = assignment.timeLimitMinutes
    ? await prisma.sitting.findMany({ where: { assignmentId, userId: onlyUserId } })
    : [];
  const adjustments = granted.filter(({ kind }) => kind !== 'extension');
  const extensions = granted.filter(({ kind }) => kind === 'extension');

  const attemptsOf = Map.groupBy(submissions, ({ userId }) => userId);
  const adjustmentsOf = Map.groupBy(adjustments, ({ userId }) => userId);
  const extensionOf = new Map(extensions.map((extension) => [extension.userId, extension]));
  const beginningOf = new Map(sittings.map(({ userId, beganAt }) => [userId, beganAt]));
  return [...new Set([...attemptsOf.keys(), ...adjustmentsOf.keys()])].map((userId) => ({
    userId,
    maxPoints: points,
    policy: assignment,
    attempts: inOrderOfReceipt(attemptsOf.get(userId) ?? []),
    extension: extensionOf.get(userId),
    beganAt: beginningOf.get(userId),
    ...adjustedBy(adjustmentsOf.get(userId)),
  }));
}

/** One user's, by item, in as many queries for a whole course as for one exercise. */
export async function loadStandingsOf(
  prisma: Prisma.TransactionClient,
  userId: string,
  itemIds: string[],
): Promise<Map<string, Standing>> {
  const theirs = { where: { userId } };
  const items = await prisma.item.findMany({
    where: { id: { in: itemIds } },
    include: {
      submissions: { ...theirs, select: { id: true, receivedAt: true, score: true, isFree: true } },
      adjustments: theirs,
      assignment: { include: { extensions: theirs, sittings: theirs } },
    },
  });
  return new Map(
    items.map(({ id, points, submissions, adjustments, assignment }) => [
      id,
      {
        maxPoints: points,
        policy: assignment,
        attempts: submissions,
        extension: assignment.extensions[0],
        beganAt: assignment.sittings[0]?.beganAt,
        ...adjustedBy(adjustments),
      },
    ]),
  );
}
