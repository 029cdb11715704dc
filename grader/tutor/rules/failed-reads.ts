// Reads that the run saw come back with nothing, while the program went on as if they had worked.
import type { Finding } from '../../../sandbox/finding.ts';
import { accessOn } from '../places.ts';
import { accessesTo, isInCondition, isWithin, type Access } from '../syntax/accesses.ts';
import { influences, type Question } from '../syntax/influence.ts';
import type { Expression, Program } from '../syntax/program.ts';
import { calls, partsOf, returns, rootOf } from '../syntax/queries.ts';
import { sourceInWords, targetInWords, type Read } from '../syntax/reads.ts';
import { isResultIgnored } from '../syntax/statements.ts';
import { behindFault, failuresIn, failuresWhere, nextInWords, type Failure } from './misreads.ts';
import { code, type Cause, type FaultRule, type SourceRule } from './rule.ts';
import { behindUnset, FROM_RUBBISH, originsOf } from './unset.ts';

const GOT_NOTHING = ['empty', 'ended', 'mismatch', 'unreadable'] as const;

function unfilled({ targets, filled }: Failure): Expression[] {
  return targets.slice(filled);
}

function whatHappened(failure: Failure): string {
  const { call, problem, filled, successes, format, targets } = failure;
  const from = sourceInWords(failure);
  const before = ['', 'once', 'twice'][successes] ?? `${successes} times`;
  const start = `This ${code(call.name)}${successes > 0 ? ` worked ${before}. Then it` : ''}`;
  const got = filled > 0 ? `read only ${filled} of its ${targets.length} values` : 'read nothing';
  const next = nextInWords(failure);
  if (problem === 'ended') {
    return `${start} ${got}, because it had come to the end of ${from}.`;
  }
  if (problem === 'unreadable' || !format) {
    return `${start} ${got}, because ${from} is not open for reading.`;
  }
  return next
    ? `${start} ${got}: next in ${from} came ${next}, which does not fit ${code(format)}.`
    : `${start} ${got}, because the text in ${from} does not fit ${code(format)}.`;
}

const QUESTIONS: Partial<Record<Failure['problem'], string>> = {
  ended: 'Does the program read more than there is, or should it test what the call returns?',
  mismatch:
    'Does the format follow the input exactly, and what does the call return when it does not?',
  unreadable: 'In which mode was it opened?',
};

function causeOf(failure: Failure, consequence: string): Cause {
  const { call, problem } = failure;
  if (problem === 'empty') {
    const explanation = `The input was empty, so ${code(call.name)} had nothing to read.
      ${consequence} Should there have been some input? If not, what should the program do when
      there is none?`;
    return { id: 'empty-input', at: call, explanation };
  }
  const explanation = `${whatHappened(failure)} ${consequence} ${QUESTIONS[problem]}`;
  return { id: 'unchecked-read', at: call, explanation };
}

/** The accesses to whatever valgrind's unset value can have come from. */
function accessesBehind(fault: Finding, program: Program): Access[] {
  const behind = behindUnset(fault, program);
  return originsOf(fault, program)
    .map(accessesTo)
    .filter((accesses) => accesses.some(({ part }) => behind.has(part)))
    .flat();
}

/** Nothing gives the variable a value before this read, or in its place when a test finds that it failed. */
function dependsOnRead({ variable }: Expression, { call }: Read): boolean {
  const [first, other] = variable
    ? accessesTo(variable).filter(({ kind }) => kind === 'write')
    : [];
  return variable?.initialised === false && first?.by === call && (!other || isResultIgnored(call));
}

