// The files of a new exercise. Each set is small, and verifies as it stands.
import type { FileSet } from '../../common/files.ts';
import type { Manifest } from './manifest.ts';

function manifest(kind: Manifest['kind']): string {
  return `title: Sample exercise
kind: ${kind}
difficulty: 1
concepts: [array-bounds]
hints:
  - A nudge.
  - A firmer push.
  - Nearly the answer.
`;
}

function sumFunction(test: string, comment = ''): string {
  return `#include "exercise.h"

int sum(const int *values, size_t count)
{
    int total = 0;
    for (size_t index = 0; index ${test} count; index++) {${comment}
        total += values[index];
    }
    return total;
}
`;
}

function sumProgram(start: string): string {
  return `#include <stdio.h>

int main(void)
{
    int total${start}
    for (int value; scanf("%d", &value) == 1;) {
        total += value;
    }
    printf("%d\\n", total);
    return 0;
}
`;
}

const SUM_FUNCTION: FileSet = {
  'statement.md':
    '# Sample exercise\n\nWrite `sum`, which adds up `count` values.\n\n## Example\n\nThe sum of `{1, 2, 3}` is 6.\n',
  'exercise.h': '#include <stddef.h>\n\nint sum(const int *values, size_t count);\n',
  'starter.c':
    '#include "exercise.h"\n\nint sum(const int *values, size_t count)\n{\n    return 0;\n}\n',
  'solution.c': sumFunction('<'),
  'mistakes/one-too-far.c': sumFunction('<=', ' // MISTAKE: off-by-one'),
};

export const SCAFFOLDS: Record<Manifest['kind'], FileSet> = {
  function: {
    'exercise.yaml': manifest('function'),
    ...SUM_FUNCTION,
    'driver.c': `#include "exercise.h"
#include "pointerlab.h"

static void check(size_t count)
{
    int values[count];
    for (size_t index = 0; index < count; index++) {
        values[index] = pl_random(1, 99);
    }
    pl_input_ints("values", values, count);
    pl_observe_int("the sum", sum(values, count));
}

CASE("three values", .note = "Every value counts, the first and the last too.")
{
    check(3);
}

HIDDEN_CASE("many values")
{
    check(pl_random(20, 40));
}
`,
  },
  unity: {
    'exercise.yaml': `${manifest('unity')}cases:\n  test_negative_values: { hidden: true }\n`,
    ...SUM_FUNCTION,
    'tests.c': `#include "exercise.h"
#include "unity.h"

void test_three_values(void)
{
    int values[] = {1, 2, 3};
    TEST_ASSERT_EQUAL_INT(6, sum(values, 3));
}

void test_negative_values(void)
{
    int values[] = {-4, 9, -20};
    TEST_ASSERT_EQUAL_INT(-15, sum(values, 3));
}
`,
  },
  program: {
    'exercise.yaml': manifest('program'),
    'statement.md':
      '# Sample exercise\n\nRead whole numbers until the input ends, and print their sum.\n\n## Example\n\nGiven `1 2 3`, print `6`.\n',
    'starter.c': '#include <stdio.h>\n\nint main(void)\n{\n    return 0;\n}\n',
    'solution.c': sumProgram(' = 0;'),
    'mistakes/total-never-set.c': sumProgram('; // MISTAKE: uninitialised-value'),
    'cases/example.in': '1 2 3\n',
    'cases/example.out': '6\n',
    'cases/hidden/negative.in': '-4 9 -20\n',
  },
};
