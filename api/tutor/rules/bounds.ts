// An access outside a block. Either the block is too small, or the index is wrong.
import type { Finding } from '../../../sandbox/finding.ts';
import { sizeOf } from '../syntax/c-type.ts';
import { allocationsIn, factorsOf, resolved, sourcesOf, storesTo } from '../syntax/flow.ts';
import { COMPARISONS } from '../syntax/operators.ts';
import type { Expression } from '../syntax/program.ts';
import {
  boundOf,
  followed,
  isOperator,
  isStepped,
  rootOf,
  same,
  uncast,
  type Maybe,
} from '../syntax/queries.ts';
import { atFault, code, type Cause, type FaultRule, type Scene } from './rule.ts';

/** UBSan gives the index and the array's length. */
function indexAndLength({ message }: Finding): [number, number] | undefined {
  const [, index, length] =
    /^index (-?\d+) out of bounds for type '.*?\[(\d+|\*)\]/.exec(message) ?? [];
  return index === undefined ? undefined : [Number(index), Number(length)];
}

/** The accesses on the line that could be the one that the checker saw. */
function suspects(fault: Finding, scene: Scene): Expression[] {
  const length = indexAndLength(fault)?.[1];
  const accesses = atFault(fault, scene).filter((access) => followed(access) && !access.arrow);
  const likely = accesses.filter(({ left }) => {
    const sources = sourcesOf(scene.program, left);
    if (length !== undefined) {
      return (
        left?.type.kind === 'array' &&
        (left.type.length === length || left.type.length === undefined)
      );
    }
    return sources.some(
      (source) =>
        source.line === fault.block?.allocatedAt?.line ||
        rootOf(source)?.name === fault.block?.variable,
    );
  });
  return likely.length > 0 ? likely : accesses;
}

function missesByOne(fault: Finding, access: Expression): 'end' | 'start' | undefined {
  const [index, length] = indexAndLength(fault) ?? [];
  if (index !== undefined) {
    return index === -1 ? 'start' : index === length || Number.isNaN(length) ? 'end' : undefined;
  }
  // ASan does not say which variable-length array it was, so the loop alone has to show it.
  if (fault.message.startsWith('dynamic-stack-buffer-overflow')) {
    return 'end';
  }
  const { bytes = 0, offset = Infinity } = fault.block ?? {};
  const element = sizeOf(access.type) ?? 1;
  const isStrided = isOperator(uncast(access.right), 'binary', '*');
  return offset >= bytes && (offset < bytes + element || isStrided)
    ? 'end'
    : offset < 0 && offset >= -element
      ? 'start'
      : undefined;
}

/** Is this the number of elements that the array was declared or allocated with? */
function isLengthOf(count: Maybe, array: Maybe, scene: Scene): boolean {
  return sourcesOf(scene.program, array).some((source) => {
    const [allocation] = allocationsIn([source]);
    const lengths = allocation
      ? allocation.size.flatMap((size) => factorsOf(size)).filter(({ kind }) => kind !== 'sizeof')
      : [source.variable?.length];
    const declared = source.type.kind === 'array' ? source.type.length : undefined;
    const values = sourcesOf(scene.program, count).map(({ value }) => value);
    return (
      lengths.some(
        (length) =>
          same(length, count) || (length?.value !== undefined && values.includes(length.value)),
      ) ||
      (declared !== undefined && values.includes(declared))
    );
  });
}

