// Expressions and lists with a name, a value or a separator missing.
import { findOnLine, findStop, show, type Advice, type Clue, type Kind } from './rule.ts';
import { ownerOf } from './source.ts';
import {
  CONDITION_WORDS,
  endsValue,
  isName,
  isNumber,
  isString,
  isValue,
  KEYWORDS,
  TYPE_WORDS,
} from './words.ts';

/** Two values side by side, the second of which gcc stopped at. */
function findGap(clue: Clue): number | undefined {
  const { source } = clue;
  return findStop(
    clue,
    (at) =>
      endsValue(source.text(at - 1)) &&
      !CONDITION_WORDS.has(ownerOf(source, at - 1)) &&
      (isValue(source.text(at)) || TYPE_WORDS.has(source.text(at))),
  );
}

function missingComma(clue: Clue): Advice | undefined {
  const { source, message } = clue;
  const at = findGap(clue);
  if (at === undefined) {
    return undefined;
  }
  const open = source.enclosing(at);
  const inList =
    open === undefined
      ? message.startsWith("expected '}'") || message.startsWith("expected '=', ','")
      : source.text(open) === '(' && isName(source.text(open - 1));
  const pair = `${show(source, at - 1)} and ${show(source, at)}`;
  let question = 'If they are separate items of a list, what should separate them?';
  if (open === undefined && isName(source.text(at))) {
    question += ' If they are one name, it cannot contain a space.';
  } else if (isString(source.text(at - 1)) && isString(source.text(at + 1))) {
    question += ' If the quotes are part of the text, they need a backslash.';
  }
  const text = `Nothing stands between ${pair}. ${question}`;
  return inList ? { text, line: source.line(at - 1) } : undefined;
}

function missingName(clue: Clue): Advice | string | undefined {
  const { source } = clue;
  const follows = (at: number): boolean =>
    source.text(at - 1) === ',' || TYPE_WORDS.has(source.text(at - 1));
  const at = findStop(clue, follows);
  if (at === undefined) {
    return undefined;
  }
  const word = source.text(at);
  if (source.text(at - 1) === ',' && (TYPE_WORDS.has(word) || source.startsLine(at))) {
    const text =
      'After a comma, gcc expects another name of the same type, but it finds ' +
      `\`${word}\`. Where should this declaration end?`;
    return { text, line: source.line(at - 1) };
  }
  if (KEYWORDS.has(word) && !source.startsLine(at)) {
    return `\`${word}\` is a keyword of C, so it cannot be a name. What else could you call it?`;
  }
  return isNumber(word)
    ? 'A name cannot start with a digit. What else could you call it?'
    : `A name should follow ${show(source, at - 1)}, but ` +
        `${show(source, at)} does. What is being declared?`;
}

function missingValue(clue: Clue): Advice | undefined {
  const { source } = clue;
  const at = findStop(clue, (stop) => {
    const before = source.text(stop - 1);
    const emptyCall = before === '(' && source.text(stop) === ')' && isName(source.text(stop - 2));
    const legal =
      emptyCall || TYPE_WORDS.has(before) || (before === '(' && source.text(stop - 2) === 'for');
    return !endsValue(before) && !legal && ![';', '{', '}'].includes(before);
  });
  if (at === undefined) {
    return undefined;
  }
  if (source.text(at) === '{' && source.text(at - 1) === '=') {
    return {
      text:
        'A list in braces is not a value. It can only give a variable its first ' +
        'contents, in the declaration. How else can you set each part?',
    };
  }
  if (source.text(at - 1) === '[' && source.text(at) === ']') {
    const text =
      'Empty square brackets belong only in a declaration. Do you mean one element here, and ' +
      'which? Or the whole array, for which C needs less than this?';
    return { text, line: source.line(at) };
  }
  const text =
    `gcc needs a value after ${show(source, at - 1)}, but finds ${show(source, at)}. Is ` +
    'something missing between them, or is one of them not meant to be there?';
  return { text, line: source.line(at - 1) };
}

