// Where a student stands at each exercise that they can see, for themselves.
import { findAssignments, type Assignment } from '../assignments/assignments.ts';
import { withheldIn, withholdingsFrom } from '../assignments/withholding.ts';
import { roleIn, type Context } from '../core/access.ts';
import { requireCourse } from '../core/require-course.ts';
import { outlookOf, type Outlook } from '../grades/outlook.ts';
import { loadStandingsOf } from '../grades/standings.ts';

/** Staff are not graded, and so have none. */
export async function outlooksIn(
  { store, actor }: Context,
  assignments: Assignment[],
): Promise<Outlook[]> {
  const items = assignments
    .filter(({ courseId }) => roleIn(actor, courseId) === 'student')
    .flatMap(({ exercises }) => exercises);
  if (items.length === 0) {
    return [];
  }
  const itemIds = items.map(({ itemId }) => itemId);
  const standings = await loadStandingsOf(store.prisma, actor.id, itemIds);
  const now = store.clock.now();
  const withholdings = await withholdingsFrom(store.prisma, actor.id, now);
  return items.flatMap(({ itemId, assignmentId, slug }) => {
    const standing = standings.get(itemId);
    const isWithheld = withheldIn(withholdings, slug).includes('hidden-results');
    return standing
      ? { assignmentId, exercise: slug, ...outlookOf(standing, now, { isWithheld }) }
      : [];
  });
}

export async function listMyOutlooks(
  context: Context,
  { courseId, assignmentId }: { courseId: string; assignmentId?: string | undefined },
): Promise<Outlook[]> {
  await requireCourse(context, courseId, 'see the course');
  return outlooksIn(context, await findAssignments(context, { courseId, id: assignmentId }));
}
