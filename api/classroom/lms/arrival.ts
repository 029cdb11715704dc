// What a verified launch does: it finds or makes the course, the user and their membership.
import { v7 as newId } from 'uuid';
import type { LmsCourse, Role } from '../../database/generated/client.ts';
import { lockName } from '../../database/locks.ts';
import type { Store } from '../../database/store.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { only } from '../core/paging.ts';
import { enrol, newMembership } from '../courses/enrolment.ts';
import { isUpToDate, storePeople, type LmsPerson } from './people.ts';
import { queueDueRosters } from './roster-sync.ts';

export interface Place {
  platformId: string;
  deploymentId: string;
  contextId: string;
  title: string;
  /** What is left out stays as an earlier launch gave it. A deep linking request omits some. */
  services: {
    product?: string;
    lineItemsUrl?: string;
    gradeScopes?: string[];
    membershipsUrl?: string;
  };
}

export async function findOrCreateCourse(
  store: Store,
  { title, services, ...key }: Place,
): Promise<LmsCourse> {
  const where = { platformId_deploymentId_contextId: key };
  const launch = { ...services, launchedAt: new Date() };
  if ((await store.prisma.lmsCourse.count({ where: key })) === 0) {
    await changeCourse({ store }, { courseId: newId() }, async (change) => {
      const { transaction, courseId } = change;
      await lockName(transaction, JSON.stringify(key));
      if ((await transaction.lmsCourse.count({ where: key })) === 0) {
        const { timeZone } = await transaction.course.create({ data: { id: courseId, title } });
        await transaction.lmsCourse.create({ data: { courseId, ...key, ...launch } });
        await audit(change, [
          {
            action: 'course-changed',
            before: null,
            after: { title, timeZone },
            reason: 'It was launched from an LMS.',
          },
        ]);
      }
    });
  }
  const course = await store.prisma.lmsCourse.update({ where, data: launch });
  if (course.membershipsUrl !== null && course.rosterDueAt <= new Date()) {
    await queueDueRosters(store, course.courseId);
  }
  return course;
}

/** Returns their user id. The launch decides the role afresh, in either direction. */
export async function admitPerson(
  store: Store,
  { courseId, platformId }: LmsCourse,
  person: LmsPerson,
  role: Role,
): Promise<string> {
  const identity = { platformId, subject: person.subject };
  const launched = { where: identity, data: { launchedAt: new Date() } };
  // Stamped first, so that a roster which is being stored right now sees that they are here.
  await store.prisma.lmsIdentity.updateMany(launched);
  const known = await store.prisma.user.findFirst({
    where: {
      identities: { some: identity },
      memberships: { some: { courseId, role, droppedAt: null } },
    },
  });
  // Most launches change nothing, and must not queue up behind the course's lock.
  if (known && isUpToDate(known, person)) {
    return known.id;
  }
  return changeCourse({ store }, { courseId }, async (change) => {
    const { transaction } = change;
    const userId = only([...(await storePeople(transaction, platformId, [person])).values()]);
    await transaction.lmsIdentity.updateMany(launched);
    const before = await transaction.membership.findUnique({
      where: { courseId_userId: { courseId, userId } },
    });
    const after = { ...(before ?? newMembership({ courseId, userId })), role, droppedAt: null };
    await enrol(change, [{ before, after }], 'They launched from the LMS.');
    return userId;
  });
}
