// Calls of `gets`, which cannot be given a limit.
import { accessesTo } from '../syntax/accesses.ts';
import { calls, mentions } from '../syntax/queries.ts';
import { atFault, code, faultedAt, type FaultRule, type SourceRule } from './rule.ts';

/** When it has overrun its array, the fault's own rule has the numbers. */
export const usesGets: SourceRule = (scene) =>
  calls(scene.program.expressions, 'gets')
    .filter((call) => !call.definition && !faultedAt(scene, call))
    .map((call) => {
      const explanation = `\`gets\` is never told how much room ${code(call.items[0])} has, so a line
        that is long enough overruns it. No use of it is safe, and C11 took it out of the language.
        Which function reads a line, and is given a size?`;
      return {
        id: 'unbounded-read',
        at: call,
        explanation,
        echo: '`gets',
        spoils: { what: [], seenAs: [] },
      };
    });

/** No checker sees `gets` overrun a local array. They see the string that then has no end inside it. */
export const getsOverran: FaultRule = (fault, scene) => {
  const { kind, access, block } = fault;
  const call = calls(scene.program.expressions, 'gets').find(
    ({ items, definition }) =>
      !definition && items[0]?.variable && items[0].name === block?.variable,
  );
  const array = call?.items[0]?.variable;
  if (!call || !array || kind !== 'out-of-bounds' || access?.direction !== 'read') {
    return undefined;
  }
  const isOnlyWrite = accessesTo(array).every((one) => one.kind === 'read' || one.by === call);
  const isReadToItsEnd = atFault(fault, scene).some(
    (one) =>
      (one.kind === 'call' && one.items.some(({ variable }) => variable === array)) ||
      mentions(one.loop?.condition, array),
  );
  const explanation = `\`gets\` stores as many characters as the line has, and is never told how much
    room there is. The ${block?.bytes} bytes of ${code(array.name)} were not enough. Which function
    reads a line, and is given a size?`;
  return isOnlyWrite && isReadToItsEnd && block?.offset === block?.bytes
    ? { id: 'unbounded-read', at: call, explanation }
    : undefined;
};
