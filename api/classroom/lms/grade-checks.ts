// An LMS does not announce that someone has changed a grade there, so its columns are read back.
import type { Passback, Prisma } from '../../database/generated/client.ts';
import { enqueueCalls, GRADE_CHECK_QUEUE } from '../../database/queue.ts';
import type { Store } from '../../database/store.ts';
import { columnsFor, compare, isOurs } from './comparison.ts';
import { DORMANT_AFTER_MS, SYNC_EVERY_MS } from './roster-sync.ts';

type Columns = ReturnType<typeof columnsFor>;

const SKIPPED: Columns = { status: 'skipped', error: null, lmsShare: null };

export async function queueChecks(
  { prisma, boss }: Store,
  where: Prisma.LmsLinkWhereInput,
): Promise<void> {
  await prisma.$transaction(async (transaction) => {
    const links = await transaction.lmsLink.updateManyAndReturn({
      where: { ...where, lineItemUrl: { not: null }, passbacks: { some: {} } },
      data: { checkedAt: new Date() },
      select: { assignmentId: true, course: { select: { platformId: true } } },
    });
    const calls = links.map(({ assignmentId, course }) => ({
      assignmentId,
      to: course.platformId,
    }));
    await enqueueCalls(boss, transaction, GRADE_CHECK_QUEUE, calls);
  });
}

/** Any number of processes may call it: each link that is due is claimed by one. */
export function queueDueChecks(store: Store): Promise<void> {
  const now = Date.now();
  return queueChecks(store, {
    OR: [{ checkedAt: null }, { checkedAt: { lte: new Date(now - SYNC_EVERY_MS) } }],
    course: { launchedAt: { gt: new Date(now - DORMANT_AFTER_MS) } },
  });
}

/** Read these before the LMS's column, so that a grade sent in between is not judged by it. */
export function settledPassbacks(
  { prisma }: Store,
  assignmentId: string,
): Promise<(Passback & { user: { identities: { subject: string }[] } })[]> {
  const isIdle = [{ busyUntil: null }, { busyUntil: { lt: new Date() } }];
  return prisma.passback.findMany({
    where: { assignmentId, status: { not: 'pending' }, OR: isIdle },
    include: { user: { select: { identities: { select: { subject: true } } } } },
  });
}

function judge(
  passback: Passback,
  lmsShare: number | null | 'gone',
  product: string | null,
): Columns {
  const { status } = passback;
  if (lmsShare === 'gone') {
    return status === 'failed' ? passback : SKIPPED;
  }
  if (passback.points === null) {
    return isOurs(passback, lmsShare) ? passback : SKIPPED;
  }
  const finding = compare(passback, lmsShare, product);
  const hasArrived = status === 'sent' || status === 'changed';
  return hasArrived || finding.kind === 'sent' ? columnsFor(finding) : passback;
}

/** `gone` stands for a column that has been deleted. */
export async function recordCheck(
  { prisma }: Store,
  passback: Passback,
  shown: number | null | 'gone',
  product: string | null,
): Promise<void> {
  const { status, error, lmsShare } = judge(passback, shown, product);
  if (status !== passback.status || lmsShare !== passback.lmsShare) {
    const { assignmentId, userId, points, maxPoints, stampedAt } = passback;
    await prisma.passback.updateMany({
      where: { assignmentId, userId, points, maxPoints, stampedAt, status: passback.status },
      data: { status, error, lmsShare },
    });
  }
}
