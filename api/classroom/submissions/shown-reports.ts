// What each reader is shown of a pinpoint. The edit is stored apart from the diagnoses, and only
// `reportFor` joins the two, so whatever reads a report in another way cannot give it away.
import type { Report } from '../../../grader/grading/report.ts';
import { diagnosisSchema } from '../../../grader/tutor/diagnosis.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { runningAssignments } from '../assignments/admission.ts';
import { isStaffOver, type Context } from '../core/access.ts';
import { storedDiagnoses, storedReport } from './stored-reports.ts';

/** Staff are shown the line and the edit, and a student the line, unless it is turned off. */
export type Reader = 'staff' | 'student' | 'barred';

interface Work {
  id: string;
  userId: string;
  assignmentId: string | null;
  exercise: string;
}

/**
 * Those whose authors may not be shown a pinpoint. That takes in practice of an exercise while
 * it is assigned to them with pinpointing off, or they could simply submit it twice.
 */
export async function barredAmong<One extends Work>(
  prisma: Prisma.TransactionClient,
  works: One[],
): Promise<One[]> {
  const ids = works.flatMap(({ assignmentId }) => assignmentId ?? []);
  const query = { where: { id: { in: ids }, pinpoint: false }, select: { id: true } };
  const off = ids.length > 0 ? await prisma.assignment.findMany(query) : [];
  const barred = works.filter(({ assignmentId }) => off.some(({ id }) => id === assignmentId));

  // All but staff read only their own work, so this is one person's.
  const practice = works.filter(({ assignmentId }) => assignmentId === null);
  for (const [userId, own] of Map.groupBy(practice, (work) => work.userId)) {
    const running = await runningAssignments(
      prisma,
      { userId, at: new Date() },
      { pinpoint: false },
    );
    const slugs = new Set(running.flatMap(({ items }) => items.map(({ slug }) => slug)));
    barred.push(...own.filter(({ exercise }) => slugs.has(exercise)));
  }
  return barred;
}

/** By the submission's id, what the actor is to it. With `asAuthor`, what its author is. */
export async function readersOf(
  context: Context,
  submissions: (Work & { courseId: string | null; verdict: string | null })[],
  { asAuthor } = { asAuthor: false },
): Promise<Map<string, Reader>> {
  const isStaff = (one: { courseId: string | null }): boolean =>
    !asAuthor && isStaffOver(context, one);
  const barred = new Set(
    await barredAmong(
      context.store.prisma,
      submissions.filter((one) => one.verdict !== null && !isStaff(one)),
    ),
  );
  return new Map(
    submissions.map((one) => [
      one.id,
      isStaff(one) ? 'staff' : barred.has(one) ? 'barred' : 'student',
    ]),
  );
}

export function reportFor(
  reader: Reader | undefined,
  stored: { report: unknown; pinpoint: { diagnoses: unknown; mend: unknown } | null },
): Report {
  const report = storedReport(stored.report);
  const { pinpoint } = stored;
  if (!pinpoint?.diagnoses || (reader !== 'staff' && reader !== 'student')) {
    return report;
  }
  const diagnoses = storedDiagnoses(pinpoint.diagnoses).map((diagnosis, index) =>
    index === 0 && reader === 'staff'
      ? { ...diagnosis, mend: diagnosisSchema.shape.mend.parse(pinpoint.mend) }
      : diagnosis,
  );
  return { ...report, diagnoses };
}
