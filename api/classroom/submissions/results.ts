// How a worker stores what it found. With no report the work is marked as errored: our fault, and
// so no grade.
import { v7 as newId } from 'uuid';
import type { Report } from '../../../grader/grading/report.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { announce } from '../../database/notifications.ts';
import type { GradingJob } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { changeCourse } from '../core/change.ts';
import { moveTo } from '../core/job-status.ts';
import { recomputeGrades } from '../grades/recompute.ts';
import { emit } from '../outbox/webhook-events.ts';
import { adoptResults } from '../regrades/applying.ts';
import { rerunNewWork } from '../regrades/reruns.ts';
import { deferPinpoint } from './pinpoint-queue.ts';

type Outcome = Pick<
  Prisma.ResultGetPayload<object>,
  'verdict' | 'score' | 'misconception' | 'failedCases' | 'gradedAt'
>;

interface Sequel {
  /** Whether a failure is to be pinpointed when a worker is idle. */
  autoPinpoint?: boolean;
}

function outcomeOf({ verdict, score, diagnoses, cases }: Report, gradedAt: Date): Outcome {
  const failed = cases.filter(({ outcome }) => outcome !== 'passed' && outcome !== 'skipped');
  const misconception = diagnoses[0]?.misconception ?? null;
  return {
    verdict,
    score,
    misconception,
    failedCases: failed.map(({ name }) => name),
    gradedAt,
  };
}

/** Returns false if another run of the job got there first. */
async function storeResult(
  transaction: Prisma.TransactionClient,
  id: string,
  report: Report | undefined,
  { gradedAt, autoPinpoint }: Sequel & { gradedAt: Date },
): Promise<boolean> {
  if (!(await moveTo(transaction, { kind: 'submission', id }, report ? 'graded' : 'errored'))) {
    return false;
  }
  const one = { where: { id }, select: { versionId: true } };
  if (!report) {
    await transaction.submission.update({ ...one, data: { isFree: true } });
    return true;
  }
  const outcome = outcomeOf(report, gradedAt);
  const resultId = newId();
  const { versionId } = await transaction.submission.update({
    ...one,
    data: { ...outcome, resultId },
  });
  await transaction.result.createMany({
    data: [{ id: resultId, submissionId: id, versionId, report, ...outcome }],
  });
  if (autoPinpoint) {
    await deferPinpoint(transaction, { id, resultId, gradedAt }, report);
  }
  return true;
}

async function finishSubmission(
  store: Store,
  id: string,
  report: Report | undefined,
  sequel: Sequel,
): Promise<void> {
  const gradedAt = store.clock.now();
  const submission = await store.prisma.submission.findUnique({
    where: { id },
    select: { userId: true, courseId: true, receivedAt: true, item: true },
  });
  if (!submission?.courseId || !submission.item) {
    await store.prisma.$transaction((transaction) =>
      storeResult(transaction, id, report, { ...sequel, gradedAt }),
    );
    return;
  }
  const { userId, courseId, receivedAt, item } = submission;
  await changeCourse({ store }, { courseId, userId }, async (change) => {
    if (!(await storeResult(change.transaction, id, report, { ...sequel, gradedAt }))) {
      return;
    }
    if (report) {
      const { verdict, score, misconception } = outcomeOf(report, gradedAt);
      const place = { userId, assignmentId: item.assignmentId, exercise: item.slug };
      await emit(change, 'submission.graded', [
        { submissionId: id, ...place, receivedAt, verdict, score, misconception },
      ]);
    }
    await recomputeGrades(change, { itemId: item.id, userId }, `Submission ${id} was graded.`);
    await rerunNewWork(change, item.id, userId);
    await announce(change.transaction, courseId, id);
  });
}

async function finishRerun(store: Store, id: string, report: Report | undefined): Promise<void> {
  const rerun = await store.prisma.rerun.findUnique({
    where: { id },
    include: {
      submission: { select: { userId: true } },
      regrade: { select: { item: { select: { assignment: true } } } },
    },
  });
  if (!rerun) {
    return;
  }
  const {
    regradeId,
    submissionId,
    submission: { userId },
  } = rerun;
  await changeCourse(
    { store },
    { courseId: rerun.regrade.item.assignment.courseId, userId },
    async (change) => {
      const { transaction } = change;
      if (
        !(await moveTo(transaction, { kind: 'rerun', id }, report ? 'graded' : 'errored')) ||
        !report
      ) {
        return;
      }
      const { versionId, appliedAt, item } = await transaction.regrade.findUniqueOrThrow({
        where: { id: regradeId },
        include: { item: true },
      });
      await transaction.result.createMany({
        data: [
          { submissionId, regradeId, versionId, report, ...outcomeOf(report, store.clock.now()) },
        ],
      });
      // It came in while the regrade was waiting to be applied, and was rerun afterwards.
      if (appliedAt && item.versionId === versionId) {
        await adoptResults(change, { regradeId, itemId: item.id }, { submissionId, userId });
      }
    },
  );
}

/** What was found is a report or a trace. */
export async function finishUngraded(
  store: Store,
  job: GradingJob,
  found: Prisma.InputJsonObject | undefined,
): Promise<void> {
  await store.prisma.$transaction(async (transaction) => {
    if ((await moveTo(transaction, job, found ? 'graded' : 'errored')) && found) {
      await transaction.run.updateMany({ where: { id: job.id }, data: { report: found } });
    }
  });
}

export async function finish(
  store: Store,
  job: GradingJob,
  report: Report | undefined,
  sequel: Sequel = {},
): Promise<void> {
  if (job.kind === 'submission') {
    return finishSubmission(store, job.id, report, sequel);
  }
  if (job.kind === 'rerun') {
    return finishRerun(store, job.id, report);
  }
  return finishUngraded(store, job, report);
}
