// Takes sources through one jail: compile, visible cases, hidden cases. Then it makes the report.
import type { FileSet } from '../../common/files.ts';
import { locateIn, samePlace, type Finding } from '../../sandbox/finding.ts';
import type { Supervisor, Toolchain } from '../../sandbox/protocol/supervisor.ts';
import { analyse } from '../../sandbox/run/analyse.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import type { Library } from '../../sandbox/run/build.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { canBeForeseen, foresees } from '../../sandbox/toolchain/gcc.ts';
import { diagnose } from '../tutor/diagnose.ts';
import type { WrongOutput } from '../tutor/output/wrong-output.ts';
import type { CleanRun } from '../tutor/rules/rule.ts';
import type { Symptom } from '../tutor/symptoms.ts';
import { caseReporter } from './case-reports.ts';
import { finishCases, type Reporter, type TriedCase } from './checked-cases.ts';
import { linkCases } from './link-cases.ts';
import { explainPastedCharacters } from './pasted-characters.ts';
import type { Plan, PlannedCase } from './plan.ts';
import { cleanRunOf, readingOf } from './reading.ts';
import { type CaseReport, type Report } from './report.ts';
import { runCase } from './run-case.ts';
import { buildForCase, linkTest } from './test-code.ts';
import { outputInquiry } from './wrong-output.ts';

/** After this many, the rest are skipped, so that an endless loop does not hold a worker for long. */
const TIMEOUTS_IN_A_ROW = 3;

function skipped({ name, hidden, weight }: PlannedCase): CaseReport {
  return { name, hidden, outcome: 'skipped', ...(hidden ? {} : { weight }) };
}

export async function unbuiltReport(
  plan: Plan,
  sources: FileSet,
  messages: Finding[],
  toolchain: Toolchain | null,
): Promise<Report> {
  const diagnoses = await diagnose({
    sources,
    build: plan.build,
    messages,
    symptoms: [],
    wrongAnswer: false,
    failed: true,
  });
  return {
    verdict: 'compile-error',
    score: 0,
    cases: plan.cases.map(skipped),
    diagnoses,
    toolchain,
  };
}

function scoreOf(planned: PlannedCase[], reports: CaseReport[]): number {
  const total = (cases: PlannedCase[]): number =>
    cases.reduce((sum, { weight }) => sum + weight, 0);
  const passed = planned.filter((_, index) => reports[index]?.outcome === 'passed');
  return total(passed) / (total(planned) || 1);
}

/** The next case, if it runs the same library. A hidden case never runs beside a visible one. */
function companionOf(planned: PlannedCase, next: PlannedCase | undefined): PlannedCase | undefined {
  const hasOwnLibrary = planned.code !== undefined || next?.code !== undefined;
  return next?.hidden === planned.hidden && !hasOwnLibrary ? next : undefined;
}

interface Trial {
  warnings: Finding[];
  suspicions: Finding[];
  symptoms: Symptom[];
  wrongOutput: WrongOutput | undefined;
  cleanRuns: CleanRun[];
  /** In the plan's order. */
  cases: TriedCase[];
  toolchain: Toolchain;
}

