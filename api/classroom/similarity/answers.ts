// Which attempts a comparison takes in, and whose they are.
import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Prisma } from '../../database/generated/client.ts';
import { timeSchema } from '../core/values.ts';

type Client = Prisma.TransactionClient;

export const comparedAnswerSchema = z
  .object({
    submissionId: z.uuid(),
    userId: z.uuid(),
    name: z.string(),
    otherCourse: z.string().nullable().describe('Its title, if the answer is from another course.'),
    receivedAt: timeSchema,
  })
  .meta({ id: 'ComparedAnswer' });

export type ComparedAnswer = z.infer<typeof comparedAnswerSchema>;

export interface Scope {
  itemId: string;
  otherCourseIds: string[];
}

export interface Attempt {
  id: string;
  userId: string;
  versionId: string;
  isFromElsewhere: boolean;
}

/**
 * Each student's counted attempt, or their latest if none counts. Those of the assignment come
 * first. A student who has dropped is among them, since their work can still have been copied.
 */
export function attemptsIn(prisma: Client, { itemId, otherCourseIds }: Scope): Promise<Attempt[]> {
  return prisma.$queryRaw`
    SELECT DISTINCT ON ("isFromElsewhere", attempt."courseId", attempt."userId")
      attempt.id, attempt."userId", attempt."versionId", item.id <> own.id AS "isFromElsewhere"
    FROM "Item" own
    JOIN "Item" item ON item.slug = own.slug
    JOIN "Assignment" assignment ON assignment.id = item."assignmentId"
    JOIN "Submission" attempt ON attempt."itemId" = item.id
    JOIN "Membership" member ON member."courseId" = assignment."courseId"
      AND member."userId" = attempt."userId" AND member.role = 'student'
    LEFT JOIN "Grade" grade ON grade."itemId" = item.id AND grade."userId" = attempt."userId"
      AND grade."submissionId" = attempt.id
    WHERE own.id = ${itemId}::uuid
      AND (item.id = own.id OR assignment."courseId" = ANY(${otherCourseIds}::uuid[]))
    ORDER BY "isFromElsewhere", attempt."courseId", attempt."userId",
      grade."submissionId" IS NULL, attempt."receivedAt" DESC, attempt.id DESC`;
}

/** It changes whenever comparing again could give another result. */
export function digestOf(attempts: Attempt[]): string {
  const text = attempts.map(({ id, versionId }) => `${id} ${versionId}`).join('\n');
  return createHash('sha256').update(text).digest('hex');
}

/** By submission id. Those that have been erased are missing. */
export async function describeAnswers(
  prisma: Client,
  courseId: string,
  ids: string[],
): Promise<Map<string, ComparedAnswer>> {
  const rows = await prisma.submission.findMany({
    where: { id: { in: [...new Set(ids)] } },
    select: {
      id: true,
      userId: true,
      receivedAt: true,
      user: { select: { name: true } },
      course: { select: { id: true, title: true } },
    },
  });
  const described = rows.map(({ id, userId, receivedAt, user, course }) => ({
    submissionId: id,
    userId,
    name: user.name,
    otherCourse: course && course.id !== courseId ? course.title : null,
    receivedAt: receivedAt.toISOString(),
  }));
  return new Map(described.map((answer) => [answer.submissionId, answer]));
}
