// Reads how a Unity test went, from what harness/unity-run.c observed.
import { printable } from '../../../sandbox/output-text.ts';
import type { LaneRun } from '../../../sandbox/run/lane-run.ts';
import { compareValue, EXACTLY, wholeMismatch } from '../compare.ts';
import type { Mismatch } from '../report.ts';

const LONGEST_MESSAGE = 1000;
const LONGEST_EXPRESSION = 200;
const OF_EQUAL_VALUES = /^TEST_ASSERT_(EACH_)?EQUAL/;

export interface TestFailure {
  mismatch: Mismatch;
  message: string;
}

export function testFailure({ records }: LaneRun): TestFailure | undefined {
  const seen = (wanted: string): string | undefined =>
    records.observations.find(({ label }) => label === wanted)?.value;
  const [, assertion, line, expression = ''] =
    /^(\w+):(\d+):(.*)$/s.exec(seen('failed') ?? '') ?? [];
  if (assertion === undefined) {
    return undefined;
  }
  const [expected = '', actual = '', element, said] = [
    'expected',
    'actual',
    'element',
    'message',
  ].map(seen);
  const label =
    (element === undefined ? '' : `element ${element} of `) +
    printable(expression, LONGEST_EXPRESSION);
  const mismatch =
    assertion === 'TEST_FAIL'
      ? wholeMismatch('result', 'a pass', 'a failure', 'The test reached a TEST_FAIL.')
      : ((OF_EQUAL_VALUES.test(assertion)
          ? compareValue(label, expected, actual, EXACTLY)
          : undefined) ??
        wholeMismatch(label, expected, actual, 'This is not what the test asserts.'));
  const where = `${assertion} failed, on line ${line} of the tests`;
  return {
    mismatch,
    message: printable(said ? `${where}: ${said}` : `${where}.`, LONGEST_MESSAGE),
  };
}

/** A test passes only by coming to its end with no failure. */
export function testMismatch(run: LaneRun): Mismatch | undefined {
  const hasEnded = run.records.observations.some(({ label }) => label === 'ended');
  const hasFailed = run.records.observations.some(({ label }) => label === 'failed');
  return hasEnded && !hasFailed
    ? undefined
    : (testFailure(run)?.mismatch ??
        wholeMismatch('result', 'a pass', 'none', 'The test was not run to its end.'));
}
