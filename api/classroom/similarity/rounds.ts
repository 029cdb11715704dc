// A worker's side of a comparison. Each asking begins a round, and only the last round is stored.
import { v5 as hashedId } from 'uuid';
import type { Answer, Likeness, Task } from '../../../grader/similarity/compare.ts';
import { announce } from '../../database/notifications.ts';
import type { ComparisonJob } from '../../database/queue.ts';
import { rowsOf } from '../../database/sql.ts';
import type { Store } from '../../database/store.ts';
import { UNFINISHED } from '../core/job-status.ts';
import { loadVersions } from '../exercises/versions.ts';
import { textsOf, WITH_FILES } from '../submissions/stored-files.ts';
import { attemptsIn, digestOf } from './answers.ts';

/** An answer can come to a megabyte, and the process has other work to do between these. */
const ANSWERS_AT_ONCE = 50;
const LONGEST_STORING_MS = 60_000;

/** Returns nothing if the round is over, overtaken or gone. */
export async function beginRound(store: Store, job: ComparisonJob): Promise<Task | undefined> {
  const { prisma } = store;
  const where = { ...job, status: UNFINISHED };
  // Running first, so that whoever asks after the attempts were listed begins another round.
  const [scope] = await prisma.comparison.updateManyAndReturn({
    where,
    data: { status: 'running', digest: null },
  });
  if (!scope) {
    return undefined;
  }
  const attempts = await attemptsIn(prisma, scope);
  const data = { digest: digestOf(attempts), answerCount: attempts.length };
  await prisma.comparison.updateMany({ where, data });

  const answers: Answer[] = [];
  for (let start = 0; start < attempts.length; start += ANSWERS_AT_ONCE) {
    const some = attempts.slice(start, start + ANSWERS_AT_ONCE);
    const rows = await prisma.submission.findMany({
      where: { id: { in: some.map(({ id }) => id) } },
      select: { id: true, ...WITH_FILES },
    });
    const files = new Map(rows.map((row) => [row.id, textsOf(row)]));
    for (const { id, userId, isFromElsewhere } of some) {
      answers.push({ id, authorId: userId, isFromElsewhere, files: files.get(id) ?? {} });
    }
  }
  const versions = await loadVersions(store, [...new Set(attempts.map((one) => one.versionId))]);
  const given = [...versions.values()].flatMap(({ starter, build }) => [starter, build.provided]);
  return { answers, given };
}

/** With no findings, it has errored. */
export async function finishRound(
  { prisma, clock }: Store,
  job: ComparisonJob,
  found: Likeness | undefined,
): Promise<void> {
  const { pairs = [], isShort = false, partlyReadIds = [] } = found ?? {};
  const rows = pairs.map((pair, position) => ({
    // The same in every round, so that a link to a pair lasts.
    id: hashedId(`${pair.leftId} ${pair.rightId}`, job.id),
    comparisonId: job.id,
    position,
    ...pair,
  }));
  const status = found ? 'graded' : 'errored';
  await prisma.$transaction(
    async (transaction) => {
      const { count } = await transaction.comparison.updateMany({
        where: { ...job, status: UNFINISHED },
        data: { status, isShort, partlyReadIds, comparedAt: clock.now() },
      });
      if (count === 0) {
        return;
      }
      await transaction.similarPair.deleteMany({ where: { comparisonId: job.id } });
      // A student may have been erased meanwhile.
      await transaction.$executeRaw`
        INSERT INTO "SimilarPair" SELECT * FROM ${rowsOf('SimilarPair', rows)}
        WHERE (SELECT count(*) FROM "Submission" WHERE id IN ("leftId", "rightId")) = 2`;
      await announce(transaction, job.id);
    },
    { timeout: LONGEST_STORING_MS },
  );
}
