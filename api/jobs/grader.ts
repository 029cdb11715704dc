// Turns a job into a report, keeping exercises prepared between jobs.
import { LRUCache } from 'lru-cache';
import type { Pool } from '../../sandbox/engines/pool.ts';
import { loadAnswerKey, loadVersion, storeAnswerKey } from '../classroom/exercises.ts';
import type { GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { grade, runProgram } from '../grading/grade.ts';
import { prepare, type Prepared } from '../grading/prepare.ts';
import type { Report } from '../grading/report.ts';

const MOST_PREPARED = 100;

export function createGrader(store: Store, pool: Pool): (job: GradingJob) => Promise<Report> {
  const prepared = new LRUCache<string, Prepared>({
    max: MOST_PREPARED,
    ignoreFetchAbort: true,
    async fetchMethod(versionId) {
      const storedKey = await loadAnswerKey(store, versionId);
      const ready = await prepare(pool, await loadVersion(store, versionId), { storedKey });
      if (!storedKey) {
        await storeAnswerKey(store, versionId, ready.key);
      }
      return ready;
    },
  });

  return async ({ kind, id }) => {
    if (kind === 'run') {
      const run = await store.prisma.run.findUniqueOrThrow({ where: { id } });
      return runProgram(pool, Buffer.from(run.source), Buffer.from(run.stdin));
    }
    const { versionId, source, variant } = await store.prisma.submission.findUniqueOrThrow({
      where: { id },
    });
    return grade(pool, await prepared.forceFetch(versionId), Buffer.from(source), variant);
  };
}
