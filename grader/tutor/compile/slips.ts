// The small changes worth trying where gcc stopped, each with what it would show about the mistake.
import { show, type Repair } from './rule.ts';
import { opensMembers, statementStart, type Source } from './source.ts';
import { semicolonAfter } from './statement-kinds.ts';
import type { Edit } from './trial.ts';
import {
  endsValue,
  HEADER_OF,
  isName,
  isString,
  isValue,
  KEYWORDS,
  TYPE_WORDS,
  wordSet,
} from './words.ts';

export interface Slip extends Repair {
  edit: Edit;
}

type Proposer = (source: Source, stop: number) => Slip[];

const TAKES_TEXT = wordSet('printf scanf puts');

/** The positions from one to the end of its line. */
function restOfLine(source: Source, from: number): number[] {
  return source.on(source.line(from)).filter((at) => at >= from);
}

function replacing(first: number, last: number, ...insert: string[]): Edit {
  return { at: first, remove: last + 1 - first, insert };
}

function inserting(at: number, ...insert: string[]): Edit {
  return { at, remove: 0, insert };
}

const quoteInsideString: Proposer = (source, stop) => {
  const rest = restOfLine(source, stop);
  const last = rest.findLast((at) => isString(source.text(at)));
  if (!isString(source.text(stop - 1)) || last === undefined) {
    return [];
  }
  const text =
    `The \`"\` before ${show(source, stop)} ends the string, so gcc reads what follows as code. ` +
    'Is that quote part of the text? Then how do you tell C that it does not end the string?';
  const hasArguments = rest.some((at) => at < last && source.text(at) === ',');
  const edit = replacing(stop - 1, last, '""');
  return hasArguments || source.text(stop - 1).includes('%')
    ? []
    : [{ kind: 'quote-inside-string', text, edit }];
};

const textWithoutQuotes: Proposer = (source, stop) => {
  const open = source.enclosing(stop) ?? -1;
  const callee = source.text(open - 1);
  const rest = TAKES_TEXT.has(callee) ? restOfLine(source, open + 1) : [];
  const end = rest.find((at) => at > stop && [',', ')'].includes(source.text(at)));
  const isBare = rest.every((at) => !isString(source.text(at)));
  const text =
    `\`${callee}\` takes a string first. There are no quotes here, so gcc reads the text as ` +
    'code. Where does the text start, and where does it end?';
  // A lone name in front may be a string variable, and the mistake a later one.
  const isLater = rest.some((at) => at < stop && source.text(at) === ',');
  const first = source.text(open + 1);
  const isVariable =
    isName(first) && (source.words.indexOf(first) <= open || source.macro(first) !== undefined);
  return end === undefined || !isBare || isLater || isVariable
    ? []
    : [{ kind: 'text-without-quotes', text, edit: replacing(open + 1, end - 1, '""') }];
};

const callWithoutParentheses: Proposer = (source, stop) =>
  [stop - 1, statementStart(source, stop)].flatMap((name) => {
    const callee = source.text(name);
    const end = restOfLine(source, name).find((at) => source.text(at) === ';');
    const declared = source.declarations(callee);
    const isFunction =
      declared.length > 0
        ? declared.every((at) => source.text(at + 1) === '(')
        : /^[a-z]+$/.test(callee) && HEADER_OF.has(callee) && statementStart(source, name) === name;
    const text =
      `\`${callee}\` is a function, but ${show(source, name + 1)} follows its name. Which ` +
      'brackets go around the arguments of a call?';
    return isFunction &&
      end !== undefined &&
      name < stop &&
      !['(', '=', ';'].includes(source.text(name + 1)) &&
      end >= stop
      ? { kind: 'call-without-parentheses', text, edit: replacing(name + 1, end - 1, '(', ')') }
      : [];
  });

const splitKeyword: Proposer = (source, stop) => {
  const word = source.text(stop - 1) + source.text(stop);
  const text =
    `gcc reads ${show(source, stop - 1)} and ${show(source, stop)} as two names. Compare them ` +
    `with the keyword \`${word}\`: a space counts as much as a letter.`;
  return KEYWORDS.has(word) && isName(source.text(stop))
    ? [{ kind: 'misspelt-keyword', text, edit: replacing(stop - 1, stop, word) }]
    : [];
};

