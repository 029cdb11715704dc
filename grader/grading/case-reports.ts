// What a report shows of each case. Longer texts are cut short here, but were compared whole.
import { outputText, printable } from '../../sandbox/output-text.ts';
import type { LaneRun } from '../../sandbox/run/lane-run.ts';
import type { Judgement } from './judge.ts';
import type { PlannedCase } from './plan.ts';
import type { CaseReport } from './report.ts';

const LONGEST_SHOWN = 8000;
/** Once the cases before it have used up the room, so that a report stays small however many it has. */
const LONGEST_WHEN_FULL = 100;
/** In characters. Failed cases have room of their own, since they are what a student reads. */
const ROOM = { passed: 20_000, failed: 60_000 };

/** Returns a function to call for each case of one report, in order. */
export function caseReporter(): (
  planned: PlannedCase,
  run: LaneRun,
  judgement: Judgement,
) => CaseReport {
  const room = { ...ROOM };
  return (
    { name, hidden, weight, invocation, input, note, driver },
    run,
    { outcome, mismatch },
  ) => {
    if (hidden) {
      return { name, hidden, outcome };
    }
    const share = outcome === 'passed' ? 'passed' : 'failed';
    const longest = room[share] > 0 ? LONGEST_SHOWN : LONGEST_WHEN_FULL;
    function shown(text: string): string {
      const cut = printable(text, longest);
      room[share] -= cut.length;
      return cut;
    }
    return {
      name,
      hidden,
      outcome,
      weight,
      input: shown(input ?? outputText(Buffer.from(invocation.stdin))),
      stdout: shown(run.stdout),
      stderr: shown(run.stderr),
      ...(!driver && run.exitCode !== null ? { exitCode: run.exitCode } : {}),
      ...(mismatch && {
        mismatch: {
          ...mismatch,
          label: printable(mismatch.label, LONGEST_SHOWN),
          expected: shown(mismatch.expected),
          actual: shown(mismatch.actual),
        },
      }),
      ...(note !== undefined && outcome !== 'passed' ? { note: printable(note) } : {}),
    };
  };
}
