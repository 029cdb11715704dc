import { expect, test } from 'vitest';
import { differences } from './differences.ts';

test('the entry of a new exam says what is off, and not what is as usual', () => {
  const after = { timeLimitMinutes: 45, hints: false, pinpoint: true, needsLaunch: false };
  expect(differences({ before: null, after }, [])).toEqual([
    'Time limit, in minutes: 45',
    'Hints: no',
  ]);
});

test('the entry of a comment says where it is, although that does not change', () => {
  const before = { file: 'list.c', line: 7, text: 'Free it' };
  expect(differences({ before, after: { ...before, text: 'Free each node' } }, [])).toEqual([
    'On line 7 of list.c',
    'Text: "Free it" → "Free each node"',
  ]);
});
