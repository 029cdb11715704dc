// How a worker records its progress. A job can run twice, after a crash or a missed heartbeat,
// so every step applies only to unfinished work, and the first result stands.
import { announceFinished } from '../database/completions.ts';
import type { Prisma, Status } from '../database/generated/client.ts';
import type { GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import type { Report } from '../grading/report.ts';

/** Returns false if the work is already finished, or gone. */
export async function moveTo(
  prisma: Prisma.TransactionClient,
  { kind, id }: GradingJob,
  status: Status,
): Promise<boolean> {
  const unfinished: Status[] = ['queued', 'running'];
  const change = { where: { id, status: { in: unfinished } }, data: { status } };
  const updates = {
    submission: () => prisma.submission.updateMany(change),
    run: () => prisma.run.updateMany(change),
    publication: () => prisma.publication.updateMany(change),
  };
  const { count } = await updates[kind]();
  return count > 0;
}

/** With no report, the work is marked as errored: our fault, and so no grade. */
export async function finish(
  store: Store,
  job: GradingJob,
  report: Report | undefined,
): Promise<void> {
  await store.prisma.$transaction(async (transaction) => {
    if (!(await moveTo(transaction, job, report ? 'graded' : 'errored'))) {
      return;
    }
    if (report && job.kind === 'run') {
      await transaction.run.update({
        where: { id: job.id },
        data: { report },
        select: { id: true },
      });
    } else if (report) {
      const { verdict, score } = report;
      const misconception = report.diagnoses[0]?.misconception;
      await transaction.result.createMany({
        data: [{ submissionId: job.id, verdict, score, misconception, report }],
      });
    }
    await announceFinished(transaction, job.id);
  });
}
