import { z } from 'zod';
import { contentHash } from '../../sandbox/package-files.ts';
import { slugSchema } from '../catalog/manifest.ts';
import { decodeText } from '../catalog/text-file.ts';
import type { Prisma } from '../database/generated/client.ts';
import { enqueue } from '../database/queue.ts';
import { reportSchema, verdictSchema } from '../grading/report.ts';
import { requireSelfOrAdmin, visibleRows, type Context } from './access.ts';
import { currentVersionId, loadVersion } from './exercises.ts';
import { acceptSource, lockActor, requireRoomInQueue } from './intake.ts';
import { Refusal } from './refusal.ts';
import {
  contentSchema,
  idSchema,
  isFinished,
  newestFirst,
  pageQuerySchema,
  statusSchema,
  timeSchema,
  toPage,
  type Page,
} from './values.ts';

export const newSubmissionSchema = z.strictObject({
  exercise: slugSchema,
  source: contentSchema.describe('C source, up to 256 KiB. In a multipart form, a file.'),
  assignment: z.string().max(200).nullish().describe('The id of an assignment.'),
});

export const submissionQuerySchema = pageQuerySchema.extend({
  exercise: slugSchema.optional(),
  userId: idSchema.optional().describe("Whose history. The admin gets everyone's without it."),
});

export const submissionSummarySchema = z
  .object({
    id: z.uuid(),
    status: statusSchema.describe("`errored` is Pointerlab's own fault, and carries no grade."),
    userId: z.uuid(),
    exercise: z.string(),
    exerciseVersion: z.string(),
    variant: z.int(),
    receivedAt: timeSchema,
    gradedAt: timeSchema.nullable(),
    verdict: verdictSchema.nullable(),
    score: z.number().nullable(),
  })
  .meta({ id: 'SubmissionSummary' });

export const submissionSchema = submissionSummarySchema
  .extend({ report: reportSchema.nullable().describe('Null until it is graded.') })
  .meta({ id: 'Submission' });

export type Submission = z.infer<typeof submissionSchema>;
type SubmissionSummary = z.infer<typeof submissionSummarySchema>;

const SUMMARY_ROW = {
  omit: { source: true },
  include: { version: { select: { slug: true, hash: true } }, result: { omit: { report: true } } },
} as const;

function toSummary(row: Prisma.SubmissionGetPayload<typeof SUMMARY_ROW>): SubmissionSummary {
  // The result is read by a second query, and may have landed since the first.
  return {
    id: row.id,
    status: row.result ? 'graded' : row.status,
    userId: row.userId,
    exercise: row.version.slug,
    exerciseVersion: row.version.hash,
    variant: row.variant,
    receivedAt: row.receivedAt.toISOString(),
    gradedAt: row.result?.gradedAt.toISOString() ?? null,
    verdict: verdictSchema.nullable().parse(row.result?.verdict ?? null),
    score: row.result?.score ?? null,
  };
}

function notFound(): Refusal {
  return new Refusal('not-found', 'You have no submission with this id.', 'id');
}

/** A student keeps one variant of an exercise, so that trying again never means easier inputs. */
function variantFor(userId: string, slug: string, variants: number): number {
  return Number.parseInt(contentHash([[userId, slug]]).slice(0, 8), 16) % variants;
}

/** Stores the submission and its job in one transaction, and returns its id. */
export async function submit(
  context: Context,
  input: z.infer<typeof newSubmissionSchema>,
  idempotencyKey?: string,
): Promise<string> {
  const { store, actor } = context;
  const receivedAt = new Date();
  const source = await acceptSource(input.source);
  if (input.assignment) {
    throw new Refusal('not-found', 'There is no assignment with this id.', 'assignment');
  }
  const versionId = await currentVersionId(context, input.exercise, 'exercise');
  const { slug, manifest } = await loadVersion(store, versionId);
  const variant = variantFor(actor.id, slug, manifest.variants);

  return store.prisma.$transaction(async (transaction) => {
    await lockActor(transaction, context);
    const first =
      idempotencyKey !== undefined &&
      (await transaction.submission.findUnique({
        where: { userId_idempotencyKey: { userId: actor.id, idempotencyKey } },
        select: { id: true, source: true, version: { select: { slug: true } } },
      }));
    if (first && first.version.slug === slug && source.equals(first.source)) {
      return first.id;
    }
    // Answering with the first would show a grade for other code, and quietly drop this code.
    if (first) {
      throw new Refusal(
        'unusable',
        `This key was used for submission ${first.id}, which has another source or exercise. Use a new key.`,
        'Idempotency-Key',
      );
    }

    await requireRoomInQueue(transaction, context);
    const { id } = await transaction.submission.create({
      data: { userId: actor.id, versionId, variant, source, idempotencyKey, receivedAt },
      select: { id: true },
    });
    await enqueue(store.boss, transaction, { kind: 'submission', id });
    return id;
  });
}

export function getSubmission(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<Submission> {
  async function read(): Promise<Submission> {
    const row = await context.store.prisma.submission.findUnique({
      where: { id, ...visibleRows(context) },
      omit: SUMMARY_ROW.omit,
      include: { ...SUMMARY_ROW.include, result: true },
    });
    if (!row) {
      throw notFound();
    }
    return { ...toSummary(row), report: row.result && reportSchema.parse(row.result.report) };
  }
  return context.store.completions.waitFor(id, waitSeconds, read, isFinished);
}

export async function getSource(context: Context, id: string): Promise<string> {
  const row = await context.store.prisma.submission.findUnique({
    where: { id, ...visibleRows(context) },
    select: { source: true },
  });
  if (!row) {
    throw notFound();
  }
  return decodeText(Buffer.from(row.source));
}

export async function listSubmissions(
  context: Context,
  query: z.infer<typeof submissionQuerySchema>,
): Promise<Page<SubmissionSummary>> {
  if (query.userId !== undefined) {
    requireSelfOrAdmin(context, query.userId, "read other people's submissions");
  }
  const { after, ...order } = newestFirst(query);
  const rows = await context.store.prisma.submission.findMany({
    where: {
      ...after,
      userId: query.userId,
      ...visibleRows(context),
      version: { slug: query.exercise },
    },
    ...SUMMARY_ROW,
    ...order,
  });
  return toPage(rows.map(toSummary), query.limit, ({ id }) => id);
}
