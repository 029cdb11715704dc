// The course that `serve --demo` shows. Its people are numbered samples, and its grades are real:
// they come from grading the exercises' own solutions and marked mistakes.
import { v7 as newId } from 'uuid';
import { loneSource, type FileSet } from '../../common/files.ts';
import type { Exercise } from '../../grader/catalog/exercise.ts';
import { contentHash } from '../../sandbox/package-files.ts';
import type { Prisma } from '../database/generated/client.ts';
import { enqueueGrading } from '../database/turns.ts';
import { issueToken } from './accounts/tokens.ts';
import type { Assignment } from './assignments/assignments.ts';
import { createAssignment } from './assignments/editing.ts';
import type { Context } from './core/access.ts';
import { changeCourse } from './core/change.ts';
import { createCourse } from './courses/courses.ts';
import { catalogueOf } from './exercises/exercises.ts';
import { variantFor } from './exercises/variants.ts';
import { loadVersion } from './exercises/versions.ts';
import { importRoster } from './roster/import.ts';
import { issueSignInLink } from './sign-in/sign-in-links.ts';
import { rowsOf } from './submissions/stored-files.ts';

const COURSE_ID = '00000000-0000-7000-8000-000000000003';
const STUDENTS = 10;
const MINUTE_MS = 60_000;
const DAY_MS = 24 * 60 * MINUTE_MS;

/** The last is still open, and its attempts are minutes old, so that someone is stuck now. */
const ASSIGNMENTS = [
  {
    title: 'Sample 1: Pointers',
    slugs: ['swap-values', 'min-max-pointers'],
    workedAgoMs: 14 * DAY_MS,
    dueInDays: -13,
  },
  {
    title: 'Sample 2: Arrays',
    slugs: ['array-length', 'column-sum'],
    workedAgoMs: 7 * DAY_MS,
    dueInDays: -6,
  },
  {
    title: 'Sample 3: The heap',
    slugs: ['alloc-2d', 'allocate-through-parameter', 'return-an-array'],
    workedAgoMs: 30 * MINUTE_MS,
    dueInDays: 7,
  },
];

export type SampleAccess = Record<
  'instructor' | 'student',
  { link: string; token: string } | undefined
>;

function roster(): string {
  const students = Array.from({ length: STUDENTS }, (_, index) => {
    const number = String(index + 1).padStart(2, '0');
    return `Sample student ${number},sample-${number},Sample lab ${index % 2 === 0 ? 'A' : 'B'},student`;
  });
  return [
    'Name,ID,Section,Role',
    'Sample instructor,sample-instructor,,instructor',
    ...students,
  ].join('\n');
}

/** The same for the same words, so every start makes the same course. */
function pick(choices: number, ...words: string[]): number {
  return Number.parseInt(contentHash([[words.join(), '']]).slice(0, 8), 16) % choices;
}

/** Most stumble once or twice and then pass. Some never start, and some keep failing. */
function attemptsAt({ slug, files }: Exercise, student: string): string[] {
  const mistakes = Object.entries(files).flatMap(([path, source]) =>
    path.startsWith('mistakes/') ? source : [],
  );
  const story = [
    [],
    ['right'],
    ['right'],
    ['wrong', 'right'],
    ['wrong', 'right'],
    ['wrong', 'wrong', 'right'],
    ['wrong', 'wrong', 'wrong'],
  ];
  return (story[pick(story.length, student, slug)] ?? []).flatMap((step, index) => {
    const source =
      step === 'right'
        ? files['solution.c']
        : mistakes[pick(mistakes.length, student, String(index))];
    return source ?? [];
  });
}

interface SampleSubmission {
  row: Prisma.SubmissionCreateManyInput & { id: string };
  files: FileSet<Buffer<ArrayBuffer>>;
}

