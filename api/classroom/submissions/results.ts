// How a worker stores what it found. With no report the work is marked as errored: our fault, and
// so no grade.
import { v7 as newId } from 'uuid';
import type { Report } from '../../../grader/grading/report.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { announcement } from '../../database/notifications.ts';
import type { GradingJob } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { changeCourse, courseworkTopic } from '../core/change.ts';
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
  if (!report) {
    const isMoved = await moveTo(transaction, { kind: 'submission', id }, 'errored');
    if (isMoved) {
      await transaction.submission.update({ where: { id }, data: { isFree: true } });
    }
    return isMoved;
  }
  const { verdict, score, misconception, failedCases } = outcomeOf(report, gradedAt);
  const resultId = newId();
  const count = await transaction.$executeRaw`
    WITH graded AS (
      UPDATE "Submission" SET status = 'graded', "resultId" = ${resultId}::uuid, verdict = ${verdict},
        score = ${score}::float, misconception = ${misconception}, "failedCases" = ${failedCases}::text[],
        "gradedAt" = ${gradedAt}
      WHERE id = ${id}::uuid AND status IN ('queued', 'running') RETURNING *
    ), result AS (
      INSERT INTO "Result"
        (id, "submissionId", "versionId", verdict, score, misconception, "failedCases", "gradedAt", report)
      SELECT "resultId", id, "versionId", verdict, score, misconception, "failedCases", "gradedAt",
        ${JSON.stringify(report)}::jsonb
      FROM graded
    )
    SELECT ${announcement(id)} FROM graded`;
  if (count > 0 && autoPinpoint) {
    await deferPinpoint(transaction, { id, resultId, gradedAt }, report);
  }
  return count > 0;
}

interface AssignedWork {
  userId: string;
  courseId: string;
  receivedAt: Date;
  itemId: string;
  assignmentId: string;
  exercise: string;
}

async function finishSubmission(
  store: Store,
  id: string,
  report: Report | undefined,
  sequel: Sequel,
): Promise<void> {
  const gradedAt = store.clock.now();
  const [assigned] = await store.prisma.$queryRaw<AssignedWork[]>`
    SELECT "userId", "courseId", "receivedAt", "itemId", "assignmentId", item.slug AS exercise
    FROM "Submission" submission JOIN "Item" item ON item.id = "itemId"
    WHERE submission.id = ${id}::uuid AND "courseId" IS NOT NULL`;
  if (!assigned) {
    await store.prisma.$transaction((transaction) =>
      storeResult(transaction, id, report, { ...sequel, gradedAt }),
    );
    return;
  }
  const { userId, courseId, receivedAt, itemId, assignmentId, exercise } = assigned;
  await changeCourse({ store }, { courseId, userId }, async (change) => {
    if (!(await storeResult(change.transaction, id, report, { ...sequel, gradedAt }))) {
      return;
    }
    if (report) {
      const { verdict, score, misconception } = outcomeOf(report, gradedAt);
      const place = { userId, assignmentId, exercise };
      await emit(change, 'submission.graded', [
        { submissionId: id, ...place, receivedAt, verdict, score, misconception },
      ]);
    }
    await recomputeGrades(change, { itemId, userId }, `Submission ${id} was graded.`);
    await rerunNewWork(change, itemId, userId);
    // The student's other pages must hear too, since an attempt is used even if no points move.
    await change.transaction.$executeRaw`
      SELECT ${announcement(courseId, id)}, ${announcement(courseworkTopic(courseId), userId)}`;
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
