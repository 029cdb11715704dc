// Ties an activity in the LMS to an assignment. The LMS names a link only when it is first launched.
import type { LmsCourse, LmsLink } from '../../database/generated/client.ts';
import type { Store } from '../../database/store.ts';
import { addAssignment, changeAssignment } from '../assignments/editing.ts';
import type { Context } from '../core/access.ts';
import { changeCourse, type Change } from '../core/change.ts';
import { sendAgain } from '../outbox/passbacks.ts';
import { planOfSelection, planOfSlugs, type Picked } from './selections.ts';

export interface LinkClaim {
  resourceLinkId: string;
  title: string | undefined;
  /** The id of what a teacher picked. */
  selection: string | undefined;
  /** Slugs with commas between, for a link that was made by hand or on another server. */
  exercises: string | undefined;
  lineItemUrl: string | undefined;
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

/** What a field of the picker means when it is left empty. */
const CLEARED = {
  opensAt: null,
  dueAt: null,
  closesAt: null,
  attemptLimit: null,
  latePercentPerDay: 0,
};

/**
 * A pick that began with this assignment's choices, and drops none of its exercises, changes it in
 * place. Returns whether it did.
 */
async function revise(change: Change, assignmentId: string, picked: Picked): Promise<boolean> {
  const { items, revises, ...policy } = picked;
  const held = await change.transaction.item.findMany({ where: { assignmentId } });
  const keepsAll = held.every(({ slug }) => items.some((item) => item.slug === slug));
  if (revises !== assignmentId || !keepsAll) {
    return false;
  }
  const pinned = items.map((item) => ({
    ...item,
    versionId: held.find(({ slug }) => slug === item.slug)?.versionId ?? item.versionId,
  }));
  await changeAssignment(change, assignmentId, { ...CLEARED, ...policy }, pinned);
  return true;
}

export async function findOrCreateLink(
  context: Context,
  course: LmsCourse,
  claim: LinkClaim,
): Promise<LmsLink> {
  const { store } = context;
  const { courseId } = course;
  const { resourceLinkId, title, lineItemUrl } = claim;
  const where = { courseId_resourceLinkId: { courseId, resourceLinkId } };
  const content = claim.selection ?? claim.exercises;
  const isCurrent = (link: LmsLink): boolean => link.content === (content ?? link.content);

  const known = await store.prisma.lmsLink.findUnique({ where });
  if (known && isCurrent(known)) {
    if ((title ?? known.title) !== known.title) {
      await store.prisma.lmsLink.updateMany({
        where: { courseId, resourceLinkId },
        data: { title },
      });
    }
    const isSameColumn = (lineItemUrl ?? known.lineItemUrl) === known.lineItemUrl;
    return isSameColumn ? known : moveColumn(store, known, lineItemUrl);
  }
  const { settings, items, picked } =
    (await planOfSelection(context, course, claim.selection)) ??
    (await planOfSlugs(context, courseId, claim.exercises));
  return changeCourse({ store }, { courseId }, async (change) => {
    const { lmsLink, passback } = change.transaction;
    const raced = await lmsLink.findUnique({ where });
    if (raced && isCurrent(raced)) {
      return raced;
    }
    const named = { title: title ?? settings.title };
    if (raced && picked && (await revise(change, raced.assignmentId, { ...picked, ...named }))) {
      // The LMS may have given it another column, or another maximum.
      await sendAgain(change, { assignmentId: raced.assignmentId });
      return lmsLink.update({ where, data: { content, title, lineItemUrl } });
    }
    // The teacher has picked other exercises. The old assignment keeps its work, and sends no more.
    const sent = await passback.findMany({
      where: { link: { courseId, resourceLinkId } },
      select: { userId: true, ownShares: true, stampedAt: true },
    });
    await lmsLink.deleteMany({ where: { courseId, resourceLinkId } });
    const assignmentId = await addAssignment(
      change,
      { ...settings, ...named, needsLaunch: true },
      items,
    );
    const link = await lmsLink.create({
      data: { assignmentId, courseId, resourceLinkId, content: content ?? '', title, lineItemUrl },
    });
    // Its grades are still in the column, and must not be taken for a teacher's own.
    await passback.createMany({
      data: sent.map((one) => ({ ...one, assignmentId, maxPoints: 0, status: 'skipped' })),
    });
    return link;
  });
}
