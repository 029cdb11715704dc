// The misconceptions of the group `output`. Each lesson is also all that a hidden case gets.

export const OUTPUT_KINDS = {
  'output-spacing': {
    title: 'A space or a newline differs',
    lesson:
      '`printf` prints only what its format holds. It puts no space between values, and no newline ' +
      'at the end, while `puts` always adds one. Compare the format with the example, space by space.',
  },
  'output-letter-case': {
    title: 'A capital or a small letter differs',
    lesson:
      'Output is compared character by character, and `Y` is not the same character as `y`. ' +
      'Which letters are capitals in the statement?',
  },
  'output-precision': {
    title: 'A number is printed with the wrong precision',
    lesson:
      'The format decides how a number is written. `%f` gives six digits after the point unless it ' +
      'is told otherwise, and `%d` gives none. The type decides how many digits are right: about 7 ' +
      'for a `float`, and about 16 for a `double`. How many does the statement ask for?',
  },
  'output-extra-prompt': {
    title: 'A prompt is printed that is not expected',
    lesson:
      'A prompt is output like any other, so it is compared too, unless the exercise says ' +
      'otherwise. Does the example in the statement show one?',
  },
  'output-invisible-character': {
    title: 'A character that cannot be seen',
    lesson:
      "Some characters take no room on the screen, or look like a space, but are compared all the same. The usual ones are a string's " +
      "terminator `'\\0'`, `EOF` printed as a character, a number printed with `%c`, and a " +
      'no-break space that was pasted in.',
  },
  'output-item-too-many': {
    title: 'One item too many is printed',
    lesson:
      'A loop from 0 to `n` runs `n + 1` times if it includes both ends, and a loop that tests for ' +
      'the end of the input too late runs once more than it should. Follow the first and the last ' +
      'time round by hand. Should each of them print?',
  },
  'output-item-too-few': {
    title: 'One item too few is printed',
    lesson:
      'An item goes missing when a loop starts one late or stops one early, or when a condition ' +
      'leaves out the value on its boundary. Follow the first and the last time round by hand. ' +
      'Does each of them print?',
  },
  'output-wording': {
    title: 'The wording differs',
    lesson:
      'The words and the punctuation must be just as the statement gives them, since a program ' +
      'compares them. Read your text against the example, a character at a time.',
  },
} as const;

export type OutputKind = keyof typeof OUTPUT_KINDS;
