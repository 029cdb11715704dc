// Finds the likest pairs among the answers to one exercise.
import type { FileSet } from '../../common/files.ts';
import { readFingerprints, type Reading } from './fingerprints.ts';
import { newLinks } from './groups.ts';
import { matchingParts, type Part } from './parts.ts';
import { scoreAnswers, type Score } from './scores.ts';

/** With fewer fingerprints than either of these, an answer could well be written twice by chance. */
const SHORT = { own: 60, counted: 35 };
const LEAST_LISTED = 0.4;
/** Past this many, a pair is listed only if those before it do not already connect its two answers. */
const LISTED_IN_FULL = 500;

export interface Answer {
  id: string;
  /** Two answers of one author are never a pair. */
  authorId: string;
  /** Nor are two that are both from other courses. */
  isFromElsewhere: boolean;
  files: FileSet;
}

export interface Task {
  answers: Answer[];
  /** Code that students were given. */
  given: FileSet[];
}

export interface Likeness {
  /** The likest first. `leftId` is of the answer that came first in the task. */
  pairs: { leftId: string; rightId: string; similarity: number; isShort: boolean; parts: Part[] }[];
  /** Whether most of the answers are so short that likeness means little. */
  isShort: boolean;
  partlyReadIds: string[];
}

function mayPair(left: Answer | undefined, right: Answer | undefined): boolean {
  return left?.authorId !== right?.authorId && !(left?.isFromElsewhere && right?.isFromElsewhere);
}

/** A ring of 100 makes 4,950 pairs. They must not crowd out anyone's best match. */
function toList(scores: Iterable<Score>, answers: Answer[]): Score[] {
  const links = newLinks<number>();
  return Iterator.from(scores)
    .filter(({ similarity }) => similarity >= LEAST_LISTED)
    .filter(({ left, right }) => mayPair(answers[left], answers[right]))
    .toArray()
    .toSorted((one, other) => other.similarity - one.similarity)
    .filter(({ left, right }, rank) => links.join(left, right) || rank < LISTED_IN_FULL);
}

export async function compareAnswers({ answers, given }: Task): Promise<Likeness> {
  const givenHashes = new Set<number>();
  for (const files of given) {
    (await readFingerprints(files)).fingerprints.forEach(({ hash }) => givenHashes.add(hash));
  }
  const readings: Reading[] = [];
  for (const { files } of answers) {
    readings.push(await readFingerprints(files));
  }
  const own = readings.map(({ fingerprints }) => {
    const hashes = fingerprints.map(({ hash }) => hash);
    return new Set(hashes.filter((hash) => !givenHashes.has(hash)));
  });
  const { scores, isCounted } = scoreAnswers(own);
  const isShort = own.map(
    (hashes) => hashes.size < SHORT.own || [...hashes].filter(isCounted).length < SHORT.counted,
  );
  const fingerprintsAt = (place: number): Reading['fingerprints'] =>
    readings[place]?.fingerprints ?? [];
  return {
    pairs: toList(scores, answers).map(({ left, right, similarity }) => ({
      leftId: answers[left]?.id ?? '',
      rightId: answers[right]?.id ?? '',
      similarity: Math.round(similarity * 1000) / 1000,
      isShort: isShort[left] === true || isShort[right] === true,
      parts: matchingParts(fingerprintsAt(left), fingerprintsAt(right), isCounted),
    })),
    isShort: isShort.filter(Boolean).length > answers.length / 2,
    partlyReadIds: answers.filter((_, place) => !readings[place]?.isWhole).map(({ id }) => id),
  };
}
