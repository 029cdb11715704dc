// Finds the line behind a failure by searching for a change to it that makes every case pass.
import type { FileSet } from '../../common/files.ts';

import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';

import type { Compiled } from '../../sandbox/run/build.ts';
import { sharing, type Pool } from '../../sandbox/run/pool.ts';
import { assess } from '../grading/assess.ts';
import { askChecker } from '../grading/checker.ts';
import { planFor } from '../grading/grade.ts';
import type { Plan, PlannedCase } from '../grading/plan.ts';
import type { Prepared } from '../grading/prepare.ts';
import type { Report } from '../grading/report.ts';
import { readSources } from '../grading/source.ts';
import { compileTests, testsDriver } from '../grading/unity/link-tests.ts';
import type { Diagnosis } from '../tutor/diagnosis.ts';
import { budgetFor } from './budget.ts';
import { pacedUntil } from './edits/pace.ts';
import { withFound } from './present.ts';
import { search, type Found, type Searcher } from './search.ts';

export interface PinpointOptions {
  /** Checked before each step in a jail, and while edits are listed. */
  signal?: AbortSignal | undefined;
}

export function canBePinpointed({ verdict }: Report): boolean {
  return verdict === 'failed';
}

/** No edit touches a header, so Unity's tests are compiled once for all of them. */
function driverFinder(jail: Supervisor, plan: Plan, sources: FileSet): Searcher['driverFor'] {
  const compiled = new Map<boolean, Compiled>();
  return async ({ hidden }: PlannedCase) => {
    if (plan.tests === undefined) {
      return hidden ? plan.drivers?.hidden : plan.drivers?.visible;
    }
    const driver =
      compiled.get(hidden) ??
      (await compileTests(jail, testsDriver(plan.tests, plan, sources, hidden), []));
    compiled.set(hidden, driver);
    return driver;
  };
}

function searchIn(
  jails: [student: Supervisor, checker?: Supervisor],
  plan: Plan,
  sources: FileSet,
  report: Report,
  options: PinpointOptions,
): Promise<Found | undefined> {
  const { watch, left } = budgetFor(options.signal);
  const [jail, checkerJail] = [watch(jails[0]), jails[1] && watch(jails[1])];
  const searcher: Searcher = {
    jail,
    plan,
    driverFor: driverFinder(jail, plan, sources),
    millisecondsLeft: left,
    paced: pacedUntil(options.signal),
    async accepts({ name, invocation, expected }, actual, exitCode) {
      if (!checkerJail || !plan.checker || left() <= 0) {
        return false;
      }
      const wanted = expected?.[0]?.value ?? '';
      const question = {
        caseName: name,
        input: invocation.stdin,
        expected: wanted,
        actual,
        exitCode,
      };
      return (await askChecker(checkerJail, plan.checker, question)).isRight;
    },
    grade(edited, rules) {
      const ruled = { ...plan, rules: { ...plan.rules, ...rules } };
      return assess(sharing(jail), edited, ruled, sharing(checkerJail ?? jail));
    },
  };
  return search(searcher, sources, report);
}

/** The report's diagnoses, with the line that was found first. They are unchanged if none was. */
export async function pinpoint(
  pool: Pool,
  prepared: Prepared,
  files: FileSet<Uint8Array>,
  variant: number,
  report: Report,
  options: PinpointOptions = {},
): Promise<Diagnosis[]> {
  const read = readSources(files);
  if (!canBePinpointed(report) || 'problem' in read) {
    return report.diagnoses;
  }
  const plan = planFor(prepared, variant);
  const found = await pool.use((jail) =>
    plan.checker
      ? pool.use((other) => searchIn([jail, other], plan, read.sources, report, options))
      : searchIn([jail], plan, read.sources, report, options),
  );
  return found ? withFound(report, read.sources, found) : report.diagnoses;
}
