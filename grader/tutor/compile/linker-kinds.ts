// What the linker finds to be defined nowhere, or twice.
import type { Kind } from './rule.ts';

export const LINKER_KINDS: Kind[] = [
  {
    id: 'undefined-reference',
    title: 'Something is used but never defined',
    lesson: 'A declaration only promises that a function exists. The linker needs its body.',
    rules: [
      [
        /^undefined reference to `main'/,
        'The program has no `main` function to start at. Is it there, and spelt in lower case?',
      ],
      [
        /^undefined reference to `([^']+)'/,
        '`$1` is used, but the linker finds no definition of it, in your code or in the C ' +
          'library. Have you written it, and is it spelt the same way there?',
      ],
    ],
  },
  {
    id: 'multiple-definition',
    title: 'Something is defined twice',
    lesson:
      'A function or global variable is defined in exactly one file. The others only declare it.',
    rules: [
      [
        /^multiple definition of `main'/,
        'There is more than one `main`. If the exercise asks only for ' +
          'functions, its tests bring their own.',
      ],
      [
        /^multiple definition of `([^']+)'/,
        '`$1` is defined in more than one of the files that are linked together. Which one ' +
          'should own it? Is it defined in a header, or supplied by the exercise?',
      ],
    ],
  },
];
