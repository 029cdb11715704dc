// Compares students' answers, one comparison at a time, and in none of grading's slots.
import { setTimeout as sleep } from 'node:timers/promises';
import type { Logger } from 'pino';
import { compareApart } from '../../grader/similarity/apart.ts';
import { beginRound, finishRound } from '../classroom/similarity/rounds.ts';
import { isGradingDue } from '../database/job-table.ts';
import { COMPARISON_QUEUE, type ComparisonJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { LOWEST_LIVE_PRIORITY } from '../database/turns.ts';
import { openSlot } from './slots.ts';

const MOST_TRIES = 3;
/** After this it starts whatever is waiting, or it would never finish on a deadline's night. */
const LONGEST_WAIT_MS = 30_000;
const LOOK_AGAIN_MS = 500;

async function letGradingPass({ prisma }: Store, signal: AbortSignal): Promise<void> {
  const until = performance.now() + LONGEST_WAIT_MS;
  while (performance.now() < until) {
    const [{ isDue }] = await prisma.$queryRaw<[{ isDue: boolean }]>`
      SELECT ${isGradingDue(LOWEST_LIVE_PRIORITY)} AS "isDue"`;
    if (!isDue) {
      return;
    }
    await sleep(LOOK_AGAIN_MS, undefined, { signal });
  }
}

/** Once the signal is given, the comparison in hand goes back to the queue. */
export function workOnComparisons(store: Store, log: Logger, signal: AbortSignal): Promise<void> {
  return openSlot<ComparisonJob>(store.boss, COMPARISON_QUEUE, async ({ data, retryCount }) => {
    if (retryCount >= MOST_TRIES) {
      log.error(data, 'gave up comparing');
      return finishRound(store, data, undefined);
    }
    try {
      await letGradingPass(store, signal);
      const task = await beginRound(store, data);
      if (task) {
        await finishRound(store, data, await compareApart(task, signal));
        log.info({ ...data, answers: task.answers.length }, 'compared');
      }
    } catch (error) {
      log.warn({ ...data, err: error }, 'could not compare');
      throw error;
    }
  });
}
