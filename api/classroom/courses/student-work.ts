import type { Prisma } from '../../database/generated/client.ts';
import type { Change } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';

/** Refuses if students have work on these items. What staff tried out is kept as their practice. */
export async function requireNoStudentWork(
  { transaction, courseId }: Change,
  item: Prisma.ItemWhereInput,
  refusal: string,
  advice = 'Close it, or set its points to 0.',
): Promise<void> {
  const byStudent = {
    item,
    user: { memberships: { some: { courseId, role: 'student' } } },
  } as const;
  if (
    (await transaction.submission.count({ where: byStudent, take: 1 })) > 0 ||
    (await transaction.adjustment.count({ where: byStudent, take: 1 })) > 0
  ) {
    throw new Refusal(
      'conflict',
      `${refusal}, because students have work or grades in it. ${advice}`,
    );
  }
  await transaction.submission.updateMany({
    where: { item },
    data: { itemId: null, courseId: null },
  });
}
