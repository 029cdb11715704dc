import { z } from 'zod';
import { reportSchema } from '../../../grader/grading/report.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { queuePositions } from '../../database/job-table.ts';
import { lockUser } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { enqueueGrading } from '../../database/turns.ts';
import { withheldSchema } from '../assignments/withholding.ts';
import { requirePerson, visibleRows, type Context } from '../core/access.ts';
import { mayReadHiddenCases } from '../core/authorship.ts';
import { queueOwnerOf, requireRoomInQueue } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { isFinished, statusSchema } from '../core/values.ts';
import { acceptRun, type newRunSchema, type StoredProgram } from './run-requests.ts';
import { withheldFromRun } from './run-withholding.ts';
import { reportWithout } from './shown-reports.ts';
import { storedReport } from './stored-reports.ts';
import { submissionSummarySchema } from './submissions.ts';

const KEPT_FOR_MS = 24 * 60 * 60 * 1000;

export const runSchema = z
  .object({
    id: z.uuid(),
    status: statusSchema,
    queuePosition: submissionSummarySchema.shape.queuePosition,
    withheld: z.array(withheldSchema).describe('What an exam keeps from its report, for now.'),
    report: reportSchema.nullable(),
  })
  .meta({ id: 'Run' });

export type Run = z.infer<typeof runSchema>;

/** The place in the queue is worked out only for the answer, and not at each look while waiting. */
export async function awaitRun<Found extends Pick<Run, 'status'>>(
  { store }: Context,
  id: string,
  waitSeconds: number,
  read: () => Promise<Found>,
): Promise<Found & Pick<Run, 'queuePosition'>> {
  const last = await store.notifications.waitFor(id, waitSeconds, read, isFinished);
  const positions = await queuePositions(store.prisma, last.status === 'queued' ? [id] : []);
  return { ...last, queuePosition: positions.get(id) ?? null };
}

/** A run goes through the queue like a submission, since only workers have a sandbox. */
export function queueRun(
  context: Context,
  program: StoredProgram & Pick<Prisma.RunUncheckedCreateInput, 'kind' | 'submissionId'>,
  courseId: string | null = null,
): Promise<string> {
  const { store, actor } = context;
  return store.prisma.$transaction(async (transaction) => {
    await lockUser(transaction, actor.id);
    await requireRoomInQueue(transaction, context);
    const { id } = await transaction.run.create({
      data: { userId: actor.id, ...program },
      select: { id: true },
    });
    await enqueueGrading(store.boss, transaction, queueOwnerOf(context, 'live', courseId), [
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
  const { program, courseId } = await acceptRun(context, input);
  return queueRun(context, program, courseId);
}

export function getRun(context: Context, id: string, waitSeconds: number): Promise<Run> {
  async function read(): Promise<Omit<Run, 'queuePosition'>> {
    const row = await context.store.prisma.run.findUnique({
      where: { id, kind: 'check', ...visibleRows(context) },
      select: {
        status: true,
        report: true,
        runsCases: true,
        version: { select: { slug: true } },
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
    const { status, report } = row;
    if (report === null) {
      return { id, status, withheld: [], report };
    }
    const withheld = await withheldFromRun(context, row);
    return { id, status, withheld, report: reportWithout(withheld, storedReport(report)) };
  }
  return awaitRun(context, id, waitSeconds, read);
}

export async function deleteOldRuns({ prisma }: Store): Promise<void> {
  await prisma.run.deleteMany({
    where: { receivedAt: { lt: new Date(Date.now() - KEPT_FOR_MS) } },
  });
}
