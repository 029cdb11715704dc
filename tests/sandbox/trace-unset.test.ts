// A value that was never set is never shown as real, and a real one is never shown as unset.
import { expect, test } from 'vitest';
import { loneSource } from '../../common/files.ts';
import { traceCase, traceProgram } from '../../grader/grading/trace.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { useSandbox } from '../support/sandbox.ts';
import { contents, keyStep, withHeaders } from '../support/trace.ts';

const sandbox = useSandbox();

function trace(code: string, stdin = '') {
  return traceProgram(sandbox.pool(), loneSource(withHeaders(code)), {
    invocation: withStdin(Buffer.from(stdin, 'latin1')),
  });
}

test('real values with the bytes that fill new memory are drawn and used as real', async () => {
  const traced = await trace(
    `#define DECLARE(name) bool name; char name##_zero = 0; short name##_short = -258
    int main(void) {
      unsigned char bright = 254, filled[3], raw[3], *heap = malloc(2), scanned, missing;
      signed char minus = -2;
      DECLARE(macro);
      long whole = -72340172838076674;
      memset(filled, 0xFE, 2);
      fread(raw, 1, 2, stdin);
      char word[4], line[4], copied[4];
      short number;
      scanf("%3s %*d %hd %hhu %hhu", word, &number, &scanned, &missing);
      sprintf(line, "%c", bright), strcpy(copied, line);
      heap[0] = bright, heap = realloc(heap, 3);
      int ends[2], status;
      if (pipe(ends) == 0 && fork() == 0) _exit(254);
      wait(&status);
      int sum = bright + minus + filled[1] + raw[1] + heap[0] + scanned + number + macro_short;
      printf("%d %d %ld %zu", sum, WEXITSTATUS(status), whole + 1, strlen(word) + strlen(copied));
      return heap[1] + 1;
    }`,
    '\xfe\xfe\xfe\xfe 7 -258 254',
  );
  expect(traced.output).toBe('752 254 -72340172838076673 3');
  expect(keyStep(traced).fault?.message).toBe(
    'Line 29 uses element 1 of the 3-byte block from line 23, which was never set.',
  );
  expect(contents(keyStep(traced))).toMatchObject({
    bright: 'unsigned char = 254',
    minus: 'signed char = -2',
    macro: '_Bool = ?',
    macro_zero: "char = '\\0'",
    macro_short: 'short = -258',
    whole: 'long = -72340172838076674',
    filled: 'unsigned char [3] = {254, 254, ?}',
    raw: 'unsigned char [3] = {254, 254, ?}',
    word: "char [4] = {'\\xfe', '\\xfe', '\\0', ?}",
    copied: "char [4] = {'\\xfe', '\\0', ?, ?}",
    number: 'short = -258',
    scanned: 'unsigned char = 254',
    missing: 'unsigned char = ?',
    'heap@23': 'unsigned char [3] = {254, ?, ?}',
    status: 'int = 65024',
  });
});

test('unset bits stay unset wherever they are moved, and the set ones beside them stay set', async () => {
  const traced = await trace(`struct bits { unsigned low : 3, middle : 7; signed high : 4; };
    struct pixel { unsigned char red, green, blue; };
    struct record { int key; short extra; };
    struct large { long items[40]; };
    struct pixel redden(struct pixel pixel) { pixel.red = 254; return pixel; }
    int maybe(int wanted) { if (wanted) return 1; }
    long seventh(int a, int b, int c, int d, int e, int f, long g) { return g; }
    int by_key(const void *left, const void *right) { return *(int *)left - *(int *)right; }
    int main(void) {
      bool plain, given = abs(0), addressed, *pointer = &addressed;
      struct bits bits;
      bits.low = 6, bits.high = -1, bits.low++;
      struct pixel pixel;
      pixel = redden(pixel);
      char letter;
      int widened = letter, shifted = widened << 8, low_half, high_half;
      ((short *)&low_half)[0] = 1, ((short *)&high_half)[1] = 1;
      unsigned flags;
      flags |= 2;
      int flag = flags & 2, returned = maybe(1), fallen = maybe(0);
      long passed = seventh(1, 2, 3, 4, 5, 6, fallen);
      struct large large, other;
      large.items[1] = 5, other = large;
      long first = other.items[0], second = other.items[1];
      struct record records[3];
      records[0].key = 3, records[0].extra = -258, records[1].key = 1, records[2].key = 2;
      qsort(records, 3, sizeof *records, by_key);
      unsigned char bytes[4];
      bytes[0] = 254, memmove(bytes + 1, bytes, 2);
      char *huge = malloc(200 << 20), *zeros = calloc(20 << 20, 1);
      char far = huge[199 << 20], zero = zeros[19 << 20];
      free(huge), free(zeros);
    }`);
  expect(traced.outcome).toBe('finished');
  expect(contents(keyStep(traced))).toMatchObject({
    plain: '_Bool = ?',
    given: '_Bool = false',
    addressed: '_Bool = ?',
    bits: 'struct bits = {7, ?, -1}',
    pixel: 'struct pixel = {254, ?, ?}',
    widened: 'int = ?',
    shifted: 'int = ?',
    low_half: 'int = ?',
    high_half: 'int = ?',
    flags: 'unsigned int = ?',
    flag: 'int = 2',
    returned: 'int = 1',
    fallen: 'int = ?',
    passed: 'long = ?',
    first: 'long = ?',
    second: 'long = 5',
    records: 'struct record [3] = {{1, ?}, {2, ?}, {3, -258}}',
    bytes: 'unsigned char [4] = {254, 254, ?, ?}',
    far: 'char = ?',
    zero: "char = '\\0'",
  });
});

