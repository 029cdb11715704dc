// Loops that the run saw carry on after their input had ended.
import { placeInWords } from '../../../common/files.ts';
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { isWithin } from '../syntax/accesses.ts';
import { sizeOf } from '../syntax/c-type.ts';
import { influences } from '../syntax/influence.ts';
import type { Expression, Loop, Program } from '../syntax/program.ts';
import {
  callsOf,
  consumerOf,
  isCall,
  isOperator,
  onLine,
  partsOf,
  sidesOf,
  type Maybe,
} from '../syntax/queries.ts';
import { readsIn, sourceInWords } from '../syntax/reads.ts';
import { failuresIn, failuresWhere, nextInWords, type Failure } from './misreads.ts';
import { code, type Cause, type FaultRule, type SourceRule } from './rule.ts';
import { FROM_RUBBISH } from './unset.ts';

export function isEndOfFile(value: Maybe): boolean {
  return value?.name === 'EOF' || value?.value === -1;
}

export function inside(loop: Loop, { expressions }: Program): Expression[] {
  return expressions.filter((one) => isWithin(one.loop, loop));
}

/** The loops around a read, innermost first, and then those around the calls of its function. */
function loopsAround(call: Expression, { loops }: Program): Loop[] {
  return [call, ...callsOf(call.owner)].flatMap((one) =>
    loops.filter((loop) => isWithin(one.loop, loop)).toReversed(),
  );
}

/** What decides, from the read, that the loop goes on: its condition, or else a test inside it. */
function testOf(loop: Loop, { call }: Failure, program: Program): Maybe {
  const isFromRead = (test: Maybe): boolean => influences(program, [['contents', test]]).has(call);
  if (loop.condition && loop.condition.value === undefined && loop.condition.name !== 'true') {
    // A counter's limit may have been read too, but by another call.
    return isFromRead(loop.condition) ? loop.condition : undefined;
  }
  const tests = inside(loop, program).flatMap(({ branch }) =>
    branch && isWithin(branch.condition.loop, loop) ? branch.condition : [],
  );
  const bare = inside(loop, program).filter(
    (one) => isOperator(one, 'binary', '==') && !one.parent,
  );
  return [...new Set([...bare, ...tests])].find(isFromRead) ?? loop.condition ?? call;
}

/** Neither side of `a != x || a != y` can be false while the other is. */
function isNeverFalse(test: Expression): boolean {
  return (
    isOperator(test, 'binary', '||') &&
    sidesOf(test).every((side) => isOperator(side, 'binary', '!='))
  );
}

function looksForEnd(test: Expression, { call }: Failure): boolean {
  const comparison = consumerOf(call);
  // As in `while (scanf(...) != 1)`, which tries again.
  const retries =
    test === call.loop?.condition &&
    isOperator(comparison, 'binary', '!=', '<') &&
    (comparison?.right?.value ?? 0) > 0;
  const comparesResult = comparison?.kind === 'binary' && partsOf(test).includes(call) && !retries;
  const parts = partsOf(test);
  return (
    !isNeverFalse(test) &&
    (parts.some((part) => isEndOfFile(part) || isCall(part, 'feof')) ||
      (comparesResult && !parts.some(({ name }) => name.startsWith("'"))))
  );
}

function narrowHolder({ returnsCharacter, targets: [holder] }: Failure): Maybe {
  return returnsCharacter && holder?.type.kind === 'integer' && sizeOf(holder.type) === 1
    ? holder
    : undefined;
}

function keptInChar({ call }: Failure, holder: Expression, consequence: string): Cause {
  const explanation = `${code(call.name)} on ${placeInWords(call)} returns any of the 256 bytes, or
    EOF. ${code(holder)} has the type ${code(holder.type)}, which holds only 256 values.
    ${consequence} Which type does ${code(call.name)} return?`;
  return {
    id: 'eof-in-char',
    at: holder.variable ?? call,
    explanation,
    echo: 'limited range of data type',
  };
}

