// What a verified launch does: it finds or makes the course, the user and their membership.
import { v7 as newId } from 'uuid';
import type { LmsCourse, Prisma, Role } from '../../database/generated/client.ts';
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
    groupsUrl?: string;
  };
}

/**
 * The standard makes a context id unique only within a deployment. Canvas's is unique on its whole
 * site, and stays when reinstalling the app changes the deployment. If a Canvas course is stored
 * twice, each deployment keeps its own, and a further one gets the newest.
 */
async function findCourseId(
  { lmsCourse }: Prisma.TransactionClient,
  { platformId, deploymentId, contextId, services }: Place,
): Promise<string | undefined> {
  const stored = await lmsCourse.findMany({
    where: { platformId, contextId },
    orderBy: { courseId: 'desc' },
  });
  const course =
    stored.find((one) => one.deploymentId === deploymentId) ??
    stored.find(({ product }) => product === 'canvas' && services.product === 'canvas');
  return course?.courseId;
}

function createCourse(store: Store, place: Place): Promise<string> {
  const { title, services, ...key } = place;
  return changeCourse({ store }, { courseId: newId() }, async (change) => {
    const { transaction, courseId } = change;
    await lockName(transaction, `${key.platformId} ${key.contextId}`);
    const raced = await findCourseId(transaction, place);
    if (raced !== undefined) {
      return raced;
    }
    const { timeZone } = await transaction.course.create({ data: { id: courseId, title } });
    await transaction.lmsCourse.create({
      data: { courseId, ...key, ...services, launchedAt: new Date() },
    });
    await audit(change, [
      {
        action: 'course-changed',
        before: null,
        after: { title, timeZone },
        reason: 'It was launched from an LMS.',
      },
    ]);
    return courseId;
  });
}

export async function findOrCreateCourse(store: Store, place: Place): Promise<LmsCourse> {
  const courseId = (await findCourseId(store.prisma, place)) ?? (await createCourse(store, place));
  const course = await store.prisma.lmsCourse.update({
    where: { courseId },
    data: { ...place.services, launchedAt: new Date() },
  });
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
