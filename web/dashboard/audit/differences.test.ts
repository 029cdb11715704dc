import { expect, test } from 'vitest';
import { differences } from './differences.ts';

test('the entry of a new exam says what is off, and not what is as usual', () => {
  const after = { timeLimitMinutes: 45, hints: false, pinpoint: true, needsLaunch: false };
  expect(differences({ before: null, after }, [])).toEqual([
    'Time limit, in minutes: 45',
    'Hints: no',
  ]);
});
