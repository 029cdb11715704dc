import { expect, test } from 'vitest';
import { statementNamer } from './statements.ts';

test('a lookup keeps one name, and no other statement has it', () => {
  const nameOf = statementNamer();
  const texts = ['SELECT a FROM t WHERE id = $1', 'SELECT b FROM t WHERE id IN ($1)'];
  expect([...texts, ...texts].map((sql) => nameOf({ sql }))).toEqual([
    'pointerlab_0',
    'pointerlab_1',
    'pointerlab_0',
    'pointerlab_1',
  ]);
});

test.for([
  'SELECT a FROM t WHERE b = $1 ORDER BY a',
  'SELECT count(*) FROM t WHERE b = $1 GROUP BY a',
  'SELECT a FROM t WHERE id IN ($1,$2)',
  'INSERT INTO t (a) VALUES ($1), ($2)',
])('%s is not kept', (sql) => {
  expect(statementNamer()({ sql })).toBe('');
});

test('however many statements there are, only so many are kept', () => {
  const nameOf = statementNamer();
  const names = Array.from({ length: 1000 }, (_, index) => nameOf({ sql: `SELECT ${index}` }));
  expect(names.filter(Boolean)).toHaveLength(300);
});
