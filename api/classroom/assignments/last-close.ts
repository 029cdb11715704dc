// When an assignment has closed for everyone. The latest close that any extension gives is stored
// with the assignment, so that a query can ask.
import type { Change } from '../core/change.ts';
import { termsOf } from '../core/terms.ts';
import { sendAgain } from '../outbox/passbacks.ts';

/** Call it after a change to the assignment or to any of its extensions. */
export async function settleLastClose(change: Change, id: string): Promise<void> {
  const { transaction } = change;
  // Two students' extensions can change at once, and the second must see the first.
  await transaction.$executeRaw`SELECT FROM "Assignment" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
  const assignment = await transaction.assignment.findUnique({
    where: { id },
    include: { extensions: true },
  });
  const closes = assignment?.extensions.flatMap(
    (extension) => termsOf(assignment, extension).closesAt?.getTime() ?? [],
  );
  const extendedUntil = closes?.length ? new Date(Math.max(...closes)) : null;
  await transaction.assignment.updateMany({ where: { id }, data: { extendedUntil } });
}

/** Grades for the LMS wait for the last close as it stood, so after a change they look again. */
export async function wakeWithheldGrades(change: Change, assignmentId: string): Promise<void> {
  await sendAgain(change, { assignmentId, status: { in: ['pending'] } });
}
