import { z } from 'zod';
import { loneSource } from '../../../common/files.ts';
import { decodeText } from '../../../common/text-file.ts';
import { reportSchema } from '../../../grader/grading/report.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { requirePerson, visibleRows, type Context } from '../core/access.ts';
import { acceptSource, bytesWithin, queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { contentSchema, isFinished, statusSchema } from '../core/values.ts';
import { rowsOf } from './stored-files.ts';
import { storedReport } from './stored-reports.ts';

export const LARGEST_STDIN_BYTES = 1024 * 1024;
const KEPT_FOR_MS = 24 * 60 * 60 * 1000;

export const newRunSchema = z.strictObject({
  source: contentSchema.describe('A whole C program, up to 256 KiB.'),
  stdin: contentSchema.nullish().describe('What it reads, up to 1 MiB.'),
  header: contentSchema.nullish().describe('What `#include "exercise.h"` reads, up to 256 KiB.'),
});

export const runSchema = z
  .object({ id: z.uuid(), status: statusSchema, report: reportSchema.nullable() })
  .meta({ id: 'Run' });

export type Run = z.infer<typeof runSchema>;

/** The columns of a run that say what to build and how to run it. */
export type StoredProgram = Pick<Prisma.RunUncheckedCreateInput, 'files' | 'stdin' | 'header'>;

export function acceptProgram({
  source,
  stdin,
  header,
}: z.infer<typeof newRunSchema>): StoredProgram {
  return {
    files: { create: rowsOf(loneSource(acceptSource(source))) },
    stdin: bytesWithin(stdin ?? '', LARGEST_STDIN_BYTES, 'stdin'),
    header: header?.length ? decodeText(acceptSource(header, 'header')) : null,
  };
}

/** A run goes through the queue like a submission, since only workers have a sandbox. */
export async function startRun(
  context: Context,
  input: z.infer<typeof newRunSchema>,
): Promise<string> {
  const { store, actor } = context;
  requirePerson(context, 'run programs');
  const program = acceptProgram(input);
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

export function getRun(context: Context, id: string, waitSeconds: number): Promise<Run> {
  async function read(): Promise<Run> {
    const row = await context.store.prisma.run.findUnique({
      where: { id, kind: 'check', ...visibleRows(context) },
      select: { id: true, status: true, report: true },
    });
    if (!row) {
      throw new Refusal(
        'not-found',
        'You have no run with this id. Runs are kept for a day.',
        'id',
      );
    }
    return { ...row, report: row.report === null ? null : storedReport(row.report) };
  }
  return context.store.notifications.waitFor(id, waitSeconds, read, isFinished);
}

export async function deleteOldRuns({ prisma }: Store): Promise<void> {
  await prisma.run.deleteMany({
    where: { receivedAt: { lt: new Date(Date.now() - KEPT_FOR_MS) } },
  });
}
