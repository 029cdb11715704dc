import { expect, test } from 'vitest';
import type { Comparison } from '../catalog/manifest.ts';
import { differenceAt } from '../tutor/output/difference.ts';
import { wholeMismatch } from './compare.ts';
import { partingOf } from './wrong-output.ts';

function differenceOf(compare: Comparison, expected: string, actual: string) {
  const parting = partingOf(wholeMismatch('output', expected, actual, ''), {
    compare,
    tolerance: 0,
  });
  const difference = parting && differenceAt(parting);
  return difference && [difference.kind, difference.wanted, difference.given];
}

test.each<[Comparison, string, string, string, string, string]>([
  ['lines', 'Total: 27\n', 'Total:27\n', 'spacing', ' ', ''],
  ['lines', 'Total: 27\n', 'Total:28\n', 'spacing', ' ', ''],
  ['lines', '1\n2\n3\n', '1 2 3\n', 'spacing', '\n', ' '],
  ['lines', 'a\nb\n', 'a\n\nb\n', 'spacing', '\n', '\n\n'],
  ['exact', 'done\n', 'done', 'spacing', '\n', ''],
  ['exact', '1 2\n', '1 2 \n', 'spacing', '\n', ' \n'],
  ['tokens', '1 2 3', '123', 'spacing', ' ', ''],
  ['numbers', '1 2 3', '123', 'spacing', ' ', ''],
  ['lines', 'Leap Year', 'Leap year', 'letter-case', 'Year', 'year'],
  ['lines', 'École', 'école', 'letter-case', 'École', 'école'],
  ['lines', 'pi is 3.14', 'pi is 3.141593', 'precision', '3.14', '3.141593'],
  ['lines', '2.67', '2.666667', 'precision', '2.67', '2.666667'],
  ['lines', '3.50', '3', 'precision', '3.50', '3'],
  ['lines', '12:05', '12:5', 'precision', '05', '5'],
  ['lines', '1234567.89', '1234567.88', 'precision', '1234567.89', '1234567.88'],
  ['lines', '3.50', '3.00', 'different', '3.50', '3.00'],
  ['lines', '12\n', '1\n', 'different', '12', '1'],
  ['lines', '0.50', '-0.50', 'different', '0.50', '-0.50'],
  ['lines', 'abc\n', 'abc\0\n', 'invisible', '\n', '\0'],
  ['tokens', 'a b', 'a\u00a0b', 'invisible', ' ', '\u00a0'],
  ['exact', 'ab\n', 'ab\r\n', 'invisible', '\n', '\r'],
  ['lines', 'ab\r\n', 'abc\n', 'different', 'ab', 'abc'],
  ['exact', '\x01\x02', '\x01\x03', 'different', '\x02', '\x03'],
  ['lines', '1 2 3\n', '1 2 3 4\n', 'item-too-many', '', '4'],
  ['lines', '1, 2, 3\n', '0, 1, 2, 3\n', 'item-too-many', '', '0,'],
  ['lines', '1 2\n2 3\n', '1 2 2\n2 3 3\n', 'item-too-many', '', '2'],
  ['lines', '**\n***\n', '***\n****\n', 'item-too-many', '', '*'],
  ['lines', 'day 1: 4\nday 2: 5\n', 'day 1: 4\n', 'item-too-few', 'day 2: 5', ''],
  ['tokens', '2 3 5 7', '3 5 7', 'item-too-few', '2', ''],
  ['tokens', '1\n2\n3\n', '1 5 3', 'different', '2', '5'],
  ['lines', '1 2 3 4', '1 2', 'missing', '3 4', ''],
  ['lines', '5\n', 'Result: 5\n', 'extra', '', 'Result:'],
  ['lines', '5\n', '\n', 'nothing', '', ''],
  ['regex', '^\\d+$', '', 'nothing', '', ''],
  ['contains', 'Sum: 12', 'Hello\nsum: 12\nBye', 'letter-case', 'Sum', 'sum'],
  ['contains', 'Sum: 12', 'Hello\nSum:12\nBye', 'spacing', ' ', ''],
  ['contains', 'Sum: 12', 'Hello\nSum: 13\nBye', 'different', '12', '13'],
])('by %s, %j against %j is a difference of the kind %s', (compare, expected, actual, ...kind) => {
  expect(differenceOf(compare, expected, actual)).toEqual(kind);
});

test.each<[Comparison, string, string]>([
  ['regex', '^\\d+$', 'seven'],
  ['contains', 'Sum: 12', 'The answer is twelve'],
  ['contains', 'Sum: 12', 'Sum: 3\nSum: 4\n'],
])('by %s, no one character of %j against %j is blamed', (compare, expected, actual) => {
  expect(differenceOf(compare, expected, actual)).toBeUndefined();
});
