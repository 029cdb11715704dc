// Sizes given to malloc and to the mem functions.
import type { Block, Finding } from '../../../sandbox/finding.ts';
import { depthOf, elementOf, innermost, isNumber, sizeOf, spell } from '../syntax/c-type.ts';
import {
  allocationsIn,
  factorsOf,
  involvesBytes,
  resolved,
  sourcesOf,
  storesTo,
  throughWrappers,
  type Allocation,
} from '../syntax/flow.ts';
import type { Expression } from '../syntax/program.ts';
import {
  boundOf,
  calls,
  isOperator,
  onLine,
  partsOf,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import {
  accessOn,
  atFault,
  BAD_ACCESS,
  BAD_ADDRESS,
  code,
  sawAny,
  type Cause,
  type FaultRule,
  type Scene,
  type SourceRule,
} from './rule.ts';

function sizeofsIn(size: Maybe[]): Expression[] {
  return size
    .flatMap((one) => partsOf(one))
    .flatMap((part) => partsOf(resolved(part)))
    .filter((part) => part.kind === 'sizeof' && !isOperator(part.parent, 'binary', '/'));
}

function wrongSizeof(
  { size, type }: Allocation,
  at: Expression,
  consequence: string,
): Cause | undefined {
  const element = elementOf(type);
  const measures = sizeofsIn(size);
  const [measure] = measures;
  const needed = sizeOf(element);
  const sameAsFactor = (one: Expression): boolean =>
    one.value === undefined || needed === undefined || one.value >= needed;
  if (!measure?.measured || measures.some(sameAsFactor)) {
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
        at: measure.line === at.line ? at : measure,
        explanation: `${sizes} What is the type of one element?`,
      };
}

function wrapsAround(size: Maybe, scene: Scene): boolean {
  const product = resolved(size);
  const values = factorsOf(product).map((factor) =>
    Math.max(...sourcesOf(scene.program, factor).map(({ value }) => value ?? 1)),
  );
  const widths = [product?.type, size?.type].map((type) => 2 ** (8 * (sizeOf(type) ?? 8)));
  const whole = values.reduce((total, value) => total * value, 1);
  return (
    (values.length > 1 && whole >= Math.min(...widths)) ||
    partsOf(product).some(
      (part) =>
        part !== product &&
        (part.kind === 'binary' || part.variable) &&
        isOperator(resolved(part), 'binary', '*') &&
        wrapsAround(part, scene),
    )
  );
}

/** A struct that ends in an array of no stated length needs room for both parts. */
function flexibleMember({ call, size, type }: Allocation, consequence: string): Cause | undefined {
  const struct = elementOf(type);
  const [name, last] = struct.kind === 'struct' ? ([...struct.fields].at(-1) ?? []) : [];
  const measured = sizeofsIn(size).map((measure) => measure.measured);
  if (last?.kind !== 'array' || last.length !== undefined || measured.length !== 1) {
    return undefined;
  }
  const isHeaderOnly = measured[0] === struct;
  if (size.some((one) => isOperator(resolved(one), 'binary', '+'))) {
    return undefined;
  }
  const missing = isHeaderOnly
    ? `none for the elements of ${code(name)}, which \`sizeof\` does not count`
    : `none for the members that come before ${code(name)}`;
  const explanation = `${code(call)} has room for one part of ${code(struct)}, but ${missing}.
    ${consequence} What are the two parts, and how large is each?`;
  return { id: 'wrong-sizeof-type', at: call, explanation };
}

function sizeIsWrong(
  allocation: Allocation,
  block: Block,
  fault: Finding,
  scene: Scene,
): Cause | undefined {
  const { call, size, type } = allocation;
  const element = elementOf(type);
  const needed = sizeOf(element) ?? 0;
  const consequence = `${accessOn(fault)} then goes past the end.`;
  const wrapped = size.find((one) => wrapsAround(one, scene));
  if (wrapped) {
    const explanation = `${code(resolved(wrapped))} is too large for its type and wraps around, so
      the block has only ${block.bytes} bytes. ${consequence} How could you check the size before
      multiplying?`;
    return { id: 'size-overflow', at: resolved(wrapped) ?? call, explanation };
  }
  const spellsTheSize =
    size.flatMap((one) => factorsOf(one)).some((factor) => factor.value === needed) &&
    size.flatMap((one) => factorsOf(one)).length > 1;
  const addsInsteadOfScaling = size
    .map((one) => resolved(one))
    .some((sum) => {
      const termsInBytes = [sum?.left, sum?.right].filter((term) =>
        involvesBytes(scene.program, term),
      );
      return isOperator(sum, 'binary', '+') && termsInBytes.length === 1;
    });
  if (
    needed > 1 &&
    size.length > 0 &&
    !spellsTheSize &&
    (addsInsteadOfScaling || !size.some((one) => involvesBytes(scene.program, one)))
  ) {
    const holds = addsInsteadOfScaling
      ? ', because only one side of the `+` is measured in bytes'
      : `, which hold ${Math.floor(block.bytes / needed)} of type ${code(element)}`;
    const explanation = `${code(call)} asks for ${block.bytes} bytes${holds}. ${consequence} How
      many bytes does one element take?`;
    return {
      id: 'count-as-bytes',
      at: size.map((one) => resolved(one)).find((one) => one?.kind === 'binary') ?? call,
      explanation,
    };
  }
  return flexibleMember(allocation, consequence) ?? wrongSizeof(allocation, call, consequence);
}

export const blockTooSmall: FaultRule = (fault, scene) => {
  const { block } = fault;
  const [allocation] = allocationsIn(onLine(scene.program, block?.allocatedAt));
  if (fault.kind !== 'out-of-bounds' || !block || block.offset < 0 || !allocation) {
    return undefined;
  }
  return throughWrappers(scene.program, allocation)
    .map((one) => sizeIsWrong(one, block, fault, scene))
    .find(Boolean);
};

export const sizeOverflow: FaultRule = (fault, scene) => {
  const product = atFault(fault, scene).findLast((one) => isOperator(one, 'binary', '*'));
  const sizes = allocationsIn(scene.program.expressions).flatMap(({ size }) => size);
  const feedsASize = sizes
    .flatMap((size) => partsOf(size))
    .flatMap((part) => sourcesOf(scene.program, part))
    .some((source) => product && partsOf(source).includes(product));
  if (fault.kind !== 'signed-overflow' || !product || !feedsASize) {
    return undefined;
  }
  const explanation = `${code(product)} is worked out as ${code(product.type)}, and the result does
    not fit. The allocation would get a size that is far too small. Which type is meant for sizes,
    and how could you check before multiplying?`;
  return { id: 'size-overflow', at: product, explanation };
};

/** Is this count also what a loop, a declaration or an allocation takes as a number of elements? */
function countsElements(count: Expression, array: Maybe, scene: Scene): boolean {
  const { program } = scene;
  const counts = [count, ...sourcesOf(program, count)];
  return [array, ...sourcesOf(program, array)].some((source) => {
    const factors = allocationsIn(source ? [source] : []).flatMap(({ size }) =>
      size.flatMap((one) => factorsOf(one)),
    );
    const indexLimits =
      source?.variable?.uses.map(({ parent }) =>
        parent?.kind === 'index' ? boundOf(parent.right)?.limit : undefined,
      ) ?? [];
    const lengths = [
      ...indexLimits,
      ...(factors.length > 1 ? factors.filter(({ kind }) => kind !== 'sizeof') : []),
    ];
    const declared = source?.type.kind === 'array' ? source.type.length : undefined;
    return counts.some(
      (one) =>
        (declared !== undefined && one.value === declared) ||
        same(one, source?.variable?.length) ||
        lengths.some((length) => same(one, length)),
    );
  });
}

export const countGivenAsBytes: SourceRule = (scene) =>
  calls(scene.program.expressions, 'memset', 'memcpy', 'memmove', 'shmget').flatMap(
    (call): Cause[] => {
      const isSegment = call.name === 'shmget';
      const count = call.items[isSegment ? 1 : 2];
      const target = isSegment ? undefined : uncast(call.items[0]);
      const element = elementOf(target?.type);
      const needed = sizeOf(element) ?? 0;
      if (
        !count ||
        involvesBytes(scene.program, count) ||
        factorsOf(count).some(({ value }) => value === needed)
      ) {
        return [];
      }
      const isWrong = isSegment
        ? scene.failed && factorsOf(count).length > 1
        : needed > 1 &&
          (countsElements(count, target, scene) || (scene.failed && count.value === undefined));
      const each = isSegment
        ? 'How many bytes does one element take?'
        : `Each ${code(element)} takes ${needed}, so most of them are left out.`;
      const explanation = `${code(call.name)} counts bytes, and ${code(count)} is a number of
        elements. ${each}`;
      return isWrong
        ? [{ id: 'count-as-bytes', at: call, explanation, leadsTo: ['uninitialised-value'] }]
        : [];
    },
  );

export const memsetNonByte: SourceRule = (scene) =>
  calls(scene.program.expressions, 'memset').flatMap((call) => {
    const [target, given] = call.items.map((item) => uncast(item));
    const element = innermost(target?.type ?? { kind: 'unknown' });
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

/** A table of row pointers whose rows were never stored in it. */
export const flatBlockAsTable: SourceRule = (scene) => {
  const { program } = scene;
  const stores = sawAny(scene, BAD_ADDRESS)
    ? program.expressions.filter(
        (one) => isOperator(one, 'assign', '=') && elementOf(one.type).kind === 'pointer',
      )
    : [];
  const usesSegments = calls(program.expressions, 'shmat').length > 0;
  const setsAnyRow = (table: Expression): boolean =>
    program.expressions.some(
      (one) =>
        one.kind === 'assign' &&
        one.left?.kind !== 'name' &&
        one.left?.kind !== 'member' &&
        spell(one.type) === spell(elementOf(table.type)),
    );
  return stores.flatMap((store) => {
    const value = uncast(store.right);
    const [allocation] = allocationsIn(value ? [value] : []);
    const holdsValues = sizeofsIn(allocation?.size ?? []).some(
      ({ measured }) => measured && depthOf(measured) === 0,
    );
    const isBytes = elementOf(value?.type).kind === 'void' || sizeOf(elementOf(value?.type)) === 1;
    const isRaw = !allocation && isBytes && value?.value === undefined && value?.kind !== 'binary';
    // A pointer that was handed in may come with its rows already set.
    const isHandedIn = sourcesOf(program, value).some(
      ({ variable }) => variable?.storage === 'parameter',
    );
    if (
      !(holdsValues || (isRaw && (!isHandedIn || usesSegments))) ||
      setsAnyRow(store) ||
      storesTo(program, store.left).length > 2
    ) {
      return [];
    }
    const explanation = `${code(store.left)} is ${code(store.type)}, so
      ${code(`${store.left?.text}[i]`)} has to be a pointer to a row. This block is only room for
      the values, and nothing stores row pointers in it. How could you find a cell from its row and
      column?`;
    return { id: 'flat-block-as-pointer-table', at: store, explanation, leadsTo: BAD_ACCESS };
  });
};
