// Names that are unknown, or declared twice.
import type { Advice, Clue, Kind } from './rule.ts';
import { opensMembers } from './source.ts';
import { HEADER_OF, isSlipOf } from './words.ts';

const UNKNOWN =
  /^(?:implicit declaration of function |unknown type name |(?='[^']+' undeclared))'([^']+)'/;
const UNDECLARED = /^'([^']+)' undeclared/;
/** gcc takes an unknown function to return an int, and an unknown type to be int. */
const TAKEN_FOR_INT = /from 'int' makes pointer|makes pointer from integer|cast to pointer from/;
const MEMBERS_OF_INT = /^request for member|^invalid type argument of '->' \(have 'int'|'int \*'/;

function missingInclude({ source }: Clue, name: string): Advice | undefined {
  const header = HEADER_OF.get(name);
  if (header === undefined || source.declarations(name).length > 0) {
    return undefined;
  }
  const text =
    `\`${name}\` is not built into C. It is declared in \`<${header}>\`, which gcc has ` +
    'not read by this line. Which headers does the file include?';
  return { text, name, cause: header };
}

function outOfScope({ source, line }: Clue, name: string): Advice | undefined {
  const at = source.declarations(name).findLast((position) => source.line(position) <= line);
  if (at === undefined || source.line(at) === line) {
    return undefined;
  }
  const open = source.enclosing(at);
  const declared = `\`${name}\` is declared on line ${source.line(at)}`;
  if (opensMembers(source, source.block(at))) {
    const text =
      `${declared} as a member of a struct, and has no meaning on ` +
      `its own. Whose \`${name}\` do you mean?`;
    return { text, name };
  }
  if (open === undefined && source.block(at) === undefined) {
    return undefined;
  }
  const parentheses = source.text((open ?? 0) - 1) === 'for' ? 'loop' : 'function';
  const text =
    `${declared}, but it exists only inside that ` +
    `${open === undefined ? 'block' : parentheses}, and this line is outside it. Should it ` +
    'be declared further out, or passed in?';
  return { text, name };
}

function misspeltName({ source, message }: Clue, name: string): Advice | undefined {
  const suggested = /did you mean '([^']+)'/.exec(message)?.[1];
  const library = [...HEADER_OF.keys()].filter(() => message.startsWith('implicit'));
  // gcc also offers far-fetched names from the headers, such as stdin for string.
  const isLikely =
    suggested !== undefined &&
    (source.has(suggested) || (HEADER_OF.has(suggested) && isSlipOf(name, suggested)));
  const meant = isLikely
    ? suggested
    : library.find((known) => name.length > 4 && isSlipOf(name, known));
  if (meant === undefined || source.declarations(name).length > 0) {
    return undefined;
  }
  const text =
    `Nothing is called \`${name}\`, but there is a \`${meant}\`. Did you mean that? Every ` +
    `letter counts, and so does its case. If not, \`${name}\` needs a declaration.`;
  return { text, name };
}

function redeclared({ source, line }: Clue, name: string): string {
  const declarations = source.declarations(name);
  const again = declarations.findLast((at) => source.line(at) === line);
  const block = source.block(again ?? -1);
  const first = declarations.find(
    (at) => again !== undefined && source.block(at) === block && source.enclosing(at) === undefined,
  );
  const earlier = first !== undefined && source.line(first) < line;
  return (
    `\`${name}\` already exists in this scope${earlier ? `, from line ${source.line(first)}` : ''}` +
    ', and this line declares it again. Did you mean to use the first one, or do you need a ' +
    'second name?'
  );
}

