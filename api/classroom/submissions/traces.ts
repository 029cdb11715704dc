// Memory pictures, made on demand. A trace is stored as a kind of run, and kept for a day.
import { z } from 'zod';
import { mapFiles, type FileSet } from '../../../common/files.ts';
import { describeStep, drawStep } from '../../../common/pictures/picture.ts';
import { decodeText } from '../../../common/text-file.ts';
import type { Step } from '../../../common/trace.ts';
import { tracedSchema } from '../../../grader/grading/trace.ts';
import { lockUser } from '../../database/locks.ts';
import { enqueueGrading } from '../../database/turns.ts';
import type { Withheld } from '../assignments/withholding.ts';
import { maySeeWork, requirePerson, visibleRows, type Context } from '../core/access.ts';
import { queueOwnerOf } from '../core/intake.ts';
import { UNFINISHED } from '../core/job-status.ts';
import { Refusal } from '../core/refusal.ts';
import { statusSchema } from '../core/values.ts';
import { loadAnswerKey, loadVersion } from '../exercises/versions.ts';
import { showsHiddenCases } from './hidden-cases.ts';
import { acceptRun, RUN_FIELDS, type StoredProgram } from './run-requests.ts';
import { subjectOf, withheldFromRun } from './run-withholding.ts';
import { awaitRun, runSchema } from './runs.ts';
import { filesOf, WITH_FILES } from './stored-files.ts';
import { storedTrace } from './stored-reports.ts';
import { getSubmission, getSummary } from './submissions.ts';
import { hasOneCodeField } from './uploads.ts';

/** Counted apart from submissions, so that waiting pictures never keep work from being handed in. */
const MOST_WAITING = 5;

export const newTraceSchema = z
  .strictObject({
    ...RUN_FIELDS,
    case: z
      .string()
      .max(1000)
      .nullish()
      .describe('With `exercise`, and no input of your own: a visible case. Left out, the first.'),
  })
  .check(hasOneCodeField);

export const caseTraceSchema = z.strictObject({
  case: z
    .string()
    .max(1000)
    .optional()
    .describe('The name of a case. Left out, the first that failed and that you may see.'),
});

export const tracingSchema = z
  .object({
    id: z.uuid(),
    status: statusSchema.describe('`graded` means done. Nothing is graded.'),
    queuePosition: runSchema.shape.queuePosition,
    submissionId: z.uuid().nullable(),
    case: z.string().nullable(),
    trace: tracedSchema.nullable(),
  })
  .meta({ id: 'Tracing' });

export const pictureQuerySchema = z.object({
  step: z.coerce
    .number()
    .int()
    .min(0)
    .optional()
    .describe("An index into `steps`. Left out, the trace's `keyStep`."),
  theme: z.enum(['auto', 'light', 'dark']).meta({ id: 'Theme' }).default('auto'),
});

export const pictureSchema = z
  .object({ svg: z.string(), text: z.string().describe('The same in words.') })
  .meta({ id: 'Picture' });

export type Tracing = z.infer<typeof tracingSchema> & { files: FileSet<Uint8Array> };

type Subject = StoredProgram & { submissionId?: string; caseName?: string };

/** A trace stops at the fault and draws it, so it is as good as a diagnosis. */
function requireTracing(withheld: Withheld[]): void {
  if (withheld.includes('diagnoses')) {
    throw new Refusal(
      'forbidden',
      'Memory pictures are off for now, because an exam of yours has diagnoses turned off.',
    );
  }
}

function queueTrace(
  context: Context,
  subject: Subject,
  courseId: string | null = null,
): Promise<string> {
  const { store, actor } = context;
  const own = { kind: 'trace', userId: actor.id } as const;
  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    if ((await transaction.run.count({ where: { ...own, status: UNFINISHED } })) >= MOST_WAITING) {
      throw new Refusal(
        'too-many',
        `You already have ${MOST_WAITING} traces waiting. Ask again when one has finished.`,
      );
    }
    const { id } = await transaction.run.create({
      data: { ...own, ...subject, receivedAt: store.clock.now() },
      select: { id: true },
    });
    await enqueueGrading(store.boss, transaction, queueOwnerOf(context, 'traces', courseId), [
      { kind: 'run', id },
    ]);
    return id;
  });
}

/** A hidden case is refused in the same words as one that does not exist. */
async function visibleCaseNamed(
  { store }: Context,
  versionId: string,
  wanted: string | null | undefined,
): Promise<string> {
  const exercise = await loadVersion(store, versionId);
  const cases =
    exercise.kind === 'program'
      ? exercise.cases
      : (await loadAnswerKey(store, versionId))?.variants[0];
  if (!cases) {
    throw new Refusal('conflict', "This exercise's cases are not ready yet. Run them first.");
  }
  const chosen = cases.find(({ name, hidden }) => !hidden && name === (wanted ?? name));
  if (!chosen) {
    throw new Refusal('not-found', 'The exercise has no such visible case.', 'case');
  }
  return chosen.name;
}

