// Turns what the tools found, and the source itself, into diagnoses: one for each cause.
import type { FileSet } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { samePlace, type Finding } from '../../sandbox/finding.ts';
import { foresees } from '../../sandbox/toolchain/gcc.ts';
import {
  findCauses,
  findingsIn,
  isMisconception,
  unexplained,
  type Explanation,
} from './causes.ts';
import { explainCompileFindings } from './compile/explain.ts';
import type { Diagnosis } from './diagnosis.ts';
import { reportFailure } from './failures.ts';
import { toDiagnosis } from './present.ts';
import { groupByFault, placeOf, urgency, type Group, type Symptom } from './symptoms.ts';
import { understand } from './understand.ts';

export interface Attempt {
  sources: FileSet;
  /** No diagnosis is ever placed in the files that it provides. */
  build?: Build;
  /** What was found before it ran. */
  messages: Finding[];
  /** The analyser's findings, which count only as evidence for something else. */
  suspicions?: Finding[];
  /** What was found while it ran. */
  symptoms: Symptom[];
  wrongAnswer: boolean;
  failed: boolean;
}

const MOST_DIAGNOSES = 25;
/** These say little more than the tools did, so a specific cause goes before them. */
const GENERAL = ['index-out-of-bounds', 'null-dereference', 'leak'];

/** A warning that foresaw a fault is evidence for it, and not a second diagnosis. */
function adoptWarnings(explanations: Explanation[], messages: Finding[]): void {
  for (const explanation of explanations) {
    const faults = findingsIn(explanation);
    const foreseeing = messages.filter((warning) =>
      faults.some(
        (fault) =>
          foresees(warning, fault.kind) &&
          [placeOf(fault), explanation.cause?.at].some((place) => samePlace(place, warning.place)),
      ),
    );
    explanation.symptoms.push(...foreseeing.map((finding) => ({ finding })));
  }
}

/** Gives every message that no explanation has taken an explanation of its own. */
function withTheRest(explanations: Explanation[], messages: Finding[]): Explanation[] {
  const taken = new Set(explanations.flatMap(findingsIn));
  const rest = Map.groupBy(
    messages.filter((message) => !taken.has(message)),
    ({ place, message }) => `${place?.file} ${place?.line} ${message}`,
  );
  const plain = [...rest.values()].map((findings) =>
    unexplained(findings.map((finding) => ({ finding }))),
  );
  return [...explanations, ...plain];
}

async function tutoredExplanations(attempt: Attempt, groups: Group[]): Promise<Explanation[]> {
  const { sources, build, messages, wrongAnswer, failed } = attempt;
  const { program, tokens } = await understand(sources, build?.provided ?? {}, messages.length > 0);
  const faults = groups.flat().map(({ finding }) => finding);
  const explanations: Explanation[] = findCauses(
    { program, files: Object.keys(sources), messages, faults, wrongAnswer, failed },
    groups,
  );
  adoptWarnings(explanations, [...messages, ...(attempt.suspicions ?? [])]);

  for (const { id, title, explanation: words, place, findings } of explainCompileFindings(
    messages,
    tokens,
  )) {
    const symptoms = findings.map((finding) => ({ finding }));
    const better = explanations.find(
      (explanation) => findings[0] && findingsIn(explanation).includes(findings[0]),
    );
    if (better) {
      better.symptoms.push(...symptoms);
    } else {
      explanations.push({
        cause: { id, explanation: words, at: place ?? { file: '', line: 0 } },
        title,
        secret: false,
        symptoms,
      });
    }
  }
  return explanations;
}

function plainExplanations({ messages }: Attempt, groups: Group[]): Explanation[] {
  const explanations = groups.map(unexplained);
  adoptWarnings(explanations, messages);
  return explanations;
}

/** Lower comes first: what stopped the build, faults, silent causes, leaks, and then warnings. */
function rank(explanation: Explanation, { messages }: Attempt): number {
  const errors = findingsIn(explanation).filter(
    (finding) => finding.severity === 'error' && messages.includes(finding),
  );
  if (errors.length > 0) {
    return Math.min(...errors.map((error) => messages.indexOf(error))) - messages.length;
  }
  const faults = explanation.symptoms
    .filter((symptom) => symptom.case)
    .map(({ finding }) => urgency(finding));
  const isSpecific = isMisconception(explanation) && !GENERAL.includes(explanation.cause?.id ?? '');
  return Math.min(...faults, isSpecific ? 2 : 4) + (isSpecific ? 0 : 0.5);
}

/** A #line directive can make the student's own function seem to be in another file. */
function withProvidedCallee(symptom: Symptom, { build }: Attempt): Symptom {
  const { callee, ...finding } = symptom.finding;
  const isProvided = !callee || Object.hasOwn(build?.provided ?? {}, callee.file);
  return isProvided ? symptom : { ...symptom, finding };
}

/** Most useful first. If the tutor itself fails, the tools' own findings are still reported. */
export async function diagnose(attempt: Attempt): Promise<Diagnosis[]> {
  const groups = groupByFault(attempt.symptoms.map((one) => withProvidedCallee(one, attempt)));
  const explanations = await tutoredExplanations(attempt, groups).catch((error: unknown) => {
    reportFailure('tutor', error);
    return plainExplanations(attempt, groups);
  });
  return withTheRest(explanations, attempt.messages)
    .map((explanation) => ({ explanation, rank: rank(explanation, attempt) }))
    .toSorted((left, right) => left.rank - right.rank)
    .slice(0, MOST_DIAGNOSES)
    .map(({ explanation }) => toDiagnosis(explanation, attempt.sources, attempt.failed));
}
