// Statements and declarations that end in the wrong place, or stand in the wrong one.
import {
  findOnLine,
  findStop,
  show,
  startingWith,
  type Advice,
  type Clue,
  type Kind,
} from './rule.ts';
import { opensMembers, ownerOf, statementStart, type Source } from './source.ts';
import { CONDITION_WORDS, endsValue, isName, KEYWORDS, TYPE_WORDS } from './words.ts';

const WANTS_SEMICOLON = /^expected .*';'.* before/;

/** After a prototype with no semicolon, gcc reads what follows as old-style parameters. */
export const HEADING_RUNS_ON = startingWith([
  /expected (?:'=', ',', ';'|declaration specifiers before|'\{' at end)/,
  /storage class specified for parameter|parameter '\w+' is initialized/,
  /declaration for parameter|old-style parameter/,
]);

/** Whether a ( follows a type and a name, as in a function's heading. */
function opensParameters(source: Source, open: number): boolean {
  const type = source.text(open - 2);
  return (
    source.text(open) === '(' &&
    isName(source.text(open - 1)) &&
    (TYPE_WORDS.has(type) || type === '*' || isName(type))
  );
}

/** The first function heading that neither a body nor a semicolon follows. Gives its ). */
function unfinishedHeading(source: Source): number | undefined {
  for (let at = 0; at < source.length; at += 1) {
    const close = source.partner(at);
    if (close !== undefined && source.block(at) === undefined && opensParameters(source, at)) {
      const next = source.text(close + 1);
      if (KEYWORDS.has(next) || (isName(next) && !next.startsWith('__'))) {
        return close;
      }
    }
  }
  return undefined;
}

export function semicolonAfter(source: Source, at: number): Advice {
  const owner = ownerOf(source, at);
  let what = `The statement that ends with ${show(source, at)}`;
  if (source.text(at) === '}') {
    what = 'The declaration that this `}` belongs to';
  } else if (owner === 'while') {
    what = 'The `while` that ends this `do` loop';
  } else if (isName(owner)) {
    const declares = source.block(at) === undefined;
    what = declares ? `The declaration of \`${owner}\`` : `The statement that calls \`${owner}\``;
  }
  const text =
    `${what} has no \`;\`. The end of a line means nothing to C, so gcc ` +
    'reads on into what follows. Where should it stop?';
  return { text, line: source.line(at) };
}

function canEndStatement(source: Source, at: number): boolean {
  const text = source.text(at);
  return endsValue(text) || ['}', 'break', 'continue'].includes(text);
}

function missingSemicolon(clue: Clue): Advice | undefined {
  const { source } = clue;
  const ends = (at: number): boolean =>
    canEndStatement(source, at - 1) &&
    source.enclosing(at) === undefined &&
    !['if', 'for', 'switch'].includes(ownerOf(source, at - 1));
  const startsStatement = (at: number): boolean =>
    source.text(at) === '}' ||
    KEYWORDS.has(source.text(at)) ||
    (source.text(at - 1) === ')' && source.text(at + 1) === '(');
  const stop =
    findStop(clue, (at) => ends(at) && source.startsLine(at) && source.text(at) !== '{') ??
    findStop(clue, (at) => ends(at) && startsStatement(at));
  return stop === undefined ? undefined : semicolonAfter(source, stop - 1);
}

/** The line before ran on into this one, which starts with a token that passes the test. */
function runOn({ source, line }: Clue, test: (at: number) => boolean): Advice | undefined {
  const at = source.on(line)[0];
  return at !== undefined && source.enclosing(at) === undefined && test(at)
    ? semicolonAfter(source, at - 1)
    : undefined;
}

function endsType(source: Source, at: number): boolean {
  return source.text(at) === '}' && opensMembers(source, source.partner(at));
}

