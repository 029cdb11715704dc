// A regrade reruns stored sources against a version. Its results stay out of sight until it is applied.
import { v7 as newId } from 'uuid';
import { z } from 'zod';
import { counted } from '../../../common/pictures/text.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import type { Prisma, Status } from '../../database/generated/client.ts';
import { assignmentFor, itemNamed } from '../assignments/assignments.ts';
import { versionSchema, versionToRepin } from '../assignments/pinning.ts';
import { permitted, type Context, type CourseAction } from '../core/access.ts';
import { changeCourse } from '../core/change.ts';
import { newestFirst, toPage, type Page, type PageQuery } from '../core/paging.ts';
import { Refusal } from '../core/refusal.ts';
import { requireCourse } from '../core/require-course.ts';
import { isFinished, timeSchema, toTime } from '../core/values.ts';
import { queueReruns } from './reruns.ts';

export const newRegradeSchema = z.strictObject({ exercise: slugSchema, version: versionSchema });

export const regradeSchema = z
  .object({
    id: z.uuid(),
    courseId: z.uuid(),
    assignmentId: z.uuid(),
    exercise: z.string(),
    version: z.string(),
    status: z
      .enum(['running', 'ready', 'applied'])
      .describe('A new submission sets one that is ready running again, until it is rerun too.'),
    submissionCount: z.int(),
    pending: z.int().describe('How many have yet to be rerun.'),
    errored: z.int().describe('How many could not be rerun. They keep their old result.'),
    createdAt: timeSchema,
    appliedAt: timeSchema.nullable(),
  })
  .meta({ id: 'Regrade' });

export type Regrade = z.infer<typeof regradeSchema> & {
  itemId: string;
  versionId: string;
  /** Whether the submissions that it began with are rerun. Later ones never take its preview away. */
  hasPreview: boolean;
};

async function findRegrades(
  prisma: Prisma.TransactionClient,
  query: Pick<Prisma.RegradeFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<Regrade[]> {
  const rows = await prisma.regrade.findMany({
    ...query,
    include: { version: { select: { hash: true } }, item: { include: { assignment: true } } },
  });
  const tallies = await prisma.rerun.groupBy({
    by: ['regradeId', 'status', 'isLate'],
    where: { regradeId: { in: rows.map(({ id }) => id) } },
    _count: true,
  });
  return rows.map(({ id, itemId, versionId, item, version, createdAt, appliedAt }) => {
    const own = tallies.filter(({ regradeId }) => regradeId === id);
    const count = (...statuses: Status[]): number =>
      own
        .filter(({ status }) => statuses.includes(status))
        .reduce((sum, { _count: reruns }) => sum + reruns, 0);
    const pending = count('queued', 'running');
    return {
      id,
      itemId,
      versionId,
      courseId: item.assignment.courseId,
      assignmentId: item.assignmentId,
      exercise: item.slug,
      version: version.hash,
      status: appliedAt ? 'applied' : pending > 0 ? 'running' : 'ready',
      hasPreview: !appliedAt && own.every((tally) => tally.isLate || isFinished(tally)),
      submissionCount: pending + count('graded', 'errored'),
      pending,
      errored: count('errored'),
      createdAt: createdAt.toISOString(),
      appliedAt: toTime(appliedAt),
    };
  });
}

export async function getRegrade(
  context: Context,
  id: string,
  action: CourseAction = "see other people's work",
  prisma: Prisma.TransactionClient = context.store.prisma,
): Promise<Regrade> {
  return permitted(context, action, 'regrade', (await findRegrades(prisma, { where: { id } }))[0]);
}

export async function listRegrades(
  context: Context,
  courseId: string,
  query: PageQuery,
): Promise<Page<Regrade>> {
  await requireCourse(context, courseId, "see other people's work");
  const { after, ...order } = newestFirst(query);
  const where = { ...after, item: { assignment: { courseId } } };
  return toPage(
    await findRegrades(context.store.prisma, { where, ...order }),
    query.limit,
    ({ id }) => id,
  );
}

export async function startRegrade(
  context: Context,
  assignmentId: string,
  { exercise: slug, version }: z.infer<typeof newRegradeSchema>,
): Promise<Regrade> {
  const { courseId, items } = await assignmentFor(context, 'regrade', assignmentId);
  const item = itemNamed(items, slug);
  const itemId = item.id;
  const versionId = await versionToRepin(context, { ...item, courseId }, version, 'version');
  const regrade = { id: newId(), itemId, versionId };
  await changeCourse(context, { courseId }, async (change) => {
    const open = await change.transaction.regrade.findFirst({ where: { itemId, appliedAt: null } });
    if (open) {
      throw new Refusal(
        'conflict',
        `Regrade ${open.id} of this exercise is open. Apply or discard it first.`,
      );
    }
    await change.transaction.regrade.create({ data: regrade });
    await queueReruns(change, regrade, { isLate: false });
  });
  return getRegrade(context, regrade.id);
}

export function requirePreview({ status, pending, hasPreview }: Regrade): void {
  if (!hasPreview) {
    throw new Refusal(
      'conflict',
      status === 'applied'
        ? 'The regrade has been applied. The audit log has what it changed.'
        : `The regrade is not ready: it has yet to rerun ${counted(pending, 'submission')}.`,
    );
  }
}

/** Jobs that are still queued find nothing to do. */
export async function discardRegrade(context: Context, id: string): Promise<void> {
  const { courseId } = await getRegrade(context, id, 'regrade');
  await changeCourse(context, { courseId }, async ({ transaction }) => {
    if ((await getRegrade(context, id, 'regrade', transaction)).status === 'applied') {
      throw new Refusal(
        'conflict',
        'The regrade has been applied. To undo it, regrade against the old version.',
      );
    }
    await transaction.result.deleteMany({ where: { regradeId: id } });
    await transaction.regrade.delete({ where: { id } });
  });
}
