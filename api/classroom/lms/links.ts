// Ties an activity in the LMS to an assignment. The LMS names a link only when it is first launched.
import { z } from 'zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { LmsCourse, LmsLink } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { addAssignment, newAssignmentSchema } from '../assignments/editing.ts';
import { MOST_ITEMS, resolveItems } from '../assignments/items.ts';
import type { Context } from '../core/access.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { idSchema } from '../core/values.ts';
import { sendAgain } from '../outbox/passbacks.ts';

export const USUAL_POINTS = 10;

const planSchema = newAssignmentSchema.omit({ exercises: true }).extend({
  items: z.array(
    z.object({ slug: z.string(), points: z.number(), versionId: z.string().optional() }),
  ),
});

type Plan = z.infer<typeof planSchema>;

export interface LinkClaim {
  resourceLinkId: string;
  title: string | undefined;
  /** The id of what a teacher picked. */
  selection: string | undefined;
  /** Slugs with commas between, for a link that was made by hand or on another server. */
  exercises: string | undefined;
  lineItemUrl: string | undefined;
}

/** Returns the id for the link to carry. The actor must be able to see every exercise. */
export async function storeSelection(
  context: Context,
  { platformId, courseId }: Pick<LmsCourse, 'platformId' | 'courseId'>,
  { exercises, ...policy }: z.infer<typeof newAssignmentSchema>,
): Promise<string> {
  const items = (await resolveItems(context, exercises, [])).map((item) => ({ ...item }));
  const data = { platformId, courseId, plan: { ...policy, items } };
  return (await context.store.prisma.lmsSelection.create({ data })).id;
}

/**
 * A copy starts as the last assignment of its kind now stands. The LMS does not say which activity
 * is the copy, and either may be opened first. So the course where it was picked takes nothing from
 * other courses, and the due time that was picked holds throughout it and nowhere else.
 */
async function planOfSelection(
  { store: { prisma } }: Context,
  { platformId, courseId }: LmsCourse,
  text: string | undefined,
): Promise<Plan | undefined> {
  const { data: id } = idSchema.safeParse(text);
  const selection = id && (await prisma.lmsSelection.findUnique({ where: { id, platformId } }));
  if (!selection) {
    return undefined;
  }
  const picked = planSchema.parse(selection.plan);
  const isHome = selection.courseId === courseId;
  const dueAt = isHome ? picked.dueAt : null;
  const original = await prisma.assignment.findFirst({
    where: { link: { content: id, course: isHome ? { courseId } : { platformId } } },
    orderBy: { id: 'desc' },
    include: { items: { orderBy: { position: 'asc' } } },
  });
  if (!original) {
    return { ...picked, dueAt };
  }
  const { title, latePercentPerDay, attemptLimit, counting, items } = original;
  return { title, dueAt, latePercentPerDay, attemptLimit, counting, items };
}

/** Anyone who can edit the link can write these, so they reach only what the visitor may see. */
async function planOfSlugs(context: Context, text: string | undefined): Promise<Plan> {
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
    slugs.map((slug) => ({ slug, points: USUAL_POINTS })),
    [],
  );
  return { title: slugs.join(', ').slice(0, 200), items };
}

/** A new column is empty, so every grade is sent to it again. */
function moveColumn(
  store: Store,
  link: LmsLink,
  lineItemUrl: string | undefined,
): Promise<LmsLink> {
  const { assignmentId, courseId } = link;
  return changeCourse({ store }, { courseId }, async (change) => {
    await sendAgain(change, { assignmentId });
    return change.transaction.lmsLink.update({ where: { assignmentId }, data: { lineItemUrl } });
  });
}

export async function findOrCreateLink(
  context: Context,
  course: LmsCourse,
  claim: LinkClaim,
): Promise<LmsLink> {
  const { store } = context;
  const { courseId } = course;
  const { resourceLinkId, lineItemUrl } = claim;
  const where = { courseId_resourceLinkId: { courseId, resourceLinkId } };
  const content = claim.selection ?? claim.exercises;
  const isCurrent = (link: LmsLink | null): link is LmsLink =>
    link !== null && link.content === (content ?? link.content);

  const known = await store.prisma.lmsLink.findUnique({ where });
  if (isCurrent(known)) {
    const isSameColumn = (lineItemUrl ?? known.lineItemUrl) === known.lineItemUrl;
    return isSameColumn ? known : moveColumn(store, known, lineItemUrl);
  }
  const { items, ...policy } =
    (await planOfSelection(context, course, claim.selection)) ??
    (await planOfSlugs(context, claim.exercises));
  return changeCourse({ store }, { courseId }, async (change) => {
    const { assignment, lmsLink, passback } = change.transaction;
    const raced = await lmsLink.findUnique({ where });
    if (isCurrent(raced)) {
      return raced;
    }
    // The teacher has picked other exercises. The old assignment keeps its work, and sends no more.
    const sent = await passback.findMany({
      where: { link: { courseId, resourceLinkId } },
      select: { userId: true, ownShares: true, stampedAt: true },
    });
    await lmsLink.deleteMany({ where: { courseId, resourceLinkId } });
    const wanted = items.map(({ slug, points, versionId }) => ({ slug, points, versionId }));
    const assignmentId = await addAssignment(
      change,
      { ...policy, title: claim.title ?? policy.title },
      wanted,
    );
    await assignment.update({ where: { id: assignmentId }, data: { needsLaunch: true } });
    const link = await lmsLink.create({
      data: { assignmentId, courseId, resourceLinkId, content: content ?? '', lineItemUrl },
    });
    // Its grades are still in the column, and must not be taken for a teacher's own.
    await passback.createMany({
      data: sent.map((one) => ({ ...one, assignmentId, maxPoints: 0, status: 'skipped' })),
    });
    return link;
  });
}