async function tryCases(
  jail: Supervisor,
  sources: FileSet,
  plan: Plan,
  report: Reporter,
): Promise<Trial> {
  const answer = await buildForCase(jail, sources, plan, plan.cases[0]);
  if (plan.cases.length === 0) {
    // There is still the linker's word to hear.
    await linkCases(jail, plan, sources, answer, false);
  }
  const { warnings } = answer;
  const locate = locateIn(sources);
  // `void main` leaves any number as its exit status. gcc warns, and that is enough.
  const voidMain = warnings.some(({ option }) => option === '-Wmain');
  const rules: Plan['rules'] = voidMain ? { ...plan.rules, exitStatus: 'any' } : plan.rules;
  const libraries = new Map<boolean, Library>();
  const cases: TriedCase[] = [];
  const symptoms: Symptom[] = [];
  const inquiry = outputInquiry(jail, rules);
  const cleanRuns: CleanRun[] = [];
  let timeouts = 0;

  for (const [index, asKeyed] of plan.cases.entries()) {
    const planned = plan.showsHidden ? { ...asKeyed, hidden: false } : asKeyed;
    if (timeouts === TIMEOUTS_IN_A_ROW) {
      cases.push(skipped(planned));
      continue;
    }
    if (planned.hidden) {
      await inquiry.beforeHiddenCase();
    }
    // Linked only now, so the hidden driver enters the jail after the last visible case.
    const hidden = asKeyed.hidden && planned.driver !== undefined;
    const library =
      planned.code === undefined
        ? (libraries.get(hidden) ?? (await linkCases(jail, plan, sources, answer, hidden)))
        : await linkTest(
            jail,
            sources,
            plan,
            planned,
            asKeyed === plan.cases[0] ? answer : undefined,
          );
    libraries.set(hidden, library);

    const next = companionOf(asKeyed, plan.cases[index + 1]);
    const run = await runCase(jail, { library, locate }, planned, rules, next);
    inquiry.note(planned, run);
    const { outcome, findings } = run.judgement;
    timeouts = findings.some(({ kind }) => kind === 'time-limit') ? timeouts + 1 : 0;
    const awaitsChecker =
      planned.rules?.compare === 'checker' && (outcome === 'passed' || outcome === 'leak');
    cases.push(awaitsChecker ? { planned, run } : report(planned, run, run.judgement.message));
    const [first, second] = run.runs;
    const unfinished = second?.remarks.filter(({ kind }) => kind === 'check-unfinished') ?? [];
    const reading = readingOf(planned, first.records, locate);
    cleanRuns.push(...cleanRunOf(planned, run.judgement, reading));
    symptoms.push(
      ...[...findings, ...first.remarks, ...unfinished].map((finding) => ({
        finding: { ...finding, reading },
        case: planned,
      })),
    );
  }

  // Where an ordinary warning foresaw the fault, the analyser would only say the same again.
  const isWorthAnalysing = symptoms.some(
    ({ finding: { kind, place }, case: inCase }) =>
      !inCase?.hidden &&
      canBeForeseen(kind) &&
      !warnings.some((warning) => foresees(warning, kind) && samePlace(warning.place, place)),
  );
  const suspicions = isWorthAnalysing ? await analyse(jail, sources, plan.build) : [];
  const wrongOutput = await inquiry.result();
  // A hidden case gives away one line at most. See tutor/symptoms.ts.
  const spent: string[] = wrongOutput?.isHidden ? wrongOutput.cases : [];
  return {
    warnings,
    suspicions,
    symptoms: symptoms.filter((one) => !(one.case?.hidden && spent.includes(one.case.name))),
    wrongOutput,
    cleanRuns,
    cases,
    toolchain: jail.toolchain,
  };
}

/** `checkerPool` lends the jail in which the exercise's checker runs, if it has one. */
export async function assess(
  pool: Pool,
  sources: FileSet,
  plan: Plan,
  checkerPool = pool,
): Promise<Report> {
  const report = caseReporter();
  const trial = await pool.use((jail) =>
    tryCases(jail, sources, plan, report).catch((error: unknown) => {
      if (!(error instanceof BuildFailure)) {
        throw error;
      }
      return unbuiltReport(
        plan,
        sources,
        explainPastedCharacters(sources, error.findings),
        jail.toolchain,
      );
    }),
  );
  if ('verdict' in trial) {
    return trial;
  }
  const { warnings: messages, suspicions, symptoms, wrongOutput, cleanRuns, toolchain } = trial;
  const cases = await finishCases(checkerPool, plan, trial.cases, report);
  const failed = cases.some(({ outcome }) => outcome !== 'passed');
  const wrongAnswer = cases.some(({ outcome }) => outcome === 'wrong-answer');
  const { build } = plan;
  return {
    verdict: failed ? 'failed' : 'passed',
    score: scoreOf(plan.cases, cases),
    cases,
    diagnoses: await diagnose({
      sources,
      build,
      messages,
      suspicions,
      symptoms,
      wrongOutput,
      cleanRuns,
      wrongAnswer,
      failed,
    }),
    toolchain,
  };
}
