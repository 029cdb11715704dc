// Where values come from. It ignores the order of statements, so it finds all that a value might
// be: good for ruling things out, and for naming what a checker has already seen.
import { decayed, elementOf, isAddress, spell, type CType } from './c-type.ts';
import type { Expression, Program, Variable } from './program.ts';
import {
  assignments,
  calls,
  followed,
  isAssignedTo,
  isCall,
  isOperator,
  isStepped,
  partsOf,
  returns,
  uncast,
  type Maybe,
} from './queries.ts';

export const ALLOCATORS = ['malloc', 'calloc', 'realloc', 'strdup', 'strndup'];
const MOST_SOURCES = 60;

/** Names a place that holds values: a variable, any element of one, or a field of any such struct. */
export function slotOf(maybe: Maybe): string | undefined {
  const expression = uncast(maybe);
  if (expression?.kind === 'member' && expression.left) {
    const { type } = expression.left;
    return `${spell(expression.arrow ? elementOf(type) : type)}.${expression.name}`;
  }
  const container = slotBehind(followed(expression));
  return expression?.variable ? `#${expression.variable.id}` : container && `${container}[]`;
}

function slotBehind(pointer: Maybe): string | undefined {
  return pointer && slotOf(isOperator(pointer, 'binary', '+', '-') ? pointer.left : pointer);
}

const storesBySlot = new WeakMap<Program, Map<string | undefined, Expression[]>>();

/** Every assignment to the slot that an expression names. */
export function storesTo(program: Program, expression: Maybe): Expression[] {
  const stores =
    storesBySlot.get(program) ??
    Map.groupBy(assignments(program.expressions), ({ left }) => slotOf(left));
  storesBySlot.set(program, stores);
  const slot = slotOf(expression);
  return (slot !== undefined && stores.get(slot)) || [];
}

export function argumentsFor(program: Program, parameter: Variable | undefined): Expression[] {
  const owner = parameter?.storage === 'parameter' ? parameter.owner : undefined;
  const position = parameter ? (owner?.parameters.indexOf(parameter) ?? -1) : -1;
  const uses = owner
    ? program.variables
        .filter(({ name, storage }) => storage === 'global' && name === owner.name)
        .flatMap((one) => one.uses)
    : [];
  return uses.flatMap(({ parent }) =>
    parent && isCall(parent, owner?.name ?? '') ? (parent.items[position] ?? []) : [],
  );
}

function stepBack(program: Program, expression: Expression): Maybe[] {
  if (expression.kind === 'conditional') {
    return expression.items;
  }
  if (expression.kind === 'call') {
    return returns(program.functions.get(expression.name)).map(({ left }) => left);
  }
  if (expression.kind === 'assign') {
    return [expression.right];
  }
  if (expression.type.kind === 'array') {
    return [];
  }
  const stored = storesTo(program, expression).map(({ right }) => right);
  return [...stored, ...argumentsFor(program, expression.variable)];
}

/** Follows assignments, arguments and returns back as far as they go. */
export function sourcesOf(program: Program, start: Maybe): Expression[] {
  const seen = new Set([uncast(start)]);
  const sources: Expression[] = [];
  for (const expression of seen) {
    const earlier = expression && seen.size < MOST_SOURCES ? stepBack(program, expression) : [];
    earlier.forEach((one) => seen.add(uncast(one)));
    sources.push(...(expression && earlier.length === 0 ? [expression] : []));
  }
  return sources;
}

/** The value of a variable that is given one once and never changed. Otherwise, the expression. */
export function resolved(maybe: Maybe, depth = 0): Maybe {
  const expression = uncast(maybe);
  const variable = expression?.variable;
  if (
    !variable ||
    variable.storage === 'parameter' ||
    variable.type.kind === 'array' ||
    depth > 5
  ) {
    return expression;
  }
  const changes = variable.uses.filter(
    (use) => isAssignedTo(use) || isStepped(use) || isOperator(use.parent, 'unary', '&'),
  );
  const only = changes.length === 1 ? changes[0]?.parent : undefined;
  return isOperator(only, 'assign', '=') ? resolved(only?.right, depth + 1) : expression;
}

/** The operands of a product, seeing through variables that only name a part of it. */
export function factorsOf(maybe: Maybe, depth = 0): Expression[] {
  const value = resolved(maybe);
  if (isOperator(value, 'binary', '*') && depth < 6) {
    return [...factorsOf(value?.left, depth + 1), ...factorsOf(value?.right, depth + 1)];
  }
  return [value?.kind === 'sizeof' ? value : uncast(maybe)].filter((one) => one !== undefined);
}

/** Does any part of it, or of what it came from, measure something in bytes? */
export function involvesBytes(program: Program, expression: Maybe, depth = 0): boolean {
  return partsOf(expression).some((part) => {
    const isElementCount = isOperator(part.parent, 'binary', '/');
    if (part.kind === 'sizeof' || isCall(part, 'offsetof')) {
      return !isElementCount;
    }
    const earlier =
      depth < 2 && !isAddress(part.type)
        ? sourcesOf(program, part).filter((source) => source !== part)
        : [];
    return earlier.some((source) => involvesBytes(program, source, depth + 1));
  });
}

export interface Conversion {
  value: Expression;
  to: CType;
  /** The cast, assignment, call or return. */
  by: Expression;
}

/** The type that a value is turned into by what uses it. */
export function conversionOf(value: Expression): Conversion | undefined {
  const by = value.parent;
  const signature = by?.kind === 'call' ? by.left?.type : undefined;
  const targets = [
    by?.kind === 'cast' && by.type,
    by?.kind === 'return' && by.owner?.returns,
    isOperator(by, 'assign', '=') && by?.right === value && by.left?.type,
    signature?.kind === 'function' && signature.parameters[by?.items.indexOf(value) ?? -1],
  ];
  const to = targets.find(Boolean);
  return by && to ? { value, to, by } : undefined;
}

export function conversions({ expressions }: Program): Conversion[] {
  return expressions.flatMap((value) => conversionOf(value) ?? []);
}

export interface Allocation {
  call: Expression;
  /** Multiplied together, these are its size in bytes. */
  size: Expression[];
  /** The type of the pointer that receives it, and that pointer. */
  type: CType;
  holder: Maybe;
}

function allocationBy(call: Expression, size: Expression[]): Allocation {
  const outermost = call.parent?.kind === 'cast' ? call.parent : call;
  const { to, by } = conversionOf(outermost) ?? {};
  const received = to && elementOf(to).kind !== 'void' ? to : outermost.type;
  return {
    call,
    size,
    type: decayed(received),
    holder: by?.kind === 'assign' ? by.left : undefined,
  };
}

export function allocationsIn(expressions: Expression[]): Allocation[] {
  return calls(expressions, ...ALLOCATORS).map((call) => {
    const size = call.name === 'realloc' ? call.items.slice(1) : call.items;
    return allocationBy(call, call.name.startsWith('str') ? [] : size);
  });
}

/** If an allocation only passes on a size, as in an `xmalloc`, the calls that choose that size. */
export function throughWrappers(program: Program, allocation: Allocation): Allocation[] {
  const [size, other] = allocation.size;
  const given =
    other || elementOf(allocation.type).kind !== 'void'
      ? []
      : argumentsFor(program, size?.variable);
  const outer = given.flatMap((argument) =>
    argument.parent ? allocationBy(argument.parent, [argument]) : [],
  );
  return outer.length > 0 ? outer : [allocation];
}
