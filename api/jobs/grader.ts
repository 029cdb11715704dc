// Does a job and stores its result.
import { grade, gradeShowingHidden, planRun, readAndAssess } from '../../grader/grading/grade.ts';
import { planOwnInput, planVisibleCases } from '../../grader/grading/rehearsal.ts';
import type { Report } from '../../grader/grading/report.ts';
import { traceCase, tracePlan, type Traced } from '../../grader/grading/trace.ts';
import { tryOut } from '../../grader/grading/try-out.ts';
import { verify } from '../../grader/grading/verify.ts';
import { buildWith } from '../../sandbox/build.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { subjectOfVerification, type Verified } from '../classroom/authoring/verifications.ts';
import { finishPublication } from '../classroom/exercises/publications.ts';
import { problemsOf } from '../classroom/exercises/sent-files.ts';
import { variantFor } from '../classroom/exercises/variants.ts';
import { loadVersion } from '../classroom/exercises/versions.ts';
import { finish, finishUngraded } from '../classroom/submissions/results.ts';
import { filesOf, WITH_FILES, type FileRow } from '../classroom/submissions/stored-files.ts';
import type { GradingJob } from '../database/queue.ts';
import type { Store } from '../database/store.ts';
import type { Stopwatch } from './metrics/stopwatch.ts';
import type { PreparedFor } from './prepared.ts';

/** Its function returns a word for the log. */
export function createGrader(
  store: Store,
  pool: Pool,
  { preparedFor, autoPinpoint }: { preparedFor: PreparedFor; autoPinpoint: boolean },
): (job: GradingJob, watch: Stopwatch) => Promise<string> {
  async function reportFor({ kind, id }: GradingJob, watch: Stopwatch): Promise<Report> {
    if (kind === 'rerun') {
      const { regrade, submission, variant } = await store.prisma.rerun.findUniqueOrThrow({
        where: { id },
        include: { regrade: true, submission: { select: WITH_FILES } },
      });
      const exercise = await preparedFor(regrade.versionId, watch);
      return grade(watch.timing(pool), exercise, filesOf(submission), variant);
    }
    const files = await store.prisma.$queryRaw<
      (FileRow & { versionId: string; variant: number })[]
    >`
      SELECT "versionId", variant, name, content
      FROM "Submission" JOIN "SubmissionFile" ON "submissionId" = id
      WHERE id = ${id}::uuid ORDER BY name`;
    if (!files[0]) {
      throw new Error(`Submission ${id} is gone.`);
    }
    const { versionId, variant } = files[0];
    return grade(
      watch.timing(pool),
      await preparedFor(versionId, watch),
      filesOf({ files }),
      variant,
    );
  }

  async function runOrTrace(id: string, watch: Stopwatch): Promise<Report | Traced | Verified> {
    const run = await store.prisma.run.findUniqueOrThrow({
      where: { id },
      include: { ...WITH_FILES, submission: { select: { versionId: true, variant: true } } },
    });
    const { kind, submission, versionId, caseName } = run;
    const files = filesOf(run);
    const timed = watch.timing(pool);
    if (kind === 'verification') {
      const { exercise, answer } = subjectOfVerification(files);
      const { problems, answers } = await tryOut(timed, exercise, answer);
      return { problems: problemsOf(problems), answers };
    }
    if (submission) {
      const exercise = await preparedFor(submission.versionId, watch);
      return caseName === null
        ? gradeShowingHidden(timed, exercise, files, submission.variant)
        : traceCase(timed, exercise, files, submission.variant, caseName);
    }
    const invocation = { ...withStdin(Buffer.from(run.stdin)), args: run.args };
    const carryOut = kind === 'trace' ? tracePlan : readAndAssess;
    if (versionId === null) {
      return carryOut(timed, files, planRun({ build: buildWith(run.header), invocation }));
    }
    const prepared = await preparedFor(versionId, watch);
    const { slug, manifest } = prepared.exercise;
    const variant = variantFor(run.userId, slug, manifest.variants);
    if (!run.runsCases) {
      return carryOut(timed, files, planOwnInput(prepared, variant, invocation));
    }
    return caseName === null
      ? readAndAssess(timed, files, planVisibleCases(prepared, variant))
      : traceCase(timed, prepared, files, variant, caseName);
  }

  return async (job, watch) => {
    if (job.kind === 'run') {
      const found = await runOrTrace(job.id, watch);
      await watch.time('store', () => finishUngraded(store, job, found));
      if ('problems' in found) {
        return found.problems.length === 0 ? 'passed' : 'failed';
      }
      return 'verdict' in found ? found.verdict : found.outcome;
    }
    if (job.kind === 'publication') {
      const { versionId } = await store.prisma.publication.findUniqueOrThrow({
        where: { id: job.id },
      });
      const problems = await verify(watch.timing(pool), await loadVersion(store, versionId));
      await watch.time('store', () => finishPublication(store, job.id, problems));
      return problems.length === 0 ? 'passed' : 'failed';
    }
    const report = await reportFor(job, watch);
    await watch.time('store', () => finish(store, job, report, { autoPinpoint }));
    return report.verdict;
  };
}
