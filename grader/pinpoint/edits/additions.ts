// Edits that add a statement: a reset, a way out, a terminator, a newline, a `free`.
import { isNumber, isText } from '../../tutor/syntax/c-type.ts';
import {
  before,
  edit,
  followWith,
  oneLine,
  precedeWith,
  type Edit,
  type Material,
} from './edit.ts';
import { printedText } from './formats.ts';
import { atEndOf, atStartOf, bodiesOf } from './statements.ts';
import {
  calledName,
  changedBy,
  child,
  isBlock,
  isLoop,
  LOOPS,
  named,
  namesIn,
  nearest,
  statementsIn,
  within,
  type Node,
} from './tree.ts';

const JUMP = /^(break|continue|return|goto)_statement$/;

function changedNames(node: Node | undefined): Set<string> {
  return new Set(
    within(node)
      .map(changedBy)
      .flatMap((target) => (target?.type === 'identifier' ? target.text : [])),
  );
}

function returnsPointer(owner: Node | undefined): boolean {
  return child(owner, 'declarator')?.type === 'pointer_declarator';
}

function returnsNothing(owner: Node | undefined): boolean {
  return child(owner, 'type')?.text === 'void' && !returnsPointer(owner);
}

/** The constants that a variable is given anywhere in its function. */
function startValues(name: string, owner: Node | undefined): string[] {
  return within(owner).flatMap((node) => {
    const target = child(node, node.type === 'init_declarator' ? 'declarator' : 'left');
    const value = child(node, node.type === 'init_declarator' ? 'value' : 'right');
    const isStore = node.type === 'init_declarator' || child(node, 'operator')?.text === '=';
    return isStore && target?.text === name && value?.type === 'number_literal' ? value.text : [];
  });
}

/** A total, a counter or a flag that should start again for each round of a loop. */
export function* reset(loop: Node, { visibleAt }: Material): Generator<Edit> {
  const body = isLoop(loop) ? child(loop, 'body') : undefined;
  if (!body) {
    return;
  }
  const owner = nearest(loop, 'function_definition');
  const counters = changedNames(child(loop, 'update'));
  const changed = changedNames(body);
  const hasInnerLoop = within(body).some(isLoop);
  for (const { name, type } of visibleAt(loop)) {
    if (!changed.has(name) || counters.has(name) || !isNumber(type)) {
      continue;
    }
    const [usual = '0'] = startValues(name, owner);
    for (const value of new Set([usual, '0'])) {
      const text = `${name} = ${value};`;
      yield edit('missing-step', 0.5, precedeWith(loop, text));
      yield edit('missing-step', hasInnerLoop ? 0.45 : 0.1, atStartOf(body, text));
    }
  }
}

/** A `while` whose body never moves on. */
export function* step(loop: Node, { visibleAt }: Material): Generator<Edit> {
  const body = isLoop(loop) ? child(loop, 'body') : undefined;
  if (!body) {
    return;
  }
  const changed = changedNames(loop);
  const tested = namesIn(child(loop, 'condition'));
  const indexes = within(body).flatMap((node) => child(node, 'index')?.text ?? []);
  for (const { name, type } of visibleAt(loop).filter((one) => !changed.has(one.name))) {
    const weight = loop.type === 'for_statement' ? 0.1 : 0.5;
    if ((tested.has(name) || indexes.includes(name)) && /^(integer|pointer)$/.test(type.kind)) {
      yield edit(
        'missing-step',
        indexes.includes(name) ? 0.3 : weight,
        atEndOf(body, `${name}++;`),
      );
      yield edit('missing-step', weight / 2, atEndOf(body, `${name}--;`));
    }
    const fields = type.kind === 'pointer' && type.to.kind === 'struct' ? type.to.fields : [];
    for (const [field, { kind }] of tested.has(name) ? fields : []) {
      if (kind === 'pointer') {
        yield edit('missing-step', 0.8, atEndOf(body, `${name} = ${name}->${field};`));
      }
    }
  }
}

export function* wayOut(node: Node): Generator<Edit> {
  const owner = nearest(node, 'function_definition');
  const last = statementsIn(node).at(-1);
  if (node.type === 'case_statement' && last && !JUMP.test(last.type)) {
    yield edit('missing-step', 1, followWith(last, 'break;'), 'case break');
  }
  for (const arm of node.type === 'if_statement' ? bodiesOf(node) : []) {
    if (!JUMP.test((isBlock(arm) ? statementsIn(arm).at(-1) : arm)?.type ?? '')) {
      if (nearest(node, ...LOOPS)) {
        yield edit('missing-step', 0.45, atEndOf(arm, 'break;'));
        yield edit('missing-step', 0.1, atEndOf(arm, 'continue;'));
      }
      const leave = returnsNothing(owner) ? 'return;' : 'return 0;';
      yield edit('missing-step', 0.25, atEndOf(arm, leave), 'leave');
    }
  }
}

