// Code that is well formed, but does not do what it seems to, or has no place where it stands.
import type { Kind } from './rule.ts';

export const FLOW_KINDS: Kind[] = [
  {
    id: 'misplaced-jump',
    title: 'There is no loop or switch around this',
    lesson: 'break, continue and case have a meaning only inside a loop or a switch.',
    rules: [
      [
        /^(break|continue) statement not within/,
        'This `$1` is not inside a loop, and an `if` is not one. Has the loop ' +
          'ended earlier than you think, at a `}` or a `;`?',
      ],
      [
        /^'?(case|default)'? label not within a switch/,
        'This `$1` is not inside a `switch`. Where do the braces of the `switch` open and close?',
      ],
    ],
  },
  {
    id: 'duplicate-case',
    title: 'A switch has the same label twice',
    lesson: 'Each value, and default, may appear only once in a switch.',
    rules: [
      [
        /^(?:duplicate case value|multiple default labels)/,
        'This `switch` already has the same label further up. Which value was this one meant for?',
      ],
    ],
  },
  {
    id: 'unused-variable',
    title: 'A variable is never used',
    lesson: 'An unused variable is either left over, or a sign that another is used in its place.',
    rules: [
      [
        /^unused variable '([^']+)'/,
        '`$1` is declared, but nothing uses it. Is it left over, or ' +
          'does some line use another name by mistake?',
      ],
    ],
  },
  {
    id: 'variable-never-read',
    title: 'A variable is set but never read',
    lesson: 'Storing a value achieves nothing unless something reads it later.',
    rules: [
      [
        /^variable '([^']+)' set but not used/,
        '`$1` is given a value, but nothing ever reads it. Should it be ' +
          'printed, returned or used in a calculation?',
      ],
    ],
  },
  {
    id: 'unused-function',
    title: 'A function is never called',
    lesson:
      'A static function can be called only from its own file, so one that is not is dead code.',
    rules: [
      [
        /^'([^']+)' defined but not used/,
        '`$1` is `static`, and nothing in this file uses it. Is a use ' +
          'missing, or is it meant for other files?',
      ],
    ],
  },
  {
    id: 'comma-as-operator',
    title: 'A comma throws a value away',
    lesson:
      'Outside a list, a comma works out its left side, discards it and gives its right side.',
    rules: [
      [
        /^(?:left|right)-hand operand of comma expression has no effect/,
        'A comma on this line acts as an operator, and the value on one side of it ' +
          'is thrown away. A comma does not join conditions, separate indices or ' +
          'mark decimals. What did you want it to do?',
      ],
    ],
  },
  {
    id: 'no-effect',
    title: 'A statement does nothing',
    lesson: 'A statement that works out a value without storing it changes nothing.',
    rules: [
      [
        /^(?:statement with no effect|value computed is not used)/,
        'This line works out a value and then throws it away. Should the result be stored, ' +
          'is a comparison meant to be an assignment, or does a call lack its parentheses?',
      ],
    ],
  },
  {
    id: 'misleading-indentation',
    title: 'The indentation does not match the meaning',
    lesson: 'Without braces, an if or a loop controls one statement, however the rest is indented.',
    rules: [
      [
        /^this '(\w+)' clause does not guard/,
        'This `$1` controls only one statement. The next is laid out as if it belonged ' +
          'too, but it does not. Which statements should the `$1` control?',
      ],
    ],
  },
  {
    id: 'assignment-in-condition',
    title: 'A condition assigns instead of comparing',
    lesson: 'One equals sign stores a value. Two compare.',
    rules: [
      [
        /^suggest parentheses around assignment used as truth value/,
        'This condition stores a value with `=`, and is true whenever ' +
          'that value is not 0. Did you mean to compare?',
      ],
    ],
  },
  {
    id: 'chained-comparison',
    title: 'Comparisons cannot be chained',
    lesson: 'A comparison gives 0 or 1, so a < b < c compares that 0 or 1 with c.',
    companions: /with boolean expression/,
    rules: [
      [
        /^(?:comparisons like 'X<=Y<=Z'|suggest parentheses around comparison in operand of '[=!]=')/,
        'The first comparison gives 0 or 1, and the second then compares that 0 or 1, not ' +
          'your value. How can you ask two questions and join the answers?',
      ],
    ],
  },
  {
    id: 'unclear-precedence',
    title: 'Operators may not group as you expect',
    lesson: 'Some operators bind more tightly than others. Parentheses say what you mean.',
    rules: [
      [
        /^suggest parentheses around '&&' within '\|\|'/,
        '`&&` is worked out before `||`, whatever their order on the line. Is ' +
          'that the grouping you mean? Parentheses would show it.',
      ],
      [
        /^suggest parentheses around comparison in operand of '([&|^])'/,
        'The comparison is worked out before the `$1`, which works on bits. ' +
          'Is that the grouping you mean, and the operator?',
      ],
      [
        /^logical not is only applied to the left hand side/,
        'The `!` applies only to the value next to it, not to the whole ' +
          'comparison. What do you want to negate?',
      ],
    ],
  },
  {
    id: 'dangling-else',
    title: 'An else could belong to either if',
    lesson: 'An else belongs to the nearest if that has none, whatever the indentation says.',
    rules: [
      [
        /^suggest explicit braces to avoid ambiguous 'else'/,
        'Another `if` is nested here without braces, and the `else` goes with ' +
          'the inner one. Which `if` do you mean it for?',
      ],
    ],
  },
  {
    id: 'missing-return',
    title: 'A function may return no value',
    lesson: 'A function that promises a value must return one on every path.',
    rules: [
      [
        /^(?:control reaches end of non-void function|no return statement in function)/,
        'The function can reach this point without returning a value, and its caller then ' +
          'gets rubbish. Which path leads here, and what should it return?',
      ],
      [
        /^'return' with no value/,
        'This `return` gives nothing back, but the function promises ' +
          'a value. What should the caller get?',
      ],
    ],
  },
  {
    id: 'return-value-in-void',
    title: 'A void function returns a value',
    lesson: 'A function declared void gives nothing back to its caller.',
    rules: [
      [
        /^'return' with a value, in function returning void/,
        'This `return` has a value, but the function is declared ' +
          '`void`. Does the caller need the value?',
      ],
    ],
  },
  {
    id: 'main-signature',
    title: 'main has the wrong form',
    lesson: 'main returns an int, and takes either nothing or the count and list of arguments.',
    companions: /'main'/,
    rules: [
      [
        /^return type of 'main' is not 'int'/,
        '`main` tells the system whether the program succeeded, by ' +
          'returning a whole number. What does yours return?',
      ],
      [
        /^(?:'main' takes only zero or two|(?:first|second) argument of 'main' should be)/,
        '`main` takes either no parameters, or the number of command-line ' +
          'arguments and their list. Should these be local variables?',
      ],
    ],
  },
  {
    id: 'missing-break',
    title: 'One case runs on into the next',
    lesson: 'After a case, the following cases run too, until a break is met.',
    rules: [
      [
        /^this statement may fall through/,
        'After this statement the program carries on into the next label of ' +
          'the `switch`. Should it leave the `switch` first?',
      ],
    ],
  },
];
