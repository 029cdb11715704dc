// Turns a syntax tree into tokens that the usual disguises leave as they are. Comments, layout,
// braces and plain declarations give none, names are numbered, and every loop has one form.
import type { Node } from 'web-tree-sitter';

export interface Token {
  text: string;
  line: number;
}

/** What is still to be read: a part of the tree, a token of our own, or the end of something. */
type Step = Node | Token | 'statement' | 'passage';

const UNREAD = new Set([
  'comment',
  'preproc_include',
  'preproc_def',
  'preproc_function_def',
  'preproc_call',
  'storage_class_specifier',
  'type_qualifier',
]);
const PUNCTUATION = new Set(['(', ')', '{', '}', ']', ',', ';']);
const DEFINITIONS = new Set(['function_definition', 'type_definition']);
const LITERALS = new Set(['number_literal', 'char_literal', 'null', 'true', 'false']);

/** The names that cannot be changed, and so say something. */
const LIBRARY_NAME = new RegExp(
  '^(?:(?:f|s|sn)?(?:print|scan)f|f?(?:get|put)(?:s|c|char)|f(?:open|close|read|write)|' +
    '(?:m|c|re)alloc|free|exit|qsort|ato[if]|mem(?:cpy|move|set|cmp)|' +
    'str(?:len|n?cpy|n?cmp|n?cat|r?chr|str|tok|dup|tol)|to(?:upper|lower)|' +
    'is(?:alpha|digit|alnum|space|upper|lower)|f?abs|sqrt|pow|EOF|std(?:in|out|err))$',
);

function startOf(node: Node, text: string): Token {
  return { text, line: node.startPosition.row + 1 };
}

function endOf(node: Node, text: string): Token {
  return { text, line: node.endPosition.row + 1 };
}

function fields(node: Node, ...names: string[]): Node[] {
  return names.flatMap((name) => node.childForFieldName(name) ?? []);
}

/** A name that is set to a constant gives nothing, since that line can stand almost anywhere. */
function assignment(target: Node, value: Node): Step[] {
  if (target.type === 'identifier' && LITERALS.has(value.type)) {
    return [];
  }
  const [left, operator, right] =
    value.type === 'binary_expression' ? fields(value, 'left', 'operator', 'right') : [];
  return operator && right && left?.type === 'identifier' && left.text === target.text
    ? [target, startOf(operator, `${operator.type}=`), right]
    : [target, endOf(target, '='), value];
}

function initialisation(declarator: Node): Step[] {
  const value = declarator.childForFieldName('value');
  let name = declarator;
  for (let inner: Node | null = name; inner; inner = name.childForFieldName('declarator')) {
    name = inner;
  }
  return value ? ['statement', ...assignment(name, value), 'statement'] : [];
}

/** Null for a node that is read as it stands. */
function usualForm(node: Node): Step[] | null {
  switch (node.type) {
    case 'for_statement':
    case 'while_statement':
    case 'do_statement':
      return [
        ...fields(node, 'initializer'),
        'statement',
        startOf(node, 'loop'),
        ...fields(node, 'condition'),
        'statement',
        ...fields(node, 'body'),
        ...fields(node, 'update'),
        'statement',
        endOf(node, 'end'),
      ];
    case 'if_statement':
      return [
        startOf(node, 'if'),
        ...fields(node, 'condition'),
        'statement',
        ...fields(node, 'consequence', 'alternative'),
        endOf(node, 'end'),
      ];
    case 'declaration':
      return node.childrenForFieldName('declarator').flatMap(initialisation);
    case 'update_expression': {
      const operator = node.childForFieldName('operator')?.type === '++' ? '+=' : '-=';
      return [...fields(node, 'argument'), endOf(node, operator), endOf(node, '1')];
    }
    case 'assignment_expression': {
      const [left, operator, right] = fields(node, 'left', 'operator', 'right');
      return left && right && operator?.type === '=' ? assignment(left, right) : null;
    }
    case 'string_literal':
      // Its wording is easy to change, and its conversions are not.
      return [startOf(node, `"${node.text.match(/%[\d.lh]{0,8}[a-z]/g)?.join('') ?? ''}`)];
    case 'char_literal':
      return [startOf(node, node.text)];
    default:
      return null;
  }
}

function stepsIn(node: Node, isOutermost: boolean): Step[] {
  const { type } = node;
  // What is broken in its own right may hold code in none of its fields.
  const isBroken =
    node.hasError && (type === 'declaration' || node.children.some(({ isError }) => isError));
  const steps = (isBroken ? null : usualForm(node)) ?? node.children;
  const standsAlone = isOutermost && (type === 'declaration' || type.endsWith('_specifier'));
  return DEFINITIONS.has(type) || standsAlone ? ['passage', ...steps, 'passage'] : steps;
}

/**
 * The tokens of each function and of each other definition apart, so that their order does not
 * matter. It stops after `most` tokens.
 */
export function passagesOf(root: Node, most: number): Token[][] {
  const passages: Token[][] = [];
  const outermost = new Set(root.children.map(({ id }) => id));
  const names = new Map<string, string>();
  let passage: Token[] = [];
  let count = 0;

  function add(token: Token): void {
    if (passage.length === 0) {
      passages.push(passage);
    }
    passage.push(token);
    count += 1;
  }

  function addLeaf(leaf: Node): void {
    const { text } = leaf;
    if (text === ';' || text === '{') {
      names.clear();
    } else if (leaf.type.endsWith('identifier') && !LIBRARY_NAME.test(text)) {
      // Numbered within its statement, so `a = b + a` still differs from `a = b + c`.
      const number = names.get(text) ?? `name ${names.size}`;
      names.set(text, number);
      add(startOf(leaf, number));
    } else if (text !== '' && !PUNCTUATION.has(text)) {
      add(startOf(leaf, text));
    }
  }

  // A stack of our own, since code can be nested deeper than calls can.
  const pending: Step[] = [root];
  for (let step = pending.pop(); step && count < most; step = pending.pop()) {
    if (typeof step === 'string') {
      names.clear();
      passage = step === 'passage' ? [] : passage;
    } else if ('line' in step) {
      add(step);
    } else if (UNREAD.has(step.type)) {
      continue;
    } else if (step.childCount === 0) {
      addLeaf(step);
    } else {
      const steps = stepsIn(step, outermost.has(step.id));
      steps.toReversed().forEach((next) => pending.push(next));
    }
  }
  return passages;
}
