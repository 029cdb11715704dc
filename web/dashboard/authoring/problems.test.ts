import { expect, test } from 'vitest';
import { problemsIn } from './problems.ts';

test.each([
  [
    'rain/exercise.yaml: limits.cpuSeconds: Too big: expected number to be <=10; Unrecognized key: "hint"',
    [
      ['exercise.yaml', 'limits.cpuSeconds can be at most 10.'],
      ['exercise.yaml', 'There is no setting called "hint"'],
    ],
  ],
  [
    'rain/exercise.yaml: warnings: Invalid option: expected one of "warn"|"fail"',
    [['exercise.yaml', 'warnings must be one of "warn", "fail".']],
  ],
  ['draft/cases/a b.in: is too large; cut it', [['cases/a b.in', 'is too large; cut it']]],
  ['Too many requests: wait a minute.', []],
])('the problems in “%s”', (refusal, expected) => {
  const problems = problemsIn(new Error(refusal));
  expect(problems.map(({ file, message }) => [file, message])).toEqual(expected);
});
