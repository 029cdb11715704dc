import { expect, test } from 'vitest';
import { folderNameOf, portableNames } from './portable-names.ts';

const id = '00000000-0000-7000-8000-0000cafe0123';

test.each([
  [{ name: 'Sample A' }, 'Sample_A-cafe0123'],
  [{ name: 'Zoë Sample', sortName: 'Sample, Zoë', externalId: 's/12' }, 'Sample_Zoe-s_12-cafe0123'],
  [{ name: '../../$(rm) -rf\n' }, 'rm_rf-cafe0123'],
  [{ name: '見本', externalId: '7' }, 'student-7-cafe0123'],
  [{ name: 'a'.repeat(300) }, `${'a'.repeat(40)}-cafe0123`],
])('%j has the folder %s', (user, folder) => {
  expect(folderNameOf({ id, sortName: null, externalId: null, ...user })).toBe(folder);
});

test('a file keeps its name, unless some system would lose it', () => {
  expect(portableNames(['List.c', 'list.c', '_list.c', 'aux.h', 'auxiliary.c'])).toEqual([
    'List.c',
    '_list.c',
    '__list.c',
    '_aux.h',
    'auxiliary.c',
  ]);
});
