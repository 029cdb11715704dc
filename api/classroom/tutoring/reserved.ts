// The exercises of the catalogue that a student cannot practise just now, and where they go instead.
import { z } from 'zod';
import { limitedAssignments } from '../assignments/admission.ts';
import { findAssignments } from '../assignments/assignments.ts';
import { requirePerson, type Context } from '../core/access.ts';
import { catalogueOf } from '../exercises/exercises.ts';
import { outlooksIn } from '../gradebook/outlooks.ts';

export const reservedExerciseSchema = z
  .object({
    exercise: z.string(),
    assignmentId: z
      .uuid()
      .nullable()
      .describe('Null if this token cannot open it, as when it is for another course.'),
    assignmentTitle: z.string(),
    takesAttempts: z.boolean().describe('Whether this token can submit it there.'),
  })
  .meta({ id: 'ReservedExercise' });

type ReservedExercise = z.infer<typeof reservedExerciseSchema>;

/** One for each exercise. Of several assignments that hold it, it names the most useful. */
export async function listReservedExercises(context: Context): Promise<ReservedExercise[]> {
  requirePerson(context, 'practise');
  const { store, actor } = context;
  const limited = await limitedAssignments(store.prisma, actor.id, store.clock.now());
  if (limited.length === 0) {
    return [];
  }
  const ids = limited.map(({ id }) => id);
  const items = await store.prisma.item.findMany({
    where: { assignmentId: { in: ids }, exercise: catalogueOf(context) },
    select: { slug: true, assignmentId: true, assignment: { select: { title: true } } },
    orderBy: [{ slug: 'asc' }, { assignmentId: 'asc' }],
  });
  const outlooks = await outlooksIn(context, await findAssignments(context, { id: { in: ids } }));
  const all = items.map(({ slug, assignmentId, assignment }): ReservedExercise => {
    const outlook = outlooks.find(
      (one) => one.assignmentId === assignmentId && one.exercise === slug,
    );
    return {
      exercise: slug,
      assignmentId: outlook ? assignmentId : null,
      assignmentTitle: assignment.title,
      takesAttempts: Boolean(outlook?.nextAttempt),
    };
  });
  const use = (one: ReservedExercise): number =>
    Number(one.takesAttempts) + Number(one.assignmentId !== null);
  return [...Map.groupBy(all, ({ exercise }) => exercise).values()].flatMap((group) =>
    group.toSorted((left, right) => use(right) - use(left)).slice(0, 1),
  );
}
