// Reading submissions. Taking them in is in submitting.ts.
import { z } from 'zod';
import type { FileSet } from '../../../common/files.ts';
import { reportSchema, verdictSchema, type Report } from '../../../grader/grading/report.ts';
import type { Pinpoint, Submission as StoredSubmission } from '../../database/generated/client.ts';
import { queuePositions } from '../../database/job-table.ts';
import { isAmong, sql } from '../../database/sql.ts';
import {
  lookUpWithheld,
  seesWhole,
  withheldSchema,
  type Withheld,
} from '../assignments/withholding.ts';
import { isStaffOver, maySeeWork, type Context } from '../core/access.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { isFinished, statusSchema, timeSchema, toTime } from '../core/values.ts';
import { gistWithout, reportFor, type Reader } from './shown-reports.ts';
import { textsOf, WITH_FILES } from './stored-files.ts';

export const submissionSummarySchema = z
  .object({
    id: z.uuid(),
    status: statusSchema.describe("`errored` is Pointerlab's own fault, and carries no grade."),
    queuePosition: z
      .int()
      .nullable()
      .describe(
        'While it waits, its place in the queue. 1 is next. It can rise, as others take their turn.',
      ),
    userId: z.uuid(),
    courseId: z.uuid().nullable(),
    assignmentId: z.uuid().nullable().describe('Null for practice.'),
    exercise: z.string(),
    exerciseVersion: z.string(),
    variant: z.int(),
    receivedAt: timeSchema,
    gradedAt: timeSchema.nullable(),
    verdict: verdictSchema.nullable(),
    score: z.number().nullable().describe('From 0 to 1, before any late penalty.'),
    misconception: z.string().nullable().describe('That of the first diagnosis.'),
    withheld: z
      .array(withheldSchema)
      .describe(
        'What an exam keeps from you of its result, for now. With `hidden-results`, the report is of ' +
          'the visible cases alone, and `verdict` and `score` are null here unless it did not compile.',
      ),
  })
  .meta({ id: 'SubmissionSummary' });

export const submissionSchema = submissionSummarySchema
  .extend({ report: reportSchema.nullable().describe('Null until it is graded.') })
  .meta({ id: 'Submission' });

export const resultSchema = z
  .object({
    id: z.uuid(),
    submissionId: z.uuid(),
    isCurrent: z.boolean(),
    exerciseVersion: z.string(),
    gradedAt: timeSchema,
    report: reportSchema,
  })
  .meta({ id: 'Result' });

export type Submission = z.infer<typeof submissionSchema>;
export type Result = z.infer<typeof resultSchema>;

/** Having one shows that the actor may see it, and says how much of it. What takes one checks no further. */
export type SubmissionSummary = z.infer<typeof submissionSummarySchema> & {
  resultId: string | null;
};

type SummaryRow = Omit<
  StoredSubmission,
  'failedCases' | 'idempotencyKey' | 'isFree' | 'itemId' | 'versionId'
> & {
  hash: string;
  assignmentId: string | null;
  unsearched: string | null;
};

/** With `asAuthor`, staff get only what the work's author would. */
interface Viewpoint {
  asAuthor?: boolean;
}

interface CurrentResult {
  id: string;
  report: unknown;
  pinpoint: Pick<Pinpoint, 'status' | 'turn' | 'diagnoses' | 'mend'> | null;
}

function toSummary(row: SummaryRow, withheld: Withheld[]): SubmissionSummary {
  const { id, status, userId, courseId, variant, resultId } = row;
  const { verdict, score, misconception } = gistWithout(withheld, row);
  return {
    id,
    status,
    queuePosition: null,
    userId,
    courseId,
    assignmentId: row.assignmentId,
    exercise: row.slug,
    exerciseVersion: row.hash,
    variant,
    receivedAt: row.receivedAt.toISOString(),
    gradedAt: toTime(row.gradedAt),
    verdict: verdictSchema.nullable().parse(verdict),
    score,
    misconception,
    withheld,
    resultId,
  };
}

export function readerOf(
  context: Context,
  submission: SubmissionSummary,
  { asAuthor }: Viewpoint = {},
): Reader {
  return { isStaff: !asAuthor && isStaffOver(context, submission), withheld: submission.withheld };
}

/** Every summary is made here, and every report is read through a summary. */
async function findVisible(
  context: Context,
  ids: string[],
  { asAuthor }: Viewpoint = {},
): Promise<SubmissionSummary[]> {
  const rows = await context.store.prisma.$queryRaw<SummaryRow[]>`
    SELECT submission.id, status, "userId", "courseId", "assignmentId", submission.slug, hash, variant,
      "receivedAt", "gradedAt", verdict, score, misconception, "resultId",
      (SELECT misconception FROM "Result" result WHERE result.id = "resultId") AS unsearched
    FROM "Submission" submission
    JOIN "ExerciseVersion" version ON version.id = submission."versionId"
    LEFT JOIN "Item" item ON item.id = "itemId"
    WHERE ${isAmong(sql`submission.id`, ids)}`;
  const visible = rows.filter((row) => maySeeWork(context, row));
  const guarded = visible.filter((row) => row.resultId && (asAuthor || !seesWhole(context, row)));
  const withheldOf = await lookUpWithheld(
    context,
    guarded.map(({ userId }) => userId),
  );
  return visible.map((row) =>
    toSummary(row, guarded.includes(row) ? withheldOf(row.userId, row.slug) : []),
  );
}

