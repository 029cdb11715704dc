// Edits to an operator, to its operands' grouping, and to the parts of a condition.
import type { Slip } from '../../tutor/slips.ts';
import { isAddress, isText } from '../../tutor/syntax/c-type.ts';
import { COMPARISONS } from '../../tutor/syntax/operators.ts';
import {
  after,
  around,
  before,
  edit,
  oneLine,
  replace,
  swap,
  type Edit,
  type Material,
  type Replacement,
} from './edit.ts';
import {
  calledName,
  child,
  headerPart,
  isLoop,
  named,
  namesIn,
  operatorOf,
  unwrapped,
  within,
  type Node,
} from './tree.ts';

/** What each is most often mistaken for. */
const MISTAKEN: Record<string, Record<string, number>> = {
  '<': { '<=': 1, '>': 0.4, '>=': 0.15, '!=': 0.05, '==': 0.08 },
  '<=': { '<': 1, '>=': 0.4, '>': 0.15, '==': 0.1 },
  '>': { '>=': 1, '<': 0.4, '<=': 0.15, '!=': 0.1, '==': 0.08 },
  '>=': { '>': 1, '<=': 0.4, '<': 0.15, '==': 0.1 },
  '==': { '!=': 0.5, '<=': 0.25, '>=': 0.25, '<': 0.08, '>': 0.08 },
  '!=': { '==': 0.5, '<': 0.2, '>': 0.2, '<=': 0.08, '>=': 0.08 },
  '&&': { '||': 0.7 },
  '||': { '&&': 0.7 },
  '&': { '&&': 0.3, '|': 0.2 },
  '|': { '||': 0.3, '&': 0.2 },
  '+': { '-': 0.3, '*': 0.1 },
  '-': { '+': 0.3 },
  '*': { '+': 0.12, '/': 0.15 },
  '/': { '%': 0.25, '*': 0.15 },
  '%': { '/': 0.25 },
  '<<': { '>>': 0.3 },
  '>>': { '<<': 0.3 },
  '++': { '--': 0.3 },
  '--': { '++': 0.4 },
  '=': { '+=': 0.12 },
  '+=': { '=': 0.25, '-=': 0.25, '*=': 0.1 },
  '-=': { '+=': 0.25, '=': 0.1 },
  '*=': { '+=': 0.15, '=': 0.1 },
};

function slipAt(node: Node): Slip {
  const part = headerPart(node);
  if (part?.role === 'condition' && isLoop(part.parent)) {
    return 'wrong-bound';
  }
  const isTest = [...COMPARISONS, '&&', '||', '!'].includes(operatorOf(node));
  return isTest ? 'wrong-condition' : 'wrong-operator';
}

export function* otherOperator(node: Node, { typeOf }: Material): Generator<Edit> {
  const operator = child(node, 'operator');
  if (!operator || !/^(binary|assignment|update)_expression$/.test(node.type)) {
    return;
  }

  if (operator.text === '=' && headerPart(node)?.role === 'condition') {
    yield edit('wrong-condition', 1.5, replace(operator, '=='), '= ==');
  }
  if (operator.text === '==' && node.parent?.type === 'expression_statement') {
    yield edit('wrong-operator', 1.5, replace(operator, '='), '== =');
  }
  // `n * 1` is written `n`, which dropping an operand does.
  const canScale = child(node, 'right')?.text !== '1' && !isAddress(typeOf(node));
  const others = Object.entries(MISTAKEN[operator.text] ?? {});
  for (const [text, weight] of others.filter(([one]) => canScale || !/^[*/]/.test(one))) {
    // `>` to `>=` and `<` to `<=` are one habit: leaving out the ends of a range.
    const habit = weight === 1 ? `ends ${text.length}` : `${operator.text} ${text}`;
    yield edit(slipAt(node), weight, replace(operator, text), habit);
  }
  const counter = child(node, 'argument');
  const isValueUsed = node.parent?.type !== 'expression_statement' && node.role !== 'update';
  if (counter && isValueUsed) {
    const step = operator.text;
    const turned = counter.start < operator.start ? step + counter.text : counter.text + step;
    yield edit('wrong-operator', 0.5, replace(node, turned));
    yield edit('wrong-operator', 0.4, replace(node, `(${counter.text} ${step.charAt(0)} 1)`));
  }
}

