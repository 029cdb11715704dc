import { hash } from 'node:crypto';
import { expect, test } from 'vitest';
import { following, shuffledFor } from './order.ts';

const idOf = (name: string): string => hash('sha256', name);
const rows = Array.from({ length: 400 }, (_, n) => ({ userId: idOf(`student ${n}`) }));

test('two markers who keep pace through 400 students open the same one only a few times', () => {
  const left = new Set(rows);
  const orders = ['one', 'other'].map((marker) => shuffledFor(idOf(marker), rows));
  let meetings = 0;
  while (left.size > 0) {
    const opened = new Set(orders.flatMap((order) => order.find((row) => left.has(row)) ?? []));
    meetings += opened.size === 1 ? 1 : 0;
    opened.forEach((row) => left.delete(row));
  }
  expect(meetings).toBeLessThan(8);
});

test('those who follow a student go round to the one before, and leave that student out', () => {
  const [a, b, c] = [{ userId: 'a' }, { userId: 'b' }, { userId: 'c' }];
  expect(following([a, b, c], 'b')).toEqual([c, a]);
  expect(following([a, b, c], undefined)).toEqual([a, b, c]);
});
