// Mistakes in single characters and single words.
import { EXPECTED, findOnLine, findStop, type Clue, type Kind } from './rule.ts';
import { isName } from './words.ts';

function unclosedQuote({ messages }: Clue): string | undefined {
  const quote = messages
    .map((message) => /^missing terminating (["']) character/.exec(message)?.[1])
    .find((mark) => mark !== undefined);
  return (
    quote &&
    `A \`${quote}\` on this line has no partner, so gcc cannot tell the text from the code. ` +
      'Where should the quoted part start, and where should it end? Both must be on one line.'
  );
}

const FOREIGN_WORDS = new Map([
  ['using', 'C++'],
  ['cout', 'C++'],
  ['cin', 'C++'],
  ['endl', 'C++'],
  ['public', 'Java and C++'],
  ['then', 'Pascal and pseudocode'],
]);

function foreignWord({ messages, source }: Clue): string | undefined {
  const word = messages
    .map((message) => /^(?:unknown type name )?'(\w+)'(?: undeclared|$|;)/.exec(message)?.[1] ?? '')
    .find((name) => FOREIGN_WORDS.has(name) && source.declarations(name).length === 0);
  return (
    word &&
    `\`${word}\` belongs to ${FOREIGN_WORDS.get(word)}, and this is ` +
      'compiled as C. Does C need anything in its place?'
  );
}

function plainWords({ messages, source, line }: Clue): string | undefined {
  const words = source
    .on(line)
    .slice(0, 3)
    .map((at) => source.text(at));
  const unknown = messages.some((message) => message.startsWith(`unknown type name '${words[0]}'`));
  return unknown && words.length === 3 && words.every(isName)
    ? `gcc tries to read \`${words.join(' ')}\` as a declaration, and cannot. If this ` +
        'line is a note for people, how do you make gcc skip it?'
    : undefined;
}

function brokenComment(clue: Clue): string | undefined {
  const { text } = clue.source;
  const followsStatement = (at: number): boolean => ['', ';', '{', '}'].includes(text(at - 1));
  const at = findStop(
    clue,
    (stop) => followsStatement(stop) || (text(stop - 1) === '*' && followsStatement(stop - 1)),
  );
  if (at === undefined) {
    return undefined;
  }
  return text(at - 1) === '*'
    ? 'This `*/` would end a comment, but none is open. Comments do not nest: the first `*/` ' +
        'ends them all. Where is this one meant to start?'
    : 'This `/` divides, and has nothing on its left. If a comment is meant, how does one start?';
}

/** These hide the code that follows, so they are tried before all others. */
export const UNCLOSED_KINDS: Kind[] = [
  {
    id: 'unclosed-comment',
    title: 'A comment is never closed',
    lesson: 'A comment that starts with /* runs until the next */, however far away that is.',
    rules: [
      [
        /^unterminated comment/,
        'The comment that starts here takes in the rest of the file. Where should it end?',
      ],
    ],
  },
  {
    id: 'missing-quote',
    title: 'A quote has no partner',
    lesson: 'Quotes come in pairs of the same kind, and both must be on the same line.',
    rules: [[/^(?:missing terminating ["'] |expected |stray |invalid suffix)/, unclosedQuote]],
  },
];

export const TEXT_KINDS: Kind[] = [
  {
    id: 'stray-character',
    title: 'A character that means nothing here',
    lesson: 'Characters such as \\, @ and ` may appear only inside quotes or comments.',
    rules: [
      [
        /^stray '\\' in/,
        'This line has a `\\` outside quotes. An escape such as `\\n` works ' +
          'only inside them, and division leans the other way.',
      ],
      [
        /^stray '\\\d+' in/,
        'This line has a character that is not plain ASCII, and it may be ' +
          'invisible. Was it pasted in? Type the line again.',
      ],
      [
        /^stray '`' in/,
        'C has no use for a backtick. Is it a slip of the finger, or did you mean a quote?',
      ],
      [/^expected (?:expression|identifier or '\(') before '\/'/, brokenComment],
      [
        /^stray '(.+)' in/,
        'C has no use for `$1` at this point. Is it a slip of the ' +
          'finger, or does it belong inside quotes?',
      ],
    ],
  },
  {
    id: 'not-c',
    title: 'This is not C',
    lesson: 'Words from other languages mean nothing in C, and notes must be marked as comments.',
    companions: / undeclared/,
    rules: [
      [/^(?:expected |unknown type name|'(?:cout|cin|endl|then)' undeclared)/, foreignWord],
      [EXPECTED, plainWords],
    ],
  },
  {
    id: 'wrong-quotes',
    title: 'The wrong kind of quotes',
    lesson: 'Single quotes hold exactly one character. Double quotes make a string, an address.',
    companions: /pointer|string literal|^overflow|^format |character constant|^case label/,
    rules: [
      [
        /^(?:character constant too long|multi-character (?:character constant|literal))/,
        'There is more than one character between single quotes here. Did you mean a ' +
          'string, or one character? An escape starts with `\\`, not `/`.',
      ],
      [
        /^empty character constant/,
        'There is nothing between these single quotes, and they must hold ' +
          'exactly one character. Which one did you mean?',
      ],
      [
        /^(?:comparison between pointer and integer|(?:initialization of|assignment to) 'char' from 'char \*')/,
        (clue) => {
          const { text } = clue.source;
          const at = findOnLine(
            clue,
            (word, position) =>
              word.startsWith('"') &&
              word.length === (word[1] === '\\' ? 4 : 3) &&
              ['=', '==', '!=', '<', '>', '<=', '>='].includes(text(position - 1)),
          );
          return at === undefined
            ? undefined
            : `\`${text(at)}\` is a string, so its value is an address, but it is used ` +
                'as one character. Which quotes make a character?';
        },
      ],
    ],
  },
  {
    id: 'unknown-escape',
    title: 'A backslash starts no known escape',
    lesson: 'Inside quotes, a backslash joins the next character to form an escape such as \\n.',
    rules: [
      [
        /^unknown escape sequence: '\\0*40'/,
        'A backslash is followed by a space here, which is no escape. ' +
          'Which character was meant to follow it?',
      ],
      [
        /^unknown escape sequence: '(.+)'/,
        '`$1` is not an escape that C knows. Did you mean another one, or a ' +
          'backslash itself, which has an escape of its own?',
      ],
    ],
  },
  {
    id: 'misspelt-operator',
    title: 'C spells this operator differently',
    lesson: 'The comparisons are <, <=, >, >=, == and !=. Conditions are joined by && and ||.',
    rules: [
      [
        /^expected .* before '(and|or|AND|OR|mod)'/,
        '`$1` is not a word of C, which writes its operators as symbols. Which one do you need?',
      ],
      [
        EXPECTED,
        (clue) => {
          const { text } = clue.source;
          const pairs = /^(?:= [<>]|< >|(?:[<>=!+]|[=!]=) =|\| \||! [<>]=?)$/;
          const pair = (at: number): string => `${text(at)} ${text(at + 1)}`;
          const at = findOnLine(clue, (_, position) => pairs.test(pair(position)));
          return at === undefined
            ? undefined
            : `gcc reads \`${text(at)}\` and \`${text(at + 1)}\` as two operators in a ` +
                'row. Each operator has one fixed spelling, with no space in it. How does C ' +
                'write the one you mean?';
        },
      ],
    ],
  },
];
