// A student reads their grade in the LMS, so it is not sent while an exam keeps it from them.
import type { Store } from '../../database/store.ts';
import { covers, withholdingsFrom } from '../assignments/withholding.ts';

/** A change to the assignment wakes its own grades, but not those of another with the same exercise. */
const LONGEST_WAIT_MS = 60 * 60_000;

/** When to look again, or undefined if the grade may go now. */
export async function gradeWaitsUntil(
  { prisma, clock }: Store,
  userId: string,
  items: { slug: string }[],
): Promise<Date | undefined> {
  const now = clock.now();
  const ends = (await withholdingsFrom(prisma, userId, now))
    .filter(({ what }) => what.includes('hidden-results'))
    .filter((withholding) => items.some(({ slug }) => covers(withholding, slug)))
    .map(({ until }) => (until?.getTime() ?? Infinity) + 1);
  return ends.length > 0 ? new Date(Math.min(...ends, now.getTime() + LONGEST_WAIT_MS)) : undefined;
}
