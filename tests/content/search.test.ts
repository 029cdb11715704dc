import { expect, test } from 'vitest';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import { detail } from '../../grader/catalog/public-view.ts';
import { matching } from '../../web/workbench/search.ts';

const exercises = (await loadCatalog()).exercises.map(detail);
const found = (search: string) => matching(exercises, search).map(({ slug }) => slug);

test.each([
  ['malloc', 'dynamic-allocation'],
  ['realloc()', 'reallocation'],
  ['2d', 'two-dimensional-arrays'],
  ['two dim', 'two-dimensional-arrays'],
  ['linked list', 'linked-lists'],
  ['double pointers', 'pointer-to-pointer'],
  ['argv', 'command-line-arguments'],
  ['address', 'addresses'],
])('"%s" finds every exercise on %s, and leaves most others out', (search, concept) => {
  const wanted = exercises.filter(({ concepts }) => concepts.includes(concept));
  expect(wanted.length).toBeGreaterThan(1);
  expect(found(search)).toEqual(expect.arrayContaining(wanted.map(({ slug }) => slug)));
  expect(found(search).length - wanted.length).toBeLessThan(10);
});

test.each([
  ['2d', '2-D'],
  ['2d array', 'Two-dimensional arrays'],
  ['3d', '3 D'],
  ['linked list', 'Linked-Lists'],
  ['matrix', 'matrices'],
  ['copy', 'copies'],
  ['process', 'processes'],
])('"%s" and "%s" find the same', (one, other) => {
  expect(found(one)).not.toEqual([]);
  expect(found(other)).toEqual(found(one));
});

test('a word of the statement is found as it is typed, with or without its accents', () => {
  const sample = [{ slug: 'a', title: 'A', concepts: [], statement: 'Count the `café_entries`.' }];
  const searches = ['caf', 'cafe entry', 'CAFÉ', 'entrie', '', 'afe', 'cafe tea'];
  expect(searches.map((search) => matching(sample, search).length)).toEqual([1, 1, 1, 1, 1, 0, 0]);
});
