import { z } from 'zod';
import { requireAdmin, requireInstructorOf, type Context } from './access.ts';
import { Refusal } from './refusal.ts';
import { lineOfText, timeSchema } from './values.ts';

export const newCourseSchema = z.strictObject({ title: lineOfText(200) });
export const courseSchema = z
  .object({ id: z.uuid(), title: z.string(), createdAt: timeSchema })
  .meta({ id: 'Course' });

export const roleSchema = z.strictObject({ role: z.enum(['student', 'assistant', 'instructor']) });
export const memberSchema = z
  .object({ courseId: z.uuid(), userId: z.uuid(), ...roleSchema.shape })
  .meta({ id: 'Member' });

type Member = z.infer<typeof memberSchema>;

export async function createCourse(
  context: Context,
  input: z.infer<typeof newCourseSchema>,
): Promise<z.infer<typeof courseSchema>> {
  requireAdmin(context, 'create courses');
  const { id, title, createdAt } = await context.store.prisma.course.create({ data: input });
  return { id, title, createdAt: createdAt.toISOString() };
}

export async function setMember(
  context: Context,
  { courseId, userId, role }: Member,
): Promise<Member> {
  const { prisma } = context.store;
  await requireInstructorOf(context, courseId, "change a course's members");
  if ((await prisma.course.count({ where: { id: courseId } })) === 0) {
    throw new Refusal('not-found', 'There is no course with this id.', 'id');
  }
  if ((await prisma.user.count({ where: { id: userId } })) === 0) {
    throw new Refusal('not-found', 'There is no user with this id.', 'userId');
  }
  return prisma.membership.upsert({
    where: { courseId_userId: { courseId, userId } },
    create: { courseId, userId, role },
    update: { role },
  });
}
