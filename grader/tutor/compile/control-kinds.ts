// Mistakes in the form of if, else, loops and switch.
import { EXPECTED, findOnLine, findStop, type Advice, type Clue, type Kind } from './rule.ts';
import { ownerOf, REACH, statementStart, type Source } from './source.ts';
import { CONDITION_WORDS, isName, isSlipOf, isValue, KEYWORDS } from './words.ts';

const ORPHAN_ELSE = /^(?:'else' without a previous 'if'|expected '}' before 'else')/;

function keywordFor({ source, line }: Clue, message: string): string | undefined {
  const [, called, type, other] =
    /^(?:implicit declaration of function '(\w+)'|unknown type name '(\w+)'|'(\w+)' undeclared)/.exec(
      message,
    ) ?? [];
  const name = called ?? type ?? other ?? '';
  const at = source.on(line).find((position) => source.text(position) === name);
  if (at === undefined || source.declarations(name).length > 0 || source.hasTag(name)) {
    return undefined;
  }
  if (['elseif', 'elif', 'elsif'].includes(name)) {
    return `\`${name}\` is not a word of C, which needs two keywords to say this. Which two?`;
  }
  const next = source.text(at + 1);
  // What follows a variable is an operator, so `cost = 1` is no attempt at `const`.
  const candidates =
    called !== undefined
      ? [...CONDITION_WORDS, 'return', 'sizeof']
      : type !== undefined || isValue(next) || KEYWORDS.has(next) || next === '{'
        ? [...KEYWORDS]
        : ['break', 'continue', 'return'].filter(() => statementStart(source, at) === at);
  const meant = candidates.find((keyword) => isSlipOf(name, keyword));
  return (
    meant &&
    `gcc takes \`${name}\` for a name of your own. Compare it with the keyword ` +
      `\`${meant}\`: every letter counts, and so does its case.`
  );
}

function misspeltKeyword(clue: Clue): string | undefined {
  const messages = EXPECTED.test(clue.message) ? clue.messages : [clue.message];
  return messages.map((message) => keywordFor(clue, message)).find((text) => text !== undefined);
}

/** The advice on the if, for or while at a position, if a semicolon is all of its body. */
function emptyBody(source: Source, at: number | undefined): Advice | undefined {
  const close = at === undefined ? undefined : source.partner(at + 1);
  const word = close === undefined ? '' : ownerOf(source, close);
  if (close === undefined || !CONDITION_WORDS.has(word) || source.text(close + 1) !== ';') {
    return undefined;
  }
  const text =
    `The \`;\` straight after the parentheses is the whole body of this ` +
    `\`${word}\`, and it does nothing. The code that follows is not part of the ` +
    `\`${word}\`. Where should the statement really end?`;
  return { text, line: source.line(close) };
}

/** The `if` that an orphaned `else` was meant for: the nearest one in the same block. */
function intendedIf(clue: Clue): number | undefined {
  const { source } = clue;
  let at = findOnLine(clue, (text) => text === 'else') ?? 0;
  for (let steps = 0; steps < 20 && [';', '}'].includes(source.text(at - 1)); steps += 1) {
    at = statementStart(source, at - 1);
    const start = source.text(at) === 'else' ? at + 1 : at;
    if (source.text(start) === 'if') {
      return start;
    }
    if (start !== at) {
      break;
    }
  }
  return undefined;
}

function orphanedElse(clue: Clue): Advice | string {
  const { source, line } = clue;
  const start = intendedIf(clue);
  const body = start === undefined ? undefined : source.partner(start + 1);
  if (start === undefined || body === undefined) {
    return (
      'No `if` ends just before this `else`. Which `if` is it meant for? Check that it has ' +
      'no `else` already, and that its braces close before this one.'
    );
  }
  if (source.text(body + 1) !== '{') {
    const text =
      `Without braces this \`if\` controls one statement only. The next one cuts it off from ` +
      `the \`else\` on line ${line}. Which statements belong to the \`if\`?`;
    return { text, line: source.line(start) };
  }
  const after = (source.partner(body + 1) ?? body) + 1;
  const intruder = source.text(after) === ';' ? 'This `;`' : 'This statement';
  const text =
    `${intruder} stands between the block of the \`if\` on line ` +
    `${source.line(start)} and its \`else\`. Nothing may come between the two.`;
  return { text, line: source.line(after) };
}

function elseWithCondition(clue: Clue): Advice | undefined {
  const { source } = clue;
  const at = findOnLine(clue, (_, position) => ownerOf(source, position) === 'else');
  const next = at === undefined ? '' : source.text(at + 1);
  if (at === undefined || !(next === '{' || isName(next) || KEYWORDS.has(next))) {
    return undefined;
  }
  const text =
    '`else` takes no condition: it covers every case that is left. Do you ' +
    'need this test? If so, which keyword makes a test?';
  return { text, line: source.line(source.partner(at) ?? at) };
}

