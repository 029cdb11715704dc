// Edits to a declaration or a type: a start value that is missing, a range, a size.
import { isNumber, spell } from '../../tutor/syntax/c-type.ts';
import { after, around, before, edit, oneLine, replace, type Edit, type Material } from './edit.ts';
import { conversionsIn, lettersFor } from './formats.ts';
import {
  argumentsOf,
  calledName,
  child,
  declaratorsOf,
  declaredName,
  isBlock,
  namesIn,
  nearest,
  neighbour,
  operatorOf,
  within,
  type Node,
} from './tree.ts';

/** Each with the conversions that printf and scanf then need. */
const WIDER: Record<string, { type: string; printed: string; scanned: string; weight: number }[]> =
  {
    int: [
      { type: 'long long', printed: 'lld', scanned: 'lld', weight: 0.15 },
      { type: 'double', printed: 'f', scanned: 'lf', weight: 0.05 },
    ],
    float: [{ type: 'double', printed: 'f', scanned: 'lf', weight: 0.25 }],
    char: [{ type: 'int', printed: 'c', scanned: 'c', weight: 0.08 }],
  };

export function* startValue(node: Node, { typeOf }: Material): Generator<Edit> {
  const isLocal = node.type === 'declaration' && isBlock(node.parent);
  for (const declarator of isLocal && !node.text.startsWith('static') ? declaratorsOf(node) : []) {
    const name = declaredName(declarator);
    const type = typeOf(name);
    if (!name || declarator.type === 'init_declarator') {
      continue;
    }
    const start = (value: string, weight: number, sameAs: string): Edit => ({
      ...edit('wrong-start-value', weight, after(declarator, ` = ${value}`), `start at ${value}`),
      standIn: [after(node, sameAs)],
    });
    if (isNumber(type) || type.kind === 'pointer') {
      const zero = type.kind === 'pointer' ? 'NULL' : '0';
      yield start(zero, 0.9, `${name.text} = 0;`);
    }
    if (isNumber(type)) {
      yield start('1', 0.4, `${name.text} = 1;`);
    }
    if (type.kind === 'struct' || (type.kind === 'array' && type.length !== undefined)) {
      yield start('{0}', 0.45, `__builtin_memset(&${name.text}, 0, sizeof ${name.text});`);
    }
  }
}

/** `int a[n];` before `n` has been read, and a variable that is never read at all. */
export function* declaredTooSoon(node: Node, { typeOf }: Material): Generator<Edit> {
  const declarators =
    node.type === 'declaration' && isBlock(node.parent) ? declaratorsOf(node) : [];
  for (const [index, declarator] of declarators.entries()) {
    const name = declaredName(declarator);
    const lengths = declarator.type === 'array_declarator' ? namesIn(declarator) : undefined;
    lengths?.delete(name?.text ?? '');
    const [previous, following] = [declarators[index - 1], declarators[index + 1]];
    const cut = previous
      ? { start: previous.end, end: declarator.end }
      : following
        ? { start: declarator.start, end: following.start }
        : node;
    const again = ` ${child(node, 'type')?.text} ${oneLine(declarator)};`;
    let later = lengths?.size ? neighbour(node, 1) : undefined;
    for (; later && !namesIn(later).has(name?.text ?? ''); later = neighbour(later, 1)) {
      if (
        lengths &&
        namesIn(later)
          .values()
          .some((one) => lengths.has(one))
      ) {
        yield edit('misplaced-step', 1.5, [replace(cut, ''), after(later, again)], 'sized later');
      }
    }

    const [letters] = lettersFor(typeOf(name), true).toReversed();
    const isEverSet = new RegExp(`&\\s*${name?.text}\\b|\\b${name?.text}\\s*=[^=]`);
    if (declarator === name && letters && !isEverSet.test(node.parent?.text ?? '')) {
      yield edit('missing-step', 1, after(node, ` scanf("%${letters}", &${name.text});`));
    }
  }
}

