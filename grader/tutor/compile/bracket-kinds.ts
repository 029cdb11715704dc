// Braces, parentheses and square brackets that lack a partner.
import { EXPECTED, findOnLine, findStop, type Advice, type Clue, type Kind } from './rule.ts';
import { braceBalance, type Source } from './source.ts';
import { isName } from './words.ts';

/** For a file that the search in braces.ts cannot read. */
function unbalanced(brace: '{' | '}'): (clue: Clue) => string | undefined {
  const [sign, other] = brace === '{' ? [1, '}'] : [-1, '{'];
  return ({ source }) =>
    Math.sign(braceBalance(source)) === sign
      ? `This file has more \`${brace}\` than \`${other}\`. Indent each block further than the ` +
        `one around it: which \`${brace}\` has no partner?`
      : undefined;
}

function isUnpaired(source: Source, at: number, bracket: string): boolean {
  return source.text(at) === bracket && source.partner(at) === undefined;
}

/** A bracket of the given shape that is open on the line and never closed. */
function leftOpen({ source, line }: Clue, bracket: string): number | undefined {
  return source
    .on(line)
    .flatMap((at) => [source.enclosing(at) ?? at, at])
    .find((at) => isUnpaired(source, at, bracket));
}

function missingParenthesis(clue: Clue): Advice | undefined {
  const { source, line } = clue;
  const open = leftOpen(clue, '(');
  if (open === undefined) {
    return undefined;
  }
  const before = source.text(open - 1);
  const which = before.length > 1 || isName(before) ? `The \`(\` after \`${before}\`` : 'A `(`';
  const where = source.line(open) === line ? '' : ` on line ${source.line(open)}`;
  const stop = findStop(clue, (at) => source.startsLine(at));
  const early = findOnLine(clue, (_, at) => at > open && isUnpaired(source, at, ')'));
  const text =
    early === undefined
      ? `${which}${where} is never closed. Count the opening and the ` +
        'closing parentheses: where should each pair end?'
      : 'A `(` is still open when a `;` arrives, and its `)` comes only afterwards. Does that ' +
        '`;` belong inside the parentheses?';
  return { text, line: stop === undefined ? line : source.line(stop - 1) };
}

export const BRACE_KINDS: Kind[] = [
  {
    id: 'extra-opening-brace',
    title: 'One opening brace too many',
    lesson: 'A spare { takes the } of the block around it, which then never ends.',
    rules: [],
  },
  {
    id: 'missing-closing-brace',
    title: 'A block is never closed',
    lesson: 'Every { needs a }. Indenting each block shows where one is missing.',
    rules: [[/^expected declaration or statement at end of input/, unbalanced('{')]],
  },
  {
    id: 'missing-opening-brace',
    title: 'A block is never opened',
    lesson: 'Every } needs a {. Without one, it closes the block around it instead.',
    rules: [],
  },
  {
    id: 'extra-closing-brace',
    title: 'One closing brace too many',
    lesson: 'A spare } ends the function early and leaves the rest of its code outside.',
    rules: [
      [/^expected identifier or '\(' before '(?:}|return|if|else|for|while)'/, unbalanced('}')],
    ],
  },
];

export const BRACKET_KINDS: Kind[] = [
  {
    id: 'missing-closing-bracket',
    title: 'A square bracket is never closed',
    lesson: 'Every [ needs a ] after the index or the size.',
    rules: [
      [
        EXPECTED,
        (clue) => {
          const open = leftOpen(clue, '[');
          return open === undefined
            ? undefined
            : `The \`[\` after \`${clue.source.text(open - 1)}\` is never ` +
                'closed. Where does the index or size end?';
        },
      ],
    ],
  },
  {
    id: 'missing-closing-parenthesis',
    title: 'A parenthesis is never closed',
    lesson: 'Every ( needs a ) before the statement ends or its block begins.',
    rules: [[/^expected (?:.*'\)'|declaration specifiers or '\.\.\.') before/, missingParenthesis]],
  },
  {
    id: 'extra-closing-parenthesis',
    title: 'A closing parenthesis has no partner',
    lesson: 'Every ) needs a ( before it in the same statement.',
    rules: [
      [
        EXPECTED,
        (clue) =>
          findOnLine(clue, (_, at) => isUnpaired(clue.source, at, ')')) === undefined
            ? undefined
            : 'A `)` on this line closes nothing. Pair the parentheses up: is ' +
              'there one `)` too many, or one `(` too few?',
      ],
    ],
  },
];
