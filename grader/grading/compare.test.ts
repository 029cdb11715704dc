import fc from 'fast-check';
import { expect, test } from 'vitest';
import type { Comparison } from '../catalog/manifest.ts';
import { compareObservations, compareValue } from './compare.ts';

function compare(mode: Comparison, expected: string, actual: string, tolerance = 0.01) {
  return compareObservations(
    [{ label: 'output', value: expected }],
    [{ label: 'output', value: actual }],
    { compare: mode, tolerance },
  );
}

test.each<[Comparison, string, string, boolean]>([
  ['lines', 'a\nb\n', 'a  \r\nb\t\r\n\n\n', true],
  ['lines', 'a\nb\n', 'a\rb', true],
  ['lines', '', '\n', true],
  ['lines', 'a\nb', 'a\n\nb', false],
  ['lines', 'a', ' a', false],
  ['lines', 'a', 'a\u00a0', false],
  ['lines', 'a b', 'a  b', false],
  ['exact', 'a\n', 'a\n', true],
  ['exact', 'a\n', 'a', false],
  ['exact', 'a\n', 'a\r\n', false],
  ['tokens', '1 2\n3', ' 1\n2\t3 ', true],
  ['tokens', '1 2', '12', false],
  ['tokens', '1.0', '1', false],
  ['numbers', 'mean: 0.30', 'mean:0.31', true],
  ['numbers', '{1000, -0}', '{1.005e3, 0.0}', true],
  ['numbers', '0.30', '0.32', false],
  ['numbers', '1', '-1', false],
  ['numbers', '1', 'nan', false],
  ['numbers', '1e999', '5', false],
  ['numbers', '16', '0x10', false],
  ['numbers', 'mean 1', 'sum 1', false],
  ['numbers', '1 2', '1 2 3', false],
])('%s: %j against %j matches: %s', (mode, expected, actual, same) => {
  expect(compare(mode, expected, actual) === undefined).toBe(same);
});

test('the first difference has its line and column, with invisible characters shown', () => {
  expect(
    compare('lines', 'one\ntotal is 7\n', 'one  \ntotal is\u00a07\0\n')?.firstDifference,
  ).toEqual({
    line: 2,
    column: 9,
    context: 'total·is',
    expected: '·7\\n',
    actual: '\\u00a07\\0\\n',
  });
});

test('output that stops short shows what was still expected', () => {
  expect(compare('lines', 'a\nb\n', 'a\n')?.firstDifference).toMatchObject({
    line: 2,
    expected: 'b\\n',
    actual: '',
  });
});

test('a difference beyond the part that a report shows is still found', () => {
  const start = 'x\n'.repeat(20_000);
  const mismatch = compare('lines', `${start}a`, `${start}b`);
  expect(mismatch?.firstDifference).toMatchObject({ line: 20_001, expected: 'a', actual: 'b' });
  expect(mismatch?.actual).toBe(`${start}b`);
});

test('a missing, extra or differently labelled observation is a mismatch', () => {
  const [one, two] = [
    { label: 'one', value: '1' },
    { label: 'two', value: '1' },
  ];
  const rules = { compare: 'lines', tolerance: 0 } as const;
  expect(compareObservations([one, two], [one], rules)).toMatchObject({
    expected: 'two: 1',
    actual: '(the end of the case)',
  });
  expect(compareObservations([one], [one, two], rules)).toMatchObject({ actual: 'two: 1' });
  expect(compareObservations([one], [two], rules)).toMatchObject({
    expected: 'one: 1',
    actual: 'two: 1',
  });
});

test('every text matches itself, and none matches itself with a word added', () => {
  const whole = fc.constantFrom('lines', 'exact', 'tokens', 'numbers');
  fc.assert(
    fc.property(whole, fc.string({ unit: 'binary' }), (mode, text) => {
      expect(compare(mode, text, text)).toBeUndefined();
      expect(compare(mode, text, `${text} more`)).toBeDefined();
    }),
  );
});

test.each<[Comparison, string, string, boolean, boolean]>([
  ['contains', 'sum: 3\n', 'Numbers? sum: 3 \r\nBye', true, true],
  ['contains', 'a\nb\n', 'a \nb', true, true],
  ['contains', 'sum: 3', 'SUM: 3', false, true],
  ['contains', 'sum: 3', 'sum:  3', false, false],
  ['regex', '^sum: \\d+$\n', 'Hello\nsum: 31\n', true, true],
  ['regex', '^sum$ \n\n', 'sum', true, true],
  ['regex', 'sum\\ \n', 'sum', false, false],
  ['regex', '^sum$', 'Sum\n', false, true],
  ['regex', 'a.b', 'a\nb', false, false],
  ['lines', 'Été\n', 'éTÉ', false, true],
  ['tokens', 'a b', 'A  C', false, false],
])('%s: %j in %j is found: %s, and with ignoreCase: %s', (mode, value, actual, ...wanted) => {
  const found = [false, true].map(
    (ignoreCase) =>
      !compareValue('output', value, actual, { compare: mode, tolerance: 0, ignoreCase }),
  );
  expect(found).toEqual(wanted);
});

test('a pattern that would backtrack for ever is decided', () => {
  expect(compare('regex', '^(a+)+$', `${'a'.repeat(50_000)}!`)?.reason).toMatch(/^Nothing/);
});
