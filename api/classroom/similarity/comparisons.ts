// Reading a comparison. It is for those who could have asked for it, and for nobody else.
import { z } from 'zod';
import { groupsOf } from '../../../grader/similarity/groups.ts';
import { partSchema } from '../../../grader/similarity/parts.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { assignmentFor } from '../assignments/assignments.ts';
import { may, permitted, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { isFinished, statusSchema, timeSchema, toTime } from '../core/values.ts';
import { attemptsIn, comparedAnswerSchema, describeAnswers, digestOf } from './answers.ts';

const similaritySchema = z.number().describe('From 0 to 1.');

const pairSchema = z
  .object({
    id: z.uuid(),
    userIds: z.array(z.uuid()),
    similarity: similaritySchema,
    isShort: z.boolean().describe('Whether one has so little code that likeness means little.'),
    left: comparedAnswerSchema.describe('Always of this assignment.'),
    right: comparedAnswerSchema,
  })
  .meta({ id: 'SimilarPair' });

const groupSchema = z
  .object({
    userIds: z.array(z.uuid()),
    similarity: similaritySchema.describe('That of the weakest pair that holds it together.'),
    answers: z.array(comparedAnswerSchema),
  })
  .meta({ id: 'SimilarGroup' });

const SUMMARY = {
  id: z.uuid(),
  assignmentId: z.uuid(),
  exercise: z.string(),
  otherCourseIds: z.array(z.uuid()),
  status: statusSchema.describe('`graded`: the comparison is over. No grade changes.'),
  comparedAt: timeSchema.nullable(),
};

export const comparisonSummarySchema = z.object(SUMMARY).meta({ id: 'ComparisonSummary' });

export const comparisonSchema = z
  .object({
    ...SUMMARY,
    isCurrent: z.boolean().describe('False until it is over, and once other attempts count.'),
    answerCount: z.int(),
    isShort: z.boolean().describe('Whether most answers are so short that likeness means little.'),
    pairs: z.array(pairSchema).describe('The likest first. Empty unless the status is `graded`.'),
    groups: z.array(groupSchema).describe('Three or more who are joined by very like pairs.'),
    partlyRead: z.array(comparedAnswerSchema).describe('Too large or too odd to read whole.'),
  })
  .meta({ id: 'Comparison' });

export const pairInFullSchema = pairSchema
  .extend({ parts: z.array(partSchema) })
  .meta({ id: 'SimilarPairInFull' });

export type Comparison = z.infer<typeof comparisonSchema>;

const WITH_ITEM = {
  item: { select: { slug: true, assignment: { select: { id: true, courseId: true } } } },
} as const;
type Row = Prisma.ComparisonGetPayload<{ include: typeof WITH_ITEM }>;

function mayRead(context: Context, { otherCourseIds }: Row): boolean {
  return otherCourseIds.every((id) => may(context, 'compare its work with another course', id));
}

function readable(context: Context, row: Row | null | undefined, noun: string): Row {
  const found = row && { ...row, courseId: row.item.assignment.courseId };
  const own = permitted(context, 'look for copied work', noun, found);
  if (!mayRead(context, own)) {
    throw Refusal.noSuch(noun);
  }
  return own;
}

function summaryOf(row: Row): z.infer<typeof comparisonSummarySchema> {
  const { id, item, otherCourseIds, status, comparedAt } = row;
  const place = { assignmentId: item.assignment.id, exercise: item.slug };
  return { id, ...place, otherCourseIds, status, comparedAt: toTime(comparedAt) };
}

async function findingsOf(
  { store: { prisma } }: Context,
  row: Row,
): Promise<Pick<Comparison, 'isCurrent' | 'pairs' | 'groups' | 'partlyRead'>> {
  const stored = await prisma.similarPair.findMany({
    where: { comparisonId: row.id },
    omit: { parts: true },
    orderBy: { position: 'asc' },
  });
  const answers = await describeAnswers(prisma, row.item.assignment.courseId, [
    ...stored.flatMap(({ leftId, rightId }) => [leftId, rightId]),
    ...row.partlyReadIds,
  ]);
  const pairs = stored.flatMap(({ id, leftId, rightId, similarity, isShort }) => {
    const [left, right] = [answers.get(leftId), answers.get(rightId)];
    return left && right
      ? { id, userIds: [left.userId, right.userId], similarity, isShort, left, right }
      : [];
  });
  return {
    isCurrent: row.digest === digestOf(await attemptsIn(prisma, row)),
    pairs,
    groups: groupsOf(pairs).map(({ members, similarity }) => ({
      userIds: members.map(({ userId }) => userId),
      similarity,
      answers: members,
    })),
    partlyRead: row.partlyReadIds.flatMap((id) => answers.get(id) ?? []),
  };
}

export async function getComparison(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<Comparison> {
  const { prisma, notifications } = context.store;
  const read = async (): Promise<Row> =>
    readable(
      context,
      await prisma.comparison.findUnique({ where: { id }, include: WITH_ITEM }),
      'comparison',
    );
  const row = await notifications.waitFor(id, waitSeconds, read, isFinished);
  const findings =
    row.status === 'graded'
      ? await findingsOf(context, row)
      : { isCurrent: false, pairs: [], groups: [], partlyRead: [] };
  return { ...summaryOf(row), answerCount: row.answerCount, isShort: row.isShort, ...findings };
}

/** The one that was last asked for comes first. */
export async function listComparisons(
  context: Context,
  assignmentId: string,
): Promise<z.infer<typeof comparisonSummarySchema>[]> {
  await assignmentFor(context, 'look for copied work', assignmentId);
  const rows = await context.store.prisma.comparison.findMany({
    where: { item: { assignmentId } },
    include: WITH_ITEM,
    orderBy: { askedAt: 'desc' },
  });
  return rows.filter((row) => mayRead(context, row)).map(summaryOf);
}

export async function getSimilarPair(
  context: Context,
  id: string,
): Promise<z.infer<typeof pairInFullSchema>> {
  const { prisma } = context.store;
  const pair = await prisma.similarPair.findUnique({
    where: { id },
    include: { comparison: { include: WITH_ITEM } },
  });
  if (!pair) {
    throw Refusal.noSuch('pair');
  }
  const { courseId } = readable(context, pair.comparison, 'pair').item.assignment;
  const answers = await describeAnswers(prisma, courseId, [pair.leftId, pair.rightId]);
  const [left, right] = [answers.get(pair.leftId), answers.get(pair.rightId)];
  if (!left || !right) {
    throw Refusal.noSuch('pair');
  }
  return pairInFullSchema.parse({ ...pair, userIds: [left.userId, right.userId], left, right });
}
