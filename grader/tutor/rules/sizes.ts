// An allocation that asks for too few bytes.
import { samePlace, type Block } from '../../../sandbox/finding.ts';
import { accessOn } from '../places.ts';
import {
  allocationOn,
  allocationsIn,
  sizeFactors,
  sizeofsIn,
  throughWrappers,
  type Allocation,
} from '../syntax/allocations.ts';
import { elementOf, sizeOf, spell } from '../syntax/c-type.ts';
import { factorsOf, involvesBytes, resolved, sourcesOf, valuesOf } from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import { isOperator, partsOf, type Maybe } from '../syntax/queries.ts';
import { atFault, code, type Cause, type FaultRule, type Scene } from './rule.ts';

function wrongSizeof({ call, size, type }: Allocation, consequence: string): Cause | undefined {
  const element = elementOf(type);
  const measures = sizeofsIn(size);
  const [measure] = measures;
  const needed = sizeOf(element);
  const mayBeEnough = (one: Expression): boolean =>
    one.value === undefined || needed === undefined || one.value >= needed;
  if (!measure?.measured || measures.some(mayBeEnough)) {
    return undefined;
  }
  const sizes = `${code(measure)} is ${measure.value} bytes, but each ${code(element)} stored here
    takes ${needed}. ${consequence}`;
  const isTheHolder = measure.left !== undefined || spell(measure.measured) === spell(type);
  return isTheHolder && measure.measured.kind === 'pointer'
    ? {
        id: 'sizeof-pointer',
        at: measure,
        explanation: `${code(measure.left ?? measure.measured)} is a pointer. ${sizes} Do you want
          the size of the pointer, or of what it points to?`,
      }
    : {
        id: 'wrong-sizeof-type',
        at: samePlace(measure, call) ? call : measure,
        explanation: `${sizes} What is the type of one element?`,
      };
}

/** Is a product in it too large for its type, with the largest constants that its factors can be? */
function wrapsAround(size: Maybe, scene: Scene): boolean {
  const product = resolved(size);
  const largest = factorsOf(product).map((factor) =>
    Math.max(...valuesOf(scene.program, factor).map((value) => value ?? 1)),
  );
  const bytes = Math.min(sizeOf(product?.type) ?? 8, sizeOf(size?.type) ?? 8);
  if (largest.length > 1 && largest.reduce((total, value) => total * value) >= 2 ** (8 * bytes)) {
    return true;
  }
  return partsOf(product)
    .filter((part) => part !== product && (part.kind === 'binary' || part.variable))
    .some((part) => isOperator(resolved(part), 'binary', '*') && wrapsAround(part, scene));
}

/** A struct that ends in an array of no stated length needs room for both parts. */
function flexibleMember({ call, size, type }: Allocation, consequence: string): Cause | undefined {
  const struct = elementOf(type);
  const [name, last] = struct.kind === 'struct' ? ([...struct.fields].at(-1) ?? []) : [];
  const measured = sizeofsIn(size).map((measure) => measure.measured);
  if (last?.kind !== 'array' || last.length !== undefined || measured.length !== 1) {
    return undefined;
  }
  if (size.some((one) => isOperator(resolved(one), 'binary', '+'))) {
    return undefined;
  }
  const isHeaderOnly = measured[0] === struct;
  const missing = isHeaderOnly
    ? `none for the elements of ${code(name)}, which \`sizeof\` does not count`
    : `none for the members that come before ${code(name)}`;
  const explanation = `${code(call)} has room for one part of ${code(struct)}, but ${missing}.
    ${consequence} What are the two parts, and how large is each?`;
  return { id: 'wrong-sizeof-type', at: call, explanation };
}

function wrappedSize(
  { size }: Allocation,
  block: Block,
  consequence: string,
  scene: Scene,
): Cause | undefined {
  const product = resolved(size.find((one) => wrapsAround(one, scene)));
  if (!product) {
    return undefined;
  }
  const explanation = `${code(product)} is too large for its type and wraps around, so the block has
    only ${block.bytes} bytes. ${consequence} How could you check the size before multiplying?`;
  return { id: 'size-overflow', at: product, explanation };
}

/** As in `sizeof(int) * count + 1`. */
function addsElementsToBytes(size: Maybe, { program }: Scene): boolean {
  return (
    isOperator(size, 'binary', '+') &&
    involvesBytes(program, size?.left) !== involvesBytes(program, size?.right)
  );
}

function sizedInElements(
  allocation: Allocation,
  block: Block,
  consequence: string,
  scene: Scene,
): Cause | undefined {
  const { call, size, type } = allocation;
  const element = elementOf(type);
  const needed = sizeOf(element) ?? 0;
  const factors = sizeFactors(allocation);
  const spellsOutTheSize = factors.length > 1 && factors.some(({ value }) => value === needed);
  if (needed < 2 || size.length === 0 || spellsOutTheSize) {
    return undefined;
  }
  const values = size.map((one) => resolved(one));
  const isMixed = values.some((one) => addsElementsToBytes(one, scene));
  if (!isMixed && size.some((one) => involvesBytes(scene.program, one))) {
    return undefined;
  }
  const holds = isMixed
    ? ', because only one side of the `+` is measured in bytes'
    : `, which hold ${Math.floor(block.bytes / needed)} of type ${code(element)}`;
  const explanation = `${code(call)} asks for ${block.bytes} bytes${holds}. ${consequence} How many
    bytes does one element take?`;
  const at = values.find((one) => one?.kind === 'binary') ?? call;
  return { id: 'count-as-bytes', at, explanation };
}

export const blockTooSmall: FaultRule = (fault, scene) => {
  const { kind, block } = fault;
  if (kind !== 'out-of-bounds' || !block || block.offset < 0) {
    return undefined;
  }
  const allocation = allocationOn(scene.program, block.allocatedAt);
  const consequence = `${accessOn(fault)} then goes past the end.`;
  return (allocation ? throughWrappers(allocation) : [])
    .map(
      (one) =>
        wrappedSize(one, block, consequence, scene) ??
        sizedInElements(one, block, consequence, scene) ??
        flexibleMember(one, consequence) ??
        wrongSizeof(one, consequence),
    )
    .find(Boolean);
};

export const sizeOverflow: FaultRule = (fault, scene) => {
  if (fault.kind !== 'signed-overflow') {
    return undefined;
  }
  const product = atFault(fault, scene).findLast((one) => isOperator(one, 'binary', '*'));
  const sizes = allocationsIn(scene.program.expressions).flatMap(({ size }) => size);
  const feedsASize = sizes
    .flatMap((size) => partsOf(size))
    .flatMap((part) => sourcesOf(scene.program, part))
    .some((source) => product && partsOf(source).includes(product));
  if (!product || !feedsASize) {
    return undefined;
  }
  const type = product.type.kind === 'unknown' ? 'a signed number' : code(product.type);
  const explanation = `${code(product)} is worked out as ${type}, and the result does
    not fit. The allocation would get a size that is far too small. Which type is meant for sizes,
    and how could you check before multiplying?`;
  return { id: 'size-overflow', at: product, explanation };
};