/** A result that is worked out and dropped, or a path that ends with none. */
export function* result(node: Node, { visibleAt, typeOf }: Material): Generator<Edit> {
  const owner = nearest(node, 'function_definition');
  const call = node.type === 'expression_statement' ? named(node)[0] : undefined;
  if (calledName(call) && !['void', 'unknown'].includes(typeOf(call).kind)) {
    if (!returnsNothing(owner)) {
      yield edit('missing-step', 0.9, before(node, 'return '), 'return a call');
    }
    const first = named(child(call, 'arguments'))[0];
    if (first?.type === 'identifier' && typeOf(first).kind === typeOf(call).kind) {
      yield edit('missing-step', 0.6, before(node, `${first.text} = `), 'keep a result');
    }
  }
  const last = node.parent === owner ? statementsIn(node).at(-1) : undefined;
  if (node.role === 'body' && last && last.type !== 'return_statement' && !returnsNothing(owner)) {
    for (const value of ['0', '1', ...visibleAt(last).map(({ name }) => name)].slice(0, 10)) {
      yield edit('missing-step', 0.4, followWith(last, `return ${value};`));
    }
  }
}

/** The smallest input, which the general method does not cover. */
export function* specialCase(owner: Node, { visibleAt }: Material): Generator<Edit> {
  const body = owner.type === 'function_definition' ? child(owner, 'body') : undefined;
  if (!body) {
    return;
  }
  const parameters = visibleAt(body).filter(({ declarator }) => declarator.start > owner.start);
  for (const { name, type } of parameters) {
    const tests =
      type.kind === 'integer' ? ['<= 0', '<= 1'] : type.kind === 'pointer' ? ['== NULL'] : [];
    for (const test of tests) {
      for (const value of returnsNothing(owner)
        ? ['']
        : returnsPointer(owner)
          ? [' NULL']
          : [' 0', ' 1']) {
        const guard = `if (${name} ${test}) return${value};`;
        yield edit('missing-step', 0.12, atStartOf(body, guard));
      }
    }
  }
}

export function* terminator(loop: Node, { typeOf, visibleAt }: Material): Generator<Edit> {
  const written = isLoop(loop) ? within(loop).flatMap((node) => changedBy(node) ?? []) : [];
  const counts = visibleAt(loop).filter(({ type }) => type.kind === 'integer' && type.size > 1);
  for (const target of written) {
    const [text, index] = [child(target, 'argument'), child(target, 'index')];
    if (!text || !isText(typeOf(text))) {
      continue;
    }
    const plain = (node: Node): string => oneLine(node).replaceAll(/\+\+|--/g, '');
    const ends: [string, number][] = index
      ? [
          [`${plain(text)}[${plain(index)}]`, 0.7],
          ...counts.map(({ name }): [string, number] => [`${plain(text)}[${name}]`, 0.25]),
        ]
      : [[plain(target), 0.7]];
    for (const [end, weight] of ends) {
      yield edit('missing-terminator', weight, followWith(loop, `${end} = '\\0';`));
    }
  }
}

export function* separator(node: Node, { expectedLines }: Material): Generator<Edit> {
  const isPrinting = within(node).some((part) => printedText(part) !== undefined);
  if (isLoop(node) && isPrinting && expectedLines.length > 0) {
    yield edit('missing-step', 0.5, followWith(node, 'printf("\\n");'));
  }
  // The newline that a number leaves behind.
  if (node.type === 'expression_statement' && calledName(named(node)[0]) === 'scanf') {
    yield edit('missing-step', 0.15, followWith(node, 'getchar();'));
  }
}

export function* release(node: Node, { isLeaking, visibleAt }: Material): Generator<Edit> {
  const last = isBlock(node) ? statementsIn(node).at(-1) : undefined;
  const exit = node.type === 'return_statement' ? node : last;
  if (!isLeaking || !exit || (exit === last && JUMP.test(exit.type))) {
    return;
  }
  const owner = nearest(node, 'function_definition');
  for (const { name, type } of visibleAt(exit).filter((one) => one.type.kind === 'pointer')) {
    const isFile = type.kind === 'pointer' && type.to.kind === 'unknown' && type.to.name === 'FILE';
    const text = `${isFile ? 'fclose' : 'free'}(${name});`;
    const place = exit === node ? precedeWith(exit, text) : followWith(exit, text);
    const isAllocated = new RegExp(`\\b${name}\\s*=[^;]*(alloc|dup|fopen)\\b`).test(
      owner?.text ?? '',
    );
    yield edit('leak', 0.9, place, isAllocated ? 'release' : undefined);
  }
}
