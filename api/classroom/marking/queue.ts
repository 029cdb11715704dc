// Whose work there is to mark: each student who has an attempt that counts.
import { hash } from 'node:crypto';
import { z } from 'zod';
import { pointsOfMark } from '../../../common/points.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { given, sql } from '../../database/sql.ts';
import type { Context } from '../core/access.ts';
import { idSchema } from '../core/values.ts';
import { SORT_KEY } from '../courses/members.ts';
import { GRADE_STATUSES } from '../grades/policy.ts';
import { itemFor, staffAmong, type MarkedItem, type MarkingKey } from './marking.ts';

export const queueEntrySchema = z
  .object({
    userId: z.uuid(),
    name: z.string().nullable().describe('Null while names are hidden.'),
    alias: z.string().describe('Stands for the student, at this exercise only.'),
    section: z.string().nullable().describe('Null too while names are hidden.'),
    submissionId: z.uuid().describe('The attempt that counts.'),
    daysLate: z.int().describe('Of that attempt.'),
    state: z
      .enum(['unmarked', 'marked', 'changed'])
      .meta({ id: 'MarkingState' })
      .describe('`changed` if the attempt that counts is not the one that was marked.'),
    points: z.number().nullable().describe('Of the mark, before any late penalty.'),
    rubricItemIds: z.array(z.uuid()).describe('Those that the mark holds.'),
    adjustment: z.number().describe('Of the mark, or 0.'),
    gradeStatus: z
      .enum(GRADE_STATUSES)
      .meta({ id: 'MarkedGradeStatus' })
      .describe('An override or an excusal sets the mark aside.'),
    shareOf: z.uuid().nullable().describe('The marker in whose share it is.'),
  })
  .meta({ id: 'MarkingQueueEntry' });

const progressSchema = z
  .object({ total: z.int(), marked: z.int(), changed: z.int(), unmarked: z.int() })
  .meta({ id: 'MarkingProgress' });

export const queueSchema = z
  .object({
    entries: z.array(queueEntrySchema).describe('By name, or by alias while names are hidden.'),
    progress: progressSchema.describe('Of these entries.'),
    classProgress: progressSchema.describe('Whatever the filters.'),
    shares: z.array(
      z
        .object({ markerId: z.uuid(), name: z.string(), progress: progressSchema })
        .meta({ id: 'MarkingShare' }),
    ),
  })
  .meta({ id: 'MarkingQueue' });

export const namesQuerySchema = z.object({
  names: z
    .enum(['shown', 'hidden'])
    .meta({ id: 'MarkingNames' })
    .default('shown')
    .describe("With `hidden`, the reply has no student's name or section."),
});

export const queueQuerySchema = namesQuerySchema.extend({
  sectionId: idSchema.optional(),
  markerId: idSchema.optional().describe("Only this marker's share."),
});

export type QueueEntry = z.infer<typeof queueEntrySchema>;
export type Names = z.infer<typeof namesQuerySchema>['names'];

interface Row extends Pick<
  QueueEntry,
  'userId' | 'name' | 'section' | 'submissionId' | 'daysLate' | 'gradeStatus'
> {
  sectionId: string | null;
  /** How many students handed something in before they did. */
  turn: number;
  mark: { submissionId: string; rubricItemIds: string[]; adjustment: number } | null;
}

const ALIAS_LENGTH = 6;

/**
 * Students are dealt to the markers in the order in which they first handed something in. So the shares
 * are even, and neither new work nor a student who is dropped moves anyone.
 */
function rowsOfQueue(
  prisma: Prisma.TransactionClient,
  item: MarkedItem,
  userId: string | undefined,
): Promise<Row[]> {
  return prisma.$queryRaw<Row[]>`
    WITH dealt AS (
      SELECT "userId", "sectionId", "droppedAt",
        (row_number() OVER (ORDER BY first, "userId") - 1)::int AS turn
      FROM (
        SELECT "userId", min("receivedAt") AS first FROM "Submission"
        WHERE "itemId" = ${item.id}::uuid GROUP BY "userId"
      ) handed
      JOIN "Membership" USING ("userId")
      WHERE "courseId" = ${item.assignment.courseId}::uuid AND role = 'student'
    )
    SELECT dealt."userId", person.name, "sectionId", section.name AS section, turn,
      grade."submissionId", "daysLate", grade.status AS "gradeStatus", (
        SELECT json_build_object(
          'submissionId', "submissionId", 'rubricItemIds', "rubricItemIds", 'adjustment', adjustment)
        FROM "Mark" WHERE "itemId" = grade."itemId" AND "userId" = grade."userId"
      ) AS mark
    FROM dealt
    JOIN "Grade" grade ON grade."itemId" = ${item.id}::uuid AND grade."userId" = dealt."userId"
    JOIN "User" person ON person.id = dealt."userId"
    LEFT JOIN "Section" section ON section.id = "sectionId"
    WHERE "droppedAt" IS NULL AND grade."submissionId" IS NOT NULL
    ${given(userId, sql`dealt."userId" = ${userId}::uuid`)}
    ORDER BY ${SORT_KEY}, person.id`;
}

function stateOf({ mark, submissionId }: Row): QueueEntry['state'] {
  if (!mark) {
    return 'unmarked';
  }
  return mark.submissionId === submissionId ? 'marked' : 'changed';
}

function progressOf(entries: QueueEntry[]): z.infer<typeof progressSchema> {
  const count = (wanted: QueueEntry['state']): number =>
    entries.filter(({ state }) => state === wanted).length;
  return {
    total: entries.length,
    marked: count('marked'),
    changed: count('changed'),
    unmarked: count('unmarked'),
  };
}

export async function queueOf(
  prisma: Prisma.TransactionClient,
  item: MarkedItem,
  { names, sectionId, markerId, userId }: z.infer<typeof queueQuerySchema> & { userId?: string },
): Promise<z.infer<typeof queueSchema>> {
  const markers = await staffAmong(prisma, item.assignment.courseId, item.markerIds);
  const rows = await rowsOfQueue(prisma, item, userId);
  const isNamed = names === 'shown';
  const all = rows.map((row): QueueEntry => ({
    userId: row.userId,
    name: isNamed ? row.name : null,
    alias: hash('sha256', item.id + row.userId)
      .slice(0, ALIAS_LENGTH)
      .toUpperCase(),
    section: isNamed ? row.section : null,
    submissionId: row.submissionId,
    daysLate: row.daysLate,
    state: stateOf(row),
    points: row.mark && pointsOfMark(item, row.mark),
    rubricItemIds: row.mark?.rubricItemIds ?? [],
    adjustment: row.mark?.adjustment ?? 0,
    gradeStatus: row.gradeStatus,
    shareOf: markers[row.turn % markers.length]?.id ?? null,
  }));
  const entries = all.filter(
    ({ shareOf }, index) =>
      (markerId === undefined || shareOf === markerId) &&
      (sectionId === undefined || rows[index]?.sectionId === sectionId),
  );
  return {
    entries: isNamed
      ? entries
      : entries.toSorted((left, right) => left.alias.localeCompare(right.alias, 'en')),
    progress: progressOf(entries),
    classProgress: progressOf(all),
    shares: markers.map(({ id, name }) => ({
      markerId: id,
      name,
      progress: progressOf(all.filter(({ shareOf }) => shareOf === id)),
    })),
  };
}

export async function getMarkingQueue(
  context: Context,
  query: MarkingKey & z.infer<typeof queueQuerySchema>,
): Promise<z.infer<typeof queueSchema>> {
  const item = await itemFor(context, "see other people's work", query);
  return queueOf(context.store.prisma, item, query);
}