export const STATEMENT_KINDS: Kind[] = [
  {
    id: 'semicolon-after-function-header',
    title: 'A semicolon cuts a function off from its body',
    lesson: "A semicolon after a function's heading only declares it. A definition has none.",
    rules: [
      [
        /^expected identifier or '\(' before '\{'/,
        (clue) => {
          const { source } = clue;
          const at = findStop(clue, (stop) => source.text(stop - 1) === ';');
          const name = at === undefined ? '' : ownerOf(source, at - 2);
          const text =
            `The \`;\` makes this a mere declaration of \`${name}\`, so the block after it ` +
            'belongs to no function. What should come between a heading and its body?';
          return isName(name) ? { text, line: source.line((at ?? 0) - 1) } : undefined;
        },
      ],
    ],
  },
  {
    id: 'missing-parameter-list',
    title: 'A function has no parentheses',
    lesson: "Parentheses follow every function's name, even when it takes no parameters.",
    rules: [
      [
        /^expected '=', ',', ';'.* before '\{'/,
        (clue) => {
          const { text, line } = clue.source;
          const at = findStop(
            clue,
            (stop) => isName(text(stop - 1)) && TYPE_WORDS.has(text(stop - 2)),
          );
          return at === undefined
            ? undefined
            : {
                text:
                  `A \`{\` comes straight after \`${text(at - 1)}\`. If it is a function, ` +
                  'where is its list of parameters? If it is a variable, what gives it a ' +
                  'value?',
                line: line(at - 1),
              };
        },
      ],
    ],
  },
  {
    id: 'missing-semicolon',
    title: 'A semicolon is missing',
    lesson:
      'Every statement and declaration ends with a semicolon. gcc ' +
      'often notices the lack only on the next line.',
    companions: /^lvalue required|^invalid operands/,
    rules: [
      [
        HEADING_RUNS_ON,
        ({ source, line }) => {
          const close = unfinishedHeading(source);
          return close !== undefined && source.line(close) <= line
            ? semicolonAfter(source, close)
            : undefined;
        },
      ],
      [WANTS_SEMICOLON, missingSemicolon],
      [
        /^expected .*';'.* at end of input/,
        ({ source }) =>
          source.block(source.length - 1) === undefined || endsType(source, source.length - 1)
            ? semicolonAfter(source, source.length - 1)
            : undefined,
      ],
      [
        /^(?:two or more data types|expected (?:'=', ',', ';'|';', identifier))/,
        (clue) => runOn(clue, (at) => endsType(clue.source, at - 1)),
      ],
      [
        /^invalid operands to binary \*/,
        (clue) => {
          const { text } = clue.source;
          const assigns = findOnLine(clue, (word) => word === '=') !== undefined;
          const joined = (at: number): boolean =>
            text(at) === '*' &&
            endsValue(text(at - 1)) &&
            !CONDITION_WORDS.has(ownerOf(clue.source, at - 1));
          return assigns ? runOn(clue, joined) : undefined;
        },
      ],
      [
        /^no semicolon at end of struct/,
        (clue) => {
          const at = findOnLine(clue, (_, position) => endsType(clue.source, position));
          return at === undefined ? undefined : semicolonAfter(clue.source, at - 1);
        },
      ],
    ],
  },
  {
    id: 'code-outside-function',
    title: 'A statement is outside every function',
    lesson: 'Only declarations may stand outside functions. Statements go inside one.',
    rules: [
      [
        /^expected (?:identifier or '\(' before|declaration specifiers or|'\)' before string)/,
        (clue) => {
          const { source } = clue;
          const at = findOnLine(clue, (text, position) => {
            const isCall =
              isName(text) &&
              source.text(position + 1) === '(' &&
              !opensParameters(source, position + 1) &&
              source.text((source.partner(position + 1) ?? -2) + 1) === ';';
            const acts = isCall || CONDITION_WORDS.has(text) || ['return', 'do'].includes(text);
            return (
              acts &&
              source.block(position) === undefined &&
              statementStart(source, position) === position
            );
          });
          return at === undefined
            ? undefined
            : `This ${show(source, at)} is not inside any function, so nothing could ever ` +
                'run it. Which function does it belong to, and where does that function end?';
        },
      ],
    ],
  },
];
