// What a program does after an allocation has returned NULL.
import { accessOn } from '../places.ts';
import { allocationsIn } from '../syntax/allocations.ts';
import { sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import { isOperator, partsOf, same, type Maybe } from '../syntax/queries.ts';
import { code, onStack, type FaultRule } from './rule.ts';

export function testsForNull(condition: Expression, pointer: Maybe): boolean {
  return partsOf(condition).some((part) => {
    const tested = part.kind === 'assign' ? part.left : part;
    const isTest =
      part === condition ||
      isOperator(part.parent, 'unary', '!') ||
      isOperator(part.parent, 'binary', '==', '!=', '&&', '||');
    return isTest && same(tested, pointer);
  });
}

export const uncheckedAllocation: FaultRule = (fault, scene) => {
  if (
    !fault.afterFailedAllocation ||
    (fault.kind !== 'null-pointer' && fault.kind !== 'invalid-address')
  ) {
    return undefined;
  }
  const { expressions } = scene.program;
  const used = onStack(fault, scene).flatMap((one) => sourcesOf(scene.program, one));
  const unchecked = allocationsIn(expressions).filter(
    ({ call, holder }) =>
      !call.owner?.expressions.some(
        ({ branch }) => branch && testsForNull(branch.condition, holder),
      ),
  );
  const allocation =
    unchecked.find(({ call }) => used.includes(call)) ??
    (unchecked.length === 1 ? unchecked[0] : undefined);
  if (!allocation) {
    return undefined;
  }
  const explanation = `${code(allocation.call.name)} could not get the memory, and returned NULL.
    ${accessOn(fault)} uses the result as if it were a block. What should happen when there is
    none?`;
  return { id: 'unchecked-allocation', at: allocation.call, explanation };
};

export const reallocOverwrites: FaultRule = (fault, { program }) => {
  if (fault.kind !== 'leak' || !fault.afterFailedAllocation) {
    return undefined;
  }
  const overwrite = allocationsIn(program.expressions).find(
    ({ call, holder }) => call.name === 'realloc' && same(holder, call.items[0]),
  );
  if (!overwrite) {
    return undefined;
  }
  const explanation = `When \`realloc\` fails it returns NULL, and leaves the old block as it was.
    Storing that NULL straight into ${code(overwrite.holder)} loses the only pointer to the block.
    Where could the result go until you have checked it?`;
  return { id: 'realloc-overwrites-pointer', at: overwrite.call, explanation };
};
