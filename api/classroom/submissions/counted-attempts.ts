// The files of each student's counted attempt, laid out for MOSS and JPlag: EXERCISE/STUDENT/FILE.
import { z } from 'zod';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { pagesOf, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { insightFilterSchema } from '../courses/class-filters.ts';
import { folderNameOf, portableNames } from './portable-names.ts';
import { WITH_FILES } from './stored-files.ts';

export const countedAttemptsQuerySchema = z.strictObject({
  ...insightFilterSchema.pick({ exercise: true, sectionId: true }).shape,
  status: z.enum(['active', 'all']).default('active').describe('`all` adds dropped students.'),
});

export interface HandedInFile {
  path: string;
  content: [Buffer];
  modifiedAt: Date;
}

/** An attempt can hold a megabyte. */
const ATTEMPTS_AT_ONCE = 25;

/** It refuses before the first file, and holds only a few attempts at a time. */
export async function countedAttempts(
  context: Context,
  assignmentId: string,
  { exercise, sectionId, status }: z.infer<typeof countedAttemptsQuerySchema>,
): Promise<AsyncIterable<HandedInFile>> {
  const { prisma } = context.store;
  const { courseId, items } = await assignmentFor(context, "see other people's work", assignmentId);
  const chosen = exercise === undefined ? items : [itemNamed(items, exercise)];
  const place = {
    courseId,
    sectionId,
    role: 'student',
    ...(status === 'active' && { droppedAt: null }),
  } as const;

  async function countedIn(itemId: string, page: PageQuery): Promise<Page<string | null>> {
    const grades = await prisma.grade.findMany({
      where: { itemId, userId: { gt: page.cursor }, user: { memberships: { some: place } } },
      select: { userId: true, submissionId: true },
      orderBy: { userId: 'asc' },
      take: page.limit + 1,
    });
    const ids = grades.map(({ submissionId }) => submissionId);
    return toPage(ids, page.limit, (_, index) => grades[index]?.userId ?? '');
  }

  async function* files(): AsyncGenerator<HandedInFile> {
    for (const { id: itemId, slug } of chosen) {
      const [exerciseFolder] = portableNames([slug]);
      for await (const ids of pagesOf((page) => countedIn(itemId, page), ATTEMPTS_AT_ONCE)) {
        const attempts = await prisma.submission.findMany({
          where: { id: { in: ids.filter((id) => id !== null) } },
          select: { receivedAt: true, user: true, ...WITH_FILES },
        });
        for (const { receivedAt, user, files: rows } of attempts) {
          const folder = `${exerciseFolder}/${folderNameOf(user)}`;
          const names = portableNames(rows.map(({ name }) => name));
          yield* rows.map(({ content }, index): HandedInFile => ({
            path: `${folder}/${names[index]}`,
            content: [Buffer.from(content)],
            modifiedAt: receivedAt,
          }));
        }
      }
    }
  }
  return files();
}
