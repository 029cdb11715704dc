// Gathers what grades rest on.
import type { AdjustmentKind, Item, Prisma } from '../../database/generated/client.ts';
import { given, sql } from '../../database/sql.ts';
import type { Extension } from '../core/terms.ts';
import {
  inOrderOfReceipt,
  type Attempt,
  type Marking,
  type Policy,
  type Standing,
} from './policy.ts';

export interface StoredAttempt extends Attempt {
  userId: string;
  verdict: string | null;
  failedCases: string[];
}

export interface StoredStanding extends Standing {
  userId: string;
  attempts: StoredAttempt[];
}

export type ItemInAssignment = Pick<
  Item,
  'id' | 'assignmentId' | 'slug' | 'points' | 'markedPoints' | 'rubricStart' | 'marksReleasedAt'
> & {
  assignment: Policy;
};

export const WITH_RUBRIC = { rubric: { orderBy: { position: 'asc' } } } as const;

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

/** Marks are read only when they are in grades, so that no other grade pays for them. */
async function loadMarking(
  prisma: Prisma.TransactionClient,
  { id: itemId, markedPoints, rubricStart, marksReleasedAt }: ItemInAssignment,
  onlyUserId: string | undefined,
): Promise<(userId: string) => Marking> {
  const marks =
    markedPoints > 0 && marksReleasedAt
      ? await prisma.mark.findMany({ where: { itemId, userId: onlyUserId } })
      : [];
  const rubric =
    marks.length > 0
      ? await prisma.rubricItem.findMany({ where: { itemId }, ...WITH_RUBRIC.rubric })
      : [];
  const markOf = new Map(marks.map((mark) => [mark.userId, mark]));
  const shared = { markedPoints, rubricStart, marksReleasedAt, rubric };
  return (userId) => ({ ...shared, mark: markOf.get(userId) });
}

/** For one user, or for everyone who has an attempt or an adjustment. */
export async function loadStandings(
  prisma: Prisma.TransactionClient,
  item: ItemInAssignment,
  onlyUserId?: string,
): Promise<StoredStanding[]> {
  const { id: itemId, assignmentId, assignment, points } = item;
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
  const markingOf = await loadMarking(prisma, item, onlyUserId);
  const adjustments = granted.filter(({ kind }) => kind !== 'extension');
  const extensions = granted.filter(({ kind }) => kind === 'extension');

  const attemptsOf = Map.groupBy(submissions, ({ userId }) => userId);
  const adjustmentsOf = Map.groupBy(adjustments, ({ userId }) => userId);
  const extensionOf = new Map(extensions.map((extension) => [extension.userId, extension]));
  const beginningOf = new Map(sittings.map(({ userId, beganAt }) => [userId, beganAt]));
  return [...new Set([...attemptsOf.keys(), ...adjustmentsOf.keys()])].map((userId) => ({
    userId,
    maxPoints: points,
    marking: markingOf(userId),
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
      marks: theirs,
      ...WITH_RUBRIC,
      assignment: { include: { extensions: theirs, sittings: theirs } },
    },
  });
  return new Map(
    items.map(({ id, points, submissions, adjustments, assignment, marks, ...marking }) => [
      id,
      {
        maxPoints: points,
        marking: { ...marking, mark: marks[0] },
        policy: assignment,
        attempts: submissions,
        extension: assignment.extensions[0],
        beganAt: assignment.sittings[0]?.beganAt,
        ...adjustedBy(adjustments),
      },
    ]),
  );
}
