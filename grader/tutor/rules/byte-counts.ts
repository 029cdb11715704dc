// Library functions that work in bytes, used as if they worked in elements.
import { asAllocation, sizeFactors } from '../syntax/allocations.ts';
import { elementOf, innermost, isNumber, lengthOf, sizeOf, UNKNOWN } from '../syntax/c-type.ts';
import { factorsOf, involvesBytes, sourcesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import { boundOf, calls, pointerGivenTo, same, uncast, type Maybe } from '../syntax/queries.ts';
import { code, type Cause, type Scene, type SourceRule } from './rule.ts';

/** What a loop, a declaration or an allocation takes as the number of elements in an array. */
function lengthsOf(array: Maybe): Maybe[] {
  const factors = sizeFactors(asAllocation(array));
  const loopLimits = array?.variable?.uses.map(({ parent }) =>
    parent?.kind === 'index' ? boundOf(parent.right)?.limit : undefined,
  );
  return [
    array?.variable?.length,
    ...(loopLimits ?? []),
    ...(factors.length > 1 ? factors.filter(({ kind }) => kind !== 'sizeof') : []),
  ];
}

function countsElements(count: Expression, array: Maybe, { program }: Scene): boolean {
  const counts = [count, ...sourcesOf(program, count)];
  return [array, ...sourcesOf(program, array)].some((source) => {
    const lengths = lengthsOf(source);
    const declared = lengthOf(source?.type);
    return counts.some(
      (one) =>
        (declared !== undefined && one.value === declared) ||
        lengths.some((length) => same(one, length)),
    );
  });
}

/** Does it come from a `sizeof`, or spell out the size of an element as one of its factors? */
function isInBytes(count: Expression, elementSize: number, { program }: Scene): boolean {
  return (
    involvesBytes(program, count) || factorsOf(count).some(({ value }) => value === elementSize)
  );
}

function countAsBytes(call: Expression, count: Expression, remark: string): Cause {
  const explanation = `${code(call.name)} counts bytes, and ${code(count)} is a number of elements.
    ${remark}`;
  return {
    id: 'count-as-bytes',
    at: call,
    explanation,
    spoils: { what: [call], seenAs: ['uninitialised-value'] },
  };
}

function segmentInElements(call: Expression, scene: Scene): Cause | undefined {
  const count = call.items[1];
  return count && scene.failed && factorsOf(count).length > 1 && !isInBytes(count, 0, scene)
    ? countAsBytes(call, count, 'How many bytes does one element take?')
    : undefined;
}

function rangeInElements(call: Expression, scene: Scene): Cause | undefined {
  const count = call.items[2];
  const target = pointerGivenTo(call);
  const element = elementOf(target?.type);
  const needed = sizeOf(element) ?? 0;
  if (!count || needed < 2 || isInBytes(count, needed, scene)) {
    return undefined;
  }
  return countsElements(count, target, scene) || (scene.failed && count.value === undefined)
    ? countAsBytes(
        call,
        count,
        `Each ${code(element)} takes ${needed}, so most of them are left out.`,
      )
    : undefined;
}

export const countGivenAsBytes: SourceRule = (scene) =>
  calls(scene.program.expressions, 'memset', 'memcpy', 'memmove', 'shmget').flatMap((call) => {
    const rule = call.name === 'shmget' ? segmentInElements : rangeInElements;
    return rule(call, scene) ?? [];
  });

export const memsetNonByte: SourceRule = (scene) =>
  calls(scene.program.expressions, 'memset').flatMap((call) => {
    const [target, given] = call.items.map((item) => uncast(item));
    const element = innermost(target?.type ?? UNKNOWN);
    const size = sizeOf(element) ?? 0;
    if (!given || !isNumber(element) || size < 2 || elementOf(target?.type).kind === 'pointer') {
      return [];
    }
    // 0 and -1 come out right, and a pattern written in hex or as a char is meant as a byte.
    const meantAsNumber = (source: Expression): boolean =>
      source.value === undefined
        ? source.type.kind === 'floating' || (scene.wrongAnswer && sizeOf(source.type) !== 1)
        : ![0, -1, 63, 127, 255].includes(source.value) && !/^(0x|')/.test(source.name);
    const holdsBits =
      element.kind === 'integer' && /^uint\d+_t$/.test(element.name) && !scene.failed;
    if (holdsBits || !sourcesOf(scene.program, given).some(meantAsNumber)) {
      return [];
    }
    const explanation = `\`memset\` puts ${code(given)} into every single byte. Each
      ${code(element)} is ${size} bytes, and ${size} copies of a byte make a quite different number.
      How can you set one element at a time?`;
    return { id: 'memset-non-byte', at: call, explanation };
  });
