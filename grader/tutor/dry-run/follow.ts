// Follows statements and expressions through a dry run.
import { elementOf, isAddress } from '../syntax/c-type.ts';
import type { CFunction, Expression, Statement } from '../syntax/program.ts';
import { same, uncast, type Maybe } from '../syntax/queries.ts';
import { nodeAt, takeUp, touch } from './holders.ts';
import { callLibrary, numberForText } from './library.ts';
import { memberOf, newBlock, shifted, type Cell, type Value } from './memory.ts';
import { Abandoned, anyNumber, cellOf, leaveFrame, read, write, type Run } from './state.ts';

const DEEPEST_CALL = 40;
const NAMED_CONSTANTS = new Map([
  ['true', 1],
  ['false', 0],
  ['EOF', -1],
]);

const ARITHMETIC: Record<string, (left: number, right: number) => number | boolean> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => Math.trunc(left / right),
  '%': (left, right) => left % right,
  '<': (left, right) => left < right,
  '>': (left, right) => left > right,
  '<=': (left, right) => left <= right,
  '>=': (left, right) => left >= right,
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '<<': (left, right) => left << right,
  '>>': (left, right) => left >> right,
};

function combine(operator: string, left: Value, right: Value): Value {
  if (operator === '==' || operator === '!=') {
    return Number((left === right) === (operator === '=='));
  }
  if (typeof left === 'object' && typeof right === 'number') {
    return shifted(left, operator === '-' ? -right : right);
  }
  const numberOf = (value: Value): number => Number(typeof value === 'object' ? value.key : value);
  return Number(ARITHMETIC[operator]?.(numberOf(left), numberOf(right))) || 0;
}

function target(run: Run, pointer: Value): Cell {
  if (pointer === 0 || (typeof pointer === 'object' && pointer.block.freed)) {
    throw new Abandoned();
  }
  // Any other number came from the library, and leads to memory that is not modelled.
  const cell = typeof pointer === 'object' ? pointer : newBlock({ origin: 'variable' });
  touch(run, cell);
  return cell;
}

function locate(run: Run, expression: Maybe): Cell {
  const { variable, kind, name, left, right, arrow } = expression ?? {};
  if (variable) {
    return cellOf(run, variable);
  }
  if (kind === 'member' && left) {
    const struct = arrow ? elementOf(left.type) : left.type;
    return memberOf(target(run, valueOf(run, left)), struct, name ?? '');
  }
  if (kind === 'index' && right) {
    return target(run, combine('+', valueOf(run, left), valueOf(run, right)));
  }
  if (kind === 'unary' && name === '*') {
    return target(run, valueOf(run, left));
  }
  throw new Abandoned();
}

/** The members of a struct are each assigned afterwards, but an array's elements are not. */
function fillFromList(run: Run, { left, right }: Expression): Value {
  const cell = locate(run, left);
  const type = left?.type;
  if (left?.variable) {
    cell.parts.clear();
  }
  cell.block.startsAtZero = true;
  if (type?.kind === 'array') {
    const first = target(run, read(run, cell, type));
    for (const [index, item] of right?.items.entries() ?? []) {
      shifted(first, index).value = item.value;
    }
  }
  return 0;
}

/** As in `*node = (struct node){ .key = key }`. */
function fillFromLiteral(run: Run, store: Expression): Value {
  const { left, right, type } = store;
  if (type.kind !== 'struct') {
    throw new Abandoned();
  }
  const names = [...type.fields.keys()];
  const given = new Map(
    right?.items
      .at(-1)
      ?.items.map((item, position) =>
        item.name === 'initializer_pair'
          ? [item.items[0]?.text.slice(1), valueOf(run, item.items.at(-1))]
          : [names[position], valueOf(run, item)],
      ),
  );
  const cell = locate(run, left);
  for (const [name, field] of type.fields) {
    write(run, memberOf(cell, type, name), field, given.get(name) ?? 0);
  }
  return cell;
}

function assign(run: Run, store: Expression): Value {
  const { name, left, right, type } = store;
  if (right?.name === 'initializer_list') {
    return fillFromList(run, store);
  }
  if (right?.name === 'compound_literal_expression') {
    return fillFromLiteral(run, store);
  }
  const given = valueOf(run, right);
  const { returned } = run;
  const cell = locate(run, left);
  const value = name === '=' ? given : combine(name.slice(0, -1), read(run, cell, type), given);
  const call = uncast(right);
  const viaCall = call?.definition !== undefined && call.items.some((item) => same(item, left));
  run.returned = returned;
  write(run, cell, type, value, { store, viaCall });
  return value;
}

function unary(run: Run, { name, left, postfix, type }: Expression): Value {
  if (name === '&') {
    return locate(run, left);
  }
  if (name === '++' || name === '--') {
    const cell = locate(run, left);
    const before = read(run, cell, type);
    const after = combine(name.charAt(0), before, 1);
    write(run, cell, type, after);
    return postfix ? before : after;
  }
  const value = valueOf(run, left);
  return name === '!' ? Number(value === 0) : name === '-' ? combine('-', 0, value) : value;
}

