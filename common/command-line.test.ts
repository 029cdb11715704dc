import { expect, test } from 'vitest';
import { commandLine, splitArguments } from './command-line.ts';

test.each([
  ['', []],
  ['  -n   3 ', ['-n', '3']],
  [`"a b" 'c d' e\\ f ''`, ['a b', 'c d', 'e f', '']],
  [`--name="a \\"b\\"" it's`, ['--name=a "b"', "it's"]],
])('%j is split as a shell would', (typed, args) => {
  expect(splitArguments(typed)).toEqual(args);
});

test('a command line that is shown can be typed back', () => {
  const args = ["it's", '', 'a  b', '\\n', '"'];
  expect(splitArguments(commandLine(args))).toEqual(['./program', ...args]);
});
