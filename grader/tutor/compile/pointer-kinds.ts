// General words for mistakes with pointers and formats, whose exact cause needs the types.
import type { Kind } from './rule.ts';

export const POINTER_KINDS: Kind[] = [
  {
    id: 'invalid-member-access',
    title: 'A member is reached in the wrong way',
    lesson: 'A . needs a struct on its left, and a -> needs a pointer to one.',
    rules: [
      [
        /^request for member '([^']+)' in something not a structure/,
        'What stands before `.$1` or `->$1` does not lead to a struct. What is its type?',
      ],
      [
        /^invalid type argument of '->' \(have '([^']+)'/,
        '`->` needs a pointer to a struct on its left, but it has a value ' +
          'of type `$1`. How is that value declared?',
      ],
      [
        /^'(.+)' is a pointer; did you mean to use '->'/,
        '`$1` is a pointer, and `.` needs the struct itself. How do ' +
          'you reach a member through a pointer?',
      ],
    ],
  },
  {
    id: 'incompatible-pointer-types',
    title: 'Two pointer types do not match',
    lesson:
      "A pointer's type says what it points to. Pointers to " +
      'different types cannot stand in for each other.',
    rules: [
      [
        /^passing argument (\d+) of '([^']+)' from incompatible pointer type: expected '([^']+)'.* of type '([^']+)'/,
        '`$2` expects `$3` as argument $1, but is given `$4`. What does each of them point to?',
      ],
      [
        /^(?:initialization of|assignment to) '([^']+)'.* from incompatible pointer type '([^']+)'/,
        'A pointer of type `$2` is stored in one of type `$1`. What does each of them point to?',
      ],
      [
        /^returning '([^']+)'.* incompatible return type '([^']+)'/,
        'This returns `$1` from a function that promises `$2`. What does each of them point to?',
      ],
    ],
  },
  {
    id: 'pointer-integer-conversion',
    title: 'A pointer and an integer are mixed up',
    lesson: 'An address and the value stored at it are different things.',
    rules: [
      [
        /^passing argument (\d+) of '([^']+)' makes (pointer|integer) from/,
        'Argument $1 of `$2` should be a value of $3 type, and it is not. Does ' +
          '`$2` want an address there, or the value at one?',
      ],
      [
        /makes (pointer|integer) from (pointer|integer) without a cast/,
        'This line uses a value of $2 type where one of $1 type belongs. Do ' +
          'you want an address here, or the value at one?',
      ],
      [
        /^comparison between pointer and integer/,
        'This compares an address with a number. Did you mean the value that the pointer points to?',
      ],
    ],
  },
  {
    id: 'format-string',
    title: 'A format does not match its arguments',
    lesson: 'Each conversion in a format needs one argument, of the type that it names.',
    companions: /^too many arguments for format/,
    rules: [
      [
        /^format '([^']+)' expects argument of type '([^']+)'.*, but argument (\d+) has type '(?:[^']+)'/,
        '`$1` needs a value of type `$2`, and argument $3 has another ' +
          'type. Which of the two should change?',
      ],
      [
        /^format '([^']+)' expects a matching '([^']+)'/,
        '`$1` needs a value of type `$2`, but the arguments have run ' +
          'out. Count the conversions and the values.',
      ],
      [
        /^too many arguments for format/,
        'There are more values than the format has conversions for. ' +
          'Which conversion goes with each value?',
      ],
      [
        /^(?:unknown conversion type character|spurious trailing '%'|conversion lacks type)/,
        'A `%` in this format starts no conversion that C knows. Which letter ' +
          'should follow it? A percent sign itself is written twice.',
      ],
    ],
  },
];
