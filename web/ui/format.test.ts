import { expect, test } from 'vitest';
import { timeLeft } from './format.ts';

test.each([
  [59, 'Less than a minute left'],
  [119, '1 minute left'],
  [5399, '1 hour 29 minutes left'],
])('%d seconds are never said to be more: %s', (seconds, words) => {
  expect(timeLeft(seconds)).toBe(words);
});
