// The kinds of slip that pinpointing can prove. A question must fit every edit of its kind, and
// give none of them away.

/** Those of the group `logic`, which have no rule and so no file in misconceptions/. */
export const LOGIC_SLIPS = {
  'wrong-bound': {
    title: 'A loop stops at the wrong time',
    question: 'On a small input, what is the last round that this loop should run, and does it?',
    lesson:
      'A loop runs for as long as its condition holds. Write down the first and the last ' +
      'value that it should handle, and put each into the condition by hand. Then try the ' +
      'value just past the end.',
  },
  'wrong-condition': {
    title: 'A condition does not ask what you mean',
    question: 'For which values should it be true? Try those at the very edge, one by one.',
    lesson:
      'Say the condition aloud as a sentence, and compare that with the task. Most slips ' +
      'are at the edges, where two values are equal, or in joining two tests: `&&` needs ' +
      'both, and `||` needs either.',
  },
  'wrong-operator': {
    title: 'An expression does not work out what you mean',
    question:
      'Work it out by hand with small values. What does each operator do, and in what order?',
    lesson:
      'C applies `*`, `/` and `%` before `+` and `-`, comparisons after those, and ' +
      'assignment last. `i++` gives the value from before the step. Work through an ' +
      'expression one operator at a time, with real values.',
  },
  'wrong-start-value': {
    title: 'A variable starts with the wrong value',
    question: 'What does each variable here hold when it is first used, and what should it hold?',
    lesson:
      'A start value is the answer for no items at all: 0 for a sum, and 1 for a product. A ' +
      'largest-so-far must start no higher than any item can be. A local variable that is ' +
      'given no value holds whatever was there.',
  },
  'wrong-index': {
    title: 'An index picks the wrong element',
    question: 'Which element should this be in the first round and in the last? Which is it?',
    lesson:
      'An array of `n` elements is numbered from 0 to `n - 1`. Draw a short one with its ' +
      'indexes, and mark the element that the expression picks in each round.',
  },
  'wrong-value': {
    title: 'A value is not quite the right one',
    question: 'For the simplest input, what value do you need here, and what value do you get?',
    lesson:
      'Work the smallest case out on paper first. Then print the value that your program ' +
      'has at the same point, and see by how much the two differ.',
  },
  'wrong-variable': {
    title: 'The wrong variable is used',
    question:
      'What does each name on this line stand for? Is each the one that you need, in its place?',
    lesson:
      'Variables of one type can stand in for each other with no word from the compiler. It ' +
      'happens most in copied lines, in nested loops and in the order of arguments. Names ' +
      'that say what they hold make it easy to see.',
  },
  'wrong-format': {
    title: 'A format does not match what is wanted',
    question: 'Go through the format a character at a time. What does each one print or read?',
    lesson:
      'Every character of a format counts. `printf` prints its spaces, stops and newlines ' +
      'as they stand, and each conversion needs an argument of the right type. In `scanf`, ' +
      '`%c` reads a space or a newline like any other character.',
  },
  'wrong-text': {
    title: 'A message is not the one that is wanted',
    question: 'What does the task say to print at this point, letter for letter?',
    lesson:
      'Output is compared by a program, which cannot tell what you meant. Copy each message ' +
      'from the task, with its capitals and punctuation, and check that each branch prints ' +
      'its own.',
  },
  'wrong-type': {
    title: 'A type cannot hold the value',
    question: 'What values can turn up here? Does the type keep all of each one?',
    lesson:
      'An `int` holds whole numbers up to about two thousand million, and dividing one by ' +
      'another drops the fraction. A `float` keeps about 7 digits. The operands decide how ' +
      'a result is worked out, whatever it is then stored in.',
  },
  'wrong-size': {
    title: 'A size is not the one that is needed',
    question: 'For the largest input that the task allows, how many elements and bytes are needed?',
    lesson:
      'Count what has to fit, for the largest input. A string needs one more byte than its ' +
      'length, and `malloc` counts bytes, not elements.',
  },
  'wrong-body': {
    title: 'A loop or an if governs the wrong statements',
    question: 'Ignore the indentation. Exactly which statements run in each round or branch here?',
    lesson:
      'A loop, an `if` or an `else` governs one statement, which may be a block in braces ' +
      'or even a lone `;`. Indentation means nothing to the compiler. Two `if`s in a row ' +
      'can both run, unless an `else` joins them.',
  },
  'missing-step': {
    title: 'A step is missing',
    question: 'Follow a small input by hand to this point. What has to happen here that does not?',
    lesson:
      'Steps that seem too obvious to write are the ones that get left out: starting a ' +
      'total again for each round, moving on to the next item, stopping once the answer is ' +
      'found, and handing a result back.',
  },
  'extra-step': {
    title: 'The program does something that it should not',
    question:
      'Follow a small input by hand to this point. Does the task call for all that happens here?',
    lesson:
      'A program must do what the task asks and no more. Look for what is left over from an ' +
      'earlier attempt, and for prompts and debugging prints that the task does not ' +
      'mention.',
  },
  'misplaced-step': {
    title: 'A step happens at the wrong time',
    question: 'How many times should this happen, and what must have happened before it?',
    lesson:
      'A statement inside a loop runs in every round, and one outside it runs once. ' +
      'Statements run in order, so a value must be read or worked out before it is used, ' +
      'and used before it is overwritten.',
  },
} as const;

/** These are misconceptions that a rule can find too. */
const OTHER_SLIPS = {
  'missing-terminator': { question: 'How will the code that reads this text know where it ends?' },
  'eof-ignored': { question: 'What happens here when the input runs out?' },
  leak: { question: 'What does the program still hold at this point that it will not use again?' },
} as const;

export const SLIPS = { ...LOGIC_SLIPS, ...OTHER_SLIPS };

export type Slip = keyof typeof SLIPS;

/** Those that a line which prints can have. */
export const PRINTING_SLIPS: readonly Slip[] = ['wrong-format', 'wrong-text', 'extra-step'];
