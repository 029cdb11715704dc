// What filled the stack: a recursion that never ends, or a huge local.
import type { Place } from '../../../common/files.ts';
import { samePlace, type Finding } from '../../../sandbox/finding.ts';
import { sizeOf } from '../syntax/c-type.ts';
import type { Variable } from '../syntax/program.ts';
import { functionAt } from '../syntax/queries.ts';
import { code, type FaultRule, type Scene } from './rule.ts';

const HUGE_BYTES = 1_000_000;

/** The innermost call that is on the stack more than once. */
function repeatedCall({ stack = [] }: Finding): Place | undefined {
  return stack.find(
    (place, index) => index > 0 && stack.findLastIndex((other) => samePlace(other, place)) > index,
  );
}

/** A running function's local that is huge, or else one whose length is chosen at run time. */
function hugeLocal({ stack = [] }: Finding, { program }: Scene): Variable | undefined {
  const locals = stack
    .flatMap((place) => functionAt(program, place)?.locals ?? [])
    .filter(({ storage }) => storage === 'local');
  return (
    locals.find(({ type }) => (sizeOf(type) ?? 0) > HUGE_BYTES) ??
    locals.find(({ type }) => type.kind === 'array' && sizeOf(type) === undefined)
  );
}

export const stackOverflow: FaultRule = (fault, scene) => {
  if (fault.kind !== 'stack-overflow') {
    return undefined;
  }
  const repeated = repeatedCall(fault);
  if (repeated) {
    const owner = functionAt(scene.program, repeated);
    const explanation = `${owner ? code(owner.name) : 'The function'} keeps calling on from this
      line, and each call takes more of the stack until none is left. What is meant to stop it, and
      does each call get closer to that?`;
    return { id: 'stack-overflow', at: repeated, explanation };
  }
  const huge = hugeLocal(fault, scene);
  if (huge) {
    const explanation = `${code(huge.name)} is a local variable, so it has to fit on the stack, which
      holds about 8 MiB in all. Where do large arrays belong?`;
    return { id: 'stack-overflow', at: huge, explanation };
  }
  return fault.place && { id: 'stack-overflow', at: fault.place, explanation: '' };
};
