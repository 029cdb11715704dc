// Braces, parentheses and square brackets that lack a partner.
import { bracelessSwitch, surplusBrace, unclosedBlock, unfinishedHeading } from './braces.ts';
import { EXPECTED, findOnLine, findStop, type Advice, type Clue, type Kind } from './rule.ts';
import { opensMembers, type Source } from './source.ts';
import { isName } from './words.ts';

const OUTSIDE_FUNCTION =
  /^(?:expected (?:identifier or '\('|declaration specifiers|'=', ',', ';'|'\)' before|'while')|'else' without)/;

function missingClose({ source, line }: Clue): Advice | undefined {
  const block = unclosedBlock(source);
  if (!block || block.opened > line) {
    return undefined;
  }
  const text = !block.indented
    ? 'There is a `{` without a `}`, on this line or above it. Indent each block ' +
      'further than the one around it: which block never ends?'
    : `There is a \`{\` without a \`}\`. Going by the layout, it is the one ` +
      `on line ${block.opened}, and its block should end after line ` +
      `${block.ends}. Pair up the braces from there.`;
  return { text, line: block.ends };
}

function openAtElse(clue: Clue): Advice | undefined {
  const { source } = clue;
  const at = findStop(clue, () => true);
  if (at === undefined || !unclosedBlock(source)) {
    return undefined;
  }
  const text =
    `The block that opens on line ${source.line(source.block(at) ?? at)} is still open when ` +
    `the \`else\` on line ${source.line(at)} arrives. Where should it end?`;
  return { text, line: source.line(at - 1) };
}

function unclosedList(clue: Clue): string | undefined {
  const { source } = clue;
  const at = findStop(clue, (stop) => source.text((source.block(stop) ?? 0) - 1) === '=');
  return at === undefined
    ? undefined
    : 'The list of values is still open when the `;` arrives. Where should its ' +
        '`{` be closed, and are the values separated by commas?';
}

function missingOpen({ source, line }: Clue): Advice | undefined {
  const surplus = surplusBrace(source);
  if (!surplus) {
    return undefined;
  }
  const labelled = bracelessSwitch(source);
  if (labelled !== undefined && source.line(labelled) <= line) {
    const text =
      'The cases of this `switch` are closed with a `}`, but never ' +
      'opened. Where does their block begin?';
    return { text, line: source.line(labelled) };
  }
  const bodiless = unfinishedHeading(source);
  if (bodiless !== undefined && source.line(bodiless) <= line) {
    const text =
      'The body of this function is closed with a `}`, but never opened. Where does it begin?';
    return { text, line: source.line(bodiless) };
  }
  const text =
    `The \`}\` on line ${surplus.line} lines up with this line, but no block is opened here, ` +
    'so it closes an outer block too early. Where should its block begin?';
  return surplus.heading !== undefined && surplus.heading <= line
    ? { text, line: surplus.heading }
    : undefined;
}

function extraClose({ source, line }: Clue): Advice | undefined {
  const surplus = surplusBrace(source);
  const outside = source.on(line).some((at) => source.block(at) === undefined);
  if (!surplus || surplus.outsideFrom > line || !outside) {
    return undefined;
  }
  if (surplus.line > line && surplus.outsideFrom === 0) {
    return undefined;
  }
  const text =
    'There is one `}` more than there are `{`, so gcc takes the function to ' +
    'end too early. Which `{` is this `}` meant to close?';
  // A spare brace further down means that the function ended just before this line.
  return { text, line: surplus.line > line ? surplus.outsideFrom : surplus.line };
}

function closedTooSoon(clue: Clue): Advice | undefined {
  const { source } = clue;
  const at = findOnLine(
    clue,
    (text, position) =>
      ['else', 'while'].includes(text) &&
      source.text(position - 1) === '}' &&
      source.text(position - 2) === '}',
  );
  if (at === undefined || !surplusBrace(source)) {
    return undefined;
  }
  const text =
    `There is one \`}\` more than there are \`{\`, and it cuts off the ` +
    `\`${source.text(at)}\` that follows. Which \`{\` does each \`}\` here close?`;
  return { text, line: source.line(at - 1) };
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
      : `${which}${where} is still open when a \`;\` ends the statement. ` +
        `Does that \`;\` belong inside the parentheses?`;
  return { text, line: stop === undefined ? line : source.line(stop - 1) };
}

export const BRACE_KINDS: Kind[] = [
  {
    id: 'missing-closing-brace',
    title: 'A block is never closed',
    lesson: 'Every { needs a }. Indenting each block shows where one is missing.',
    rules: [
      [/^expected '}' before ';'/, unclosedList],
      [/^expected '}' before 'else'/, openAtElse],
      [
        /^(?:expected (?:declaration or statement at end of input|'while')|invalid storage class for function|'else' without)/,
        missingClose,
      ],
      [
        /^expected (?:specifier-qualifier-list|':', ',', ';', '}' or '__attribute__' before '\{')/,
        (clue) =>
          opensMembers(clue.source, clue.source.block(clue.source.on(clue.line)[0] ?? -1))
            ? missingClose(clue)
            : undefined,
      ],
    ],
  },
  {
    id: 'missing-opening-brace',
    title: 'A block is never opened',
    lesson: 'Every } needs a {. Without one, it closes the block around it instead.',
    rules: [
      [OUTSIDE_FUNCTION, missingOpen],
      [/^(?:parameter '\w+' is initialized|declaration for parameter)/, missingOpen],
    ],
  },
  {
    id: 'extra-closing-brace',
    title: 'One closing brace too many',
    lesson: 'A spare } ends the function early and leaves the rest of its code outside.',
    rules: [
      [
        /^expected (?:identifier or '\('|declaration specifiers or|'=', ',', ';'|'\)' before)/,
        extraClose,
      ],
      [/^(?:expected 'while'|'else' without)/, closedTooSoon],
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
