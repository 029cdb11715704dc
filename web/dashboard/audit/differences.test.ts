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

test('a mark and a rubric are told by the words of their items', () => {
  const [leak, names] = [
    { text: 'Leaks', points: -1 },
    { text: 'Good names', points: 0.5 },
  ];
  const mark = { points: 3, rubric: [leak], adjustment: 0, note: null, submissionId: 'one' };
  const remark = { ...mark, points: 4, rubric: [names], submissionId: 'two' };
  expect(differences({ before: null, after: mark }, [])).toEqual([
    'Points: 3',
    'With "Leaks" (−1)',
  ]);
  expect(differences({ before: mark, after: remark }, [])).toEqual([
    'Points: 3 → 4',
    'Without "Leaks" (−1)',
    'With "Good names" (+0.5)',
    'For another attempt',
  ]);
  const reordered = { before: { rubric: [leak, names] }, after: { rubric: [names, leak] } };
  expect(differences(reordered, [])).toEqual(['In a new order']);
});