function ignoresEnd(failure: Failure, test: Expression): Cause {
  const { call, problem, returnsCharacter, targets } = failure;
  const ended =
    problem === 'empty'
      ? 'The input was empty.'
      : `The program came to the end of ${sourceInWords(failure)}.`;
  const result = isCall(call, 'fgets') ? 'NULL' : isCall(call, 'fread') ? '0' : 'EOF';
  const kept = returnsCharacter || !targets[0] ? '' : ` and left ${code(targets[0])} as it was`;
  const isEndless =
    test === call
      ? call.loop?.condition !== call
      : test.value !== undefined || test.name === 'true';
  const reason =
    test === call
      ? 'EOF is not 0, so it counts as true.'
      : `${code(test)} does not stop the loop then.`;
  const goesOn = isEndless ? 'Nothing stops the loop then.' : reason;
  const explanation = `${ended} From then on, ${code(call.name)} on ${placeInWords(call)} returned
    ${result} every time${kept}. ${goesOn} How can the loop tell that there is nothing more to read?`;
  return { id: 'eof-ignored', at: test === call ? (call.loop ?? call) : test, explanation };
}

function stuckOnText(failure: Failure): Cause {
  const { call, format } = failure;
  const explanation = `This ${code(call.name)} came to ${nextInWords(failure) ?? 'text'}, which
    does not fit ${code(format)}. It leaves such text unread, so it failed on the same text again and
    again, and never came to the end. What does it return then, and does the loop stop for that?`;
  return { id: 'unchecked-read', at: call, explanation };
}

/** `isRunning` says whether a loop can be the one that went wrong. */
function causeOfRepeats(
  failure: Failure,
  program: Program,
  isRunning: (loop: Loop) => boolean,
): Cause | undefined {
  const holder = narrowHolder(failure);
  for (const loop of failure.isRepeated
    ? loopsAround(failure.call, program).filter(isRunning)
    : []) {
    const test = testOf(loop, failure, program);
    if (!test) {
      continue;
    }
    if (failure.problem === 'mismatch') {
      return stuckOnText(failure);
    }
    if (!looksForEnd(test, failure)) {
      return ignoresEnd(failure, test);
    }
    if (holder?.type.kind === 'integer' && holder.type.unsigned) {
      return keptInChar(
        failure,
        holder,
        `It is never equal to EOF, so ${code(test)} cannot end the loop.`,
      );
    }
  }
  return undefined;
}

function wasRunning(loop: Loop, { kind, place, stack = [] }: Finding, program: Program): boolean {
  const lines = [place, ...stack].flatMap((line) => onLine(program, line));
  // A limit names only the innermost line, which may be in a function that the loop calls.
  return kind.endsWith('-limit') || lines.some((one) => isWithin(one.loop, loop));
}

export const endIgnored: FaultRule = (fault, { program }) =>
  failuresIn(
    FROM_RUBBISH.includes(fault.kind) ? fault.reading : undefined,
    program,
    'empty',
    'ended',
    'mismatch',
  )
    .map((failure) => causeOfRepeats(failure, program, (loop) => wasRunning(loop, fault, program)))
    .find(Boolean);

/** It ends in time, as a loop with a count as well does, or it ends too soon. */
export const endMistaken: SourceRule = (scene) => {
  const { program, cleanRuns } = scene;
  const overrun = failuresWhere('wrong', scene, 'empty', 'ended').map((failure) =>
    causeOfRepeats(failure, program, () => true),
  );
  const cutShort = cleanRuns
    .filter(({ answer }) => answer !== 'right')
    .flatMap((run) =>
      failuresIn(run, program, 'byte-255').filter(
        ({ place }) =>
          !failuresIn(run, program, 'ended').some((end) => samePlace(end.place, place)),
      ),
    )
    .map((failure) => {
      const holder = narrowHolder(failure);
      const isTested = partsOf(failure.call.loop?.condition).some(isEndOfFile);
      const consequence =
        'The input has the byte 255, which then looks like EOF, so the loop stopped early.';
      return holder && isTested ? keptInChar(failure, holder, consequence) : undefined;
    });
  return [...overrun, ...cutShort].flatMap((cause) =>
    cause
      ? {
          ...cause,
          spoils: { what: readsIn(program.expressions).map(({ call }) => call), seenAs: [] },
        }
      : [],
  );
};
