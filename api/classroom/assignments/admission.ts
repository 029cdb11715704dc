// Whether an attempt is taken. Both checks run under the student's lock.
import type { Assignment, Prisma } from '../../database/generated/client.ts';
import { may, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { hasOpened, isClosed, termsOf, type Terms } from '../core/terms.ts';
import { catalogueOf } from '../exercises/exercises.ts';
import { itemNamed } from './assignments.ts';

const UNBOUND = 'work outside the dates and the attempt limit';

interface Arrival {
  slug: string;
  receivedAt: Date;
}

/** An assignment, with one student's extension and sitting, and one of its items. */
interface Admitting extends Terms, Pick<Assignment, 'courseId' | 'title' | 'opensAt'> {
  laterDueAt: Date | null;
  laterClosesAt: Date | null;
  extraAttempts: number;
  extraMinutes: number;
  resumedUntil: Date | null;
  beganAt: Date | null;
  items: { id: string; slug: string; versionId: string }[];
}

/** Returns the item that the attempt is for. */
export async function admitToAssignment(
  transaction: Prisma.TransactionClient,
  context: Context,
  { assignmentId, slug, receivedAt }: Arrival & { assignmentId: string },
): Promise<{ id: string; versionId: string }> {
  const userId = context.actor.id;
  const [assignment] = await transaction.$queryRaw<Admitting[]>`
    SELECT "courseId", title, "opensAt", assignment."dueAt", assignment."closesAt", "attemptLimit",
      extension."dueAt" AS "laterDueAt", extension."closesAt" AS "laterClosesAt",
      coalesce("extraAttempts", 0) AS "extraAttempts", "timeLimitMinutes",
      coalesce("extraMinutes", 0) AS "extraMinutes", "resumedUntil",
      (SELECT "beganAt" FROM "Sitting" sitting
       WHERE sitting."assignmentId" = assignment.id AND sitting."userId" = ${userId}::uuid),
      (SELECT coalesce(json_agg(item), '[]') FROM "Item" item
       WHERE item."assignmentId" = assignment.id AND slug = ${slug}) AS items
    FROM "Assignment" assignment
    LEFT JOIN "Extension" extension ON extension."assignmentId" = id AND "userId" = ${userId}::uuid
    WHERE id = ${assignmentId}::uuid`;
  if (!assignment) {
    throw Refusal.noSuch('assignment', 'assignment');
  }
  const { courseId, title, opensAt, laterDueAt, laterClosesAt, beganAt } = assignment;
  if (may(context, UNBOUND, courseId)) {
    return itemNamed(assignment.items, slug);
  }

  const extension = { ...assignment, dueAt: laterDueAt, closesAt: laterClosesAt };
  const terms = termsOf(assignment, extension, beganAt);
  const refuse = (why: string): Refusal =>
    new Refusal('conflict', `${why} This was not stored.`, 'assignment');
  if (!hasOpened(assignment, receivedAt)) {
    throw refuse(`"${title}" opens at ${opensAt?.toISOString()}.`);
  }
  const closesAt = terms.closesAt?.toISOString();
  const closed = `"${title}" closed at ${closesAt}. Ask for an extension`;
  // Before the exercise is looked for, so that guessing its name tells them nothing.
  if (terms.timeLimitMinutes && !beganAt) {
    throw refuse(
      isClosed(terms, receivedAt) ? `${closed}.` : `"${title}" has a time limit. Begin it first.`,
    );
  }
  const item = itemNamed(assignment.items, slug);
  if (isClosed(terms, receivedAt)) {
    if (terms.timeLimitMinutes) {
      throw refuse(
        `Your time for "${title}" ran out at ${closesAt}. Your course's staff can give you more.`,
      );
    }
    const mayPractise = await transaction.exercise.count({
      where: { slug, ...catalogueOf(context) },
    });
    throw refuse(
      mayPractise ? `${closed}, or submit without the assignment to practise.` : `${closed}.`,
    );
  }
  const used =
    terms.attemptLimit === null
      ? 0
      : await transaction.submission.count({ where: { itemId: item.id, userId, isFree: false } });
  if (terms.attemptLimit !== null && used >= terms.attemptLimit) {
    throw refuse(`You have used all your attempts at ${slug}: the limit is ${terms.attemptLimit}.`);
  }
  return item;
}

/** Those whose exercises a student has been shown. A rule that came of another would give them away. */
export function shownTo(userId: string, at: Date): Prisma.AssignmentWhereInput {
  return {
    AND: [
      { OR: [{ opensAt: null }, { opensAt: { lte: at } }] },
      { OR: [{ needsLaunch: null }, { needsLaunch: false }, { launches: { some: { userId } } }] },
      { OR: [{ timeLimitMinutes: null }, { sittings: { some: { userId } } }] },
    ],
  };
}

/**
 * Those that limit attempts, and take work from this student at this time. Practice runs the hidden
 * cases too, so it would make such a limit mean nothing.
 */
export async function limitedAssignments(
  prisma: Prisma.TransactionClient,
  userId: string,
  at: Date,
  where: Prisma.AssignmentWhereInput = {},
): Promise<Assignment[]> {
  // By membership and not by the token's roles, which may leave courses out.
  const studies = { userId, role: 'student', droppedAt: null } as const;
  const found = await prisma.assignment.findMany({
    where: {
      ...where,
      ...shownTo(userId, at),
      attemptLimit: { not: null },
      course: { members: { some: studies } },
    },
    include: { extensions: { where: { userId } }, sittings: { where: { userId } } },
  });
  return found.filter(
    (one) => !isClosed(termsOf(one, one.extensions[0], one.sittings[0]?.beganAt), at),
  );
}

export async function admitToPractice(
  transaction: Prisma.TransactionClient,
  { actor }: Context,
  { slug, receivedAt }: Arrival,
): Promise<void> {
  const [running] = await limitedAssignments(transaction, actor.id, receivedAt, {
    items: { some: { slug } },
  });
  if (running) {
    const where = running.needsLaunch
      ? 'Open that activity in your LMS, and submit it there'
      : 'Submit it to that assignment';
    throw new Refusal(
      'conflict',
      `${slug} is part of "${running.title}", which limits attempts, so it cannot be practised until that closes. ` +
        `${where}. This was not stored.`,
      'assignment',
    );
  }
}