export const EXPRESSION_KINDS: Kind[] = [
  {
    id: 'expected-name',
    title: 'A declaration lacks a usable name',
    lesson:
      'A name is made of letters, digits and underscores. It ' +
      'cannot start with a digit or be a keyword.',
    rules: [
      [/^expected identifier or '\(' before/, missingName],
      [
        /^invalid suffix/,
        (clue) =>
          clue.messages.some((message) => message.startsWith("expected identifier or '(' before n"))
            ? 'A name cannot start with a digit. What else could you call it?'
            : undefined,
      ],
    ],
  },
  {
    id: 'missing-comma',
    title: 'A comma is missing',
    lesson: 'Arguments, parameters, declared names and initial values are separated by commas.',
    rules: [
      [/^expected (?:.*'\)'|'}'|'=', ',', ';'.*) before/, missingComma],
      [
        /^called object '".*"' is not a function/,
        'A `(` straight after a string means a call, and a string is no function. What ' +
          'separates the arguments of a call?',
      ],
      [
        /^parameter '(\w+)' has just a forward declaration/,
        'A `;` follows the parameter `$1`. Which mark separates the items of a list?',
      ],
      [
        /^invalid operands to binary & \(have '[^']*\*'/,
        (clue) => {
          const { source } = clue;
          const at = findOnLine(
            clue,
            (text, position) =>
              text === '&' &&
              endsValue(source.text(position - 1)) &&
              isName(source.text((source.enclosing(position) ?? 0) - 1)) &&
              isName(source.text(position + 1)),
          );
          return at === undefined
            ? undefined
            : `Nothing separates ${show(source, at - 1)} from the \`&\`, so gcc reads the ` +
                'two arguments as one calculation. What goes between arguments?';
        },
      ],
    ],
  },
  {
    id: 'missing-operator',
    title: 'An operator is missing',
    lesson: 'C never multiplies values just because they stand side by side, as algebra does.',
    rules: [
      [
        /^invalid suffix ["']([a-z_]\w*)["'] on (?:integer|floating) constant/i,
        '`$1` is joined to a number, and gcc reads the two as one word. If ' +
          'you meant to multiply, C needs to be told so.',
      ],
      [
        /^called object (?:'[^']*[^\w'][^']*' |'\d+' |)is not a function/,
        (clue) => {
          const { source } = clue;
          const at = findOnLine(
            clue,
            (text, position) =>
              text === '(' &&
              (source.text(position - 1) === ')' || isNumber(source.text(position - 1))),
          );
          return at === undefined
            ? undefined
            : `A \`(\` straight after ${show(source, at - 1)} means a call, but what stands ` +
                'before it is no function. Which operator belongs between them?';
        },
      ],
      [
        /^expected (?:';'|'\)'|'\]'|',' or ';') before/,
        (clue) => {
          const { source, messages } = clue;
          const at = findGap(clue);
          // After an unknown name, the pair is more likely a declaration or a word of another language.
          return at === undefined ||
            messages.some((message) => message.includes(`'${source.text(at - 1)}' undeclared`))
            ? undefined
            : `Nothing stands between ${show(source, at - 1)} and ${show(source, at)}. ` +
                'Should an operator join them, or should a statement end there?';
        },
      ],
    ],
  },
  {
    id: 'type-in-call',
    title: 'A type is written where a value belongs',
    lesson: 'Types appear where a function is declared. A call passes values only.',
    rules: [
      [
        /^expected expression before '(\w+)'/,
        (clue, word) => {
          const { source } = clue;
          const callee = (at: number): string => source.text((source.enclosing(at) ?? 0) - 1);
          const at = findStop(clue, (stop) => isName(callee(stop)));
          // The only name that gcc refuses as a value is a typedef's.
          return at === undefined || !(TYPE_WORDS.has(word) || word === 'struct' || isName(word))
            ? undefined
            : `This call of \`${callee(at)}\` has the type \`${word}\` among its arguments. ` +
                'A call does not repeat the types. Which values should it pass?';
        },
      ],
    ],
  },
  {
    id: 'expected-expression',
    title: 'A value is missing',
    lesson:
      'An operator needs its operands, a comma needs an item after it, and an index cannot be empty.',
    rules: [[/^expected expression before/, missingValue]],
  },
];
