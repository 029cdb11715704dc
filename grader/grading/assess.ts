// Takes sources through one jail: compile, visible cases, hidden cases, report.
import type { FileSet } from '../../common/files.ts';
import { locateIn, type Finding, type Locate } from '../../sandbox/finding.ts';
import type { Supervisor, Toolchain } from '../../sandbox/protocol/supervisor.ts';
import { analyse } from '../../sandbox/run/analyse.ts';
import { BuildFailure, compileStudent, link, type Compiled } from '../../sandbox/run/build.ts';
import { execute } from '../../sandbox/run/execute.ts';
import type { Execution } from '../../sandbox/run/lane-run.ts';
import { canBeForeseen } from '../../sandbox/toolchain/gcc.ts';
import { diagnose } from '../tutor/diagnose.ts';
import type { Symptom } from '../tutor/symptoms.ts';
import { callFindings } from './call-rules.ts';
import { caseReporter } from './case-reports.ts';
import { judge, type JudgeRules } from './judge.ts';
import { explainPastedCharacters } from './pasted-characters.ts';
import type { Plan, PlannedCase } from './plan.ts';
import { type CaseReport, type Report } from './report.ts';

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
  return total(planned.filter((_, index) => reports[index]?.outcome === 'passed')) / total(planned);
}

export function howToRun({
  driver,
  invocation,
}: PlannedCase): Pick<Execution, 'task' | 'invocation'> {
  return { task: driver ? { action: 'case', ...driver } : { action: 'main' }, invocation };
}

async function runCases(
  jail: Supervisor,
  student: Compiled,
  plan: Plan,
  locate: Locate,
): Promise<[CaseReport[], Symptom[]]> {
  // `void main` leaves any number as its exit status. gcc warns, and that is enough.
  const voidMain = student.warnings.some(({ option }) => option === '-Wmain');
  const rules: JudgeRules = voidMain ? { ...plan.rules, exitStatus: 'any' } : plan.rules;
  const libraries = new Map<Compiled | undefined, Execution['library']>();
  const reports: CaseReport[] = [];
  const symptoms: Symptom[] = [];
  const caseReport = caseReporter();
  let timeouts = 0;

  for (const planned of plan.cases) {
    if (timeouts === TIMEOUTS_IN_A_ROW) {
      reports.push(skipped(planned));
      continue;
    }
    // Linked only now, so the hidden driver enters the jail after the last visible case.
    const driver = planned.hidden ? plan.drivers?.hidden : plan.drivers?.visible;
    const library =
      libraries.get(driver) ?? (await link(jail, driver ? [student, driver] : [student], locate));
    libraries.set(driver, library);

    const runs = await execute(jail, {
      library,
      ...howToRun(planned),
      locate,
      limits: plan.rules.limits,
    });
    const judgement = judge(runs, planned.expected, rules);
    timeouts = judgement.findings.some(({ kind }) => kind === 'time-limit') ? timeouts + 1 : 0;
    reports.push(caseReport(planned, runs[0], judgement));
    const unfinished = runs[1]?.remarks.filter(({ kind }) => kind === 'check-unfinished') ?? [];
    symptoms.push(
      ...[...judgement.findings, ...runs[0].remarks, ...unfinished].map((finding) => ({
        finding,
        case: planned,
      })),
    );
  }
  return [reports, symptoms];
}

export async function assess(jail: Supervisor, sources: FileSet, plan: Plan): Promise<Report> {
  let warnings: Finding[] = [];
  try {
    const student = await compileStudent(jail, sources, plan.build);
    warnings = student.warnings;
    const broken = callFindings(student.symbols, plan.rules);
    if (broken.length > 0) {
      throw new BuildFailure(broken);
    }
    const [cases, symptoms] = await runCases(jail, student, plan, locateIn(sources));
    const failed = cases.some(({ outcome }) => outcome !== 'passed');
    const wrongAnswer = cases.some(({ outcome }) => outcome === 'wrong-answer');
    const isWorthAnalysing = symptoms.some(
      (one) => !one.case?.hidden && canBeForeseen(one.finding.kind),
    );
    const suspicions = isWorthAnalysing ? await analyse(jail, sources, plan.build) : [];
    return {
      verdict: failed ? 'failed' : 'passed',
      score: scoreOf(plan.cases, cases),
      cases,
      diagnoses: await diagnose({
        sources,
        build: plan.build,
        messages: warnings,
        suspicions,
        symptoms,
        wrongAnswer,
        failed,
      }),
      toolchain: jail.toolchain,
    };
  } catch (error) {
    if (!(error instanceof BuildFailure)) {
      throw error;
    }
    const findings = explainPastedCharacters(sources, [...error.findings, ...warnings]);
    return unbuiltReport(plan, sources, findings, jail.toolchain);
  }
}