function binary(run: Run, { name, left, right }: Expression): Value {
  const first = valueOf(run, left);
  if (name === '&&' || name === '||') {
    const isSettled = (first !== 0) === (name === '||');
    return Number((isSettled ? first : valueOf(run, right)) !== 0);
  }
  return combine(name, first, valueOf(run, right));
}

function unmodelled(run: Run, { kind, name, items, type }: Expression): Value {
  if (name === 'compound_literal_expression' || name === 'initializer_list') {
    throw new Abandoned();
  }
  const values = items.map((item) => valueOf(run, item));
  if (kind === 'string' || isAddress(type)) {
    return Object.assign(newBlock({ origin: 'variable' }), { value: numberForText(name) });
  }
  return NAMED_CONSTANTS.get(name) ?? values.at(-1) ?? anyNumber(run);
}

export function valueOf(run: Run, expression: Maybe): Value {
  run.budget.steps -= 1;
  if (run.budget.steps < 0) {
    throw new Abandoned();
  }
  if (!expression || expression.value !== undefined) {
    return expression?.value ?? 0;
  }
  const { kind, name, left, items, type, variable, definition } = expression;
  if (variable || kind === 'member' || kind === 'index' || (kind === 'unary' && name === '*')) {
    return read(run, locate(run, expression), type);
  }
  switch (kind) {
    case 'cast':
      return valueOf(run, left);
    case 'unary':
      return unary(run, expression);
    case 'binary':
      return binary(run, expression);
    case 'conditional':
      return valueOf(run, items[valueOf(run, left) === 0 ? 1 : 0]);
    case 'assign':
      return assign(run, expression);
    case 'call': {
      const values = items.map((item) => valueOf(run, item));
      return definition
        ? enter(run, definition, values, expression)
        : callLibrary(run, expression, values);
    }
    default:
      return unmodelled(run, expression);
  }
}

/** Why a list of statements stopped before its end. */
type Jump = 'break' | 'continue' | { result: Value } | undefined;

function leave(run: Run, exit: Expression): Jump {
  const result = valueOf(run, exit.left);
  const { variable, definition } = uncast(exit.left) ?? {};
  const node = nodeAt(run, result);
  if (node) {
    takeUp(node);
  }
  // A call that hands on another's result leaves the choice with that one.
  if (!definition) {
    run.returned = { exit, setBy: variable && cellOf(run, variable).setBy };
  }
  return { result };
}

function repeat(run: Run, { loop, body, update }: Extract<Statement, { kind: 'loop' }>): Jump {
  // A missing condition is asked too, since that is what counts the steps.
  const goesOn = (): boolean => valueOf(run, loop.condition) !== 0 || !loop.condition;
  for (let again = !loop.testsFirst || goesOn(); again; again = goesOn()) {
    const jump = follow(run, body);
    if (jump === 'break' || typeof jump === 'object') {
      return jump === 'break' ? undefined : jump;
    }
    follow(run, update);
  }
  return undefined;
}

function select(run: Run, { subject, body }: Extract<Statement, { kind: 'switch' }>): Jump {
  const labelled = (value: Value | undefined): number =>
    body.findIndex((statement) => statement.kind === 'case' && statement.value === value);
  const matched = labelled(valueOf(run, subject));
  const start = matched >= 0 ? matched : labelled(undefined);
  const jump = start >= 0 ? follow(run, body.slice(start)) : undefined;
  return jump === 'break' ? undefined : jump;
}

function step(run: Run, statement: Statement): Jump {
  switch (statement.kind) {
    case 'expression': {
      const { expression } = statement;
      if (expression.kind === 'return') {
        return leave(run, expression);
      }
      const isSetOnce = expression.initialiser && expression.left?.variable?.storage === 'static';
      return isSetOnce ? undefined : void valueOf(run, expression);
    }
    case 'if':
      return follow(run, valueOf(run, statement.condition) === 0 ? statement.no : statement.yes);
    case 'loop':
      return repeat(run, statement);
    case 'switch':
      return select(run, statement);
    case 'case':
      return undefined;
    case 'goto':
      throw new Abandoned();
    default:
      return statement.kind;
  }
}

function follow(run: Run, statements: Statement[]): Jump {
  for (const statement of statements) {
    const jump = step(run, statement);
    if (jump) {
      return jump;
    }
  }
  return undefined;
}

export function enter(run: Run, callee: CFunction, values: Value[], call?: Expression): Value {
  if (run.frames.length > DEEPEST_CALL) {
    throw new Abandoned();
  }
  run.frames.push({ call, variables: new Map() });
  for (const [index, parameter] of callee.parameters.entries()) {
    write(run, cellOf(run, parameter), parameter.type, values[index] ?? 0);
  }
  const jump = follow(run, callee.body);
  if (typeof jump !== 'object') {
    run.returned = undefined;
  }
  leaveFrame(run);
  return typeof jump === 'object' ? jump.result : 0;
}
