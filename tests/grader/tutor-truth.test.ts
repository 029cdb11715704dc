// Every sentence of a diagnosis is true of its program, and only a cause looks like one.
import { describe, expect, test } from 'vitest';
import type { Report } from '../../grader/grading/report.ts';
import { c, TWICE_PROGRAM, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

function summary({ diagnoses }: Report): string[] {
  return diagnoses.map(({ misconception, kind, line }) => `${misconception ?? kind} ${line}`);
}

describe('a fault belongs to a cause only if the data links them', () => {
  test.each<[string, string, string[]]>([
    [
      'a wrong sizeof does not take the overrun of another array',
      `size_t count(int *items) { return sizeof items / sizeof *items; }
      int main(void) { int pair[2] = {0}, trio[3]; printf("%zu", count(pair));
      for (int at = 0; at <= 3; at++) trio[at] = at;
      return trio[0]; }`,
      ['off-by-one 3', 'sizeof-pointer 1'],
    ],
    [
      'a wrong sizeof takes the overrun that it leads to',
      `size_t count(int *items) { return sizeof items / sizeof *items; }
      int main(void) { int one[1]; size_t length = count(one);
      for (size_t at = 0; at < length; at++) one[at] = 0;
      return one[0]; }`,
      ['sizeof-pointer 1'],
    ],
    [
      'the crash on a link that was never set is no second mistake',
      `struct tree { int key; struct tree *left; };
      int depth(struct tree *top) { if (!top) return 0;
      return 1 + depth(top->left); }
      int main(void) { struct tree *top = malloc(sizeof *top); int found = depth(top); free(top); return found; }`,
      ['uninitialised-value 4'],
    ],
    [
      'code that is right is not suspected because something else crashed',
      `void clear(int *cells, size_t bytes) { memset(cells, 0, bytes); }
      int main(int count, char **) { int one[1]; clear(one, 4 + count - 1);
      return 1 / (count - 1); }`,
      ['division-by-zero 3'],
    ],
    [
      'a warning takes the limit that it leads to',
      `int main(void) { int left = 3;
      while (left = 1)
      printf("%900d", left--); }`,
      ['assignment-in-condition 2'],
    ],
    [
      'an array that is sized too early is one mistake',
      `int main(void) { struct { int count; int *cells; } set;
      set.cells = malloc(set.count % 2 * sizeof(int));
      set.count = 3; set.cells[2] = 0; free(set.cells); }`,
      ['sized-too-early 2'],
    ],
    [
      'a parameter that is pointed away leaves the array unset',
      `char *copy(char *destination, char *source) {
      destination = source;
      return destination; }
      int main(void) { char kept[8]; copy(kept, "word"); return strcmp(kept, "word") == 0; }`,
      ['parameter-reassigned 2'],
    ],
    [
      'an array in a struct is never at the address of another',
      `struct pet { char name[8]; }; int is_named(struct pet *pet, char *name) {
      return pet->name == name; }
      int main(void) { struct pet cat = {"Tom"}; char asked[] = "Tom"; printf("%d", is_named(&cat, asked)); }`,
      ['strings-compared-by-address 2'],
    ],
  ])('%s', async (_, code, expected) => {
    expect(summary(await sandbox.run(c(code)))).toEqual(expected);
  });
});

test.each<[string, string, string, string]>([
  [
    'an index past a block',
    `int main(void) { long *cells = calloc(3, sizeof *cells);
    for (int at = 0; at < 3 + 1; at = at + 1) cells[at] = 1; }`,
    'off-by-one 2',
    '`cells[at]` on line 2 reaches element 3 of the block from line 1, which has room for 3 elements',
  ],
  [
    'an index that counts back from the length',
    `int main(int, char **) { int cells[3] = {0}, total = 0;
    for (int at = 0; at < 3; at++) total += cells[3 - at];
    return total; }`,
    'off-by-one 2',
    'starts `at` at `0`. `cells[3 - at]` on line 2 asks for element 3',
  ],
  [
    'a limit that is far from the length',
    `int main(int count, char **) { int cells[count + 1];
    for (int at = 0; at <= 8; at++) cells[at] = 0;
    return cells[0]; }`,
    'loop-leaves-array 2',
    'asks for element 2, but `cells` is not that long: it was declared with `count + 1` elements',
  ],
  [
    'an index beside a test that has nothing to do with the length',
    `int main(int count, char **) { char seen[100] = {0}; int letter = 99 + count;
    if (letter <= 122)
    seen[letter] = 1;
    return seen[0]; }`,
    'index-out-of-bounds 3',
    'asks for element 100, but `seen` has 100 elements, numbered 0 to 99',
  ],
  [
    'one of two pointers into an array',
    `int ends_match(char *first, char *all, int length) { return *first == *(all + length - 1); }
    int main(void) { char word[4] = ""; return ends_match(word, word, 0); }`,
    'index-out-of-bounds 1',
    'An access on line 1 reaches element -1 of `word`',
  ],
  [
    'a long word that runs into the next array',
    `int main(void) { char first[8], second[8] = "";
    sscanf("a-word-that-is-long-enough-to-reach-the-next-array", "%s", first); puts(second); }`,
    'unbounded-read 2',
    'The 8 bytes here',
  ],
  [
    'a block of no bytes',
    'int main(int count, char **) { char *text = malloc(count - 1);\ntext[count] = 1; }',
    'index-out-of-bounds 2',
    'which has room for no elements',
  ],
  [
    'two pointers that could each be NULL',
    `int main(int count, char **words) { char *first = NULL, *second = getenv("UNSET"); first = words[0];
    return *first == *second + *&count; }`,
    'null-dereference 2',
    '`first` or `second` is NULL',
  ],
  [
    'a divisor',
    'int main(int count, char **) { return 10 / 2 + count / 4 + 7 % (count - 1); }',
    'division-by-zero 1',
    '`count - 1` is 0 when line 1 works out `7 % (count - 1)`',
  ],
  [
    'the operands of an overflow',
    'int main(int count, char **) { int side = 49999 + count;\nreturn side * side > 0; }',
    'signed-overflow 2',
    '`side * side` has to work out 50000 * 50000. That is 2500000000, and `int` cannot go above 2147483647',
  ],
])('the values of %s are quoted', async (_, code, first, words) => {
  const report = await sandbox.run(c(code));
  expect(summary(report)[0]).toBe(first);
  expect(report.diagnoses[0]?.explanation).toContain(words);
});

describe('beside a wrong answer', () => {
  test('a warning that can explain it leads, and the rest say that they did not cause it', async () => {
    const check = await sandbox.exercise(TWICE_PROGRAM);
    const { diagnoses } = await check(
      c(`void swap(int left, int right) { int kept = left; left = right; right = kept; }
      int main(void) { int spare, *value = malloc(sizeof *value); scanf("%d", value);
      if (*value = 0) return 0;
      printf("%d\\n", 2 * *value); value = NULL; }`),
    );
    expect(diagnoses[0]).toMatchObject({ misconception: 'assignment-in-condition', line: 3 });
    expect(diagnoses[0]?.explanation).not.toContain('No link');
    for (const misconception of ['parameter-reassigned', 'unused-variable']) {
      expect(diagnoses.find((one) => one.misconception === misconception)).toMatchObject({
        severity: 'warning',
        explanation: expect.stringMatching(/^No link was found/),
      });
    }
  });

  test('a mistake that the output depends on is an error, and the values of a hidden case stay hidden', async () => {
    const check = await sandbox.exercise(TWICE_PROGRAM);
    const { diagnoses } = await check(
      c(`void twice(int value) { value = 42; }
      int main(void) { int value; scanf("%d", &value); twice(value);
      printf("%d\\n", value * value / value); }`),
    );
    expect(diagnoses.slice(0, 2)).toMatchObject([
      { kind: 'signed-overflow', cases: ['large'] },
      { misconception: 'parameter-reassigned', severity: 'error' },
    ]);
    expect(JSON.stringify(diagnoses)).not.toContain('7654321');
  });
});
