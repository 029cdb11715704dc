import { z } from 'zod';
import type { Section as SectionRow } from '../../database/generated/client.ts';
import { permitted, visibleCourses, type Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { only } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import {
  requireRevision,
  revisionOf,
  revisionSchema,
  type Precondition,
} from '../core/revision.ts';
import { lineOfText } from '../core/values.ts';
import { enrol } from './enrolment.ts';

export const newSectionSchema = z.strictObject({ name: lineOfText(200) });
export const sectionSchema = z
  .object({ id: z.uuid(), courseId: z.uuid(), name: z.string(), revision: revisionSchema })
  .meta({ id: 'Section' });

export type Section = z.infer<typeof sectionSchema>;
type NewSection = z.infer<typeof newSectionSchema>;

function toSection(row: SectionRow): Section {
  return { ...row, revision: revisionOf([row.name]) };
}

/** The sections of those of the courses that the actor may see, by name. */
export async function findSections(context: Context, courseIds: string[]): Promise<Section[]> {
  const rows = await context.store.prisma.section.findMany({
    where: { courseId: { in: courseIds }, AND: { courseId: visibleCourses(context) } },
    orderBy: { name: 'asc' },
  });
  return rows.map(toSection);
}

export async function listSections(context: Context, courseId: string): Promise<Section[]> {
  await requireCourse(context, courseId, 'see the course');
  return findSections(context, [courseId]);
}

async function requireFreeName(
  { transaction, courseId }: Change,
  name: string,
  id?: string,
): Promise<void> {
  if ((await transaction.section.count({ where: { courseId, name, id: { not: id } } })) > 0) {
    throw new Refusal('conflict', `The course already has a section "${name}".`, 'name');
  }
}

export async function addSections(change: Change, names: string[]): Promise<Section[]> {
  const data = names.map((name) => ({ courseId: change.courseId, name }));
  await audit(
    change,
    names.map((name) => ({ action: 'section-changed', before: null, after: { name } })),
  );
  return (await change.transaction.section.createManyAndReturn({ data })).map(toSection);
}

export async function createSection(
  context: Context,
  courseId: string,
  { name }: NewSection,
): Promise<Section> {
  await requireCourse(context, courseId, 'change members');
  return changeCourse(context, { courseId }, async (change) => {
    await requireFreeName(change, name);
    return only(await addSections(change, [name]));
  });
}

/** `work` gets the section as it stands under the course's lock. */
async function changeSection<Value>(
  context: Context,
  id: string,
  work: (change: Change, section: Section) => Promise<Value>,
): Promise<Value> {
  const find = async ({ section }: Change['transaction']): Promise<Section> =>
    toSection(
      permitted(context, 'change members', 'section', await section.findUnique({ where: { id } })),
    );
  return changeCourse(context, await find(context.store.prisma), async (change) =>
    work(change, await find(change.transaction)),
  );
}

export function renameSection(
  context: Context,
  id: string,
  { name }: NewSection,
  precondition: Precondition,
): Promise<Section> {
  return changeSection(context, id, async (change, section) => {
    requireRevision(precondition, section.revision, 'section');
    await requireFreeName(change, name, id);
    await audit(change, [
      { action: 'section-changed', before: { name: section.name }, after: { name } },
    ]);
    return toSection(await change.transaction.section.update({ where: { id }, data: { name } }));
  });
}

/** Its members stay in the course, in no section. */
export function deleteSection(context: Context, id: string): Promise<void> {
  return changeSection(context, id, async (change, { name }) => {
    const members = await change.transaction.membership.findMany({ where: { sectionId: id } });
    const moves = members.map((before) => ({ before, after: { ...before, sectionId: null } }));
    await enrol(change, moves, 'Their section was deleted.');
    await audit(change, [{ action: 'section-changed', before: { name }, after: null }]);
    await change.transaction.section.delete({ where: { id } });
  });
}
