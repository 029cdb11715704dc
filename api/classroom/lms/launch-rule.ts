// Lets an instructor open an activity's assignment to students who cannot come through the LMS.
import { z } from 'zod';
import { assignmentFor, getAssignment, type Assignment } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { audit } from '../core/audit.ts';
import { changeCourse } from '../core/change.ts';
import { Refusal } from '../core/refusal.ts';

export const launchRuleSchema = z.strictObject({
  needsLaunch: z
    .boolean()
    .describe('False opens it to every student of the course, whatever the LMS shows them.'),
});

export async function setLaunchRule(
  context: Context,
  id: string,
  after: z.infer<typeof launchRuleSchema>,
): Promise<Assignment> {
  const { courseId, needsLaunch } = await assignmentFor(context, 'change assignments', id);
  if (needsLaunch === null) {
    throw new Refusal('conflict', 'This assignment is not an activity in an LMS.');
  }
  await changeCourse(context, { courseId }, async (change) => {
    await change.transaction.assignment.updateMany({ where: { id }, data: after });
    await audit(change, [
      { action: 'assignment-changed', assignmentId: id, before: { needsLaunch }, after },
    ]);
  });
  return getAssignment(context, id);
}
