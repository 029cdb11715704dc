// Erasing cannot be undone. The audit log keeps that someone was erased, and never who.
import { z } from 'zod';
import { lockCourse, lockUser } from '../../database/locks.ts';
import { stillWorking } from '../accounts/tokens.ts';
import { getUser } from '../accounts/users.ts';
import { requireAdmin, type Context } from '../core/access.ts';
import { audit, type NewAuditEntry } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { requireStudent } from '../courses/enrolment.ts';
import type { MemberKey } from '../courses/members.ts';

export const erasureSchema = z
  .object({
    accountErased: z
      .boolean()
      .describe(
        'False if they have another course, practice or a working token. The admin can erase those.',
      ),
  })
  .meta({ id: 'Erasure' });

function erased(role: string): NewAuditEntry[] {
  return [{ action: 'member-erased', before: { role }, after: null }];
}

/** Erases all that one course holds about a student, and their account if that was all it had. */
export async function eraseMember(
  context: Context,
  key: MemberKey,
): Promise<z.infer<typeof erasureSchema>> {
  const { courseId, userId } = key;
  await requireCourse(context, courseId, "export or erase a student's data");
  return changeCourse(context, key, async (change) => {
    const { transaction } = change;
    await requireStudent(change, userId);
    const byItem = { where: { userId, item: { assignment: { courseId } } } };
    await transaction.submission.deleteMany({ where: key });
    await transaction.grade.deleteMany(byItem);
    await transaction.misconceptionTally.deleteMany(byItem);
    await transaction.adjustment.deleteMany(byItem);
    await transaction.extension.deleteMany({ where: { userId, assignment: { courseId } } });
    await transaction.sitting.deleteMany({ where: { userId, assignment: { courseId } } });
    await transaction.draft.deleteMany({ where: { userId, assignment: { courseId } } });
    await transaction.lmsLaunch.deleteMany({ where: { userId, assignment: { courseId } } });
    await transaction.delivery.deleteMany({ where: { userId, webhook: { courseId } } });
    await transaction.passback.deleteMany({ where: { userId, link: { courseId } } });
    await transaction.auditEntry.deleteMany({ where: key });
    await transaction.token.deleteMany({ where: key });
    await transaction.membership.deleteMany({ where: key });
    await audit(change, erased('student'));

    const none = { none: {} };
    const { count } = await transaction.user.deleteMany({
      where: {
        id: userId,
        isAdmin: false,
        appointedAt: null,
        memberships: none,
        submissions: none,
        tokens: { none: stillWorking() },
        exercises: none,
      },
    });
    return { accountErased: count > 0 };
  });
}

/** Every table that names a user cascades from this one row. */
export async function eraseUser(context: Context, id: string): Promise<void> {
  requireAdmin(context, 'erase a whole account');
  const { store, actor } = context;
  if ((await getUser(context, id)).isAdmin) {
    throw new Refusal('conflict', 'The admin cannot be erased.');
  }
  const authored = await store.prisma.exercise.findFirst({ where: { authorId: id } });
  if (authored) {
    throw new Refusal(
      'conflict',
      `They wrote the exercise "${authored.slug}", which courses may rely on.`,
    );
  }
  await store.prisma.$transaction(async (transaction) => {
    const memberships = await transaction.membership.findMany({
      where: { userId: id },
      orderBy: { courseId: 'asc' },
    });
    for (const { courseId, role } of memberships) {
      await lockCourse(transaction, courseId);
      // The course may have been deleted while its lock was awaited.
      if ((await transaction.course.count({ where: { id: courseId } })) > 0) {
        await audit({ transaction, boss: store.boss, courseId, actor }, erased(role));
      }
    }
    await lockUser(transaction, id);
    await transaction.user.deleteMany({ where: { id } });
  });
}
