// Puts students in the sections that the LMS's groups name. A student has one section, and the LMS
// may have them in many groups.
import type { Membership, Prisma, Section } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { only } from '../core/paging.ts';
import { enrol } from '../courses/enrolment.ts';
import { addSections } from '../courses/sections.ts';

/** The names of each person's groups. */
export type Groups = ReadonlyMap<string, string[]>;

/** Those who are in none of their groups' sections, other than by the choice of staff. */
async function misplaced(
  prisma: Prisma.TransactionClient,
  courseId: string,
  byUserId: Groups,
): Promise<{ member: Membership; group: string }[]> {
  const students = await prisma.membership.findMany({
    where: { courseId, userId: { in: [...byUserId.keys()] }, role: 'student', droppedAt: null },
    include: { section: true },
  });
  return students.flatMap(({ section, ...member }) => {
    const groups = byUserId.get(member.userId) ?? [];
    const [group] = groups;
    const stays = section && (section.lmsGroup === null || groups.includes(section.lmsGroup));
    return stays || group === undefined ? [] : { member, group };
  });
}

/** A section that has the group's name becomes the group's, and stays so if it is renamed. */
async function sectionIdFor(change: Change, sections: Section[], group: string): Promise<string> {
  const known = sections.find(({ lmsGroup }) => lmsGroup === group);
  if (known) {
    return known.id;
  }
  const namesake = sections.find(({ name }) => name === group);
  const { id } = namesake ?? only(await addSections(change, [group]));
  await change.transaction.section.updateMany({
    where: { id, lmsGroup: null },
    data: { lmsGroup: group },
  });
  return id;
}

export async function followGroups(change: Change, byUserId: Groups): Promise<void> {
  const { transaction, courseId } = change;
  const moving = await misplaced(transaction, courseId, byUserId);
  const sections = await transaction.section.findMany({ where: { courseId } });
  for (const [group, students] of Map.groupBy(moving, (one) => one.group)) {
    const sectionId = await sectionIdFor(change, sections, group);
    await enrol(
      change,
      students.map(({ member }) => ({ before: member, after: { ...member, sectionId } })),
      'The LMS has them in this group.',
    );
  }
}

/** Most launches move nobody, and must not queue up behind the course's lock. */
export async function followLaunchGroups(
  store: Store,
  { courseId, userId }: { courseId: string; userId: string },
  groups: string[],
): Promise<void> {
  const byUserId = new Map([[userId, groups]]);
  if (groups.length > 0 && (await misplaced(store.prisma, courseId, byUserId)).length > 0) {
    await changeCourse({ store }, { courseId }, (change) => followGroups(change, byUserId));
  }
}
