// Puts candidates in the order in which a teacher would think of them.
import { placeFrom } from '../../common/files.ts';
import { samePlace } from '../../sandbox/finding.ts';
import type { Diagnosis } from '../tutor/diagnosis.ts';
import { misconceptionById } from '../tutor/misconceptions.ts';
import { PRINTING_SLIPS } from '../tutor/slips.ts';
import { PASSED } from './closeness.ts';
import type { Candidate } from './draft.ts';
import type { Paced } from './edits/pace.ts';
import { reaches, type Test } from './sieve.ts';

export interface Ranked {
  candidate: Candidate;
  likelihood: number;
  /** Its likelihood against its cost. A costly candidate has to be likelier to be tried. */
  worth: number;
}

/** Several times what a search has time for. Each of its leads holds a list this long. */
const MOST_RANKED = 5000;

/** Code that every failing case runs, and no passing one, is the most suspect. */
function byCoverage(candidate: Candidate, tests: Test[]): number {
  const share = (some: Test[]): number =>
    some.filter((test) => reaches(test, candidate)).length / (some.length || 1);
  const failing = share(tests.filter(({ closeness }) => closeness < PASSED));
  const passing = share(tests.filter(({ closeness }) => closeness === PASSED));
  return (failing === 1 ? 1 : 0.4) * (1 - 0.4 * passing);
}

function byDiagnoses({ places, slip }: Candidate, diagnoses: Diagnosis[]): number {
  const touches = (one: Parameters<typeof placeFrom>[0]): boolean =>
    places.some((place) => samePlace(place, placeFrom(one)));
  // The line that printed a wrong value is seldom the one that made it wrong.
  const isOfPrinting = PRINTING_SLIPS.includes(slip);
  const telling = diagnoses.filter(
    ({ misconception }) =>
      isOfPrinting || misconceptionById(misconception ?? '')?.group !== 'output',
  );
  const faults = telling.filter(({ severity, kind }) => severity === 'error' && kind !== null);
  if (faults.some(touches)) {
    return 4;
  }
  if (faults.some(({ evidence }) => evidence.some(touches))) {
    return 2.5;
  }
  return telling.some(touches) ? 1.5 : 1;
}

/** Worthiest first. One that the first failing case never runs cannot mend it, and is left out. */
export async function ranked(
  candidates: Candidate[],
  tests: Test[],
  diagnoses: Diagnosis[],
  paced: Paced,
): Promise<Ranked[]> {
  const [first] = tests;
  const reached = await paced(candidates, (candidate) => {
    if (!first || !reaches(first, candidate)) {
      return [];
    }
    const likelihood =
      candidate.weight * byCoverage(candidate, tests) * byDiagnoses(candidate, diagnoses);
    return [{ candidate, likelihood, worth: likelihood / Math.sqrt(100 + costOf(candidate)) }];
  });
  return reached
    .toSorted((left, right) => right.worth - left.worth || right.likelihood - left.likelihood)
    .slice(0, MOST_RANKED);
}

/** A slip that a line makes three times is mended three times, even if the cases need only one. */
export function preferred(passing: Candidate[]): Candidate[] {
  const [best] = passing;
  const fuller = passing.findLast(
    ({ slip, places, replacements }) =>
      slip === 'wrong-condition' &&
      places.length === 1 &&
      best?.replacements.every((one) => replacements.includes(one)),
  );
  return [...new Set([...(fuller ? [fuller] : []), ...passing])];
}

/** What running a candidate costs, and what building one alone does, in characters of C. */
const RUN_COST = 20;
const LONE_COST = 2500;

function costOf({ changes }: Candidate): number {
  const lengths = changes?.keys().map(({ start, end }) => end - start);
  return lengths?.reduce((sum, length) => sum + length, RUN_COST) ?? LONE_COST;
}

/** Takes it out of `untried`, and puts its likeliest first. */
export function takeBatch(untried: Ranked[], size: number): Ranked[] {
  let room = size;
  const end = untried.findIndex(({ candidate }) => (room -= costOf(candidate)) < 0);
  const batch = untried.splice(0, end < 0 ? untried.length : end + 1);
  return batch.toSorted((left, right) => right.likelihood - left.likelihood);
}
