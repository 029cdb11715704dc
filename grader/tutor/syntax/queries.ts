// Small questions about expressions. Each accepts undefined, and then answers no.
import type { Place } from '../../../common/files.ts';
import { samePlace } from '../../../sandbox/finding.ts';
import { isAddress } from './c-type.ts';
import type { Branch, CFunction, Expression, Loop, Program, Variable } from './program.ts';

export type Maybe = Expression | undefined;

export function uncast(expression: Maybe): Maybe {
  return expression?.kind === 'cast' ? uncast(expression.left) : expression;
}

/** What uses an expression's value, looking through casts. */
export function consumerOf({ parent }: Expression): Maybe {
  return parent?.kind === 'cast' ? consumerOf(parent) : parent;
}

export function isOperator(
  expression: Maybe,
  kind: 'unary' | 'binary' | 'assign',
  ...names: string[]
): boolean {
  return expression?.kind === kind && names.includes(expression.name);
}

export function isCall(expression: Maybe, ...names: string[]): boolean {
  return expression?.kind === 'call' && names.includes(expression.name);
}

export function calls(expressions: Expression[], ...names: string[]): Expression[] {
  return expressions.filter((expression) => isCall(expression, ...names));
}

export function callsOf(callee: CFunction | undefined): Expression[] {
  return callee?.uses.filter(({ kind }) => kind === 'call') ?? [];
}

/** A call's first argument, without its casts. */
export function pointerGivenTo(call: Maybe): Maybe {
  return uncast(call?.items[0]);
}

export function assignments(expressions: Expression[]): Expression[] {
  return expressions.filter((expression) => isOperator(expression, 'assign', '='));
}

export function returns(owner: CFunction | undefined): Expression[] {
  return owner?.expressions.filter(({ kind }) => kind === 'return') ?? [];
}

/** The expression and all that is inside it, apart from what a sizeof only measures. */
export function partsOf(expression: Maybe): Expression[] {
  if (!expression) {
    return [];
  }
  const inner =
    expression.kind === 'sizeof' ? [] : [expression.left, expression.right, ...expression.items];
  return [expression, ...inner.flatMap(partsOf)];
}

export function mentions(expression: Maybe, variable: Variable | undefined): boolean {
  return variable !== undefined && partsOf(expression).some((part) => part.variable === variable);
}

export function isMeasuredOnly({ parent }: Expression): boolean {
  return parent !== undefined && (parent.kind === 'sizeof' || isMeasuredOnly(parent));
}

const shapes = new WeakMap<Expression, string>();

function shapeOf(maybe: Maybe): string {
  const expression = uncast(maybe);
  if (!expression) {
    return '';
  }
  const { kind, name, variable, value, left, right, items } = expression;
  const shape =
    shapes.get(expression) ??
    String(
      value ??
        (variable
          ? `#${variable.id}`
          : `${kind} ${name}(${[left, right, ...items].map(shapeOf).join()})`),
    );
  shapes.set(expression, shape);
  return shape;
}

/** Written the same way, apart from casts, spacing and how a constant is spelt. */
export function same(left: Maybe, right: Maybe): boolean {
  return left !== undefined && shapeOf(left) === shapeOf(right);
}

/** The pointer or array that an expression reaches through, if it does. */
export function followed(expression: Maybe): Maybe {
  const follows =
    expression?.kind === 'index' || expression?.arrow || isOperator(expression, 'unary', '*');
  return follows ? expression?.left : undefined;
}

/** The variable that an access or an address starts from: `grid` in `&grid[1][2].x`. */
export function rootOf(expression: Maybe): Variable | undefined {
  if (expression?.kind === 'binary') {
    return rootOf(isAddress(expression.right?.type) ? expression.right : expression.left);
  }
  return (
    expression &&
    (expression.variable ?? (expression.kind === 'call' ? undefined : rootOf(expression.left)))
  );
}

export function isAssignedTo(expression: Expression): boolean {
  return expression.parent?.kind === 'assign' && expression.parent.left === expression;
}

export function isStepped(expression: Expression): boolean {
  const { parent } = expression;
  const addsToItself =
    isOperator(parent?.right, 'binary', '+', '-') && same(parent?.right?.left, expression);
  return (
    isOperator(parent, 'unary', '++', '--') ||
    (isAssignedTo(expression) && (parent?.name !== '=' || addsToItself))
  );
}

/** What an assignment, `++` or `--` changes. */
export function changedBy(expression: Expression): Maybe {
  const changes = expression.kind === 'assign' || isOperator(expression, 'unary', '++', '--');
  return changes ? expression.left : undefined;
}

export function isAddressTaken(variable: Variable | undefined): boolean {
  return variable?.uses.some(({ parent }) => isOperator(parent, 'unary', '&')) ?? false;
}

export function isAddressOfPointer(value: Expression): boolean {
  return isOperator(value, 'unary', '&') && value.left?.type.kind === 'pointer';
}

export function sidesOf({ left, right }: Expression): Maybe[] {
  return [left, right];
}

export function onLine({ expressions }: Program, place: Place | undefined): Expression[] {
  return expressions.filter((expression) => samePlace(expression, place));
}

export function functionAt(
  { functions }: Program,
  place: Place | undefined,
): CFunction | undefined {
  return functions.find(
    ({ file, line, lastLine }) =>
      file === place?.file && line <= place.line && place.line <= lastLine,
  );
}

/** Innermost first. */
export function loopsAround({ loop }: { loop: Loop | undefined }): Loop[] {
  return loop ? [loop, ...loopsAround({ loop: loop.outer })] : [];
}

/** Innermost first. */
export function branchesAround({ branch }: { branch: Branch | undefined }): Branch[] {
  return branch ? [branch, ...branchesAround({ branch: branch.outer })] : [];
}

/** False if they are in opposite arms of one `if`. */
export function canBothRun(first: Expression, second: Expression): boolean {
  return !branchesAround(first).some(({ condition, taken }) =>
    branchesAround(second).some((other) => other.condition === condition && other.taken !== taken),
  );
}

export interface Bound {
  loop: Loop;
  /** Written with the counter on the left. */
  operator: string;
  limit: Expression;
  first: Maybe;
}

const MIRRORED: Record<string, string> = { '<': '>', '>': '<', '<=': '>=', '>=': '<=', '!=': '!=' };

/** How the nearest loop around a counter's use limits that counter. */
export function boundOf(use: Maybe): Bound | undefined {
  const counter = uncast(use)?.variable;
  for (const loop of use && counter?.uses.some(isStepped) ? loopsAround(use) : []) {
    for (const { kind, name, left, right } of partsOf(loop.condition)) {
      const mirrored = kind === 'binary' ? MIRRORED[name] : undefined;
      const first = loop.start.find((start) => start.left?.variable === counter)?.right;
      if (mirrored && right && uncast(left)?.variable === counter) {
        return { loop, operator: name, limit: right, first };
      }
      if (mirrored && left && uncast(right)?.variable === counter) {
        return { loop, operator: mirrored, limit: left, first };
      }
    }
  }
  return undefined;
}
