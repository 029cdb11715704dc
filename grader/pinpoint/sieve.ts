// Finds the candidates that look as if they pass every case, and those that only come closer.
import { totalBytes } from '../../sandbox/invocation.ts';
import { SIFTERS, type ChoiceRun, type Sifter } from '../../sandbox/run/choices.ts';
import type { PlannedCase } from '../grading/plan.ts';
import type { Report } from '../grading/report.ts';
import { batchRunner, draftRunner, type Run, type Workshop } from './batch.ts';
import { closeness, PASSED, type Accepts } from './closeness.ts';
import type { Candidate, Draft } from './draft.ts';

export interface Sieve extends Workshop {
  accepts: Accepts;
}

/** A case under one sifter, and how the draft does in it as it stands. */
export interface Test extends Run {
  closeness: number;
  reached: Uint8Array;
}

export interface Sifted {
  passing: Candidate[];
  /** They break no case that passes. `gain` is the share of the way that they go. */
  closer: { candidate: Candidate; gain: number }[];
}

const MOST_CASES = 12;
const FIRST_LIMITS = { steps: 3_000_000, cpuMs: 60 };
/** Of those that do better in the first case without passing it. */
const MOST_CLOSER = 12;
const COSTS: Record<Sifter, { slowness: number; mostCandidates: number }> = {
  forgiving: { slowness: 1, mostCandidates: Infinity },
  plain: { slowness: 1, mostCandidates: Infinity },
  sanitizers: { slowness: 4, mostCandidates: 120 },
  valgrind: { slowness: 50, mostCandidates: 24 },
};

/** Rounded well up, since the length of what is expected has no business in the jail either. */
function roomFor({ expected = [], expectedFiles = {} }: PlannedCase): number {
  const bytes =
    totalBytes(expectedFiles) + expected.reduce((sum, one) => sum + one.value.length, 0);
  return 16 ** Math.ceil(Math.log2(4 * bytes + 2048) / 4);
}

function isUnblemished({ plan }: Sieve, run: ChoiceRun | undefined): boolean {
  return run !== undefined && run.isClean && !(run.hasLeaked && plan.rules.leaks !== 'warn');
}

/** Under a checker only its own findings count, since the plain run has judged the answer. */
async function closenessIn(
  sieve: Sieve,
  { sifter, planned }: Run,
  run: ChoiceRun,
): Promise<number> {
  return SIFTERS[sifter] === 'plain'
    ? closeness(run, planned, sieve.plan, sieve.accepts)
    : Number(isUnblemished(sieve, run));
}

/** Visible cases come first, as they do in the plan. */
function someCases({ plan }: Sieve, hasPassed: (planned: PlannedCase) => boolean): PlannedCase[] {
  const failing = plan.cases.filter((one) => !hasPassed(one)).slice(0, MOST_CASES - 4);
  const passing = plan.cases.filter(hasPassed).slice(0, MOST_CASES - failing.length);
  return plan.cases.filter((one) => failing.includes(one) || passing.includes(one));
}

/**
 * The first is one that fails. There are none if no sifter can see why the draft fails. `report`
 * is undefined for a draft that has not been graded.
 */
export async function testsFor(
  sieve: Sieve,
  draft: Draft,
  report: Report | undefined,
  isForgiving: boolean,
): Promise<Test[]> {
  const outcomeOf = (planned: PlannedCase): string | undefined =>
    report?.cases[sieve.plan.cases.indexOf(planned)]?.outcome;
  const runDraft = draftRunner(sieve, draft);

  async function testOf(planned: PlannedCase, sifter: Sifter): Promise<Test[]> {
    const { slowness } = COSTS[sifter];
    const outputBytes = roomFor(planned);
    const limits = { ...FIRST_LIMITS, cpuMs: FIRST_LIMITS.cpuMs * slowness, outputBytes };
    const run = await runDraft({ planned, sifter, limits });
    if (!run) {
      return [];
    }
    // A run that never ended says nothing of how long a right one takes.
    const [steps, cpuMs] = run.isClean ? [run.steps, run.cpuMs] : [0, 0];
    const inputBytes = planned.invocation.stdin.length + totalBytes(planned.invocation.files);
    return [
      {
        planned,
        sifter,
        limits: {
          steps: 30_000 + 4 * steps + 50 * inputBytes,
          cpuMs: 10 * slowness + 4 * cpuMs,
          outputBytes,
        },
        closeness: await closenessIn(sieve, { planned, sifter, limits }, run),
        reached: run.reached,
      },
    ];
  }

  const tests: Test[] = [];
  for (const planned of someCases(sieve, (one) => outcomeOf(one) === 'passed')) {
    tests.push(...(await testOf(planned, isForgiving ? 'forgiving' : 'plain')));
  }
  // Where the sifter is stricter than the grade, the proof alone decides.
  const failing = tests.filter(
    (one) => one.closeness < PASSED && outcomeOf(one.planned) !== 'passed',
  );
  const passing = tests.filter((one) => one.closeness === PASSED);
  const [first, ...others] = failing;
  if (first) {
    // Cases of the other sort rule out the most.
    return [first, ...passing.slice(0, 1), ...others, ...passing.slice(1)];
  }

  const unseen = isForgiving
    ? undefined
    : passing.find(({ planned }) => (outcomeOf(planned) ?? 'passed') !== 'passed');
  for (const sifter of unseen ? (['sanitizers', 'valgrind'] as const) : []) {
    const [checked] = unseen ? await testOf(unseen.planned, sifter) : [];
    if (checked && checked.closeness < PASSED) {
      return [checked, ...passing];
    }
  }
  return [];
}

