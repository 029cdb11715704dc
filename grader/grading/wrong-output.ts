// Of the cases that printed the wrong thing, chooses one, and learns which lines printed what.
import type { Place } from '../../common/files.ts';
import { isLeak } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { watchPrints, type Print } from '../../sandbox/run/prints.ts';
import { lessPrompts } from '../../sandbox/run/terminal.ts';
import { differenceBetween, type Difference } from '../tutor/output/difference.ts';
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
  difference: Difference;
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

function firstDifference(
  expected: string,
  actual: string,
  rules: CompareRules,
  start = 0,
): Difference | undefined {
  const [expectedAt, actualAt] = findDifference(expected, actual.slice(start), rules) ?? [];
  return expectedAt === undefined || actualAt === undefined
    ? undefined
    : differenceBetween(
        { text: expected, at: expectedAt },
        { text: actual, at: start + actualAt },
        rules.compare === 'exact' || rules.compare === 'lines',
      );
}

/** Against a pattern no one character is wrong, and against a passage only in a near miss. */
function differenceIn({ expected, actual }: Mismatch, rules: CompareRules): Difference | undefined {
  const isSearch = rules.compare === 'contains' || rules.compare === 'regex';
  if (!isSearch || actual.trim() === '') {
    return firstDifference(expected, actual, isSearch ? EXACTLY : rules);
  }
  const start = rules.compare === 'contains' ? nearestPassage(expected, actual) : undefined;
  const difference =
    start === undefined
      ? undefined
      : firstDifference(expected, actual, { ...rules, compare: 'lines' }, start);
  return difference?.wanted === '' && !OF_FORM.includes(difference.kind) ? undefined : difference;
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
  if (file !== undefined) {
    const isText = mismatch.reason === undefined && !planned.hidden;
    const difference = isText ? differenceIn(mismatch, EXACTLY) : undefined;
    return difference && OF_FORM.includes(difference.kind)
      ? { planned, run, mismatch, file, difference }
      : undefined;
  }
  // A driver may call one of its own observations "output".
  const isPrinted =
    mismatch.label === 'output' &&
    (rules.kind === 'program' || rules.printed === 'compare') &&
    answers[0]?.at(-1)?.value === mismatch.actual;
  const difference = isPrinted && differenceIn(mismatch, { ...rules, ...planned.rules });
  return difference ? { planned, run, mismatch, file, difference } : undefined;
}

/** Lower tells more. Among equals, the shortest case is the easiest to follow by hand. */
function byWhatTheyTell(left: Candidate, right: Candidate): number {
  const rank = ({ difference, file }: Candidate): number =>
    file === undefined
      ? MOST_TELLING.findIndex((kinds) => kinds.includes(difference.kind))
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
  const { planned, run, mismatch, file, difference } = chosen;
  const { shown } = run.judgement;
  const { prints, isWhole } =
    file === undefined && shown.stdout !== ''
      ? await watchPrints(jail, run.execution, shown)
      : { prints: [], isWhole: file === undefined };
  const alike = others.filter((other) => other.difference.kind === difference.kind);
  return {
    cases: [planned.name, ...alike.map((other) => other.planned.name)],
    isHidden: planned.hidden,
    file,
    expected: mismatch.expected,
    actual: mismatch.actual,
    wroteToStderr: shown.stderr.trim() !== '',
    difference,
    prints: spelling(mismatch.actual, [prints, lessPrompts(prints, { atTheEnd: false })]),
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