export const NAME_KINDS: Kind[] = [
  {
    id: 'missing-include',
    title: 'A header is not included',
    lesson: 'A name from the library is known only after the header that declares it is included.',
    companions: TAKEN_FOR_INT,
    rules: [
      [
        UNKNOWN,
        (clue, name) =>
          // An undeclared variable called time or round is the student's own.
          UNDECLARED.test(clue.message) &&
          !/^(?:[A-Z_]+|\w+_t|true|false|bool|errno|std\w+)$/.test(name)
            ? undefined
            : missingInclude(clue, name),
      ],
    ],
  },
  {
    id: 'missing-struct-keyword',
    title: 'A struct type lacks the word struct',
    lesson: "In C a struct's tag is not a type by itself, unless a typedef has made it one.",
    aftermath: MEMBERS_OF_INT,
    rules: [
      [
        UNKNOWN,
        ({ source, message }, name) =>
          source.hasTag(name) &&
          !message.startsWith('implicit') &&
          (message.startsWith('unknown') || source.declarations(name).length === 0)
            ? {
                name,
                text:
                  `At this point \`${name}\` is only the tag of a struct, not a ` +
                  'type by itself. Which keyword goes with a tag?',
              }
            : undefined,
      ],
    ],
  },
  {
    id: 'name-out-of-scope',
    title: 'A name is used outside its scope',
    lesson: 'A variable exists only inside the block, loop or function that declares it.',
    rules: [[UNDECLARED, outOfScope]],
  },
  {
    id: 'misspelt-name',
    title: 'A name seems to be misspelt',
    lesson: 'A name must be spelt the same way everywhere, capitals included.',
    companions: TAKEN_FOR_INT,
    rules: [[UNKNOWN, misspeltName]],
  },
  {
    id: 'undeclared-name',
    title: 'A name is not declared',
    lesson: 'Every variable must be declared, with its type, above the first line that uses it.',
    rules: [
      [
        UNDECLARED,
        ({ source, line }, name) => {
          const later = source.declarations(name).find((at) => source.line(at) > line);
          const text =
            later === undefined
              ? `gcc has seen no declaration of \`${name}\` by this line. If it is a ` +
                'variable, what is its type, and where should it be declared?'
              : `\`${name}\` is used here, but the first declaration of that name ` +
                `is on line ${source.line(later)}. gcc reads from the top down. ` +
                `Where does this \`${name}\` come from?`;
          return { text, name };
        },
      ],
    ],
  },
  {
    id: 'undeclared-function',
    title: 'A function is called before it is declared',
    lesson: 'A function must be defined, or declared by a prototype, above its first call.',
    companions: TAKEN_FOR_INT,
    rules: [
      [
        /^implicit declaration of function '([^']+)'/,
        ({ source, line }, name) => {
          const later = source
            .declarations(name)
            .find((at) => source.line(at) > line && source.text(at + 1) === '(');
          const text =
            later === undefined
              ? `gcc has seen no declaration of \`${name}\`, so it has to guess what it ` +
                'takes and returns. Is it yours to write, or does a header declare it?'
              : `\`${name}\` is called here, but gcc does not meet it until ` +
                `line ${source.line(later)}, so it has to guess its types. How ` +
                'can you tell gcc about it sooner?';
          return { text, name };
        },
      ],
    ],
  },
  {
    id: 'missing-type',
    title: 'A declaration has no type',
    lesson: 'Every function states what it returns, and every parameter has a type of its own.',
    companions: /defaults to 'int'|has no type or storage class/,
    rules: [
      [
        /^return type defaults to 'int'/,
        'This function does not say what it returns, so gcc assumes ' +
          '`int`. What should stand before its name?',
      ],
      [
        /^type of '(.+)' defaults to 'int'/,
        'The parameter `$1` has no type, so gcc assumes `int`. What type should it have?',
      ],
      [
        /^unknown type name '([^']+)'/,
        ({ source, line }, name) =>
          source
            .on(line)
            .some(
              (at) =>
                source.text(at) === name &&
                source.text(at - 1) === ',' &&
                [',', ')'].includes(source.text(at + 1)),
            )
            ? {
                name,
                text:
                  `The parameter \`${name}\` has no type. Parameters do not share ` +
                  'one, as the variables of a declaration can.',
              }
            : undefined,
      ],
    ],
  },
  {
    id: 'unknown-type',
    title: 'A type is not known',
    lesson: 'A type must be built into C, or be defined above the line that uses it.',
    aftermath: MEMBERS_OF_INT,
    rules: [
      [
        /^both '(\w+)' and '(\w+)' in declaration specifiers/,
        'No type of C is both `$1` and `$2`. What kind of value should this hold?',
      ],
      [
        /^unknown type name '([^']+)'/,
        (_, name) => {
          const advice = /^string$/i.test(name)
            ? 'C has no type for strings. What does it keep text in?'
            : 'Check its spelling. If it is your own, is it defined above this line?';
          return {
            name,
            text: `\`${name}\` stands where a type belongs, but gcc knows no such type. ${advice}`,
          };
        },
      ],
    ],
  },
  {
    id: 'redeclared-name',
    title: 'A name is declared twice',
    lesson: 'A name is declared once in each scope. Later uses leave out the type.',
    rules: [
      [
        /^redefinition of '([^']+)'/,
        ({ source, isInHeader }, name) =>
          isInHeader && !['#ifndef', '#if', '#pragma'].some(source.has)
            ? `\`${name}\` already exists when gcc reads this line. Nothing in this header stops ` +
              'it from being read twice. Is it included twice, perhaps through another header? ' +
              'An include guard prevents that.'
            : undefined,
      ],
      [
        /^(?:redefinition of (?:parameter )?|redeclaration of (?:enumerator )?|duplicate member |(?='[^']+' redeclared as))'([^']+)'/,
        redeclared,
      ],
    ],
  },
  {
    id: 'conflicting-types',
    title: 'Two declarations disagree',
    lesson:
      'Every declaration of a name must give it the same type, parameters and result included.',
    aftermath: /^prototype declaration/,
    rules: [
      [
        /^conflicting types for '([^']+)'; have '([^']+)'/,
        'This line gives `$1` the type `$2`, but an earlier declaration, which may be in ' +
          'a header, gives it another. Compare the two piece by piece.',
      ],
      [
        /^number of arguments doesn't match prototype/,
        ({ source, line }) => {
          const open = source.on(line).find((at) => source.text(at) === '{');
          const text =
            'This function is defined with a different number of parameters from its earlier ' +
            'declaration, which may be in a header. Which of the two is right?';
          return { text, line: open === undefined ? line : source.line(open - 1) };
        },
      ],
    ],
  },
  {
    id: 'unknown-member',
    title: 'The struct has no such member',
    lesson: "Only the members listed in a struct's definition can follow . or ->.",
    rules: [
      [
        /^'([^']+)'.* has no member named '([^']+)'; did you mean '([^']+)'/,
        '`$1` has no member called `$2`, but it has a `$3`. Is that the one you mean?',
      ],
      [
        /^'([^']+)'.* has no member named '([^']+)'/,
        '`$1` has no member called `$2`. Which members does its definition list?',
      ],
    ],
  },
];
