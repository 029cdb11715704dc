// Edits to a value: one too many or too few, another constant, another variable.
import type { Slip } from '../../tutor/slips.ts';
import { isAddress, type CType } from '../../tutor/syntax/c-type.ts';
import { after, around, edit, replace, swap, type Edit, type Material } from './edit.ts';
import { printedText } from './formats.ts';
import { COMPARISONS } from '../../tutor/syntax/operators.ts';
import { familyOf, fieldsBeside } from './scope.ts';
import {
  ancestors,
  argumentsOf,
  calledName,
  child,
  headerPart,
  isLoop,
  LOOPS,
  nearest,
  operatorOf,
  type Node,
} from './tree.ts';

const MOST_RIVALS = 10;
const ALLOCATORS = /^(malloc|calloc|realloc)$/;
const SIZED = /^(mem(cpy|move|set)|strn(cpy|cat)|fgets|snprintf)$/;

/** What a wrong value at this place is called, and how often students get it wrong there. */
function roleOf(node: Node): [Slip, number] {
  const outer = [node, ...ancestors(node)];
  const part = headerPart(node);
  if (outer.some(({ role }) => role === 'index')) {
    return ['wrong-index', 0.8];
  }
  if (outer.some((one) => one.role === 'size' || ALLOCATORS.test(calledName(one)))) {
    return ['wrong-size', 0.7];
  }
  if (part?.role === 'condition') {
    return isLoop(part.parent) ? ['wrong-bound', 1] : ['wrong-condition', 0.5];
  }
  const isStart =
    part?.role === 'initializer' ||
    node.parent?.type === 'init_declarator' ||
    (operatorOf(node.parent) === '=' && node.type.endsWith('_literal'));
  if (isStart) {
    return ['wrong-start-value', 0.9];
  }
  return SIZED.test(calledName(nearest(node, 'call_expression')))
    ? ['wrong-size', 0.6]
    : ['wrong-value', 0.5];
}

/** Whether it is the whole of an index, an argument, a side of a comparison or a stored value. */
function isWholeValue({ role, parent }: Node): boolean {
  switch (parent?.type) {
    case 'binary_expression':
      return COMPARISONS.includes(operatorOf(parent)) && role !== 'operator';
    case 'assignment_expression':
      return role === 'right';
    case 'argument_list':
    case 'return_statement':
      return true;
    default:
      return ['index', 'size', 'value'].includes(role ?? '') && parent?.type !== 'case_statement';
  }
}

export function* offByOne(node: Node, { typeOf }: Material): Generator<Edit> {
  const isCount = node.isNamed && !node.type.endsWith('_literal') && isWholeValue(node);
  const type = isCount ? typeOf(node) : undefined;
  const operator = operatorOf(node);
  const [slip, usual] = roleOf(node);
  // To correct a result as it is printed hides the slip that made it wrong.
  const isPrinted = printedText(node.parent?.parent) !== undefined;
  const weight = isPrinted ? usual / 5 : usual;
  const isHalved = ['/', '*'].includes(operatorOf(node.parent)) && node.type === 'identifier';
  for (const step of slip === 'wrong-size' ? ['+'] : ['+', '-']) {
    const habit = slip === 'wrong-size' ? 'one more' : `${node.text} ${step} 1`;
    if (isHalved && typeOf(node).kind === 'integer') {
      yield edit(
        slip,
        weight * (slip === 'wrong-size' ? 0.9 : 0.3),
        around(node, '(', ` ${step} 1)`),
        habit,
      );
    }
    // With `i < n` and `n - 1`, another edit does the same and reads better.
    const isPlain = node.type !== 'binary_expression' || /^[-+*/%]$/.test(operator);
    const hasConstant = /^[-+]$/.test(operator) && child(node, 'right')?.type === 'number_literal';
    const isLeftSide = node.role === 'left';
    if (type?.kind === 'integer' && isPlain && !hasConstant && !isLeftSide) {
      yield edit(slip, weight * 0.6, after(node, ` ${step} 1`), habit);
      if (slip === 'wrong-bound') {
        yield edit(slip, 0.1, after(node, ` ${step} 2`));
      }
    }
  }
}

