// Loops that the run saw go round once too often, because they ask `feof` before they read.
import { placeInWords } from '../../../common/files.ts';
import type { Program } from '../syntax/program.ts';
import { calls, isCall, partsOf, rootOf } from '../syntax/queries.ts';
import { isResultIgnored } from '../syntax/statements.ts';
import { inside, isEndOfFile } from './end-of-input.ts';
import { behindFault, failuresIn, type Failure } from './misreads.ts';
import { code, type Cause, type FaultRule, type SourceRule } from './rule.ts';
import { FROM_RUBBISH } from './unset.ts';

/** The loop tests `feof` and then reads, and uses what it read without another test. */
function testsTooEarly(failure: Failure, program: Program): Cause | undefined {
  const {
    call,
    targets: [target],
  } = failure;
  const { loop } = call;
  const [test] = calls(partsOf(loop?.condition), 'feof');
  if (!loop || !test || !target || !(failure.returnsCharacter || isResultIgnored(call))) {
    return undefined;
  }
  const after = inside(loop, program).filter(({ order }) => order > (call.parent ?? call).order);
  const isTestedAgain = after.some((one) => isCall(one, 'feof') || isEndOfFile(one));
  const use = after.find(({ variable }) => variable && variable === rootOf(target));
  const isCounted = after.find(
    (one) =>
      one.variable &&
      !target.variable &&
      partsOf(target).some((part) => part.variable === one.variable),
  );
  const next = use ?? isCounted;
  if (!next || isTestedAgain) {
    return undefined;
  }
  const start = failure.problem === 'empty' ? 'The input was empty, but ' : '';
  const explanation = `${start}${code(test)} turns true only after a read has already met the end. So
    the loop ran once too often, ${code(call.name)} on ${placeInWords(call)} got nothing, and
    ${placeInWords(next)} went on as if it had. Which call knows first that there is no more?`;
  return {
    id: 'feof-too-early',
    at: loop,
    explanation,
    spoils: { what: [call], seenAs: FROM_RUBBISH },
  };
}

export const feofTooEarly: SourceRule = ({ cleanRuns, program }) =>
  cleanRuns
    .filter(({ answer }) => answer !== 'right')
    .flatMap((run) => failuresIn(run, program, 'empty', 'ended'))
    .flatMap((failure) => testsTooEarly(failure, program) ?? []);

export const feofTooEarlyFault: FaultRule = (fault, { program }) =>
  failuresIn(fault.reading, program, 'empty', 'ended')
    .filter(
      ({ call }) => FROM_RUBBISH.includes(fault.kind) && behindFault(fault, program).has(call),
    )
    .map((failure) => testsTooEarly(failure, program))
    .find(Boolean);
