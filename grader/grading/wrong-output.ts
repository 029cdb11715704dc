// Of the cases that printed the wrong thing, chooses one, and learns which lines printed what.
import type { Place } from '../../common/files.ts';
import { isLeak, samePlace } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { watchPrints, type Print } from '../../sandbox/run/prints.ts';
import { lessPrompts } from '../../sandbox/run/terminal.ts';
import { differenceAt, type Difference, type Parting } from '../tutor/output/difference.ts';
import { nearestPassage } from '../tutor/output/passage.ts';
import type { WrongOutput } from '../tutor/output/wrong-output.ts';
import { EXACTLY, findDifference, type CompareRules } from './compare.ts';
import type { Plan, PlannedCase } from './plan.ts';
import type { Mismatch } from './report.ts';
import type { CaseRun } from './run-case.ts';

interface Candidate {
  planned: PlannedCase;
  run: CaseRun;
  mismatch: Mismatch;
  file: string | undefined;
  parting: Parting;
  kind: Difference['kind'];
}

/** A slip in how something is written is sure to be on the line that printed it. */
const OF_FORM: Difference['kind'][] = ['invisible', 'spacing', 'letter-case', 'precision'];
const MOST_TELLING: Difference['kind'][][] = [
  OF_FORM,
  ['item-too-many', 'item-too-few'],
  ['extra', 'missing', 'different'],
  ['nothing'],
];
/** Enough to choose among. Each holds its output until the choice is made. */
const MOST_CANDIDATES = 20;

function partingFrom(
  start: number,
  { expected, actual }: Mismatch,
  rules: CompareRules,
): Parting | undefined {
  const offsets = findDifference(expected, actual.slice(start), rules);
  const { compare } = rules;
  return (
    offsets && {
      expected: { text: expected, at: offsets[0] },
      actual: { text: actual, at: start + offsets[1] },
      spacing: compare === 'exact' || compare === 'lines' ? compare : 'free',
    }
  );
}

/** Against a pattern no one character is wrong, and against a passage only in a near miss. */
export function partingOf(mismatch: Mismatch, rules: CompareRules): Parting | undefined {
  const { expected, actual } = mismatch;
  if (rules.compare !== 'contains' && rules.compare !== 'regex') {
    return partingFrom(0, mismatch, rules);
  }
  if (actual.trim() === '') {
    return partingFrom(0, mismatch, EXACTLY);
  }
  const start = rules.compare === 'contains' ? nearestPassage(expected, actual) : undefined;
  return start === undefined
    ? undefined
    : partingFrom(start, mismatch, { ...rules, compare: 'lines' });
}

function candidateOf(
  planned: PlannedCase,
  run: CaseRun,
  rules: Plan['rules'],
): Candidate | undefined {
  const { mismatch, findings, answers } = run.judgement;
  if (!mismatch || rules.kind === 'unity' || (planned.hidden && !findings.every(isLeak))) {
    return undefined;
  }
  const file = Object.keys(planned.expectedFiles ?? {}).find(
    (name) => mismatch.label === `file ${name}`,
  );
  // A driver may call one of its own observations "output".
  const isPrinted =
    mismatch.label === 'output' &&
    (rules.kind === 'program' || rules.printed === 'compare') &&
    answers[0]?.at(-1)?.value === mismatch.actual;
  const isTextFile = file !== undefined && mismatch.reason === undefined && !planned.hidden;
  const parting =
    (isPrinted || isTextFile) &&
    partingOf(mismatch, isPrinted ? { ...rules, ...planned.rules } : EXACTLY);
  if (!parting) {
    return undefined;
  }
  const { kind } = differenceAt(parting);
  // With no line to give, only a slip of form says more than the two texts do.
  return isPrinted || OF_FORM.includes(kind)
    ? { planned, run, mismatch, file, parting, kind }
    : undefined;
}

/** Lower tells more. Among equals, the shortest case is the easiest to follow by hand. */
function byWhatTheyTell(left: Candidate, right: Candidate): number {
  const rank = ({ kind, file }: Candidate): number =>
    file === undefined
      ? MOST_TELLING.findIndex((kinds) => kinds.includes(kind))
      : MOST_TELLING.length;
  const size = ({ planned, mismatch }: Candidate): number =>
    planned.invocation.stdin.length + mismatch.expected.length;
  return rank(left) - rank(right) || size(left) - size(right);
}

