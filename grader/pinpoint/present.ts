// Puts what the search found into a diagnosis. Its words give the line and never the edit.
import { placeFrom, placeInWords, type FileSet, type Place } from '../../common/files.ts';
import { samePlace } from '../../sandbox/finding.ts';
import type { Report } from '../grading/report.ts';
import type { Diagnosis } from '../tutor/diagnosis.ts';
import { misconceptionById } from '../tutor/misconceptions.ts';
import { asReadIn } from '../tutor/places.ts';
import { SLIPS } from '../tutor/slips.ts';
import type { Found } from './search.ts';

function mendOf(before: FileSet, after: FileSet): NonNullable<Diagnosis['mend']> {
  return Object.entries(after).flatMap(([file, source]) => {
    const lines = before[file]?.split('\n') ?? [];
    return source
      .split('\n')
      .flatMap((text, index) =>
        text === lines[index] ? [] : { file, line: index + 1, text: text.trimEnd() },
      );
  });
}

const RESULTS: Record<Found['left'], string> = {
  nothing: 'pass.',
  leak: 'give the right answer, though the program would still fail for what it does not free or close.',
  'memory-error': 'give the right answer, though the program would still fail for a memory error.',
};

function claim(place: Place, changed: Place[], { left }: Found): string {
  const others = changed.filter((one) => !samePlace(one, place)).map(placeInWords);
  const where = new Intl.ListFormat('en-GB').format(['this line', ...others]);
  return asReadIn(place.file, `A small change to ${where} makes every case ${RESULTS[left]}`);
}

/** A rule that blames a line of the mend knows more about it than the kind of edit does. */
function isBorneOut(diagnosis: Diagnosis, changed: Place[], { report }: Found): boolean {
  const group = misconceptionById(diagnosis.misconception ?? '')?.group;
  const remains = report.diagnoses.some(
    (one) => one.misconception === diagnosis.misconception && one.line === diagnosis.line,
  );
  return (
    group !== undefined &&
    group !== 'output' &&
    diagnosis.severity === 'error' &&
    !remains &&
    changed.some((place) => samePlace(place, placeFrom(diagnosis)))
  );
}

export function withFound(
  { cases, diagnoses }: Report,
  sources: FileSet,
  found: Found,
): Diagnosis[] {
  const mend = mendOf(sources, found.sources);
  const changed = mend.map(({ file, line }) => ({ file, line }));
  const proof = { ...(found.left === 'nothing' && { proven: true }), mend };
  const known = diagnoses.find((one) => isBorneOut(one, changed, found));
  const knownPlace = known && placeFrom(known);
  if (known && knownPlace) {
    const explanation = `${known.explanation} ${claim(knownPlace, changed, found)}`;
    return [{ ...known, explanation, ...proof }, ...diagnoses.filter((one) => one !== known)];
  }

  const [edit] = found.edits;
  const place =
    edit?.places.find((one) => changed.some((line) => samePlace(one, line))) ?? changed[0];
  if (!edit || !place) {
    return diagnoses;
  }
  const slip: Diagnosis = {
    misconception: edit.slip,
    kind: null,
    severity: 'error',
    ...place,
    title: misconceptionById(edit.slip)?.title ?? '',
    explanation: `${claim(place, changed, found)} ${SLIPS[edit.slip].question}`,
    evidence: [],
    cases: cases
      .filter(({ outcome }) => !['passed', 'skipped'].includes(outcome))
      .map(({ name }) => name),
    ...proof,
  };
  return [slip, ...diagnoses];
}
