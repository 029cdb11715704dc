// Turns what the tools found, and the source itself, into diagnoses: one for each cause.
import type { FileSet } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { placeOf, samePlace, type Finding } from '../../sandbox/finding.ts';
import { foresees } from '../../sandbox/toolchain/gcc.ts';
import { findCauses } from './causes.ts';
import { explainCompileFindings } from './compile/explain.ts';
import type { Diagnosis } from './diagnosis.ts';
import { explainOutput } from './explain-output.ts';
import { findingsIn, isMisconception, unexplained, type Explanation } from './explanation.ts';
import { reportFailure, tryRule } from './failures.ts';
import { withLinksToResults } from './links.ts';
import type { WrongOutput } from './output/wrong-output.ts';
import { toDiagnosis } from './present.ts';
import { ranked } from './ranking.ts';
import type { CleanRun, Scene } from './rules/rule.ts';
import { withStaticCallsJoined } from './static-calls.ts';
import { groupByFault, type Group, type Symptom } from './symptoms.ts';
import { understand } from './understand.ts';
import { valuesAt } from './values.ts';
import { spoiltBy } from './warnings.ts';
import type { Token } from './compile/token.ts';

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
  /** If some case printed the wrong thing. */
  wrongOutput?: WrongOutput | undefined;
  cleanRuns?: CleanRun[];
  wrongAnswer: boolean;
  failed: boolean;
}

const MOST_DIAGNOSES = 25;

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

function explainMessages(
  { messages, program }: Scene,
  tokens: Record<string, Token[]>,
): Explanation[] {
  return explainCompileFindings(messages, tokens).map(
    ({ id, title, explanation, place, findings }) => {
      const spoils = findings.map((finding) => spoiltBy(finding, program)).find(Boolean);
      return {
        cause: { id, explanation, at: place ?? { file: '', line: 0 }, ...(spoils && { spoils }) },
        title,
        secret: false,
        symptoms: findings.map((finding) => ({ finding })),
      };
    },
  );
}

/** A guess that was made because the program failed stands only if it is linked to a failure. */
function isFounded({ isGuess, isBehindResults, symptoms }: Explanation): boolean {
  return !isGuess || isBehindResults === true || symptoms.length > 0;
}

function withValues(explanation: Explanation, scene: Scene): Explanation {
  const seen = explanation.symptoms.filter((symptom) => symptom.case?.hidden === false);
  const values = seen
    .filter(({ finding }) => finding.kind === seen[0]?.finding.kind)
    .slice(0, 4)
    .map(({ finding }) => tryRule('values', () => valuesAt(finding, scene)))
    .find(Boolean);
  return { ...explanation, values };
}

/** The same mistake made on four lines is one lesson, unless each led to a fault of its own. */
function withoutRepeats(explanations: Explanation[]): Explanation[] {
  return explanations.filter(
    (one, index) =>
      !isMisconception(one) ||
      one.symptoms.some((symptom) => symptom.case) ||
      explanations.findIndex(({ cause }) => cause?.id === one.cause?.id) === index,
  );
}

async function tutoredExplanations(attempt: Attempt, groups: Group[]): Promise<Explanation[]> {
  const { sources, build, messages, cleanRuns = [], wrongAnswer, failed } = attempt;
  const { program, tokens } = await understand(sources, build?.provided ?? {}, messages.length > 0);
  const faults = groups.flat().map(({ finding }) => finding);
  const scene = {
    program,
    files: Object.keys(sources),
    messages,
    faults,
    cleanRuns,
    wrongAnswer,
    failed,
  };
  const ofMessages = withStaticCallsJoined(explainMessages(scene, tokens), program);
  const explanations = findCauses(scene, groups, ofMessages);
  adoptWarnings(explanations, [...messages, ...(attempt.suspicions ?? [])]);

  for (const ofMessage of ofMessages.filter((one) => !explanations.includes(one))) {
    const [first] = findingsIn(ofMessage);
    const better = explanations.find((one) => first && findingsIn(one).includes(first));
    if (better) {
      better.symptoms.push(...ofMessage.symptoms);
    } else {
      explanations.push(ofMessage);
    }
  }
  const all = withLinksToResults(withTheRest(explanations, messages), scene).filter(isFounded);
  return [
    ...explainOutput(attempt.wrongOutput, program),
    ...all.map((one) => withValues(one, scene)),
  ];
}

function plainExplanations({ messages }: Attempt, groups: Group[]): Explanation[] {
  const explanations = groups.map(unexplained);
  adoptWarnings(explanations, messages);
  return withTheRest(explanations, messages);
}

/** A #line directive can make the student's own function seem to be in another file. */
function withProvidedCallee(symptom: Symptom, { build }: Attempt): Symptom {
  const { callee, ...finding } = symptom.finding;
  const isProvided = !callee || Object.hasOwn(build?.provided ?? {}, callee.file);
  return isProvided ? symptom : { ...symptom, finding };
}

function hasRunAndFailed({ failed, wrongAnswer, symptoms }: Attempt): boolean {
  return failed && (wrongAnswer || symptoms.length > 0);
}

/** Most useful first. If the tutor itself fails, the tools' own findings are still reported. */
export async function diagnose(attempt: Attempt): Promise<Diagnosis[]> {
  const groups = groupByFault(attempt.symptoms.map((one) => withProvidedCallee(one, attempt)));
  const explanations = await tutoredExplanations(attempt, groups).catch((error: unknown) => {
    reportFailure('tutor', error);
    return plainExplanations(attempt, groups);
  });
  return withoutRepeats(ranked(explanations, attempt.messages))
    .slice(0, MOST_DIAGNOSES)
    .map((explanation) => toDiagnosis(explanation, attempt.sources, hasRunAndFailed(attempt)));
}