export function* fewerOperands(node: Node): Generator<Edit> {
  const [left, right, argument] = ['left', 'right', 'argument'].map((role) => child(node, role));
  const operator = operatorOf(node);
  if (node.type === 'unary_expression' && argument) {
    yield edit(slipAt(node), 0.3, replace({ ...node, end: argument.start }, ''));
  }
  if (node.type !== 'binary_expression' || !left || !right || COMPARISONS.includes(operator)) {
    return;
  }
  const isOneOff = right.text === '1';
  const isIndex = node.role === 'index';
  const slip = isIndex ? 'wrong-index' : slipAt(node);
  const weight = isOneOff ? 1.05 : operator.length === 2 ? 0.3 : 0.15;
  const habit = `without ${operator} ${right.text}`;
  yield edit(slip, weight, replace({ ...node, start: left.end }, ''), habit);
  if (!isOneOff) {
    yield edit(slip, weight * 0.7, replace({ ...node, end: right.start }, ''));
  }
}

export function* otherGrouping(node: Node): Generator<Edit> {
  const [left, right] = [child(node, 'left'), child(node, 'right')];
  if (node.type === 'binary_expression' && left && right) {
    // `a + b / 2` becomes `(a + b) / 2`, and `a / b * c` becomes `a / (b * c)`.
    const [nearRight, nearLeft] = [child(right, 'left'), child(left, 'right')];
    const slip = slipAt(node);
    if (right.type === 'binary_expression' && nearRight && isSameSort(node, right)) {
      yield edit(slip, 0.35, around({ ...left, end: nearRight.end }, '(', ')'));
    }
    const isAssociative = operatorOf(left) === operatorOf(node) && /[+*&|]/.test(operatorOf(node));
    if (left.type === 'binary_expression' && nearLeft && isSameSort(node, left) && !isAssociative) {
      yield edit(slip, 0.25, around({ ...right, start: nearLeft.start }, '(', ')'));
    }
    // `a < b < c`
    if (nearLeft && [node, left].every((one) => COMPARISONS.includes(operatorOf(one)))) {
      yield edit('wrong-condition', 1.5, after(left, ` && ${oneLine(nearLeft)}`), 'chain');
    }
    if (operatorOf(node) === '&&') {
      yield edit(slip, 0.1, [replace(left, oneLine(right)), replace(right, oneLine(left))]);
    }
  }
  const [test, update] = [child(node, 'condition'), child(node, 'update')];
  if (test && update && COMPARISONS.includes(operatorOf(update))) {
    yield edit('wrong-bound', 2, swap(test, update));
  }
  // `c = getchar() != EOF`
  const tested = child(right, 'left');
  if (node.type === 'assignment_expression' && tested && COMPARISONS.includes(operatorOf(right))) {
    yield edit('wrong-operator', 1, around({ ...node, end: tested.end }, '(', ')'));
  }
  const stepped = child(child(node, 'argument'), 'argument');
  if (
    operatorOf(node) === '*' &&
    child(node, 'argument')?.type === 'update_expression' &&
    stepped
  ) {
    yield edit('wrong-operator', 0.6, around({ ...node, end: stepped.end }, '(', ')'));
  }
}

/** Both arithmetic, or both logical. */
function isSameSort(first: Node, second: Node): boolean {
  return [/^[-+*/%]$/, /^(&&|\|\|)$/].some((sort) =>
    [first, second].every((one) => sort.test(operatorOf(one))),
  );
}

