import { z } from 'zod';
import { decodeText } from '../../../common/text-file.ts';
import { reportSchema } from '../../../grader/grading/report.ts';
import { takeProgram } from '../../../grader/intake/take.ts';
import { buildWith } from '../../../sandbox/build.ts';
import { invocationProblem, withStdin } from '../../../sandbox/invocation.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { ANY_PROGRAM, withheldFromActor } from '../assignments/withholding.ts';
import { requirePerson, visibleRows, type Context } from '../core/access.ts';
import { mayReadHiddenCases } from '../core/authorship.ts';
import { acceptSource, bytesWithin, queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { contentSchema, isFinished, statusSchema } from '../core/values.ts';
import { reportWithout } from './shown-reports.ts';
import { rowsOf } from './stored-files.ts';
import { storedReport } from './stored-reports.ts';
import { acceptFiles, CODE_FIELDS, hasOneCodeField, receiveCode } from './uploads.ts';

export const LARGEST_STDIN_BYTES = 1024 * 1024;
const KEPT_FOR_MS = 24 * 60 * 60 * 1000;

export const newRunSchema = z
  .strictObject({
    ...CODE_FIELDS,
    args: z.array(z.string()).nullish().describe("What follows the program's name, up to 4 KiB."),
    stdin: contentSchema.nullish().describe('What it reads, up to 1 MiB.'),
    header: contentSchema.nullish().describe('What `#include "exercise.h"` reads, up to 256 KiB.'),
  })
  .check(hasOneCodeField);

export const runSchema = z
  .object({ id: z.uuid(), status: statusSchema, report: reportSchema.nullable() })
  .meta({ id: 'Run' });

export type Run = z.infer<typeof runSchema>;

/** The columns of a run that say what to build and how to run it. */
export type StoredProgram = Pick<
  Prisma.RunUncheckedCreateInput,
  'files' | 'args' | 'stdin' | 'header'
>;

export async function acceptProgram(input: z.infer<typeof newRunSchema>): Promise<StoredProgram> {
  const args = (input.args ?? []).map((argument) => argument.toWellFormed());
  const problem = invocationProblem({ ...withStdin(), args });
  if (problem !== undefined) {
    throw new Refusal('invalid', problem, 'args');
  }
  const header = input.header?.length ? decodeText(acceptSource(input.header, 'header')) : null;
  const provided = Object.keys(buildWith(header).provided);
  const files = acceptFiles(await receiveCode(input), (upload) => takeProgram(upload, provided));
  return {
    files: { create: rowsOf(files) },
    args,
    stdin: bytesWithin(input.stdin ?? '', LARGEST_STDIN_BYTES, 'stdin'),
    header,
  };
}

/** A run goes through the queue like a submission, since only workers have a sandbox. */
export function queueRun(
  context: Context,
  program: StoredProgram & Pick<Prisma.RunUncheckedCreateInput, 'kind' | 'submissionId'>,
): Promise<string> {
  const { store, actor } = context;
  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    await requireRoomInQueue(transaction, context);
    const { id } = await transaction.run.create({
      data: { userId: actor.id, ...program },
      select: { id: true },
    });
    await enqueueGrading(store.boss, transaction, queueOwnerOf(context, 'live'), [
      { kind: 'run', id },
    ]);
    return id;
  });
}

export async function startRun(
  context: Context,
  input: z.infer<typeof newRunSchema>,
): Promise<string> {
  requirePerson(context, 'run programs');
  return queueRun(context, await acceptProgram(input));
}

export function getRun(context: Context, id: string, waitSeconds: number): Promise<Run> {
  async function read(): Promise<Run> {
    const row = await context.store.prisma.run.findUnique({
      where: { id, kind: 'check', ...visibleRows(context) },
      select: {
        status: true,
        report: true,
        submission: { select: { slug: true, courseId: true } },
      },
    });
    // That of a submission shows the hidden cases.
    if (!row || (row.submission && !(await mayReadHiddenCases(context, row.submission)))) {
      throw new Refusal(
        'not-found',
        'You have no run with this id. Runs are kept for a day.',
        'id',
      );
    }
    if (row.report === null) {
      return { id, status: row.status, report: null };
    }
    const withheld = await withheldFromActor(context, ANY_PROGRAM);
    return { id, status: row.status, report: reportWithout(withheld, storedReport(row.report)) };
  }
  return context.store.notifications.waitFor(id, waitSeconds, read, isFinished);
}

export async function deleteOldRuns({ prisma }: Store): Promise<void> {
  await prisma.run.deleteMany({
    where: { receivedAt: { lt: new Date(Date.now() - KEPT_FOR_MS) } },
  });
}