export async function startTrace(
  context: Context,
  input: z.infer<typeof newTraceSchema>,
): Promise<string> {
  requirePerson(context, 'trace programs');
  const { program, courseId } = await acceptRun(context, input);
  const { versionId, runsCases } = program;
  requireTracing(await withheldFromRun(context, subjectOf(input.exercise, runsCases)));
  if (versionId && runsCases) {
    const caseName = await visibleCaseNamed(context, versionId, input.case);
    return queueTrace(context, { ...program, caseName }, courseId);
  }
  if (input.case) {
    throw new Refusal('invalid', 'A case needs `exercise`, and no `stdin` or `args`.', 'case');
  }
  return queueTrace(context, program, courseId);
}

/** A picture shows a case's inputs, so a hidden one is traced only for those who may read it. */
export async function startCaseTrace(
  context: Context,
  submissionId: string,
  { case: wanted }: z.infer<typeof caseTraceSchema>,
): Promise<string> {
  requirePerson(context, 'trace programs');
  const { prisma } = context.store;
  const submission = await getSubmission(context, submissionId, 0);
  const { report, gradedAt, withheld } = submission;
  requireTracing(withheld);
  if (!report || report.verdict === 'compile-error') {
    throw new Refusal(
      'conflict',
      report ? 'It did not compile, so there is nothing to trace.' : 'It has not been graded yet.',
    );
  }
  const showsHidden = await showsHiddenCases(context, submission);
  const visible = report.cases.filter(({ hidden }) => showsHidden || !hidden);
  const chosen =
    wanted === undefined
      ? (visible.find(({ outcome }) => outcome !== 'passed') ?? visible[0])
      : visible.find(({ name }) => name === wanted);
  if (!chosen) {
    const isHidden = report.cases.some(({ name }) => (wanted ?? name) === name);
    throw isHidden
      ? new Refusal(
          'forbidden',
          'A hidden case is traced only for instructors who may edit the exercise.',
          'case',
        )
      : new Refusal('not-found', 'The submission has no case of this name.', 'case');
  }

  const subject = { submissionId, caseName: chosen.name };
  // One from before a regrade is of another version.
  const earlier = await prisma.run.findFirst({
    where: {
      ...subject,
      userId: context.actor.id,
      status: { not: 'errored' },
      receivedAt: { gte: gradedAt ?? undefined },
    },
    select: { id: true },
  });
  const { files } = await prisma.submission.findUniqueOrThrow({
    where: { id: submissionId },
    select: WITH_FILES,
  });
  return (
    earlier?.id ??
    queueTrace(context, { ...subject, files: { create: files }, stdin: new Uint8Array() })
  );
}

export function getTrace(context: Context, id: string, waitSeconds: number): Promise<Tracing> {
  async function read(): Promise<Omit<Tracing, 'queuePosition'>> {
    const row = await context.store.prisma.run.findUnique({
      where: { id, kind: 'trace', ...visibleRows(context) },
      omit: { stdin: true },
      include: {
        ...WITH_FILES,
        version: { select: { slug: true } },
        submission: { select: { userId: true, courseId: true } },
      },
    });
    if (!row || (row.submission && !maySeeWork(context, row.submission))) {
      throw new Refusal(
        'not-found',
        'You have no trace with this id. Traces are kept for a day.',
        'id',
      );
    }
    const { status, submissionId, caseName, report } = row;
    if (report !== null) {
      requireTracing(
        submissionId === null
          ? await withheldFromRun(context, row)
          : (await getSummary(context, submissionId)).withheld,
      );
    }
    return {
      id,
      status,
      submissionId,
      case: caseName,
      files: filesOf(row),
      trace: report === null ? null : storedTrace(report),
    };
  }
  return awaitRun(context, id, waitSeconds, read);
}

function stepOf({ trace }: Tracing, index: number | undefined): Step {
  if (!trace) {
    throw new Refusal('conflict', 'The trace has not been made.');
  }
  const step = trace.steps[index ?? trace.keyStep ?? 0];
  if (!step) {
    throw new Refusal(
      'not-found',
      `The trace has ${trace.steps.length} steps, counted from 0.`,
      'step',
    );
  }
  return step;
}

export function pictureOf(
  tracing: Tracing,
  { step: index, theme }: z.infer<typeof pictureQuerySchema>,
): z.infer<typeof pictureSchema> {
  const step = stepOf(tracing, index);
  const sources = mapFiles(tracing.files, decodeText);
  return { svg: drawStep(step, { sources, theme }), text: describeStep(step) };
}
