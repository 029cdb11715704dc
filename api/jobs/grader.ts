// Does a job and stores its result, keeping exercises prepared between jobs.
import { LRUCache } from 'lru-cache';
import type { Pool } from '../../sandbox/engines/pool.ts';
import { loadAnswerKey, loadVersion, storeAnswerKey } from '../classroom/exercises.ts';
import { finishPublication } from '../classroom/publications.ts';
import { finish, finishUngraded } from '../classroom/results.ts';
import type { GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import { grade, runProgram } from '../grading/grade.ts';
import { prepare, type Prepared } from '../grading/prepare.ts';
import type { Report } from '../grading/report.ts';
import { traceCase, traceProgram, type Traced } from '../grading/trace.ts';
import { verify } from '../grading/verify.ts';

const MOST_PREPARED = 100;

/** Its function returns a word for the log. */
export function createGrader(store: Store, pool: Pool): (job: GradingJob) => Promise<string> {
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

  async function reportFor({ kind, id }: GradingJob): Promise<Report> {
    if (kind === 'rerun') {
      const { regrade, submission, variant } = await store.prisma.rerun.findUniqueOrThrow({
        where: { id },
        include: { regrade: true, submission: { select: { source: true } } },
      });
      return grade(
        pool,
        await prepared.forceFetch(regrade.versionId),
        Buffer.from(submission.source),
        variant,
      );
    }
    const { versionId, source, variant } = await store.prisma.submission.findUniqueOrThrow({
      where: { id },
    });
    return grade(pool, await prepared.forceFetch(versionId), Buffer.from(source), variant);
  }

  async function runOrTrace(id: string): Promise<Report | Traced> {
    const run = await store.prisma.run.findUniqueOrThrow({
      where: { id },
      include: { submission: { select: { versionId: true, variant: true } } },
    });
    const { kind, submission, caseName } = run;
    const [source, stdin] = [Buffer.from(run.source), Buffer.from(run.stdin)];
    if (submission && caseName !== null) {
      return traceCase(
        pool,
        await prepared.forceFetch(submission.versionId),
        source,
        submission.variant,
        caseName,
      );
    }
    const header = run.header ?? undefined;
    return kind === 'trace'
      ? traceProgram(pool, source, stdin, header)
      : runProgram(pool, source, stdin, { header });
  }

  return async (job) => {
    if (job.kind === 'run') {
      const found = await runOrTrace(job.id);
      await finishUngraded(store, job, found);
      return 'verdict' in found ? found.verdict : found.outcome;
    }
    if (job.kind === 'publication') {
      const { versionId } = await store.prisma.publication.findUniqueOrThrow({
        where: { id: job.id },
      });
      const problems = await verify(pool, await loadVersion(store, versionId));
      await finishPublication(store, job.id, problems);
      return problems.length === 0 ? 'passed' : 'failed';
    }
    const report = await reportFor(job);
    await finish(store, job, report);
    return report.verdict;
  };
}