export function* otherIndirection(node: Node, { typeOf }: Material): Generator<Edit> {
  const isScanned = calledName(node.parent?.parent).endsWith('scanf');
  const type = node.parent?.type === 'argument_list' ? typeOf(node) : undefined;
  if (isScanned && (type?.kind === 'integer' || type?.kind === 'floating')) {
    yield edit('wrong-operator', 2, before(node, '&'), '&');
  }
  const argument = child(node, 'argument');
  if (node.type === 'pointer_expression' && argument) {
    const weight = node.parent?.type === 'argument_list' && !isScanned ? 0.15 : 0.04;
    yield edit('wrong-operator', weight, replace({ ...node, end: argument.start }, ''));
  }
  const isOperand = /^(binary|assignment|update)_expression$/.test(node.parent?.type ?? '');
  if (node.type === 'identifier' && isOperand && typeOf(node).kind === 'pointer') {
    yield edit('wrong-operator', 0.1, around(node, '(*', ')'), `*${node.text}`);
  }
  const [left, right] = [child(node, 'left'), child(node, 'right')];
  const isEquality = /^[=!]=$/.test(operatorOf(node));
  if (left && right && isEquality && isText(typeOf(left)) && isText(typeOf(right))) {
    const compared = `strcmp(${oneLine(left)}, ${oneLine(right)}) ${operatorOf(node)} 0`;
    yield edit('wrong-condition', 1.5, replace(node, compared), 'strcmp');
  }
}

/** Conditions that stop too late: at the end of the input, of an array or of a list. */
export function* extraTest(node: Node, { typeOf, visibleAt }: Material): Generator<Edit> {
  const isTest = node.role === 'condition' && node.parent?.type !== 'switch_statement';
  const test = isTest ? unwrapped(node) : undefined;
  if (!test) {
    return;
  }
  const isLoose = test.type === 'assignment_expression' || operatorOf(test) === '||';
  const [opening, closing] = isLoose ? ['(', ')'] : ['', ''];
  const first = (guard: string): Replacement[] => around(test, `${guard} && ${opening}`, closing);
  const last = (guard: string): Replacement[] => around(test, opening, `${closing} && ${guard}`);
  const slip = isLoop(node.parent) ? 'wrong-bound' : 'wrong-condition';

  for (const part of within(test)) {
    const inner = child(part, 'argument');
    if (inner && operatorOf(part) === '->') {
      yield edit(slip, 0.4, first(`${oneLine(inner)} != NULL`));
    }
    const index = child(part, 'index');
    if (index && index.type !== 'number_literal' && isLoop(node.parent)) {
      yield edit(slip, 0.2, first(`${oneLine(index)} >= 0`));
      const counts = visibleAt(node).filter(({ type }) => type.kind === 'integer');
      for (const { name } of counts.filter((one) => !namesIn(index).has(one.name))) {
        yield edit(slip, 0.06, first(`${oneLine(index)} < ${name}`));
      }
    }
    const left = unwrapped(child(part, 'left'));
    const read = left?.type === 'assignment_expression' ? child(left, 'left') : left;
    const end = child(part, 'right');
    if (read && end?.type === 'char_literal' && operatorOf(part) === '!=' && isLoop(node.parent)) {
      yield edit('eof-ignored', 1, last(`${oneLine(read)} != EOF`), 'EOF');
      yield edit(slip, 0.4, last(`${oneLine(read)} != '\\0'`), 'NUL');
      yield edit(slip, 0.3, last(`${oneLine(read)} != '\\n'`), 'newline');
    }
  }
  if (calledName(test).endsWith('scanf')) {
    yield edit('eof-ignored', 1.5, after(test, ' > 0'));
  } else if (test.type !== 'binary_expression' && !isAddress(typeOf(test))) {
    yield edit('wrong-condition', 0.3, around(test, '!(', ')'));
  }
  // A special case that needs a neighbour: `n == 1` beside `n == 0`.
  const [subject, constant] = named(test);
  if (subject && constant?.type === 'number_literal' && operatorOf(test) === '==') {
    for (const value of [Number(constant.text) - 1, Number(constant.text) + 1]) {
      yield edit('wrong-condition', 0.1, after(test, ` || ${oneLine(subject)} == ${value}`));
    }
  }
}
