// Everything that is stored about a person, as one JSON document that is written as it is read.
// Staff make one in order to hand it to the student, so whoever asks, it lacks what an exam withholds.
import { pointsOfMark } from '../../../common/points.ts';
import type { FileSet } from '../../../common/files.ts';
import { getUser } from '../accounts/users.ts';
import {
  withheldIn,
  withholdingsFrom,
  type Withheld,
  type Withholding,
} from '../assignments/withholding.ts';
import { requireSelfOr, requireSelfOrAdmin, type Context } from '../core/access.ts';
import { newestFirst, pagesOf, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { getMember, type MemberKey } from '../courses/members.ts';
import { toDraft } from '../drafts/stored-drafts.ts';
import { WITH_RUBRIC } from '../grades/standings.ts';
import { findComments } from '../marking/comments.ts';
import { listSubmissions } from '../submissions/lists.ts';
import { withheldInRun } from '../submissions/run-withholding.ts';
import { reportWithout } from '../submissions/shown-reports.ts';
import { sourceOf, textsOf, WITH_FILES } from '../submissions/stored-files.ts';
import { storedReport, storedTrace } from '../submissions/stored-reports.ts';
import { findSubmissions, resultsOf, sourcesOf } from '../submissions/submissions.ts';

interface Scope {
  userId: string;
  /** Without it, every course and all that belongs to none. */
  courseId?: string;
}

type List = AsyncIterable<object[]> | Iterable<object[]>;

/** A submission or a run can come to a megabyte. */
const ROWS_AT_ONCE = 20;

function codeOf(files: FileSet): { source: string; files: FileSet } {
  return { source: sourceOf(files), files };
}

async function* submissions(context: Context, scope: Scope): AsyncGenerator<object[]> {
  for await (const listed of pagesOf(
    (query) => listSubmissions(context, { ...scope, ...query }),
    ROWS_AT_ONCE,
  )) {
    const ids = listed.map(({ id }) => id);
    const found = await findSubmissions(context, ids, { asAuthor: true });
    const page = found.toSorted((left, right) => ids.indexOf(left.id) - ids.indexOf(right.id));
    const sources = await sourcesOf(context, page);
    const results = await resultsOf(context, page, { asAuthor: true });
    yield page.map((one, index) => ({
      ...one,
      ...codeOf(sources[index] ?? {}),
      results: results[index],
    }));
  }
}

function paged<Row extends { id: string }>(
  find: (page: ReturnType<typeof newestFirst>) => Promise<Row[]>,
): AsyncGenerator<Row[]> {
  const read = async (query: PageQuery): Promise<Page<Row>> =>
    toPage(await find(newestFirst(query)), query.limit, ({ id }) => id);
  return pagesOf(read, ROWS_AT_ONCE);
}

function foundBy(run: { kind: string; report: unknown }, withheld: Withheld[]): object | null {
  if (run.kind === 'trace') {
    return withheld.includes('diagnoses') ? null : storedTrace(run.report);
  }
  return reportWithout(withheld, storedReport(run.report));
}

async function* runs(
  { store }: Context,
  userId: string,
  withholdings: Withholding[],
): AsyncGenerator<object[]> {
  for await (const page of paged(({ after, ...order }) =>
    store.prisma.run.findMany({
      where: { ...after, userId, kind: { not: 'verification' } },
      include: {
        ...WITH_FILES,
        version: { select: { slug: true } },
        submission: { select: { slug: true } },
      },
      ...order,
    }),
  )) {
    yield page.map(({ files, version, submission, ...run }) => ({
      ...run,
      exercise: version?.slug ?? null,
      ...codeOf(textsOf({ files })),
      stdin: Buffer.from(run.stdin).toString(),
      report:
        run.report &&
        foundBy(
          run,
          submission
            ? withheldIn(withholdings, submission.slug)
            : withheldInRun(withholdings, { ...run, version }),
        ),
    }));
  }
}

/** A course's staff have no right to its students' drafts, so an export that they make has none. */
async function* drafts({ store, actor }: Context, scope: Scope): AsyncGenerator<object[]> {
  const { userId, courseId } = scope;
  if (courseId === undefined || (actor.id === userId && !actor.apiKey)) {
    const where = courseId === undefined ? { userId } : { userId, assignment: { courseId } };
    yield (await store.prisma.draft.findMany({ where, orderBy: { name: 'asc' } })).map(toDraft);
  }
}

async function releasedMarks(
  { store }: Context,
  { userId, courseId }: Scope,
  unscored: string[],
): Promise<object[]> {
  const isShown = { marksReleasedAt: { not: null }, slug: { notIn: unscored } };
  const marks = await store.prisma.mark.findMany({
    where: { userId, item: { ...isShown, assignment: { courseId } } },
    include: { item: { include: WITH_RUBRIC } },
  });
  return marks.map(({ item, rubricItemIds, ...mark }) => ({
    ...mark,
    assignmentId: item.assignmentId,
    exercise: item.slug,
    rubricItems: item.rubric.filter(({ id }) => rubricItemIds.includes(id)),
    points: pointsOfMark(item, { ...mark, rubricItemIds }),
  }));
}

async function listsOf(context: Context, scope: Scope): Promise<Record<string, List>> {
  const { prisma, clock } = context.store;
  const { userId, courseId } = scope;
  const withholdings = await withholdingsFrom(prisma, userId, clock.now());
  const unscored = withholdings.flatMap(({ what, exercises }) =>
    what.includes('hidden-results') ? exercises : [],
  );
  const isScored = { slug: { notIn: unscored } };
  const assignment = { select: { id: true, courseId: true, title: true } };
  const byItem = {
    where: { userId, item: { ...isScored, assignment: { courseId } } },
    include: { item: { select: { slug: true, points: true, assignment } } },
  };
  return {
    memberships: [
      await prisma.membership.findMany({ where: scope, include: { course: true, section: true } }),
    ],
    grades: [await prisma.grade.findMany(byItem)],
    adjustments: [await prisma.adjustment.findMany(byItem)],
    marks: [await releasedMarks(context, scope, unscored)],
    comments: [await findComments(context, { submission: scope }, { asAuthor: true })],
    extensions: [
      await prisma.extension.findMany({
        where: { userId, assignment: { courseId } },
        include: { assignment },
      }),
    ],
    sittings: [await prisma.sitting.findMany({ where: { userId, assignment: { courseId } } })],
    lmsLaunches: [await prisma.lmsLaunch.findMany({ where: { userId, assignment: { courseId } } })],
    confirmedAddresses: [await prisma.confirmedAddress.findMany({ where: scope })],
    passbacks: [
      await prisma.passback.findMany({
        where: { userId, link: { courseId, assignment: { items: { every: isScored } } } },
      }),
    ],
    auditLog: paged(({ after, ...order }) =>
      prisma.auditEntry.findMany({
        where: {
          ...after,
          ...scope,
          // These hold what markers wrote before the release, and then changed.
          action: { notIn: ['mark-changed', 'comment-changed'] },
          OR: [{ exercise: null }, { exercise: { notIn: unscored } }],
        },
        ...order,
      }),
    ),
    submissions: submissions(context, scope),
    drafts: drafts(context, scope),
    ...(courseId === undefined && {
      hints: [await prisma.hintReveal.findMany({ where: { userId } })],
      tokens: [await prisma.token.findMany({ where: { userId }, omit: { hash: true } })],
      lmsIdentities: [await prisma.lmsIdentity.findMany({ where: { userId } })],
      ssoIdentities: [await prisma.ssoIdentity.findMany({ where: { userId } })],
      runs: runs(context, userId, withholdings),
    }),
  };
}

async function* write(context: Context, scope: Scope, user: object): AsyncGenerator<string> {
  const lists = await listsOf(context, scope);
  yield `{"exportedAt":${JSON.stringify(new Date())},\n"user":${JSON.stringify(user)}`;
  for (const [name, list] of Object.entries(lists)) {
    yield `,\n"${name}":[`;
    let separator = '';
    for await (const rows of list) {
      for (const row of rows) {
        yield `${separator}\n${JSON.stringify(row)}`;
        separator = ',';
      }
    }
    yield ']';
  }
  yield '}\n';
}

export async function exportUser(
  context: Context,
  userId: string,
): Promise<AsyncGenerator<string>> {
  requireSelfOrAdmin(context, userId, 'export a whole account');
  return write(context, { userId }, await getUser(context, userId));
}

/** What one course holds about one of its members. */
export async function exportMember(
  context: Context,
  key: MemberKey,
): Promise<AsyncGenerator<string>> {
  requireSelfOr(context, key, "export or erase a student's data");
  await getMember(context, key);
  return write(context, key, await getUser(context, key.userId));
}
