// Keeps a course's members in line with the LMS's list.
import type { LmsCourse, Role } from '../../database/generated/client.ts';
import { enqueueCalls, ROSTER_QUEUE } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { outranks } from '../core/access.ts';
import { changeCourse } from '../core/change.ts';
import { enrol, newMembership, type Enrolment } from '../courses/enrolment.ts';
import { followGroups, type Groups } from './groups.ts';
import { storePeople, type LmsPerson } from './people.ts';

const HOUR_MS = 60 * 60 * 1000;
export const SYNC_EVERY_MS = 6 * HOUR_MS;
const AFTER_FAILURE_MS = HOUR_MS / 2;
/** A course that nobody launches is over, and its LMS may by then list nobody. */
export const DORMANT_AFTER_MS = 30 * 24 * HOUR_MS;

export interface Listed extends LmsPerson {
  role: Role;
}

/** Any number of processes may call it: each course that is due is claimed by one. */
export async function queueDueRosters({ prisma, boss }: Store, courseId?: string): Promise<void> {
  const now = Date.now();
  await prisma.$transaction(async (transaction) => {
    const due = await transaction.lmsCourse.updateManyAndReturn({
      where: {
        courseId,
        rosterDueAt: { lte: new Date(now) },
        launchedAt: { gt: new Date(now - DORMANT_AFTER_MS) },
        membershipsUrl: { not: null },
        platform: { enabled: true },
      },
      data: { rosterDueAt: new Date(now + SYNC_EVERY_MS) },
      select: { courseId: true, platformId: true },
    });
    const calls = due.map((course) => ({ courseId: course.courseId, to: course.platformId }));
    await enqueueCalls(boss, transaction, ROSTER_QUEUE, calls);
  });
}

export async function recordRosterFailure(
  { prisma }: Store,
  courseId: string,
  rosterError: string,
): Promise<void> {
  const rosterDueAt = new Date(Date.now() + AFTER_FAILURE_MS);
  await prisma.lmsCourse.updateMany({ where: { courseId }, data: { rosterError, rosterDueAt } });
}

/** Moodle lists a non-editing teacher as a learner, so a roster never takes anyone off the staff. */
function roleAfter(known: Role | undefined, listed: Role, product: string | null): Role {
  if (known === undefined || !outranks(known, listed)) {
    return listed;
  }
  return product === 'moodle' ? 'assistant' : known;
}

/** `listed` must be the whole roster, as it stood at `fetchedAt`. `groups` are by subject. */
export async function applyRoster(
  store: Store,
  { courseId, platformId, product }: LmsCourse,
  { listed, groups }: { listed: Listed[]; groups: Groups },
  fetchedAt: Date,
): Promise<void> {
  await changeCourse({ store }, { courseId }, async (change) => {
    const { transaction } = change;
    const { count: isNewest } = await transaction.lmsCourse.updateMany({
      where: { courseId, OR: [{ rosterSyncedAt: null }, { rosterSyncedAt: { lt: fetchedAt } }] },
      data: { rosterSyncedAt: fetchedAt, rosterError: null },
    });
    if (isNewest === 0) {
      return;
    }
    const userIds = await storePeople(transaction, platformId, listed);
    const members = await transaction.membership.findMany({ where: { courseId } });
    const unlisted = new Map(members.map((member) => [member.userId, member]));

    const enrolments = listed.map(({ subject, role }): Enrolment => {
      const userId = userIds.get(subject) ?? '';
      const before = unlisted.get(userId) ?? null;
      unlisted.delete(userId);
      const kept = roleAfter(before?.droppedAt === null ? before.role : undefined, role, product);
      return {
        before,
        after: { ...(before ?? newMembership({ courseId, userId })), role: kept, droppedAt: null },
      };
    });

    // Not someone who was added here by hand, nor someone who launched after the list was made.
    const gone = await transaction.membership.findMany({
      where: {
        courseId,
        role: 'student',
        droppedAt: null,
        user: {
          identities: {
            some: { platformId, OR: [{ launchedAt: null }, { launchedAt: { lt: fetchedAt } }] },
          },
        },
      },
    });
    const drops = gone
      .filter(({ userId }) => unlisted.has(userId))
      .map((before) => ({ before, after: { ...before, droppedAt: new Date() } }));
    await enrol(change, [...enrolments, ...drops], "The LMS's roster changed.");
    await followGroups(
      change,
      new Map([...userIds].map(([subject, userId]) => [userId, groups.get(subject) ?? []])),
    );
  });
}
