// Which access a checker saw go outside its array or block, and by how much.
import { placeInWords } from '../../../common/files.ts';
import { samePlace, type Block, type Finding } from '../../../sandbox/finding.ts';
import { capitalised } from '../places.ts';
import { asAllocation } from '../syntax/allocations.ts';
import { sizeOf, type CType } from '../syntax/c-type.ts';
import { resolved, sourcesOf } from '../syntax/flow.ts';
import type { Expression, Program } from '../syntax/program.ts';
import {
  changedBy,
  followed,
  isMeasuredOnly,
  isOperator,
  rootOf,
  same,
  type Maybe,
} from '../syntax/queries.ts';
import { atFault, code, type Scene } from './rule.ts';

/** In elements. Either is undefined if the checker does not tell. */
export interface Miss {
  index?: number | undefined;
  length?: number | undefined;
}

/** UBSan gives the index and the array's type, with `*` for a length that is chosen at run time. */
function checkedIndex({ message }: Finding): (Miss & { dimensions: number }) | undefined {
  const [, index, length, rest = ''] =
    /^index (-?\d+) out of bounds for type '.*?\[(\d+|\*)\](.*)/.exec(message) ?? [];
  if (index === undefined) {
    return undefined;
  }
  return {
    // An unsigned index that has gone below 0 is printed as a huge one.
    index: Number(BigInt.asIntN(64, BigInt(index))),
    length: length === '*' ? undefined : Number(length),
    dimensions: rest.split('[').length,
  };
}

function dimensionsOf(type: CType | undefined): number {
  return type?.kind === 'array' ? 1 + dimensionsOf(type.of) : 0;
}

function isBlock(source: Expression, { allocatedAt, variable }: Block): boolean {
  return variable === undefined
    ? samePlace(source, allocatedAt)
    : rootOf(source)?.name === variable;
}

/** The arrays, blocks and parameters that a pointer can lead into, whatever was added to it. */
function basesOf(pointer: Maybe, program: Program, depth = 0): Expression[] {
  return sourcesOf(program, pointer).flatMap((source) =>
    source.kind === 'binary' && depth < 3 ? basesOf(source.left, program, depth + 1) : source,
  );
}

/** A long stride lands beside some other block, whose numbers say nothing about this access. */
function mayReach({ left }: Expression, block: Block, { program }: Scene): boolean {
  const isWhole = (base: Expression): boolean =>
    asAllocation(base) !== undefined || base.variable?.type.kind === 'array';
  return basesOf(left, program).some((base) => isBlock(base, block) || !isWhole(base));
}

/** What is read or written in the end: `rows[i][j].x`, given `rows[i]`. */
function targetOf(access: Expression): Expression {
  const { parent, type } = access;
  const goesOn =
    parent?.left === access &&
    !parent.arrow &&
    (parent.kind === 'member' || (parent.kind === 'index' && type.kind === 'array'));
  return goesOn ? targetOf(parent) : access;
}

/** Could it make a read or write like the one that was seen, itself or by handing on its address? */
function fits(access: Expression, seen: Finding['access']): boolean {
  const target = targetOf(access);
  const { parent, type } = target;
  if (!seen || type.kind === 'array' || isOperator(parent, 'unary', '&')) {
    return true;
  }
  const isWritten = parent !== undefined && changedBy(parent) === target;
  const isRead = !isWritten || parent.name !== '=';
  const size = sizeOf(type) ?? seen.bytes;
  // A struct may be copied in pieces.
  const isThatSize = type.kind === 'struct' ? seen.bytes <= size : seen.bytes === size;
  return isThatSize && (seen.direction === 'write' ? isWritten : isRead);
}

/** The accesses on the line that could be the one that the checker saw. */
export function suspects(fault: Finding, scene: Scene): Expression[] {
  const { block } = fault;
  const checked = checkedIndex(fault);
  const hasThatType = ({ left }: Expression): boolean =>
    left?.type.kind === 'array' &&
    dimensionsOf(left.type) === checked?.dimensions &&
    (left.type.length === checked.length || left.type.length === undefined);
  const clues: ((access: Expression) => boolean)[] = checked
    ? [hasThatType, ({ right }) => (right?.value ?? checked.index) === checked.index]
    : [
        ({ left }) => basesOf(left, scene.program).some((base) => block && isBlock(base, block)),
        (access) => block !== undefined && mayReach(access, block, scene),
        // UBSan would have stopped a bad index into a declared array first.
        ({ left }) => left?.type.kind === 'pointer',
      ];
  const accesses = atFault(fault, scene)
    .filter((one) => followed(one) && !one.arrow && !isMeasuredOnly(one) && fits(one, fault.access))
    .filter((access, index, all) => all.findIndex((other) => same(other, access)) === index);
  return clues.reduce((left, clue) => (left.some(clue) ? left.filter(clue) : left), accesses);
}

export function missBy(access: Expression, fault: Finding, scene: Scene): Miss {
  const checked = checkedIndex(fault);
  if (checked) {
    const length = checked.length ?? resolved(access.left?.variable?.length)?.value;
    return { index: checked.index, length };
  }
  const { block } = fault;
  const size = sizeOf(access.type);
  const isInStruct = access.left?.kind === 'member' && access.left.type.kind === 'array';
  if (!block || !size || isInStruct || !mayReach(access, block, scene)) {
    return {};
  }
  return { index: Math.floor(block.offset / size), length: Math.floor(block.bytes / size) };
}

function rangeOf(length: number): string {
  return length > 1
    ? `${length} elements, numbered 0 to ${length - 1}`
    : length === 1
      ? 'only 1 element'
      : 'no elements';
}

function blockInWords({ variable, allocatedAt }: Block): string {
  return variable === undefined
    ? allocatedAt
      ? `the block from ${placeInWords(allocatedAt)}`
      : 'a block'
    : code(variable);
}

/** What went outside what, with the numbers that are known. It names an access only if it is sure. */
export function missInWords(fault: Finding, scene: Scene): string | undefined {
  const accesses = suspects(fault, scene);
  const [access, another] = accesses;
  if (!access) {
    return undefined;
  }
  const who = capitalised(`${another ? 'an access' : code(access)} on ${placeInWords(access)}`);
  const { index, length } = missBy(access, fault, scene);
  const allAgree = accesses.every((one) => missBy(one, fault, scene).length === length);
  const isOneArray = accesses.every(({ left }) => same(left, access.left));
  const array = isOneArray ? code(access.left) : 'its array';
  if (fault.block && index !== undefined && length !== undefined && allAgree) {
    return `${who} reaches element ${index} of ${blockInWords(fault.block)}, which has room for ${rangeOf(length)}.`;
  }
  if (fault.block || index === undefined) {
    return fault.block ? undefined : `${who} goes outside ${array}.`;
  }
  if (index < 0) {
    return `${who} asks for element ${index}, but the first of ${array} is number 0.`;
  }
  const declared = isOneArray ? access.left?.variable?.length : undefined;
  const unknown = `is not that long${declared ? `: it was declared with ${code(declared)} elements` : ''}`;
  const has = length !== undefined && allAgree ? `has ${rangeOf(length)}` : unknown;
  return `${who} asks for element ${index}, but ${array} ${has}.`;
}
