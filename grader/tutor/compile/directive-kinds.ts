// Mistakes in preprocessor lines.
import { findOnLine, type Advice, type Clue, type Kind } from './rule.ts';
import { HEADERS, isSlipOf } from './words.ts';

function missingHash(clue: Clue): string | undefined {
  const { source } = clue;
  const at = findOnLine(
    clue,
    (text, position) =>
      ['include', 'define'].includes(text) &&
      source.startsLine(position) &&
      !['=', '('].includes(source.text(position + 1)),
  );
  return at === undefined
    ? undefined
    : `\`${source.text(at)}\` is read as an ordinary name here. Which character ` +
        'starts every line that is meant for the preprocessor?';
}

function missingHeader(_: Clue, name: string): string {
  const meant = HEADERS.find((header) => isSlipOf(name, header) || header === `${name}.h`);
  if (meant !== undefined) {
    return `There is no header called \`${name}\`. Compare it, letter by letter, with \`${meant}\`.`;
  }
  if (/^(conio|windows|dos|process|graphics)\.h$/i.test(name)) {
    return (
      `\`${name}\` comes with DOS and Windows compilers and is not part of C. ` +
      'Can you do without the functions that it declares?'
    );
  }
  if (/^(iostream(\.h)?|cstdio|cstdlib|cmath|vector|bits\/.*)$/.test(name)) {
    return `\`${name}\` belongs to C++, and this is compiled as C. Which C header has what you need?`;
  }
  return (
    `gcc cannot find \`${name}\`. Check its spelling and look for stray ` +
    'spaces. If the file is your own, was it sent too?'
  );
}

function macroPunctuation({ source, line }: Clue, mark: string): Advice | undefined {
  const used = source.on(line).map((at) => source.text(at));
  for (const name of [...source.directive(line).slice(1, 2), ...used]) {
    const macro = source.macro(name);
    if (mark === '=' ? macro?.body.startsWith('=') : macro?.body.endsWith(';')) {
      const text =
        `\`${name}\` is replaced by everything that follows it on its \`#define\` line, the ` +
        `\`${mark}\` included. What does the code that uses it then look like?`;
      return { text, line: macro?.line };
    }
  }
  return undefined;
}

export const DIRECTIVE_KINDS: Kind[] = [
  {
    id: 'malformed-directive',
    title: 'A preprocessor line is not well formed',
    lesson:
      'A preprocessor line starts with # and a word such as include. A header ' +
      'name stands between < and >, or in double quotes.',
    rules: [
      [/^(?:expected |unknown type name 'define'|stray '#')/, missingHash],
      [
        /^invalid preprocessing directive (#\w+); did you mean (#\w+)/,
        'The preprocessor does not know `$1`. Compare it, letter by letter, with `$2`.',
      ],
      [
        /^invalid preprocessing directive (\S+)/,
        'The preprocessor does not know `$1`. Which word should follow the `#`, and how is it spelt?',
      ],
      [
        /^(?:'?#include'? expects|missing terminating '?>'? character|empty filename)/,
        "The header's name must be enclosed: in angle brackets for a standard " +
          'header, or in double quotes for your own. Check both ends.',
      ],
      [
        /^extra tokens at end of '?#include/,
        'Something follows the name of the header. An `#include` is not ' +
          'a statement: it ends where the name does.',
      ],
    ],
  },
  {
    id: 'missing-header',
    title: 'A header cannot be found',
    lesson: 'A header must be named exactly, and must exist where the code is compiled.',
    rules: [[/^(.+): No such file or directory$/, missingHeader]],
  },
  {
    id: 'define-punctuation',
    title: 'A #define is written like a statement',
    lesson: '#define replaces a name with the rest of its line, so it takes no = and no ;.',
    rules: [[/^expected .* before '([;=])' token/, macroPunctuation]],
  },
];
