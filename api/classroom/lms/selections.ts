// What a teacher picked, and the assignment that it makes when an activity names it.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { LmsCourse } from '../../database/generated/client.ts';
import { settingsToCopy } from '../assignments/copies.ts';
import { columnsOf, newAssignmentSchema, type Settings } from '../assignments/editing.ts';
import { MOST_ITEMS, resolveItems, type WantedItem } from '../assignments/items.ts';
import type { Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema } from '../core/values.ts';
import { WITH_RUBRIC } from '../grades/standings.ts';

export const USUAL_POINTS = 10;

export const pickedSchema = newAssignmentSchema.omit({ exercises: true }).extend({
  items: z.array(
    z
      .object({ slug: z.string(), points: z.number(), versionId: z.string().optional() })
      .transform(({ slug, points, versionId }) => ({ slug, points, versionId })),
  ),
  /** The assignment whose choices the picker began with. */
  revises: z.string().optional(),
});

export type Picked = z.infer<typeof pickedSchema>;

export interface Plan {
  settings: Settings;
  items: WantedItem[];
  /** Set in the course where it was picked. */
  picked?: Picked;
}

/** Returns the id for the link to carry. The actor must be able to see every exercise. */
export async function storeSelection(
  context: Context,
  { platformId, courseId }: Pick<LmsCourse, 'platformId' | 'courseId'>,
  { exercises, ...policy }: z.infer<typeof newAssignmentSchema> & Pick<Picked, 'revises'>,
): Promise<string> {
  const items = (await resolveItems(context, courseId, exercises, [])).map((item) => ({ ...item }));
  const data = { platformId, courseId, plan: { ...policy, items } };
  return (await context.store.prisma.lmsSelection.create({ data })).id;
}

function withoutTimes(settings: Settings): Settings {
  const kept = Object.entries(settings).filter(([, value]) => !(value instanceof Date));
  return { ...Object.fromEntries(kept), title: settings.title };
}

/**
 * A copy starts as the last assignment of its kind now stands. The LMS does not say which activity
 * is the copy, and either may be opened first. So the course where it was picked takes nothing from
 * other courses, and the times that were picked hold throughout it and nowhere else.
 */
export async function planOfSelection(
  { store: { prisma } }: Context,
  { platformId, courseId }: LmsCourse,
  text: string | undefined,
): Promise<Plan | undefined> {
  const { data: id } = idSchema.safeParse(text);
  const selection = id && (await prisma.lmsSelection.findUnique({ where: { id, platformId } }));
  if (!selection) {
    return undefined;
  }
  const picked = pickedSchema.parse(selection.plan);
  const isHome = selection.courseId === courseId;
  const original = await prisma.assignment.findFirst({
    where: { link: { content: id, course: isHome ? { courseId } : { platformId } } },
    orderBy: { id: 'desc' },
    include: { items: { orderBy: { position: 'asc' }, include: WITH_RUBRIC } },
  });
  const asPicked = { ...columnsOf(picked), title: picked.title };
  const settings = withoutTimes(original ? settingsToCopy(original) : asPicked);
  const { items } = original ?? picked;
  const { opensAt, dueAt, closesAt } = asPicked;
  return isHome
    ? { settings: { ...settings, opensAt, dueAt, closesAt }, items, picked }
    : { settings, items };
}

/** Anyone who can edit the link can write these, so they reach only what the visitor may see. */
export async function planOfSlugs(
  context: Context,
  courseId: string,
  text: string | undefined,
): Promise<Plan> {
  const { data: slugs } = z
    .array(slugSchema)
    .min(1)
    .max(MOST_ITEMS)
    .safeParse([...new Set(text?.split(/[\s,]+/).filter(Boolean))]);
  if (!slugs) {
    throw new Refusal(
      'unusable',
      'This activity has no exercises yet. A teacher can choose them by editing it: "Select content" in Moodle, or "Find" in Canvas.',
    );
  }
  const items = await resolveItems(
    context,
    courseId,
    slugs.map((slug) => ({ slug, points: USUAL_POINTS })),
    [],
  );
  return { settings: { title: slugs.join(', ').slice(0, 200) }, items };
}
