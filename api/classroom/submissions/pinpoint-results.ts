// How a worker stores what a search found. It touches no grade, and sends no event about one.
import type { Diagnosis } from '../../../grader/tutor/diagnosis.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { announce } from '../../database/notifications.ts';
import type { Store } from '../../database/store.ts';
import { changeCourse } from '../core/change.ts';
import { UNFINISHED } from '../core/job-status.ts';
import { adoptPinpoint, inItem, recountTallies } from '../grades/tallies.ts';
import { pinpointTopic, type Search } from './pinpoint-queue.ts';

type Searched = Pick<Search, 'resultId' | 'submissionId'>;

/** Returns whether a line was found, and this run of the search was the first to finish. */
async function storeFinding(
  transaction: Prisma.TransactionClient,
  { resultId, submissionId }: Searched,
  diagnoses: Diagnosis[],
): Promise<boolean> {
  const [first] = diagnoses;
  const finding = first?.mend && {
    diagnoses: diagnoses.map((diagnosis) => ({ ...diagnosis, mend: undefined })),
    misconception: first.misconception,
    mend: first.mend,
  };
  const { count } = await transaction.pinpoint.updateMany({
    where: { resultId, status: UNFINISHED },
    data: { status: 'graded', ...finding },
  });
  await announce(transaction, submissionId);
  if (count === 0 || !finding) {
    return false;
  }
  await adoptPinpoint(transaction, submissionId);
  return true;
}

export async function finishPinpoint(
  store: Store,
  search: Searched,
  diagnoses: Diagnosis[],
): Promise<void> {
  const submission = await store.prisma.submission.findUnique({
    where: { id: search.submissionId },
    select: { userId: true, courseId: true, itemId: true },
  });
  if (!submission?.courseId || !submission.itemId) {
    await store.prisma.$transaction((transaction) => storeFinding(transaction, search, diagnoses));
    return;
  }
  const { userId, courseId, itemId } = submission;
  await changeCourse({ store }, { courseId, userId }, async (change) => {
    if (await storeFinding(change.transaction, search, diagnoses)) {
      await recountTallies(change, inItem(itemId, userId));
      await announce(change.transaction, pinpointTopic(courseId), search.submissionId);
    }
  });
}