const missingKeyword: Proposer = (source, stop) => {
  const start = source.enclosing(stop) ?? source.partner(stop - 1) ?? -1;
  if (source.text(start) !== '(' || !['{', '}', ';'].includes(source.text(start - 1))) {
    return [];
  }
  const text =
    'These parentheses look like the heading of an `if` or a loop, but no keyword stands in ' +
    'front of them. Which kind of statement is this meant to be?';
  const line = source.line(start);
  const isTest = source.words
    .slice(start, stop + 1)
    .some((word) => /^(?:[;<>]|[=!<>]=)$/.test(word));
  return (isTest ? ['if', 'for'] : []).map((keyword) => ({
    kind: 'missing-keyword',
    text,
    line,
    edit: inserting(start, keyword),
  }));
};

/** Whether the statement before a `while` is the body of a `do`, which may follow other headings. */
function endsDoLoop(source: Source, at: number): boolean {
  const body = source.partner(at - 1) ?? at - 1;
  return source.words.slice(statementStart(source, body), body).includes('do');
}

const missingStatement: Proposer = (source, stop) => {
  const heading = source.text(stop - 1) === ')' ? (source.partner(stop - 1) ?? 0) - 1 : stop - 1;
  const keyword = source.text(heading);
  const endsDo = keyword === 'while' && endsDoLoop(source, heading);
  if (!['if', 'else', 'for', 'while'].includes(keyword) || endsDo) {
    return [];
  }
  const line = source.line(heading);
  const kind = 'missing-statement';
  if (TYPE_WORDS.has(source.text(stop))) {
    const text =
      `A declaration cannot be all that the \`${keyword}\` on line ${line} controls. Do you want ` +
      'a new variable here, or to change one that you have? A new one needs a block to live in.';
    return [{ kind, text, edit: inserting(stop, ';') }];
  }
  const text =
    `This \`${keyword}\` has nothing to control: the next thing that gcc finds is the ` +
    `${show(source, stop)} on line ${source.line(stop)}. What should it do?`;
  return ['}', 'else'].includes(source.text(stop))
    ? [{ kind, text, line, edit: inserting(stop, ';') }]
    : [];
};

const memberWithValue: Proposer = (source, stop) => {
  const end = restOfLine(source, stop).find((at) => [';', ','].includes(source.text(at)));
  const text =
    `A struct's definition only lists its members, so it cannot give ${show(source, stop - 1)} ` +
    'a value. Where is a variable of this type made, and can it get the value there?';
  return source.text(stop) === '=' && opensMembers(source, source.block(stop)) && end !== undefined
    ? [{ kind: 'member-initialised', text, edit: replacing(stop, end - 1) }]
    : [];
};

const declarationWithTest: Proposer = (source, stop) => {
  const end = restOfLine(source, stop).find((at) => [';', ','].includes(source.text(at)));
  const isDeclared = source.declarations(source.text(stop - 1)).includes(stop - 1);
  const text =
    `A declaration can give ${show(source, stop - 1)} a first value, but ${show(source, stop)} ` +
    'compares, and cannot set a limit on it. Should it get a value here, or be tested later?';
  return isDeclared && /^[<>]=?$/.test(source.text(stop)) && end !== undefined
    ? [{ kind: 'wrong-symbol', text, edit: replacing(stop, end - 1) }]
    : [];
};

/** A mark that was typed, the one that may have been meant, and a question that leads to it. */
const MISTYPED: [typed: string, meant: string, question: string][] = [
  [':', ';', 'Which mark ends a statement?'],
  [',', ';', 'Which mark ends a statement?'],
  ['.', ';', 'Which mark ends a statement?'],
  [';', ',', 'Which mark separates the items of a list?'],
  ['.', ',', 'Which mark separates the items of a list?'],
  ['?', ':', 'Which mark separates the two choices after a `?`?'],
  [';', ':', 'Which mark ends a label, or separates the two choices after a `?`?'],
  [']', ')', 'Which bracket is it meant to close?'],
  [']', '}', 'Which bracket is it meant to close?'],
  [')', ']', 'Which bracket is it meant to close?'],
  ['==', '=', 'It compares. Which operator gives a variable its first value?'],
  ['%', '&', 'It belongs inside a format. Which operator gives the address of a variable?'],
];

function fitsThere(source: Source, at: number, meant: string): boolean {
  const callee = source.text((source.enclosing(at) ?? 0) - 1);
  const endsLine = source.startsLine(at + 1) || source.text(at + 1) === '}';
  switch (meant) {
    case ';':
      return endsValue(source.text(at - 1)) && (source.text(at) === ':' || endsLine);
    case ',':
      return !endsLine && (source.text(at) === '.' ? isName(source.text(at + 1)) : isName(callee));
    case ':':
      return !endsLine || ['case', 'default'].includes(source.text(statementStart(source, at)));
    case '&':
      return callee.endsWith('scanf');
    default:
      return true;
  }
}

