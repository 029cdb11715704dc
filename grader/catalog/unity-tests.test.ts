import { expect, test } from 'vitest';
import { parseExercise } from './exercise.ts';
import { testFunctionsIn, withoutTests } from './unity-tests.ts';

const TESTS = `#include "unity.h"
#define OPEN {
static const int shared[] = {1, 2};
static const int secret_table[] = {31337};
static int secret_helper(void);
static int secret_helper(void) { return secret_table[0]; }
// void test_in_a_comment(void) {}
static void test_helper(int value) { check(value, "}", '}', shared); }
void test_open() { test_helper(1); }
/* secret comment */
static void
test_closed(void)
{
    if (secret_helper()) { test_helper(shared[1] + 4242); }
}
int testify(void) { return 0; }
`;

test('tests are the void functions named test… that take nothing', () => {
  expect(testFunctionsIn(TESTS)).toEqual(['test_open', 'test_closed']);
});

test('taking out a test takes its comments, helpers and data, and keeps the rest on its lines', () => {
  const left = withoutTests(TESTS, ['test_closed']);
  expect(left).not.toMatch(/secret|31337|4242/);
  for (const index of [0, 2, 7, 8, 11, 15]) {
    expect(left.split('\n')[index]).toBe(TESTS.split('\n')[index]);
  }
});

test.each([
  ['kind: unity\ncases: { test_open: { args: [x] } }', 'args is for a program exercise'],
  ['kind: unity\nprinted: compare', 'printed: this is for a function exercise'],
  ['kind: program\ncases: { one: { hidden: true } }', 'putting it in cases/hidden/'],
])('a setting that would do nothing is refused: %s', (yaml, problem) => {
  const files = { 'exercise.yaml': `title: T\n${yaml}`, 'solution.c': '', 'tests.c': TESTS };
  expect(() => parseExercise('sample', files)).toThrow(problem);
});
