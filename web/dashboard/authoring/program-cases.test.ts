import { assert, expect, test } from 'vitest';
import { casesOf, withCaseMoved } from './program-cases.ts';

const FILES = {
  'exercise.yaml':
    '# Week 3\ntitle: T\ncases:\n  1: { weight: 2, exitStatus: 1 }\n  bare: { args: [x] }\n',
  'cases/1.in': 'one',
  'cases/1.files/a.bin.base64': 'AA==',
  'cases/1.5.in': 'other',
};

test('a case is renamed and hidden with all its files and settings, and no others', () => {
  const [first] = casesOf(FILES);
  assert(first);
  const files = withCaseMoved(FILES, first, { name: 'two', isHidden: true });
  expect(files).toEqual({
    'exercise.yaml':
      '# Week 3\ntitle: T\ncases:\n  bare: {args: [x]}\n  two: {weight: 2, exitStatus: 1}\n',
    'cases/hidden/two.in': 'one',
    'cases/hidden/two.files/a.bin.base64': 'AA==',
    'cases/1.5.in': 'other',
  });
});

test('a case that is only listed can be hidden, and deleted', () => {
  const bare = casesOf(FILES).at(-1);
  assert(bare);
  expect(casesOf(withCaseMoved(FILES, bare, { ...bare, isHidden: true })).at(-1)).toMatchObject({
    name: 'bare',
    isHidden: true,
    settings: { args: ['x'] },
  });
  expect(casesOf(withCaseMoved(FILES, bare, undefined)).map(({ name }) => name)).toEqual([
    '1',
    '1.5',
  ]);
});
