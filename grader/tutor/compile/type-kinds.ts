// Values used in a way that their type does not allow.
import type { Kind } from './rule.ts';

export const TYPE_KINDS: Kind[] = [
  {
    id: 'argument-count',
    title: 'A call has the wrong number of arguments',
    lesson: 'A call passes exactly one argument for each parameter.',
    rules: [
      [
        /^too (few|many) arguments to function '([^']+)'/,
        ({ source, line }, amount, name) => {
          const at = source
            .declarations(name)
            .find((one) => source.text(one + 1) === '(' && source.block(one) === undefined);
          const where =
            at !== undefined && source.line(at) < line ? ` on line ${source.line(at)}` : '';
          return (
            `This call gives \`${name}\` too ${amount} arguments. Compare it with the ` +
            `declaration${where}: which value goes with each parameter?`
          );
        },
      ],
    ],
  },
  {
    id: 'incompatible-types',
    title: 'A value has the wrong type',
    lesson:
      'C converts between kinds of number, but not between ' +
      'structs, pointers and floating-point numbers.',
    rules: [
      [
        /^incompatible type for argument (\d+) of '([^']+)'/,
        'Argument $1 of `$2` cannot be converted to the type of its parameter. What ' +
          'does `$2` expect there, and what are you giving it?',
      ],
      [
        /^incompatible types when returning type '([^']+)'.* but '([^']+)'/,
        'This returns a value of type `$1` from a function that ' +
          'promises `$2`. Which of the two is right?',
      ],
      [
        /^incompatible types when (?:assigning to|initializing) type '([^']+)'.* (?:from|using) type '([^']+)'/,
        'A value of type `$2` cannot be stored in a `$1`. Which side is not what you meant?',
      ],
    ],
  },
  {
    id: 'invalid-operands',
    title: 'An operator does not work on these types',
    lesson: 'Each operator accepts only some types. % and the bit operators need integers.',
    rules: [
      [
        /^invalid operands to binary % \(have .*'(float|double)'/,
        '`%` gives the remainder of integers only, and one side here is ' +
          'a `$1`. Should that value be an integer?',
      ],
      [
        /^invalid operands to binary \^ \(have .*'(float|double)'/,
        '`^` does not raise to a power in C. It combines the bits of integers, and ' +
          'one side here is a `$1`. How else can you get a power?',
      ],
      [
        /^invalid operands to binary (\S+) \(have '([^']+)'.* and '([^']+)'/,
        '`$1` cannot combine a value of type `$2` with one of type `$3`. ' +
          'Which side is not the value that you meant?',
      ],
    ],
  },
  {
    id: 'not-assignable',
    title: 'This cannot be assigned to',
    lesson: 'Only a place in memory, such as a variable or an element, can be given a value.',
    rules: [
      [
        /^lvalue required as left operand of assignment/,
        'The left side of an `=` on this line is a result or a constant, not a place that ' +
          'can hold a value. Did you mean to compare, or are the sides the wrong way round?',
      ],
      [
        /^lvalue required as (increment|decrement) operand/,
        'You can $1 only a variable or an element, not a constant, a result ' +
          'or a whole array. What is meant to change here?',
      ],
    ],
  },
  {
    id: 'assignment-to-const',
    title: 'A const value is changed',
    lesson: 'What is declared const gets its value once, in its declaration.',
    rules: [
      [
        /^(?:assignment|increment|decrement) of read-only \w+ '([^']+)'/,
        'This line changes `$1`, but `const` promises that it stays as it is. ' +
          'Should it change, or should you work on a copy?',
      ],
    ],
  },
  {
    id: 'not-an-array',
    title: 'Something that is not an array is indexed',
    lesson: 'Only an array or a pointer can be indexed, once for each dimension that it has.',
    rules: [
      [
        /^subscripted value is neither array nor pointer/,
        'What stands before a `[` on this line is a single value. How was it ' +
          'declared, and how many indices does that allow?',
      ],
    ],
  },
  {
    id: 'not-a-function',
    title: 'Something that is not a function is called',
    lesson:
      'A name followed by parentheses is a call. A variable hides a function of the same name.',
    rules: [
      [
        /^called object '(\w+)' is not a function/,
        'The `(` after `$1` makes this a call, but `$1` is a variable here. Did you mean ' +
          'to index or multiply it, or does a function have the same name?',
      ],
    ],
  },
  {
    id: 'not-a-pointer',
    title: 'Something that is not a pointer is followed',
    lesson: 'A * in front of a value follows a pointer, so the value must be one.',
    rules: [
      [
        /^invalid type argument of unary '\*' \(have '([^']+)'/,
        'A `*` on this line is applied to a value of type `$1`, which points to nothing. ' +
          'Is there a `*` too many? C has no `**` for powers, either.',
      ],
    ],
  },
  {
    id: 'non-integer-index',
    title: 'An index or size is not an integer',
    lesson: 'Elements are counted in whole numbers, so an index or a size needs an integer type.',
    rules: [
      [
        /^array subscript is not an integer/,
        'The value between `[` and `]` does not have an integer type. How is it declared?',
      ],
      [
        /^size of array '([^']+)' has non-integer type/,
        'The size given for `$1` does not have an integer type. How is that value declared?',
      ],
    ],
  },
  {
    id: 'array-size-missing',
    title: 'An array has no size',
    lesson: 'An array does not grow. Its declaration gives its size, or values to count.',
    rules: [
      [
        /^array size missing in '([^']+)'/,
        '`$1` has neither a size nor initial values, so gcc cannot set room ' +
          'aside for it. How many elements must it hold?',
      ],
    ],
  },
  {
    id: 'variable-array-initialised',
    title: 'An array of variable size has an initialiser',
    lesson: 'An array whose size is worked out at run time must be filled by statements.',
    rules: [
      [
        /^variable-sized object may not be initialized/,
        'The size of this array comes from a variable, and even a `const` one ' +
          'counts. Such an array cannot have an initialiser. Can the size be a ' +
          'constant, or can you fill it afterwards?',
      ],
    ],
  },
  {
    id: 'invalid-initialiser',
    title: 'An initial value has the wrong form',
    lesson:
      'An array or a struct is initialised by a list in braces, or by a string for an array of char.',
    rules: [
      [
        /^(?:invalid initializer|array must be initialized with a brace)/,
        'This declares something with several parts, but gives it a single value that ' +
          'does not fit. How are the values of its parts written?',
      ],
    ],
  },
  {
    id: 'too-many-initialisers',
    title: 'There are more values than places',
    lesson: 'Initial values must fit the declared size. Those left over are dropped.',
    rules: [
      [
        /^excess elements in (array|struct) initializer/,
        'This $1 is given more values than it has places, and the rest are dropped. Count both.',
      ],
      [
        /^excess elements in scalar initializer/,
        'A list of values is given to something that holds only one. Was it meant to be an array?',
      ],
      [
        /^initializer-string for array of .* is too long/,
        'This string is longer than its array. How many characters ' +
          'does it have, counting the terminator?',
      ],
    ],
  },
  {
    id: 'not-a-constant',
    title: 'A constant is needed here',
    lesson:
      'Case labels, and the sizes and initial values of global ' +
      'variables, must be known before the program runs.',
    rules: [
      [
        /^variably modified '([^']+)' at file scope/,
        '`$1` is outside any function, so its size must be a constant. A variable will ' +
          'not do, even a `const` one. How else can you name a number?',
      ],
      [
        /^case label does not reduce to an integer constant/,
        'A `case` takes one fixed integer or character, not a variable, a condition or ' +
          'a string. Is `switch` the right statement for this test?',
      ],
      [
        /^initializer element is not constant/,
        'A global or `static` variable gets its first value before any code runs, so that ' +
          'value cannot come from a variable or a call. Where could you assign it?',
      ],
    ],
  },
  {
    id: 'incomplete-type',
    title: 'A struct is used but not defined',
    lesson: 'To make a struct or reach its members, gcc must already have seen its definition.',
    companions: /^excess elements|has no member named/,
    rules: [
      [
        /^(?:storage size of|field|variable) '([^']+)' (?:isn't known|has incomplete type|has initializer but incomplete type)/,
        'gcc does not know the size of `$1`, because its type is not fully defined at this ' +
          'point. Is the type spelt correctly, and finished above this line?',
      ],
      [
        /^(?:invalid use of undefined|array type has incomplete element) type '(struct \w+)'/,
        'gcc has seen no definition of `$1` by this line, so it does not know its ' +
          'members. Is it spelt correctly, and defined above?',
      ],
    ],
  },
  {
    id: 'void-value-used',
    title: 'The result of a void function is used',
    lesson: 'A void function gives nothing back, so a call of it has no value.',
    rules: [
      [
        /^(?:void value not ignored|invalid use of void expression)/,
        'This line uses a value of type `void`, which is no value at all. Does it call ' +
          'a function that returns nothing, or follow a `void *`?',
      ],
    ],
  },
  {
    id: 'constant-too-large',
    title: 'A constant does not fit its type',
    lesson: 'Each integer type has a range, and a value outside it turns into a different one.',
    rules: [
      [
        /^overflow in conversion from '[^']+'.* to '([^']+)'.* changes value from '([^']+)' to '([^']+)'/,
        '`$2` does not fit in the type `$1`, and becomes `$3`. Which type is wide enough?',
      ],
    ],
  },
];