/** The target that was left without a value, and that the fault then depends on. */
function targetBehind(fault: Finding, failure: Failure, program: Program): Expression | undefined {
  const { call, successes, filled, returnsCharacter } = failure;
  const isLoopTest = isInCondition(call) && filled === 0;
  const isFirstTry = (target: Expression): boolean =>
    successes === 0 && dependsOnRead(target, failure);
  if (returnsCharacter || isLoopTest) {
    return undefined;
  }
  if (fault.kind !== 'uninitialised-value') {
    const values = behindFault(fault, program, false);
    return unfilled(failure).find(
      (one) => one.variable && values.has(one.variable) && isFirstTry(one),
    );
  }
  const parts = accessesBehind(fault, program).map(({ part }) => part);
  // To read into an array until a read fails is right, so long as the program sees it fail.
  const isUnnoticed = isResultIgnored(call) || successes === 0 || filled > 0;
  const isDeclaredAfresh = (one: Expression): boolean =>
    call.owner?.name !== 'main' ||
    (call.loop !== undefined && (one.variable?.line ?? 0) > call.loop.line);
  return unfilled(failure).find((one) => {
    const isOwnVariable = one.variable && one.type.kind !== 'pointer';
    const isUnset = isOwnVariable
      ? dependsOnRead(one, failure) && (successes === 0 || isDeclaredAfresh(one))
      : isUnnoticed;
    return isUnset && parts.includes(one);
  });
}

/** The very first read failed, and that decided what the faulting line had to work with. */
function setsTheCourse(fault: Finding, failure: Failure, program: Program): boolean {
  const { call, successes, returnsCharacter, problem } = failure;
  const isHandedOn = returns(call.owner).some((exit) => partsOf(exit).includes(call));
  // A test outside any loop is there to deal with this very case.
  const isDealtWith = !call.loop && !isHandedOn && !returnsCharacter && !isResultIgnored(call);
  // A loop that tries again has not been passed over.
  const skipsLoop = isInCondition(call) && !fault.kind.endsWith('-limit');
  if (successes > 0 || isDealtWith || (problem !== 'empty' && !skipsLoop)) {
    return false;
  }
  if (fault.kind !== 'uninitialised-value') {
    return behindFault(fault, program, call.loop !== undefined).has(call);
  }
  const writes = accessesBehind(fault, program).filter(({ kind }) => kind === 'write');
  const questions = writes
    .filter(({ by }) => by.loop ?? by.branch)
    .map(({ by }): Question => ['value', by]);
  return influences(program, questions, { control: true }).has(call);
}

export const readNothing: FaultRule = (fault, { program }) => {
  const reading = FROM_RUBBISH.includes(fault.kind) ? fault.reading : undefined;
  const who = fault.place ? accessOn(fault) : 'The program';
  for (const failure of failuresIn(reading, program, ...GOT_NOTHING)) {
    const target = targetBehind(fault, failure, program);
    if (target) {
      return causeOf(
        failure,
        `That left ${targetInWords(target)} without a value. ${who} depends on it all the same.`,
      );
    }
    if (setsTheCourse(fault, failure, program)) {
      return causeOf(
        failure,
        `${who} then went wrong, because it counts on something having been read.`,
      );
    }
  }
  return undefined;
};

function isUsedLater({ call }: Read, target: Expression): boolean {
  const uses = rootOf(target)?.uses ?? [];
  return uses.some(
    (use) =>
      !partsOf(call).includes(use) &&
      (use.order > call.order ||
        use.owner !== call.owner ||
        (call.loop && isWithin(use.loop, call.loop))),
  );
}

/** With no fault to show for it, since the variable had a value already. */
export const readNothingQuietly: SourceRule = (scene) =>
  [
    ...failuresWhere('wrong', scene, ...GOT_NOTHING),
    // A string may well have optional parts, whose variables hold their defaults.
    ...failuresWhere('unjudged', scene, 'empty', 'mismatch').filter(
      ({ call }) => call.name !== 'sscanf',
    ),
  ]
    // One read too many at the end of a loop seldom does any harm.
    .filter(
      ({ call, problem, successes }) =>
        isResultIgnored(call) && (problem !== 'ended' || successes === 0),
    )
    .filter(
      ({ call, problem }) =>
        problem === 'mismatch' || calls(call.owner?.expressions ?? [], 'feof').length === 0,
    )
    .flatMap((failure) => {
      const target = unfilled(failure).find((one) => isUsedLater(failure, one));
      const consequence = `That left ${targetInWords(target)} as it was, and the program carried on.`;
      return target
        ? { ...causeOf(failure, consequence), spoils: { what: [failure.call], seenAs: [] } }
        : [];
    })
    // Once one read has failed, so do those that follow.
    .slice(0, 1);