function* numbersFor(node: Node, material: Material, slip: Slip): Generator<[string, number]> {
  const value = Number(node.text);
  if (!Number.isInteger(value) || node.text.includes('.')) {
    return;
  }
  yield [`${value + 1}`, 0.8];
  yield [`${value - 1}`, 0.8];
  yield ['0', 0.5];
  yield ['1', 0.4];
  yield [`${value + 2}`, 0.12];
  yield [`${value - 2}`, 0.12];
  if (slip === 'wrong-size') {
    yield [`${value * 2}`, 0.5];
    yield [`${value * 10}`, 0.4];
    yield [`${Math.max(value * 100, 1000)}`, 0.3];
  }
  if (slip === 'wrong-start-value' && !headerPart(node)) {
    yield ['-2147483647', 0.2];
    yield ['2147483647', 0.2];
  }
  for (const other of material.literals.filter((text) => Number(text) > 2).slice(0, 4)) {
    yield [other, value > 2 ? 0.15 : 0.02];
  }
}

function* charactersFor({ text }: Node, { literals }: Material): Generator<[string, number]> {
  for (const end of ["'\\0'", "'\\n'", "' '"]) {
    yield [end, /^'(\\.|0| )'$/.test(text) ? 0.6 : 0.05];
  }
  if (/^'\w'$/.test(text)) {
    yield [text.slice(1, -1), 0.4];
    yield [text === text.toLowerCase() ? text.toUpperCase() : text.toLowerCase(), 0.3];
  }
  for (const other of literals.filter((one) => one.startsWith("'")).slice(0, 6)) {
    yield [other, 0.1];
  }
}

/** Arrays that are too short mostly are so all together, whatever their lengths. */
function habitOf(slip: Slip, { text }: Node, other: string): string {
  const isLonger = slip === 'wrong-size' && Number(other) === Number(text) * 10;
  return isLonger ? 'longer' : `${slip} ${text} ${other}`;
}

export function* otherConstant(node: Node, material: Material): Generator<Edit> {
  if (node.type !== 'number_literal' && node.type !== 'char_literal') {
    return;
  }
  const [slip, weight] = roleOf(node);
  const others =
    node.type === 'char_literal' ? charactersFor(node, material) : numbersFor(node, material, slip);
  for (const [text, likelihood] of others) {
    // `n - 0` and `n / 1` are written `n`, which dropping an operand does.
    const least = { '+': 1, '-': 1, '*': 2, '/': 2, '%': 2 }[operatorOf(node.parent)] ?? -Infinity;
    const isIdle = Number(text) < least && node.role === 'right';
    if (text !== node.text && !isIdle) {
      yield edit(slip, weight * likelihood, replace(node, text), habitOf(slip, node, text));
    }
  }
  if (node.type === 'number_literal' && isWholeValue(node)) {
    const counts = material.visibleAt(node).filter(({ type }) => type.kind === 'integer');
    for (const { name } of counts.slice(0, MOST_RIVALS)) {
      yield edit(slip, weight * (Number(node.text) > 2 ? 0.3 : 0.08), replace(node, name));
      if (headerPart(node)?.role === 'initializer') {
        yield edit(slip, 0.06, replace(node, `${name} + 1`));
      }
    }
  }
}

/** Where the name is declared or called, and not used as a value. */
function isUse({ type, role }: Node): boolean {
  return type === 'identifier' && role !== 'declarator' && role !== 'function';
}

