// Reads that the run saw take the newline at which a scanf had stopped, in place of the next line.
import { placeInWords } from '../../../common/files.ts';
import { isInCondition, isWithin } from '../syntax/accesses.ts';
import type { Program } from '../syntax/program.ts';
import { isCall, isOperator, partsOf, rootOf, same, sidesOf } from '../syntax/queries.ts';
import { readsIn, targetInWords, type Read } from '../syntax/reads.ts';
import { statementsOf } from '../syntax/statements.ts';
import { behindFault, failuresIn, failuresWhere, type Failure } from './misreads.ts';
import { code, type Cause, type FaultRule, type SourceRule } from './rule.ts';
import { FROM_RUBBISH } from './unset.ts';

/** Is what it got thrown away, read past, or tested for being white space? */
function expectsNewline({ call, targets: [target] }: Read, program: Program): boolean {
  const variable = rootOf(target);
  const next = variable?.uses.find((use) => use.order > (call.parent ?? call).order);
  const isReadAgain = readsIn(program.expressions).some(
    (other) =>
      other.call !== call &&
      other.call.loop === call.loop &&
      other.targets.some((one) => next && partsOf(one).includes(next) && same(one, target)),
  );
  const isTested = (call.owner?.expressions ?? []).some(
    (test) =>
      isWithin(test.loop, call.loop) &&
      partsOf(test).some((part) => part === call || (variable && part.variable === variable)) &&
      (isCall(test, 'isspace', 'isalpha', 'isdigit') ||
        (isOperator(test, 'binary', '==', '!=') &&
          sidesOf(test).some((side) => side?.name === "'\\n'"))),
  );
  // A loop that reads all that there is gets to the next line as well.
  const readsOn = call.loop && (call.loop.start.length === 0 || isInCondition(call));
  return !target || !next || readsOn || isReadAgain || isTested;
}

function tookNewline(failure: Failure): Cause {
  const {
    call,
    targets: [target],
  } = failure;
  const earlier = readsIn(call.owner?.expressions ?? []).findLast(
    (read) => read.format && read.call.order < call.order,
  );
  const scan =
    earlier && !call.loop
      ? `${code(earlier.call.name)} on ${placeInWords(earlier.call)}`
      : '`scanf` before it';
  const explanation = `The ${scan} stopped at the end of its line, and left the newline unread. This
    ${code(call.name)} took that newline into ${targetInWords(target)}, and nothing from the next line. What
    has to happen to the newline first?`;
  return { id: 'leftover-newline', at: call, explanation, spoils: { what: [call], seenAs: [] } };
}

export const leftoverNewline: SourceRule = (scene) =>
  [...failuresWhere('wrong', scene, 'newline'), ...failuresWhere('unjudged', scene, 'newline')]
    .filter((failure) => !expectsNewline(failure, scene.program))
    .map(tookNewline);

function choosesCase({ call, targets: [target] }: Read): boolean {
  return statementsOf(call.owner).some((one) => one.kind === 'switch' && same(one.subject, target));
}

/** An empty line leaves the next `sscanf` with nothing, and a newline matches no `case`. */
export const leftoverNewlineFault: FaultRule = (fault, { program }) => {
  const reading = FROM_RUBBISH.includes(fault.kind) ? fault.reading : undefined;
  const failure = failuresIn(reading, program, 'newline').find(
    (one) =>
      !expectsNewline(one, program) &&
      (choosesCase(one)
        ? fault.kind === 'uninitialised-value'
        : !one.call.loop && behindFault(fault, program).has(one.call)),
  );
  return failure && tookNewline(failure);
};