const mistypedMark: Proposer = (source, stop) =>
  // A declaration that ends with a comma takes in the name and the ( of a call that follows.
  [stop, stop - 1, stop - 3].flatMap((at) =>
    MISTYPED.filter(
      ([typed, meant]) =>
        source.text(at) === typed &&
        fitsThere(source, at, meant) &&
        (at > stop - 3 || (typed === ',' && source.text(stop - 1) === '(')),
    ).map(([typed, meant, question]) => ({
      kind:
        typed === '.'
          ? 'misplaced-full-stop'
          : meant === ';'
            ? 'missing-semicolon'
            : 'wrong-symbol',
      text: `The \`${typed}\` after ${show(source, at - 1)} does not fit there. ${question}`,
      line: source.line(at),
      edit: replacing(at, at, meant),
    })),
  );

const missingMark: Proposer = (source, stop) => {
  const [before, after] = [source.text(stop - 1), source.text(stop)];
  const line = source.line(stop - 1);
  const open = source.enclosing(stop);
  const inList = open === undefined && source.text((source.block(stop) ?? 0) - 1) === '=';
  const slips: Slip[] = [];
  const propose = (applies: boolean, insert: string[], kind: string, text: string): void => {
    slips.push(...(applies ? [{ kind, text, line, edit: inserting(stop, ...insert) }] : []));
  };
  propose(
    (endsValue(before) || before === '}') &&
      open === undefined &&
      (source.startsLine(stop) || KEYWORDS.has(after)) &&
      after !== '{',
    [';'],
    'missing-semicolon',
    semicolonAfter(source, stop - 1).text,
  );
  propose(
    inList,
    ['}'],
    'missing-closing-brace',
    `The list of values is still open when the ${show(source, stop)} arrives. Where should it end?`,
  );
  propose(
    isString(before) && isValue(after) && isName(source.text((open ?? 0) - 1)),
    [','],
    'missing-comma',
    `Nothing stands between the string and ${show(source, stop)}. What separates the ` +
      'arguments of a call?',
  );
  propose(
    source.words.slice(statementStart(source, stop - 1), stop).includes('?'),
    [':', 'value'],
    'expected-expression',
    'A `?` offers two values to choose from, and this one has only the first. What is the ' +
      'result when the condition is false?',
  );
  propose(
    before === '->' || (before === '.' && after !== ')' && after !== ','),
    ['member'],
    'expected-name',
    `The name of a member must follow \`${before}\`, but ${show(source, stop)} does. Which ` +
      'member do you mean?',
  );
  return slips;
};

const missingOperand: Proposer = (source, stop) => {
  const [before, after] = [source.text(stop - 1), source.text(stop)];
  const kind = 'expected-expression';
  const edit = inserting(stop, 'value');
  if (before === '++' || before === '--') {
    const text = `This \`${before}\` has no variable on either side. What should it change?`;
    return [{ kind, text, edit }];
  }
  const text = `This \`${after}\` has nothing on its left. Which value should stand there?`;
  return [';', '{', '}'].includes(before) && /^(?:->|[<>]|[<>=!+-]?=|\.)$/.test(after)
    ? [{ kind, text, edit }]
    : [];
};

const extraSymbol: Proposer = (source, stop) =>
  [stop, stop - 1]
    .filter((at) => /^[^\w"'{}()]+$/.test(source.text(at)))
    .filter((at) => source.text(at) !== '.' || [',', ')', ';'].includes(source.text(at + 1)))
    .map((at) => ({
      kind: source.text(at) === '.' ? 'misplaced-full-stop' : 'extra-symbol',
      text:
        `The ${show(source, at)} between ${show(source, at - 1)} and ${show(source, at + 1)} ` +
        'does not fit there. Is it left over, or is it meant for another place?',
      line: source.line(at),
      edit: replacing(at, at),
    }))
    .filter(({ edit }) => edit.at > 0 && edit.at < source.length - 1);

/** Of the slips that mend equally much, the first is taken. */
const PROPOSERS = [
  quoteInsideString,
  textWithoutQuotes,
  callWithoutParentheses,
  splitKeyword,
  missingKeyword,
  missingStatement,
  memberWithValue,
  declarationWithTest,
  mistypedMark,
  missingMark,
  missingOperand,
  extraSymbol,
];

export function slipsAt(source: Source, stop: number): Slip[] {
  return PROPOSERS.flatMap((propose) => propose(source, stop));
}
