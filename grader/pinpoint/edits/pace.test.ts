import { expect, test } from 'vitest';
import { pacedUntil } from './pace.ts';

test('it gives what flatMap would', async () => {
  const results = await pacedUntil()([1, 2, 3], (one) => (one === 2 ? [] : [one, -one]));
  expect(results).toEqual([1, -1, 3, -3]);
});

test('work with no end lets other work in, which can stop it', async () => {
  const stopping = new AbortController();
  function* endless(): Generator<number> {
    setImmediate(() => stopping.abort(new Error('A grade has come.')));
    for (;;) {
      yield 0;
    }
  }
  await expect(pacedUntil(stopping.signal)(endless(), () => [])).rejects.toThrow(
    'A grade has come.',
  );
});
