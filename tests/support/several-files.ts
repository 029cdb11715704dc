/** A sample exercise of several files: print twice the number that is the argument. */
export const SPLIT = {
  'exercise.yaml': `title: Split
kind: program
submit: [main.c, twice.c, twice.h]
standard: c99
allowedCalls: [atoi]
cases:
  small: { args: ['21'] }
`,
  'statement.md': 'Print twice the argument.',
  'cases/small.out': '42\n',
  'provided/show.h': 'void show(int value);\n',
  'provided/show.c':
    '#include <stdio.h>\n#include "show.h"\nvoid show(int value) { printf("%d\\n", value); }\n',
  'starter/main.c': '/* main */\n',
  'starter/twice.c': '/* twice */\n',
  'starter/twice.h': '/* header */\n',
};

export const SPLIT_ANSWER = {
  'main.c': `#include <stdlib.h>
#include "show.h"
#include "twice.h"
int main(int argc, char **argv) { show(twice(atoi(argv[argc - 1]))); }
`,
  'twice.c': '#include "twice.h"\nint twice(int value) { return 2 * value; }\n',
  'twice.h': 'int twice(int value);\n',
};
