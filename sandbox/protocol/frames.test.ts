import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeFrames, encodeFrame } from './frames.ts';

test('frames survive being cut into chunks of any size', async () => {
  const value = fc.uint8Array().map((bytes) => Buffer.from(bytes));
  const frame = fc
    .dictionary(fc.stringMatching(/^[a-z:.]+$/), value)
    .map((fields) => Object.entries(fields));
  await fc.assert(
    fc.asyncProperty(
      fc.array(frame, { maxLength: 4 }),
      fc.integer({ min: 1, max: 50 }),
      async (frames, size) => {
        const bytes = Buffer.concat(frames.map((fields) => encodeFrame(fields)));
        const chunks = Array.from({ length: Math.ceil(bytes.length / size) }, (_, index) =>
          bytes.subarray(index * size, (index + 1) * size),
        );
        expect(await Array.fromAsync(decodeFrames(chunks))).toEqual(
          frames.map((fields) => new Map(fields)),
        );
      },
    ),
  );
});

test.each([
  ['a field longer than its frame', '0000000761000000006300', 'malformed'],
  ['a name with no end', '000000026162', 'malformed'],
  ['an absurd length', 'ffffffff', '4294967295 bytes'],
])('%s is an error', async (_, hex, message) => {
  await expect(Array.fromAsync(decodeFrames([Buffer.from(hex, 'hex')]))).rejects.toThrow(message);
});
