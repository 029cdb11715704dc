// Whether what a cause spoils has any part in a fault, or in what the program hands back.
import { isLeak, samePlace, type Finding, type FindingKind } from '../../sandbox/finding.ts';
import { findingsIn, isMisconception, type Explanation } from './explanation.ts';
import type { Cause, Scene } from './rules/rule.ts';
import { isAddress } from './syntax/c-type.ts';
import { influences, influencesOn, type Question, type Subject } from './syntax/influence.ts';
import type { CFunction, Expression, Program } from './syntax/program.ts';
import { changedBy, followed, functionAt, isMeasuredOnly, onLine } from './syntax/queries.ts';
import { spoiltBy } from './warnings.ts';

/** In these, what matters of an access is where it goes, and not what is stored there. */
const ABOUT_ADDRESSES: FindingKind[] = [
  'out-of-bounds',
  'null-pointer',
  'invalid-address',
  'misaligned-address',
];

/** Those that something outside the student's code calls: `main`, or else any that a test could. */
function entryPoints({ functions }: Program): CFunction[] {
  const main = functions.filter(({ name }) => name === 'main');
  return main.length > 0 ? main : functions.filter(({ isStatic }) => !isStatic);
}

/** The functions that can run at all. */
function liveFunctions(program: Program): Set<CFunction> {
  const inTables = program.functions.filter(({ uses }) => uses.some(({ owner }) => !owner));
  const live = new Set([...entryPoints(program), ...inTables]);
  for (const { expressions } of live) {
    expressions.forEach(({ definition }) => definition && live.add(definition));
  }
  return live;
}

/** What a test can see: all that is printed or written, and what its calls return or change. */
function results(program: Program): Question[] {
  const entries = entryPoints(program);
  const prints = ({ kind, name, definition }: Expression): boolean =>
    kind === 'call' &&
    (definition
      ? !program.functions.includes(definition)
      : /printf$|^f?put|write$|^exit$|^assert$/.test(name));
  const isHandedBack = (one: Expression): boolean =>
    one.owner?.name !== 'main' &&
    (one.variable?.storage === 'global' ||
      (entries.some((entry) => entry === one.owner) &&
        one.variable?.storage === 'parameter' &&
        isAddress(one.type)));
  return [...liveFunctions(program)]
    .flatMap(({ expressions }) => expressions)
    .flatMap((one) => {
      if (prints(one)) {
        return [one, ...one.items];
      }
      const isResult = one.kind === 'return' && entries.some((entry) => entry === one.owner);
      // Such a test may guard only a `break`, of which the parsed program knows nothing.
      const isTest = !one.parent && one.kind === 'binary';
      return isResult || isTest || isHandedBack(one) ? one : [];
    })
    .map((one) => ['contents', one]);
}

function questionsOn(kind: FindingKind, line: Expression[]): Question[] {
  if (!ABOUT_ADDRESSES.includes(kind)) {
    return line.map((one) => ['contents', one]);
  }
  return line.flatMap((one): Question[] => {
    if (one.kind === 'call') {
      return [['address', one], ...one.items.map((item): Question => ['contents', item])];
    }
    return followed(one) || changedBy(one) ? [['address', one]] : [];
  });
}

function questionsAbout(fault: Finding, program: Program): Question[] {
  const { kind, place, stack = [], block } = fault;
  const here = onLine(program, place).filter((one) => !isMeasuredOnly(one));
  // The test itself tripped over something that it was handed.
  if (!place || fault.stack?.length === 0) {
    return results(program);
  }
  const callers = stack.slice(1).flatMap((frame) => onLine(program, frame));
  const loops = kind.endsWith('-limit') ? [...here, ...callers].map(({ loop }) => loop) : [];
  return [
    ...questionsOn(kind, here),
    ...callers.filter((one) => one.kind === 'call').map((call): Question => ['address', call]),
    ...loops.map((loop): Question => ['value', loop?.condition]),
    ...[block?.allocatedAt, block?.freedAt]
      .flatMap((line) => onLine(program, line))
      .filter((one) => one.kind === 'call')
      .map((call): Question => ['value', call]),
  ];
}

/** Returns a test for whether a cause leads to this fault. */
export function linksTo(fault: Finding, { program }: Scene): (cause: Cause) => boolean {
  const running = [fault.place, ...(fault.stack ?? [])].map((line) => functionAt(program, line));
  let behind: Set<Subject> | undefined;
  const isBehind = (subject: Subject): boolean => {
    behind ??= influences(program, questionsAbout(fault, program));
    return behind.has(subject) || running.some((owner) => owner === subject);
  };
  return ({ spoils }) => {
    if (!spoils?.seenAs.includes(fault.kind)) {
      return false;
    }
    // A leak is placed where its block was made, so that comes before the cause and not after it.
    return isLeak(fault)
      ? [...influencesOn(program, spoils.what)].some((one) => samePlace(one, fault.place))
      : spoils.what.some((subject) => subject && isBehind(subject));
  };
}

/** Returns a test for whether a cause has a part in what a test can see. */
function linksToResults(program: Program): (cause: Pick<Cause, 'at' | 'spoils'>) => boolean {
  const live = liveFunctions(program);
  const behind = new Set([...influences(program, results(program), { control: true }), ...live]);
  return ({ at, spoils }) => {
    const owner = functionAt(program, at);
    const subjects = spoils?.what ?? onLine(program, at);
    return (!owner || live.has(owner)) && subjects.some((one) => one && behind.has(one));
  };
}

/** Marks the mistakes and warnings that can account for a wrong result. */
export function withLinksToResults(explanations: Explanation[], scene: Scene): Explanation[] {
  const { program, wrongAnswer, faults } = scene;
  if (
    !wrongAnswer &&
    !faults.some(({ kind }) => kind.endsWith('exit-status') || kind === 'aborted')
  ) {
    return explanations;
  }
  const isLinked = linksToResults(program);
  return explanations.map((explanation) => {
    const { cause } = explanation;
    const findings = findingsIn(explanation);
    const isSilent = explanation.symptoms.every(
      (symptom) => !symptom.case || symptom.finding.kind === 'inconsistent-comparator',
    );
    const isBehindResults =
      cause && (cause.spoils || (isSilent && isMisconception(explanation)))
        ? isLinked(cause)
        : findings.some((finding) => {
            const spoils = spoiltBy(finding, program);
            return spoils && finding.place && isLinked({ at: finding.place, spoils });
          });
    return { ...explanation, isBehindResults };
  });
}
