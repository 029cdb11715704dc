// Where values come from. It ignores the order of statements, so it finds all that a value might
// be: good for ruling things out, and for naming what a checker has already seen.
import { elementOf, isAddress, spell } from './c-type.ts';
import type { Expression, Program, Variable } from './program.ts';
import {
  assignments,
  callsOf,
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
    Map.groupBy(assignments([...program.expressions, ...program.providedExpressions]), ({ left }) =>
      slotOf(left),
    );
  storesBySlot.set(program, stores);
  const slot = slotOf(expression);
  return (slot !== undefined && stores.get(slot)) || [];
}

export function argumentsFor(parameter: Variable | undefined): Expression[] {
  const owner = parameter?.storage === 'parameter' ? parameter.owner : undefined;
  const position = parameter ? (owner?.parameters.indexOf(parameter) ?? -1) : -1;
  return callsOf(owner).flatMap(({ items }) => items[position] ?? []);
}

function stepBack(program: Program, expression: Expression): Maybe[] {
  if (expression.kind === 'conditional') {
    return expression.items;
  }
  if (expression.kind === 'call') {
    return returns(expression.definition).map(({ left }) => left);
  }
  if (expression.kind === 'assign') {
    return [expression.right];
  }
  if (expression.type.kind === 'array') {
    return [];
  }
  const stored = storesTo(program, expression).map(({ right }) => right);
  return [...stored, ...argumentsFor(expression.variable)];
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

/** The constants that a value can come from, with undefined for each source that is not one. */
export function valuesOf(program: Program, expression: Maybe): (number | undefined)[] {
  return sourcesOf(program, expression).map(({ value }) => value);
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

/** All the parts of some expressions, and of the values of the variables that only name a part. */
export function resolvedParts(expressions: Expression[]): Expression[] {
  return expressions.flatMap(partsOf).flatMap((part) => partsOf(resolved(part)));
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