export function reaches({ reached }: Test, { changes }: Candidate): boolean {
  return !changes || changes.keys().some(({ number }) => reached[number] === 1);
}

/** The candidates keep their order. */
export async function sift(
  sieve: Sieve,
  draft: Draft,
  tests: Test[],
  candidates: Candidate[],
): Promise<Sifted> {
  const run = batchRunner(sieve, draft);
  const totals = new Map(candidates.map((one) => [one, 0]));
  let living = candidates;
  // A checker is slow, so it sees only what the plain runs have let through.
  const ordered = tests.toSorted((a, b) => COSTS[a.sifter].slowness - COSTS[b.sifter].slowness);
  for (const test of ordered) {
    living = living.slice(0, COSTS[test.sifter].mostCandidates);
    const wanted = living.filter((one) => reaches(test, one));
    const runs = await run(test, wanted, living);
    const known = new Map<string, number>();
    const scores = new Map<Candidate, number>();
    for (const candidate of living) {
      const made = runs.get(candidate);
      if (made) {
        const { isClean, hasLeaked, exitCode, stdout, records, files } = made;
        const key = JSON.stringify([isClean, hasLeaked, exitCode, stdout, records, files]);
        known.set(key, known.get(key) ?? (await closenessIn(sieve, test, made)));
        scores.set(candidate, known.get(key) ?? 0);
      } else if (!reaches(test, candidate)) {
        scores.set(candidate, test.closeness);
      }
    }
    const scoreOf = (one: Candidate): number => scores.get(one) ?? -1;
    const closer = living
      .filter((one) => scoreOf(one) > test.closeness && scoreOf(one) < PASSED)
      .toSorted((left, right) => scoreOf(right) - scoreOf(left))
      .slice(0, MOST_CLOSER);
    const mayFail = test !== tests[0] && test.closeness < PASSED;
    living = living.filter(
      (one) =>
        scoreOf(one) === PASSED ||
        closer.includes(one) ||
        (mayFail && scoreOf(one) >= test.closeness - 0.1),
    );
    // Passing a case counts for far more than coming near to it.
    for (const one of living) {
      totals.set(one, (totals.get(one) ?? 0) + worth(scoreOf(one)));
    }
  }
  const atFirst = tests.reduce((sum, test) => sum + worth(test.closeness), 0);
  const gains = living.map((candidate) => ({
    candidate,
    gain: ((totals.get(candidate) ?? 0) - atFirst) / (tests.length - atFirst),
  }));
  return {
    passing: living.filter((one) => totals.get(one) === tests.length),
    closer: gains.filter(
      ({ candidate, gain }) => gain > 0 && totals.get(candidate) !== tests.length,
    ),
  };
}

/** Those that the checkers find nothing wrong with, in a case that another has just failed. */
export async function withoutFaults(
  sieve: Sieve,
  draft: Draft,
  { planned, limits }: Test,
  candidates: Candidate[],
): Promise<Candidate[]> {
  const run = batchRunner(sieve, draft);
  let living = candidates;
  for (const sifter of ['sanitizers', 'valgrind'] as const) {
    const { slowness, mostCandidates } = COSTS[sifter];
    const test = { planned, sifter, limits: { ...limits, cpuMs: limits.cpuMs * slowness } };
    living = living.slice(0, mostCandidates / 2);
    const runs = await run(test, living, living);
    living = living.filter((one) => isUnblemished(sieve, runs.get(one)));
  }
  return living;
}

function worth(score: number): number {
  return score === PASSED ? 1 : score / 2;
}
