// Fetches a course's whole roster from its LMS, and stores it.
import type { Groups } from '../classroom/lms/groups.ts';
import { applyRoster, recordRosterFailure } from '../classroom/lms/roster-sync.ts';
import type { LmsCourse } from '../database/generated/client.ts';
import type { Store } from '../database/store.ts';
import { LmsFailure } from '../lms-client/answers.ts';
import type { Lms } from '../lms-client/client.ts';
import { readCanvasSections, readGroups } from '../lms-client/groups.ts';
import { readMembers } from '../lms-client/members.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';

async function groupsOf(lms: Lms, course: LmsCourse, rosterUrl: string): Promise<Groups> {
  const { courseId, product, groupsUrl } = course;
  if (groupsUrl !== null) {
    return readGroups(lms, rosterUrl, groupsUrl);
  }
  const newest = { where: { courseId }, orderBy: { assignmentId: 'desc' } } as const;
  const link = product === 'canvas' && (await lms.store.prisma.lmsLink.findFirst(newest));
  return link ? readCanvasSections(lms, rosterUrl, link.resourceLinkId) : new Map();
}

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
    // The roster is stored even if its groups cannot be read.
    let groups: Groups = new Map();
    try {
      groups = await groupsOf(lms, course, course.membershipsUrl);
    } finally {
      await applyRoster(store, course, { listed, groups }, fetchedAt);
    }
  } catch (error) {
    if (!(error instanceof LmsFailure)) {
      throw error;
    }
    await recordRosterFailure(store, courseId, error.message);
  }
}
