import { requireIn, type Context, type CourseAction } from './access.ts';
import { Refusal } from './refusal.ts';

/** A role shows that the course exists. The admin needs none, so for them it is looked up. */
export async function requireCourse(
  context: Context,
  id: string,
  action: CourseAction,
): Promise<void> {
  requireIn(context, id, action);
  if (
    !context.actor.roles.has(id) &&
    (await context.store.prisma.course.count({ where: { id } })) === 0
  ) {
    throw Refusal.noSuch('course');
  }
}