test.each([
  [
    'for (int turn = 0; turn < 2; turn++) { bool found; if (!turn) found = true; if (found) {} else break; }',
    'Line 13 uses `found`, which was never set.',
  ],
  [
    'struct { unsigned a : 3, b : 4; } s; s.a = 1; return s.b > s.a;',
    'Line 13 uses a bit-field of `s` that was never set.',
  ],
  ['int n; *(char *)&n = 1; return n / 3;', 'Line 13 uses `n`, which was only partly set.'],
  ['return half(1) * 2.5;', 'Line 13 uses the result of `half`, which was never set.'],
  [
    'char s[4], t[9]; s[0] = 65; sprintf(t, "%.1s", s); strcpy(t, s);',
    '`strcpy` on line 13 uses `s[1]`, which was never set.',
  ],
  [
    'int n, k = 1; printf("%d %d %d", k ? 1 : 2, k ? n : k, k ? 3 : 4);',
    '`printf` on line 13 uses `n`, which was never set.',
  ],
])('using an unset value is the fault: %s', async (code, message) => {
  const half = 'double half(int n) { if (n % 2 == 0) return n / 2; }';
  const traced = await trace(`${half}\nint main(void) {\n${code}\n}`);
  expect(keyStep(traced).fault?.message).toBe(message);
});

test("a test's own 254 is real, and a cell that the student leaves unset fails where the test reads it", async () => {
  const { prepared } = await sandbox.exercise({
    'exercise.yaml': 'title: Widen\nkind: function\nvariants: 1\nhints: [Count.]\n',
    'exercise.h': 'void widen(const unsigned char *pixels, int *wide, void *arena);\n',
    'solution.c': `void widen(const unsigned char *pixels, int *wide, void *arena) {
        wide[0] = pixels[0], wide[1] = pixels[1];
      }`,
    'driver.c': `#include <stdlib.h>
      #include <string.h>
      #include "exercise.h"
      #include "pointerlab.h"
      CASE("bright") {
        unsigned char *pixels = malloc(3);
        int wide[2];
        void *arena = memset(malloc(16), 0x5a, 16);
        pixels[0] = pixels[1] = 254;
        widen(pixels, wide, arena);
        pl_observe_ints("wide", wide, 2);
        free(pixels), free(arena);
      }`,
  });
  const source = Buffer.from(`#include <stdlib.h>
    void widen(const unsigned char *pixels, int *wide, void *arena) {
      int **table = arena, *lost = malloc(4);
      table[0] = wide;
      wide[0] = pixels[0] + 1;
    }`);
  const traced = await traceCase(sandbox.pool(), prepared, loneSource(source), 0, 'bright');
  const returning = traced.steps.find(({ event }) => event === 'return');
  expect(returning?.blocks.flatMap(({ title }) => title ?? [])).toEqual(["the test's wide"]);
  const heap = returning?.blocks.filter(({ region }) => region === 'heap');
  expect(heap?.map(({ content }) => content?.parts?.map(({ text, kind }) => text ?? kind))).toEqual(
    [['254', '254', 'unset'], ['pointer', 'unset'], undefined],
  );
  expect(keyStep(traced).fault?.message).toBe(
    "The test, using what your code gave it, uses element 1 of the test's `wide`, which was never set.",
  );
  // The test still holds its own two blocks.
  const leaked = keyStep(traced).blocks.filter(({ state }) => state === 'leaked');
  expect(leaked.map(({ allocatedLine }) => allocatedLine)).toEqual([3]);
});
