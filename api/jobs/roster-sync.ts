// Fetches a course's whole roster from its LMS, and stores it.
import { applyRoster, recordRosterFailure } from '../classroom/lms/roster-sync.ts';
import type { Store } from '../database/store.ts';
import { LmsFailure } from '../lms-client/answers.ts';
import { readMembers } from '../lms-client/members.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';

export async function syncRoster(
  store: Store,
  policy: OutboundPolicy,
  courseId: string,
): Promise<void> {
  const course = await store.prisma.lmsCourse.findUnique({
    where: { courseId, platform: { enabled: true } },
    include: { platform: true },
  });
  if (!course?.membershipsUrl) {
    return;
  }
  const fetchedAt = new Date();
  try {
    const lms = { store, policy, platform: course.platform };
    const listed = await readMembers(lms, course.membershipsUrl);
    if (listed.length === 0) {
      throw new LmsFailure('refused', 'The LMS listed nobody at all, so nobody was dropped.');
    }
    await applyRoster(store, course, listed, fetchedAt);
  } catch (error) {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    await recordRosterFailure(store, courseId, error.message);
  }
}