/** The prints that spell out a text. It may be without its prompts, or come from the other lane. */
function spelling(text: string, choices: Print[][]): Print[] {
  const spells = (prints: Print[]): boolean =>
    text.startsWith(prints.map((one) => (one.kind === 'output' ? one.text : '')).join(''));
  return choices.find(spells) ?? [];
}

/** The offsets at which a word or a number ends, although nothing stands after it. */
function breaksIn(prints: Print[]): number[] {
  const output = prints.filter(({ kind }) => kind === 'output');
  let end = 0;
  return output.flatMap(({ text, place }, index) => {
    end += text.length;
    const next = output[index + 1];
    // Letters that come one at a time make up a word, and digits from one line a number.
    const isLetter = [text, next?.text ?? ''].some((one) => /^\p{L}$/u.test(one));
    const isApart = !samePlace(place, next?.place) || /\p{L}$/u.test(text.slice(-2));
    return place && next?.place && !isLetter && isApart ? end : [];
  });
}

function linesOf(prints: Print[]): Place[] | undefined {
  const places = prints.filter(({ kind }) => kind === 'output').map(({ place }) => place);
  return places.every((place) => place !== undefined) ? [...new Set(places)] : undefined;
}

async function examine(
  jail: Supervisor,
  rules: Plan['rules'],
  candidates: Candidate[],
): Promise<WrongOutput | undefined> {
  const [chosen, ...others] = candidates.toSorted(byWhatTheyTell);
  if (!chosen) {
    return undefined;
  }
  const { planned, run, mismatch, file, parting } = chosen;
  const { shown } = run.judgement;
  const { prints, isWhole } =
    file === undefined && shown.stdout !== ''
      ? await watchPrints(jail, run.execution, shown)
      : { prints: [], isWhole: file === undefined };
  const alike = others.filter((other) => other.kind === chosen.kind);
  const compared = spelling(mismatch.actual, [prints, lessPrompts(prints, { atTheEnd: false })]);
  return {
    cases: [planned.name, ...alike.map((other) => other.planned.name)],
    isHidden: planned.hidden,
    file,
    expected: mismatch.expected,
    actual: mismatch.actual,
    wroteToStderr: shown.stderr.trim() !== '',
    difference: differenceAt({
      ...parting,
      actual: { ...parting.actual, breaks: breaksIn(compared) },
    }),
    prints: compared,
    ignoresPrompts: rules.prompts === 'ignore',
    linesThatPrinted: isWhole ? linesOf(prints) : undefined,
    isPattern: (planned.rules?.compare ?? rules.compare) === 'regex',
  };
}

export interface OutputInquiry {
  note(planned: PlannedCase, run: CaseRun): void;
  /** A visible case must be run again before anything hidden has entered the jail. */
  beforeHiddenCase(): Promise<void>;
  result(): Promise<WrongOutput | undefined>;
}

/** For one submission. It runs at most one case again, and none unless some output was wrong. */
export function outputInquiry(jail: Supervisor, rules: Plan['rules']): OutputInquiry {
  const visible: Candidate[] = [];
  let hidden: Candidate | undefined;
  let hasVisibleFailure = false;
  let ofVisible: Promise<WrongOutput | undefined> | undefined;
  const examineVisible = (): Promise<WrongOutput | undefined> =>
    (ofVisible ??= examine(jail, rules, visible));
  return {
    note(planned, run) {
      if (planned.hidden) {
        // Always the first, so that the choice says nothing of the others.
        hidden ??= hasVisibleFailure ? undefined : candidateOf(planned, run, rules);
        return;
      }
      hasVisibleFailure ||= !['passed', 'leak'].includes(run.judgement.outcome);
      const candidate = visible.length < MOST_CANDIDATES && candidateOf(planned, run, rules);
      visible.push(...(candidate ? [candidate] : []));
    },
    async beforeHiddenCase() {
      await examineVisible();
    },
    result: () => (hidden ? examine(jail, rules, [hidden]) : examineVisible()),
  };
}