function forHeader(clue: Clue): string | undefined {
  const { source } = clue;
  const start = findOnLine(clue, (text, at) => text === 'for' && source.text(at + 1) === '(');
  const close = start === undefined ? undefined : source.partner(start + 1);
  if (start === undefined || close === undefined || close - start > REACH) {
    return undefined;
  }
  // With a ) too many, the heading only seems to end early.
  const isSpare = (text: string, at: number): boolean =>
    text === ')' && source.partner(at) === undefined;
  if (findOnLine(clue, isSpare) !== undefined) {
    return undefined;
  }
  const parts = Array.from({ length: close - start }, (_, step) => source.text(start + step));
  const count = parts.filter((text) => text === ';').length;
  if (count === 2) {
    return undefined;
  }
  const commas = count < 2 && parts.includes(',') ? ' A comma does not separate them.' : '';
  return (
    `A \`for\` has three parts, the start, the condition and the step, with exactly two ` +
    `semicolons between them. This one has ${count || 'none'}.${commas} Where does each part ` +
    'end?'
  );
}

function bareCondition(clue: Clue): string | undefined {
  const { source } = clue;
  const at = findOnLine(clue, (text, position) => {
    const close = source.text(position + 1) === '(' ? source.partner(position + 1) : undefined;
    const operators = ['&&', '||', '==', '!=', '<', '>', '<=', '>=', '%', '/'];
    const spills = close !== undefined && operators.includes(source.text(close + 1));
    const isBare = source.text(position + 1) !== '(' || (spills && text !== 'for');
    return CONDITION_WORDS.has(text) && source.enclosing(position) === undefined && isBare;
  });
  return at === undefined
    ? undefined
    : `One pair of parentheses must enclose everything that this \`${source.text(at)}\` ` +
        'tests. Where does the condition start, and where does it end?';
}

export const CONTROL_KINDS: Kind[] = [
  {
    id: 'misspelt-keyword',
    title: 'A keyword is misspelt',
    lesson: 'Keywords are written in lower case. Any other spelling is an ordinary name.',
    aftermath: /^conflicting types for/,
    rules: [[/^(?:expected |implicit declaration|unknown type|'\w+' undeclared)/, misspeltKeyword]],
  },
  {
    id: 'semicolon-after-condition',
    title: 'A semicolon ends the if or loop too early',
    lesson: 'A semicolon alone is a statement, so after if (...) or a loop it is the whole body.',
    companions: /clause does not guard|empty body/,
    rules: [
      [ORPHAN_ELSE, (clue) => emptyBody(clue.source, intendedIf(clue))],
      [
        /^(?:this '(\w+)' clause does not guard|suggest braces around empty body in an '(if)')/,
        (clue, guard, empty) =>
          emptyBody(
            clue.source,
            findOnLine(clue, (text) => text === (guard || empty)),
          ),
      ],
      [
        /^'(\w+)' undeclared/,
        ({ source, line }, name) => {
          const declared = source.declarations(name).findLast((at) => source.line(at) <= line);
          const open = source.enclosing(declared ?? -1);
          const advice =
            source.text((open ?? 0) - 1) === 'for' && emptyBody(source, (open ?? 0) - 1);
          return advice && line - (advice.line ?? 0) < 10 ? advice : undefined;
        },
      ],
    ],
  },
  {
    id: 'else-without-if',
    title: 'An else has no if',
    lesson: 'An else must come straight after the one statement or block that its if controls.',
    rules: [[ORPHAN_ELSE, orphanedElse]],
  },
  {
    id: 'else-with-condition',
    title: 'else takes no condition',
    lesson: 'An else runs whenever its if does not. A further test needs a further if.',
    rules: [[/^expected ';' before/, elseWithCondition]],
  },
  {
    id: 'for-header',
    title: 'A for needs three parts',
    lesson: 'The start, the condition and the step of a for are separated by two semicolons.',
    rules: [[EXPECTED, forHeader]],
  },
  {
    id: 'condition-without-parentheses',
    title: 'A condition is not inside parentheses',
    lesson: 'The whole condition of an if, while or switch goes inside one pair of parentheses.',
    rules: [
      [/^expected (?:'\(' before|expression before|identifier before '\(')/, bareCondition],
      [
        /^expected '\(' before/,
        (clue) => {
          const { source } = clue;
          const at = findStop(clue, (stop) => CONDITION_WORDS.has(source.text(stop - 1)));
          return at === undefined
            ? undefined
            : {
                text:
                  `This \`${source.text(at - 1)}\` has no condition in ` +
                  'parentheses after it. What should it test?',
                line: source.line(at - 1),
              };
        },
      ],
    ],
  },
  {
    id: 'do-without-while',
    title: 'A do has no while',
    lesson: 'A do loop ends with while, its condition and a semicolon, straight after the body.',
    rules: [
      [
        /^expected 'while' before/,
        (clue) => {
          const at = findStop(clue, (position) => clue.source.text(position - 1) === '}');
          const text =
            'The body of a `do` ends here, and no `while` follows it. ' +
            'When should the loop go round again?';
          return at === undefined ? undefined : { text, line: clue.source.line(at - 1) };
        },
      ],
    ],
  },
  {
    id: 'malformed-case',
    title: 'A case label is not well formed',
    lesson: 'A case label is the word case, one constant and a colon.',
    rules: [
      [
        /^expected ':' or '\.\.\.' before/,
        'A `case` takes exactly one value, and then the mark that ' +
          'ends a label. What follows the value here?',
      ],
    ],
  },
];
