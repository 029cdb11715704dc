import { randomBytes } from 'node:crypto';
import { buffer } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { zipped, type ArchiveEntry } from './archive.ts';

test('entries are asked for as the archive is read, and no more once its reader has gone', async () => {
  const { promise: ended, resolve } = Promise.withResolvers<number>();
  function* endless(): Generator<ArchiveEntry> {
    let count = 0;
    try {
      for (;;) {
        count += 1;
        yield { path: `${count}.bin`, content: [randomBytes(100_000)] };
      }
    } finally {
      resolve(count);
    }
  }
  let bytes = 0;
  for await (const chunk of zipped(endless())) {
    bytes += Buffer.byteLength(chunk);
    if (bytes > 1_000_000) {
      break;
    }
  }
  expect(await ended).toBeLessThan(20);
});

function* failing(): Generator<string> {
  yield 'a';
  throw new Error('Sample failure');
}

test.each([
  [{ path: 'a.c', content: failing() }, 'Sample failure'],
  [{ path: '../a.c', content: ['a'] }, 'invalid relative path'],
])('an entry that fails fails the archive', async (entry, message) => {
  await expect(buffer(zipped([{ path: 'é.c', content: [''] }, entry]))).rejects.toThrow(message);
});