export function* widerType(node: Node): Generator<Edit> {
  const isTyped = node.type === 'declaration' || node.type === 'field_declaration';
  const written = isTyped ? child(node, 'type') : undefined;
  const names = declaratorsOf(node).map((one) => declaredName(one)?.text);
  const isPrototype = within(node).some(({ type }) => type === 'function_declarator');
  if (!written || isPrototype || node.parent?.type === 'for_statement') {
    return;
  }
  const conversions = within(node.parent)
    .flatMap(conversionsIn)
    .filter(({ argument }) => names.includes(/^&?\s*(\w+)/.exec(argument?.text ?? '')?.[1]));
  const mustBeWhole = within(node.parent).some(
    (part) =>
      (part.role === 'index' || part.role === 'size' || operatorOf(part) === '%') &&
      names.some((name) => namesIn(part).has(name ?? '')),
  );
  const wider = WIDER[written.text]?.filter(({ type }) => !mustBeWhole || type !== 'double');
  for (const { type, printed, scanned, weight } of wider ?? []) {
    const formats = conversions.map(({ letters, isRead }) =>
      replace(letters, isRead ? scanned : printed),
    );
    yield edit(
      'wrong-type',
      weight,
      [replace(written, type), ...formats],
      `${written.text} ${type}`,
    );
  }
}

export function* converted(node: Node, { typeOf }: Material): Generator<Edit> {
  const [left, right] = [child(node, 'left'), child(node, 'right')];
  const isWhole = [left, right].every((side) => typeOf(side).kind === 'integer');
  if (node.type === 'binary_expression' && left && isWhole) {
    if (operatorOf(node) === '/') {
      yield edit('wrong-type', 0.4, before(left, '(double)'), 'real division');
    }
    if (operatorOf(node) === '*' && left.type !== 'binary_expression') {
      yield edit('wrong-type', 0.1, before(left, '(long long)'));
    }
  }
  const called = child(node, 'function');
  if (called?.text === 'abs') {
    yield edit('wrong-type', 0.8, replace(called, 'fabs'), 'fabs');
  }
  const isStored =
    node.role === 'value' || (node.role === 'right' && operatorOf(node.parent) === '=');
  if (isStored && node.type === 'binary_expression' && /[-*]/.test(node.text)) {
    const absolute = typeOf(node).kind === 'floating' ? 'fabs(' : 'abs(';
    yield edit('wrong-value', 0.1, around(node, absolute, ')'));
  }
}

export function* blockSize(node: Node, { typeOf }: Material): Generator<Edit> {
  const size = /^(m|re)alloc$/.test(calledName(node)) ? argumentsOf(node).at(-1) : undefined;
  const store = nearest(node, 'assignment_expression', 'init_declarator');
  const target = child(store, 'left') ?? declaredName(store);
  const type = typeOf(target);
  if (!size || type.kind !== 'pointer') {
    return;
  }
  const element = `sizeof(${spell(type.to)})`;
  const measure = within(size).find((part) => part.type === 'sizeof_expression');
  yield measure
    ? edit('wrong-size', 0.9, replace(measure, element))
    : edit('wrong-size', 0.9, around(size, '(', `) * ${element}`));
  yield edit('wrong-size', 0.2, around(size, '2 * (', ')'));
  if (calledName(node) === 'malloc') {
    yield edit('wrong-start-value', 0.3, replace(node, `calloc(1, ${oneLine(size)})`), 'calloc');
  }
}

export function* definedConstant(node: Node): Generator<Edit> {
  const body = node.type === 'preproc_def' ? child(node, 'value') : undefined;
  const [digits] = /^\d+\b(?!\.)/.exec(body?.text ?? '') ?? [];
  if (body && digits !== undefined) {
    const span = { start: body.start, end: body.start + digits.length };
    yield edit('wrong-size', 0.3, replace(span, `${Number(digits) + 1}`));
    yield edit('wrong-size', 0.2, replace(span, `${Number(digits) * 10}`));
  }
}