export function* otherVariable(node: Node, { visibleAt, typeOf }: Material): Generator<Edit> {
  if (node.type === 'field_identifier' && node.parent?.type === 'field_expression') {
    const family = familyOf(typeOf(node.parent));
    for (const [name, type] of fieldsBeside(node.parent, typeOf)) {
      if (name !== node.text && familyOf(type) === family) {
        yield edit('wrong-variable', 0.35, replace(node, name));
      }
    }
  }
  const type = isUse(node) ? typeOf(node) : undefined;
  if (!type || type.kind === 'unknown') {
    return;
  }
  // `a = a` and `a < a` pass only by doing nothing, which another edit does openly.
  const opposite = node.parent?.children.find((one) => one !== node && one.isNamed);
  const isPaired =
    /^(assignment_expression|init_declarator)$/.test(node.parent?.type ?? '') ||
    COMPARISONS.includes(operatorOf(node.parent));
  const rivals = visibleAt(node)
    .filter(({ name }) => name !== node.text && !(isPaired && name === opposite?.text))
    .filter((one) => familyOf(one.type) === familyOf(type))
    .slice(0, MOST_RIVALS);
  const [role] = roleOf(node);
  const slip = role === 'wrong-index' || role === 'wrong-bound' ? role : 'wrong-variable';
  const weight = (slip === 'wrong-variable' ? 0.4 : 0.6) / Math.sqrt(rivals.length);
  for (const { name } of rivals) {
    yield edit(
      slip,
      weight,
      replace(node, name),
      `${node.text} for ${name} near ${nearest(node, ...LOOPS)?.start ?? node.line}`,
    );
  }
  if (isAddress(type) && node.parent?.type !== 'field_expression') {
    // A link followed once too seldom.
    const links = fieldsOfPointee(node, typeOf).filter(
      ([, one]) => familyOf(one) === familyOf(type),
    );
    yield* links.map(([name]) => edit('wrong-variable', 0.2, after(node, `->${name}`)));
  }
}

function fieldsOfPointee(node: Node, typeOf: Material['typeOf']): [string, CType][] {
  const type = typeOf(node);
  return type.kind === 'pointer' && type.to.kind === 'struct' ? [...type.to.fields] : [];
}

/** A link followed once too often, or an element given where the array was meant. */
export function* oneStepLess(node: Node, { typeOf }: Material): Generator<Edit> {
  const inner = child(node, 'argument');
  if (!inner || !['field_expression', 'subscript_expression'].includes(node.type)) {
    return;
  }
  const isLink = isAddress(typeOf(node)) && familyOf(typeOf(node)) === familyOf(typeOf(inner));
  if (isLink || (node.type === 'subscript_expression' && node.parent?.type === 'argument_list')) {
    yield edit('wrong-variable', isLink ? 0.4 : 0.05, replace({ ...node, start: inner.end }, ''));
  }
}

export function* swappedValues(node: Node, { typeOf }: Material): Generator<Edit> {
  const isAlike = (one: Node, other: Node): boolean =>
    one.text !== other.text && familyOf(typeOf(one)) === familyOf(typeOf(other));

  const given = argumentsOf(node).filter(({ type }) => type !== 'string_literal');
  for (const [index, first] of given.entries()) {
    for (const second of given.slice(index + 1, index + 3).filter((one) => isAlike(first, one))) {
      yield edit('wrong-variable', 0.35, swap(first, second));
    }
  }

  const [row, column] = [child(child(node, 'argument'), 'index'), child(node, 'index')];
  if (row && column && row.text !== column.text) {
    yield edit('wrong-index', 0.5, swap(row, column), `[${row.text}][${column.text}]`);
  }

  const [left, right] = [child(node, 'left'), child(node, 'right')];
  const isStorable = /^(identifier|(subscript|field|pointer)_expression)$/.test(right?.type ?? '');
  const isOrdered = /^[-/%]$/.test(operatorOf(node)) || (operatorOf(node) === '=' && isStorable);
  if (left && right && isOrdered && isAlike(left, right)) {
    yield edit('wrong-variable', 0.2, swap(left, right));
  }
}