async function withPositions(
  { store }: Context,
  summaries: SubmissionSummary[],
): Promise<SubmissionSummary[]> {
  const waiting = summaries.flatMap(({ id, status }) => (status === 'queued' ? id : []));
  const positions = await queuePositions(store.prisma, waiting);
  return summaries.map((one) => ({ ...one, queuePosition: positions.get(one.id) ?? null }));
}

/** Those of the submissions that the actor may see. */
export async function findSubmissions(
  context: Context,
  ids: string[],
  viewpoint?: Viewpoint,
): Promise<SubmissionSummary[]> {
  return withPositions(context, await findVisible(context, ids, viewpoint));
}

/** The place in the queue is worked out only for the answer, and not at each look while waiting. */
export async function getSummary(
  context: Context,
  id: string,
  waitSeconds = 0,
): Promise<SubmissionSummary> {
  async function read(): Promise<SubmissionSummary> {
    const [summary] = await findVisible(context, [id]);
    if (!summary) {
      throw new Refusal('not-found', 'You have no submission with this id.', 'id');
    }
    return summary;
  }
  const last = await context.store.notifications.waitFor(id, waitSeconds, read, isFinished);
  return only(await withPositions(context, [last]));
}

/** For each submission, the result that stands, as it is stored. `reportFor` makes it fit to show. */
export async function currentResults(
  { store }: Context,
  submissions: SubmissionSummary[],
): Promise<(CurrentResult | undefined)[]> {
  const ids = submissions.flatMap(({ resultId }) => resultId ?? []);
  const query = sql`
    SELECT id, report, (
      SELECT json_build_object('status', status, 'turn', turn, 'diagnoses', diagnoses, 'mend', mend)
      FROM "Pinpoint" WHERE "resultId" = id
    ) AS pinpoint
    FROM "Result" WHERE ${isAmong(sql`id`, ids)}`;
  const rows = ids.length > 0 ? await store.prisma.$queryRaw<CurrentResult[]>(query) : [];
  const results = new Map(rows.map((row) => [row.id, row]));
  return submissions.map(({ resultId }) => results.get(resultId ?? ''));
}

export async function reportsOf(
  context: Context,
  submissions: SubmissionSummary[],
): Promise<(Report | null)[]> {
  const results = await currentResults(context, submissions);
  return submissions.map((submission, index) => {
    const result = results[index];
    return result ? reportFor(readerOf(context, submission), result) : null;
  });
}

export async function sourcesOf(
  { store }: Context,
  submissions: SubmissionSummary[],
): Promise<FileSet[]> {
  const rows = await store.prisma.submission.findMany({
    where: { id: { in: submissions.map(({ id }) => id) } },
    select: { id: true, ...WITH_FILES },
  });
  const sources = new Map(rows.map((row) => [row.id, textsOf(row)]));
  return submissions.map(({ id }) => sources.get(id) ?? {});
}

/** Oldest first. Those of a regrade that has not been applied are left out. */
export async function resultsOf(
  context: Context,
  submissions: SubmissionSummary[],
  viewpoint?: Viewpoint,
): Promise<Result[][]> {
  // One that has been graded since its summary was read does not yet say what is withheld.
  const graded = submissions.filter(({ resultId }) => resultId !== null);
  const rows = await context.store.prisma.result.findMany({
    where: {
      submissionId: { in: graded.map(({ id }) => id) },
      OR: [{ regradeId: null }, { regrade: { appliedAt: { not: null } } }],
    },
    include: { version: { select: { hash: true } }, pinpoint: true },
    orderBy: { id: 'asc' },
  });
  const bySubmission = Map.groupBy(rows, ({ submissionId }) => submissionId);
  return submissions.map((submission) =>
    (bySubmission.get(submission.id) ?? []).map(({ id, version, gradedAt, ...stored }) => ({
      id,
      submissionId: submission.id,
      isCurrent: id === submission.resultId,
      exerciseVersion: version.hash,
      gradedAt: gradedAt.toISOString(),
      report: reportFor(readerOf(context, submission, viewpoint), stored),
    })),
  );
}

export async function getSubmission(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<Submission> {
  const summary = await getSummary(context, id, waitSeconds);
  return { ...summary, report: only(await reportsOf(context, [summary])) };
}

export async function getFiles(context: Context, id: string): Promise<FileSet> {
  return only(await sourcesOf(context, [await getSummary(context, id)]));
}

export async function listResults(context: Context, id: string): Promise<Result[]> {
  return only(await resultsOf(context, [await getSummary(context, id)]));
}
