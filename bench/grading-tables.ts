// Prints what the grading benchmark measured.
import { OUTCOMES } from './answers.ts';
import type { Timing } from './latency.ts';
import { median } from './median.ts';
import { sum, type Load, type Throughput } from './throughput.ts';

const TARGETS = { median: 15, slowestTenth: 7, throughput: 3.5, residentMB: 400, growth: 1.1 };

/** Down, so that a ratio that misses its target never looks as if it met it. */
function rounded(value: number, digits: number): number {
  return Math.floor(value * 10 ** digits) / 10 ** digits;
}

/** The 90th percentile: the quickest of the slowest tenth. */
function slowestTenth(values: number[]): number {
  return values.toSorted((left, right) => right - left)[Math.ceil(values.length / 10) - 1] ?? NaN;
}

function compared(
  timings: Timing[],
  figureOf: (values: number[]) => number,
): Record<'baseline' | 'pointerlab' | 'ratio', number> {
  const baseline = figureOf(timings.map(({ baselineMs }) => baselineMs));
  const ours = figureOf(timings.map(({ ms }) => ms));
  return {
    baseline: Math.round(baseline),
    pointerlab: Math.round(ours),
    ratio: rounded(baseline / ours, 1),
  };
}

function meanCases(timings: Timing[]): number {
  return rounded(sum(timings.map(({ cases }) => cases)) / timings.length, 1);
}

export function printMix(timings: Timing[]): void {
  console.log(`Outcomes of ${timings.length} grades, with a mean of ${meanCases(timings)} cases.`);
  const shares = OUTCOMES.map((outcome) => {
    const { length } = timings.filter((one) => one.outcome === outcome);
    return [outcome, { percent: Math.round((100 * length) / timings.length) }];
  });
  console.table(Object.fromEntries(shares));

  console.log('From the POST to the stored grade, by sort of answer: medians in ms.');
  const sorts = Map.groupBy(timings, ({ answer, outcome }) => answer.sort ?? outcome);
  const rows = [...sorts]
    .toSorted(([left], [right]) => left.localeCompare(right))
    .map(([sort, some]) => [
      sort,
      { grades: some.length, cases: meanCases(some), ...compared(some, median) },
    ]);
  console.table(Object.fromEntries(rows));
  const searches = timings.filter(({ metSearch }) => metSearch).length;
  const differing = timings.filter(({ hasSameVerdict }) => !hasSameVerdict).length;
  console.log(
    `${searches} arrived during a search. The baseline's verdict differed on ${differing}.`,
  );
}

/** Returns the targets that were missed. */
export function printTargets(
  timings: Timing[],
  { baseline, ours, residentMB }: Throughput,
): string[] {
  const rate = ({ submissions, seconds }: Load): number => submissions / seconds;
  const cost = ({ submissions, coreSeconds }: Load): number => coreSeconds / submissions;
  const rows = {
    'median, ms': { ...compared(timings, median), target: TARGETS.median },
    'slowest tenth, ms': { ...compared(timings, slowestTenth), target: TARGETS.slowestTenth },
    'submissions a second': {
      baseline: rounded(rate(baseline), 2),
      pointerlab: rounded(rate(ours), 2),
      ratio: rounded(rate(ours) / rate(baseline), 1),
      target: TARGETS.throughput,
    },
  };
  console.log(
    `Under load, Pointerlab graded ${ours.submissions} and the baseline ${baseline.submissions}.`,
  );
  console.table({
    ...rows,
    'core-seconds each': {
      baseline: rounded(cost(baseline), 2),
      pointerlab: rounded(cost(ours), 2),
      ratio: rounded(cost(baseline) / cost(ours), 1),
    },
  });
  console.log(`Resident MB of the API and worker, after each stretch: ${residentMB.join(', ')}.`);

  // The heap takes the first stretch to reach its working size.
  const [before = NaN, last = NaN] = residentMB.slice(-2);
  return [
    Object.entries(rows).flatMap(([name, { ratio, target }]) =>
      ratio < target ? name.replace(', ms', '') : [],
    ),
    Math.max(...residentMB) >= TARGETS.residentMB ? 'memory' : [],
    last / before > TARGETS.growth ? 'flat memory' : [],
  ].flat();
}
