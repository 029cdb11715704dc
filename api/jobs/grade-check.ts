// Reads one grade column from the LMS, and notes where it differs from what was sent.
import { recordCheck, settledPassbacks } from '../classroom/lms/grade-checks.ts';
import { skipLeavers } from '../classroom/outbox/passbacks.ts';
import type { Store } from '../database/store.ts';
import { LmsFailure } from '../lms-client/answers.ts';
import { readResults, showsResults } from '../lms-client/results.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';

export async function checkGrades(
  store: Store,
  policy: OutboundPolicy,
  assignmentId: string,
): Promise<void> {
  const link = await store.prisma.lmsLink.findUnique({
    where: { assignmentId, course: { platform: { enabled: true } } },
    include: { course: { include: { platform: true } } },
  });
  if (!link?.lineItemUrl || !showsResults(link.course)) {
    return;
  }
  const { course, lineItemUrl: column } = link;
  const passbacks = await settledPassbacks(store, assignmentId);
  const lms = { store, policy, platform: course.platform };
  const results = await readResults(lms, { course, column }).catch((error: unknown) => {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    return error.answer?.status === 404 ? 'gone' : undefined;
  });
  // An LMS that does not answer tells nothing, and the next check asks again.
  if (!results) {
    return;
  }
  for (const { user, ...passback } of passbacks) {
    const subject = user.identities[0]?.subject ?? '';
    const shown = results === 'gone' ? results : (results.get(subject)?.share ?? null);
    await recordCheck(store, passback, shown, course.product);
  }
  await skipLeavers(store.prisma, course.courseId);
}
