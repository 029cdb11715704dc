// How alike each two answers are, from the sets of their fingerprints.

/** Answers that are this alike are one family, which counts once towards what the class shares. */
const FAMILY_LIKENESS = 0.85;
/** Most of a class can write the same answer by chance, if it has fewer fingerprints than this. */
const FEWEST_FOR_FAMILY = 40;
/** With fewer families than this, most of them may be a few friends. */
const FEWEST_FOR_MOST = 5;
/** Less than this in common is a line or two, which says nothing. */
const FEWEST_SHARED = 8;

export interface Score {
  /** Places in the list of answers. `left` is the lower. */
  left: number;
  right: number;
  similarity: number;
}

/** For each fingerprint, the answers that have it, in order. */
type Holders = Map<number, number[]>;

function holdersIn(answers: Set<number>[]): Holders {
  const holders: Holders = new Map();
  for (const [place, hashes] of answers.entries()) {
    for (const hash of hashes) {
      const list = holders.get(hash) ?? [];
      list.push(place);
      holders.set(hash, list);
    }
  }
  return holders;
}

/** Yields, for each answer, its similarity to each later one with which it shares enough. */
function* similarities(
  answers: Set<number>[],
  holders: Holders,
  weightOf: (hash: number) => number,
): Generator<Score> {
  const totals = answers.map((hashes) => [...hashes].reduce((sum, one) => sum + weightOf(one), 0));
  for (const [left, hashes] of answers.entries()) {
    const weights = new Float64Array(answers.length);
    const counts = new Uint32Array(answers.length);
    for (const hash of hashes) {
      const weight = weightOf(hash);
      for (const right of weight > 0 ? (holders.get(hash) ?? []) : []) {
        weights[right] = (weights[right] ?? 0) + weight;
        counts[right] = (counts[right] ?? 0) + 1;
      }
    }
    for (let right = left + 1; right < answers.length; right += 1) {
      if ((counts[right] ?? 0) >= FEWEST_SHARED) {
        // The geometric mean, so that padding a copy lowers its score only slowly.
        const whole = Math.sqrt((totals[left] ?? 0) * (totals[right] ?? 0));
        yield { left, right, similarity: Math.min(1, (weights[right] ?? 0) / whole) };
      }
    }
  }
}

/**
 * For each answer, the first of its family. Without families, a ring of half the class would make
 * its own code common, and vanish.
 */
function familiesOf(answers: Set<number>[], holders: Holders): number[] {
  const families = answers.map((_, place) => place);
  for (const { left, right, similarity } of similarities(answers, holders, () => 1)) {
    const isLong = (answers[left]?.size ?? 0) >= FEWEST_FOR_FAMILY;
    const areFree = families[left] === left && families[right] === right;
    if (similarity >= FAMILY_LIKENESS && isLong && areFree) {
      families[right] = left;
    }
  }
  return families;
}

/** What most of the class shares weighs nothing. Of the rest, the rarer weighs more. */
function weightsOf(holders: Holders, families: number[]): Map<number, number> {
  const all = new Set(families).size;
  const weights = new Map<number, number>();
  for (const [hash, places] of holders) {
    const some = new Set(places.map((place) => families[place])).size;
    const isInMost = some > all / 2 && some >= FEWEST_FOR_MOST;
    const isInAll = some === all && all > 1 && places.length > 2;
    const rarity = Math.log(1 + all / Math.max(1, some - 1));
    weights.set(hash, isInMost || isInAll ? 0 : rarity);
  }
  return weights;
}

export function scoreAnswers(answers: Set<number>[]): {
  scores: Iterable<Score>;
  isCounted: (hash: number) => boolean;
} {
  const holders = holdersIn(answers);
  const weights = weightsOf(holders, familiesOf(answers, holders));
  const weightOf = (hash: number): number => weights.get(hash) ?? 0;
  return {
    scores: similarities(answers, holders, weightOf),
    isCounted: (hash) => weightOf(hash) > 0,
  };
}
