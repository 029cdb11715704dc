// Has an exercise's checker rule on the cases that ran cleanly.
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import type { caseReporter } from './case-reports.ts';
import { askChecker, type Checker, type Ruling } from './checker.ts';
import { wholeMismatch } from './compare.ts';
import type { Plan, PlannedCase } from './plan.ts';
import type { CaseReport } from './report.ts';
import type { CaseRun } from './run-case.ts';

export type Reporter = ReturnType<typeof caseReporter>;

/** A case that awaits the checker is still as it ran. */
export type TriedCase = CaseReport | { planned: PlannedCase; run: CaseRun };

/** The lanes nearly always print the same, and the checker is asked once for each output. */
async function checkedReport(
  jail: Supervisor,
  checker: Checker,
  { planned, run }: { planned: PlannedCase; run: CaseRun },
  report: Reporter,
): Promise<CaseReport> {
  const expected = planned.expected?.[0]?.value ?? '';
  let message = '';
  const rulings = new Map<string, Ruling>();
  async function rulingOn(actual: string): Promise<Ruling> {
    const question = {
      caseName: planned.name,
      input: planned.invocation.stdin,
      expected,
      actual,
      exitCode: run.judgement.shown.exitCode,
    };
    const ruling = rulings.get(actual) ?? (await askChecker(jail, checker, question));
    rulings.set(actual, ruling);
    return ruling;
  }
  for (const [actual = '', ...others] of run.judgement.readings) {
    let ruling = await rulingOn(actual);
    for (const other of others) {
      if (!ruling.isRight && (await rulingOn(other)).isRight) {
        ruling = await rulingOn(other);
      }
    }
    message = ruling.message;
    if (!ruling.isRight) {
      const mismatch = wholeMismatch(
        'output',
        expected,
        actual,
        "The exercise's checker does not accept what it printed.",
      );
      const judgement = { ...run.judgement, outcome: 'wrong-answer', mismatch } as const;
      return report(planned, { ...run, judgement }, message);
    }
  }
  return report(planned, run, message);
}

/** The student's jail is gone by now, and the checker gets one of its own. */
export async function finishCases(
  pool: Pool,
  { checker }: Plan,
  cases: TriedCase[],
  report: Reporter,
): Promise<CaseReport[]> {
  if (!checker || cases.every((one) => 'outcome' in one)) {
    return cases.filter((one) => 'outcome' in one);
  }
  return pool.use(async (jail) => {
    const reports: CaseReport[] = [];
    for (const one of cases) {
      reports.push('outcome' in one ? one : await checkedReport(jail, checker, one, report));
    }
    return reports;
  });
}
