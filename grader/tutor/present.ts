// Puts one explanation into words, leaving out whatever only a hidden case showed.
import type { FileSet } from '../../common/files.ts';
import { isLeak, locateIn, placeOf, type Finding } from '../../sandbox/finding.ts';
import { printable } from '../../sandbox/output-text.ts';
import { findingsIn, isMisconception, type Explanation } from './explanation.ts';
import type { Diagnosis } from './diagnosis.ts';
import { misconceptionById } from './misconceptions.ts';
import { asReadIn } from './places.ts';
import { insideProvided, particulars, WORDING } from './wording.ts';

const LONGEST_MESSAGE = 600;
const HIDDEN = 'This happened in a hidden case.';

function wordsFor(
  { cause, secret, values, words: own = cause?.explanation }: Explanation,
  shown: Finding[],
  lead: Finding | undefined,
  file: string | undefined,
): string {
  const tidy = (words: string): string => printable(asReadIn(file, words), LONGEST_MESSAGE);
  if (own && !secret) {
    return tidy(own.replaceAll(/\n */g, ' '));
  }
  const ofThisKind = shown.filter(({ kind }) => kind === lead?.kind);
  // A block's size and origin say more than UBSan's one line does.
  const fullest = ofThisKind.find(({ block, tool }) => block && tool === 'asan') ?? ofThisKind[0];
  const lesson =
    secret && cause ? misconceptionById(cause.id)?.lesson.replaceAll('\n', ' ') : undefined;
  const facts = fullest
    ? tidy(
        `${insideProvided(fullest)} ${values?.replaceAll(/\n */g, ' ') ?? particulars(fullest)}`.trim(),
      )
    : HIDDEN;
  return `${facts} ${lesson ?? (lead ? WORDING[lead.kind].advice : '')}`.trim();
}

/** Beside a failure, whatever did not cause it says so before anything else. */
function disclaimerFor({ symptoms, isBehindResults }: Explanation): string {
  const faults = symptoms.filter((symptom) => symptom.case).map(({ finding }) => finding);
  if (isBehindResults) {
    return '';
  }
  if (faults.length === 0) {
    return 'No link was found between this and the failure. ';
  }
  const isForgivenLeak = (fault: Finding): boolean => isLeak(fault) && fault.severity === 'warning';
  return faults.every(isForgivenLeak) ? 'A leak alone fails no case here. ' : '';
}

/** `failed` is whether the program ran, and some case did not pass. */
export function toDiagnosis(
  explanation: Explanation,
  sources: FileSet,
  failed: boolean,
): Diagnosis {
  const { cause, symptoms } = explanation;
  const atRunTime = symptoms.filter((symptom) => symptom.case);
  const ordered = [...atRunTime, ...symptoms.filter((symptom) => !symptom.case)];
  const shown = ordered.filter((symptom) => !symptom.case?.hidden).map(({ finding }) => finding);
  const lead = ordered[0]?.finding;
  const at = cause?.at ?? (lead && placeOf(lead));
  // A #line directive can put a cause on a line that the file does not have.
  const place = at && locateIn(sources)(at.file, at.line);
  const [firstFile, secondFile] = Object.keys(sources);
  const file = place?.file ?? (secondFile === undefined ? firstFile : undefined);
  const isError =
    findingsIn(explanation).some(({ severity }) => severity === 'error') ||
    (isMisconception(explanation) && explanation.isBehindResults === true);
  const firstOfEachTool = [...Map.groupBy(shown, ({ tool }) => tool).values()].flatMap((all) =>
    all.slice(0, 1),
  );
  return {
    misconception: cause?.id ?? null,
    kind: lead?.kind ?? null,
    severity: isError ? 'error' : 'warning',
    line: place?.line ?? null,
    ...(place && { file: place.file }),
    title: printable(
      explanation.title ??
        (cause && misconceptionById(cause.id)?.title) ??
        (lead ? WORDING[lead.kind].title : ''),
    ),
    explanation:
      (failed ? disclaimerFor(explanation) : '') + wordsFor(explanation, shown, lead, file),
    evidence: firstOfEachTool.map(({ tool, place: seenAt, message }) => ({
      tool,
      line: seenAt?.line ?? null,
      ...(seenAt && { file: seenAt.file }),
      message: printable(message, LONGEST_MESSAGE),
    })),
    cases: [...new Set(atRunTime.flatMap((symptom) => symptom.case?.name ?? []))],
  };
}