function loopGoesTooFar(
  access: Expression,
  side: 'end' | 'start',
  scene: Scene,
): Cause | undefined {
  const position = uncast(
    access.right ?? (access.left?.kind === 'binary' ? access.left.right : access.left),
  );
  const shift =
    isOperator(position, 'binary', '+', '-') && position?.right?.value === 1 ? position : undefined;
  const scaled = isOperator(position, 'binary', '*')
    ? [position?.left, position?.right].find((factor) => boundOf(factor))
    : undefined;
  const counter = uncast(
    shift?.left ??
      scaled ??
      (isOperator(position, 'unary', '++', '--') ? position?.left : position),
  );
  const bound = boundOf(counter);
  if (!bound) {
    return undefined;
  }
  const { loop, operator, limit, first } = bound;
  const cause = (explanation: string): Cause => ({
    id: 'off-by-one',
    at: loop,
    explanation: `${explanation} Indexes start at 0, so what is the last one?`,
  });
  const start = resolved(first ?? storesTo(scene.program, counter)[0]?.right);
  const declared = access.left?.type.kind === 'array' ? access.left.type.length : undefined;
  const limitValue = resolved(limit)?.value;
  const limitFits = declared === undefined || limitValue === undefined || limitValue === declared;
  if (side === 'end' && operator === '<=' && !shift && limitFits) {
    return cause(
      `${code(loop.condition)} lets ${code(counter)} reach ${code(limit)}, and then ${code(access)}
        on line ${access.line} is one past the end.`,
    );
  }
  const isTestedInside = counter?.variable?.uses.some(
    ({ parent, line }) =>
      line !== loop.line &&
      isOperator(parent, 'binary', ...COMPARISONS) &&
      parent?.loop === access.loop,
  );
  if (side === 'end' && operator === '<' && shift?.name === '+' && limitFits && !isTestedInside) {
    return cause(
      `On the loop's last turn, ${code(shift)} is ${code(limit)}, so ${code(access)} on line
        ${access.line} is one past the end.`,
    );
  }
  if (side === 'end' && operator.startsWith('>') && !shift && !isOperator(start, 'binary', '-')) {
    return cause(
      `The loop starts ${code(counter)} at ${code(first ?? start)}, so ${code(access)} on line
        ${access.line} is one past the end on its first turn.`,
    );
  }
  if (
    side === 'start' &&
    shift?.name === '-' &&
    (operator === '>=' || (start?.value === 0 && !isTestedInside))
  ) {
    return cause(
      `The loop lets ${code(counter)} be 0, and then ${code(access)} on line ${access.line} is one
        before the start.`,
    );
  }
  return undefined;
}

/** A check such as `if (index > count) return` that lets the count itself through. */
function guardIsLoose(access: Expression): Cause | undefined {
  const index = uncast(access.right)?.variable;
  const guard = index?.uses
    .map(({ parent }) => parent)
    .find((test) => {
      const limit = uncast(test?.right);
      const isPlainLimit =
        limit !== undefined && limit.kind !== 'binary' && limit.value !== 0 && limit.value !== -1;
      return (
        isOperator(test, 'binary', '>', '<=') &&
        test?.left?.variable === index &&
        isPlainLimit &&
        test.order < access.order
      );
    });
  const explanation = `${code(guard)} still lets ${code(index?.name)} equal ${code(guard?.right)},
    and then ${code(access)} on line ${access.line} is one past the end. Indexes start at 0, so what
    is the last one?`;
  return guard && !index?.uses.some(isStepped)
    ? { id: 'off-by-one', at: guard, explanation }
    : undefined;
}

export const offByOne: FaultRule = (fault, scene) => {
  for (const access of fault.kind === 'out-of-bounds' ? suspects(fault, scene) : []) {
    const side = missesByOne(fault, access);
    const cause =
      side &&
      (loopGoesTooFar(access, side, scene) ?? (side === 'end' ? guardIsLoose(access) : undefined));
    if (cause) {
      return cause;
    }
    if (side === 'end' && !boundOf(access.right) && isLengthOf(access.right, access.left, scene)) {
      const explanation = `${code(access.right)} is how many elements ${code(access.left)} has, so
        ${code(access)} is one past the end. Indexes start at 0, so what is the last one?`;
      return { id: 'off-by-one', at: access, explanation };
    }
  }
  return undefined;
};

export const rowOverrun: FaultRule = (fault, scene) => {
  const [index, length] = indexAndLength(fault) ?? [];
  const access = suspects(fault, scene).find(
    ({ left }) => left?.kind === 'index' && left.type.kind === 'array',
  );
  const isRowType = !/\]\[/.test(fault.message);
  if (index === undefined || index < 0 || !access || !isRowType) {
    return undefined;
  }
  const holds = Number.isNaN(length) ? '' : `, which has ${length} elements`;
  const explanation = `${code(access)} asks for element ${index} of the row
    ${code(access.left)}${holds}. The next row lies there in memory, so this can seem to work. Is
    each index held to its own dimension?`;
  return { id: 'row-overrun', at: access, explanation };
};

export const indexOutOfBounds: FaultRule = (fault, scene) => {
  const [access, another] = suspects(fault, scene);
  const [index, length] = indexAndLength(fault) ?? [];
  const at = fault.place ?? fault.block?.allocatedAt;
  if (fault.kind !== 'out-of-bounds' || !at) {
    return undefined;
  }
  const known = access && !another && index !== undefined && !Number.isNaN(length);
  // An empty explanation keeps the general one, which has the block's size.
  const explanation = known
    ? `${code(access)} asks for element ${index}, but ${code(access.left)} has ${length}, numbered
      from 0. What keeps the index inside that range?`
    : '';
  return { id: 'index-out-of-bounds', at, explanation };
};