async function submissionsTo(
  context: Context,
  { exercises }: Assignment,
  students: { userId: string; name: string }[],
  workedAgoMs: number,
): Promise<SampleSubmission[]> {
  const submissions: SampleSubmission[] = [];
  for (const { itemId, versionId, slug } of exercises) {
    const exercise = await loadVersion(context.store, versionId);
    for (const { userId, name } of students) {
      const lateMs = workedAgoMs > DAY_MS && pick(6, name, slug, 'late') === 0 ? 1.5 * DAY_MS : 0;
      const startedAt = Date.now() - workedAgoMs + lateMs + pick(10, name) * MINUTE_MS;
      const variant = variantFor(userId, slug, exercise.manifest.variants);
      for (const [index, source] of attemptsAt(exercise, name).entries()) {
        const receivedAt = new Date(startedAt + index * 6 * MINUTE_MS);
        const id = newId({ msecs: receivedAt.getTime() });
        const row = {
          id,
          userId,
          courseId: COURSE_ID,
          itemId,
          versionId,
          slug,
          variant,
          receivedAt,
        };
        submissions.push({ row, files: loneSource(Buffer.from(source)) });
      }
    }
  }
  return submissions;
}

async function fill(context: Context): Promise<void> {
  await createCourse(context, { title: 'Sample course (made-up students)' }, { id: COURSE_ID });
  const { people } = await importRoster(context, COURSE_ID, roster(), {
    dryRun: false,
    dropMissing: false,
  });
  const students = people
    .slice(1)
    .flatMap(({ userId, name }) => (userId === null ? [] : { userId, name }));
  const submissions: SampleSubmission[] = [];
  for (const { title, slugs, workedAgoMs, dueInDays } of ASSIGNMENTS) {
    const offered = await context.store.prisma.exercise.findMany({
      where: { slug: { in: slugs }, ...catalogueOf(context) },
    });
    const kept = slugs.filter((slug) => offered.some((exercise) => exercise.slug === slug));
    if (kept.length === 0) {
      continue;
    }
    const assignment = await createAssignment(context, COURSE_ID, {
      title,
      exercises: kept.map((slug) => ({ slug, points: 10 })),
      dueAt: new Date(Date.now() + dueInDays * DAY_MS).toISOString(),
      latePercentPerDay: 10,
    });
    submissions.unshift(...(await submissionsTo(context, assignment, students, workedAgoMs)));
  }
  await changeCourse(context, { courseId: COURSE_ID }, async ({ transaction, boss }) => {
    await transaction.submission.createMany({ data: submissions.map(({ row }) => row) });
    await transaction.submissionFile.createMany({
      data: submissions.flatMap(({ row, files }) =>
        rowsOf(files).map((file) => ({ ...file, submissionId: row.id })),
      ),
    });
    const jobs = submissions.map(({ row }) => ({ kind: 'submission', id: row.id }) as const);
    const owner = { band: 'background', courseId: COURSE_ID, id: COURSE_ID } as const;
    await enqueueGrading(boss, transaction, owner, jobs);
  });
}

/** Makes the course unless it is there, and issues links, and tokens that last a day. The context is the admin's. */
export async function prepareSampleCourse(context: Context): Promise<SampleAccess> {
  const { prisma } = context.store;
  // Its submissions are stored last, so a course without any was cut short.
  if ((await prisma.submission.count({ where: { courseId: COURSE_ID }, take: 1 })) === 0) {
    await prisma.course.deleteMany({ where: { id: COURSE_ID } });
    await fill(context);
  }
  async function accessFor(role: keyof SampleAccess): Promise<SampleAccess['student']> {
    // Never for a real person whom someone has added to the course.
    const member = await prisma.membership.findFirst({
      where: {
        courseId: COURSE_ID,
        role,
        droppedAt: null,
        user: { externalId: { startsWith: 'sample-' } },
      },
      orderBy: { user: { externalId: 'asc' } },
    });
    if (!member) {
      return undefined;
    }
    const expiresAt = new Date(Date.now() + DAY_MS).toISOString();
    const { token } = await issueToken(context, member.userId, { label: 'Sample', expiresAt });
    return { token, link: (await issueSignInLink(context, member.userId)).url };
  }
  return { instructor: await accessFor('instructor'), student: await accessFor('student') };
}
