import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText, NotText } from './text-file.ts';

test('text comes back the same from every Unicode encoding and line ending', async () => {
  const lines = fc.array(fc.string({ unit: 'grapheme' }));
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');
  await fc.assert(
    fc.asyncProperty(
      lines,
      encoding,
      fc.constantFrom('\n', '\r\n', '\r'),
      async (content, name, ending) => {
        const bytes = iconv.encode(['// start', ...content].join(ending), name, { addBOM: true });
        expect(await decodeText(bytes)).toBe(['// start', ...content].join('\n'));
      },
    ),
  );
});

test('any bytes give storable text or a reason', async () => {
  await fc.assert(
    fc.asyncProperty(fc.uint8Array(), async (bytes) => {
      const result = await decodeText(Buffer.from(bytes)).catch((error) => error);
      expect(
        result instanceof NotText ||
          (result.isWellFormed() && !result.includes('\0') && !result.includes('\r')),
      ).toBe(true);
    }),
  );
});

test('a file that mixes UTF-8 and Windows-1252 lines keeps both', async () => {
  const mixed = Buffer.concat([
    Buffer.from('\ufeffé\n'),
    iconv.encode('€é\r\n\x1a', 'windows-1252'),
  ]);
  expect(await decodeText(mixed)).toBe('é\n€é\n');
});

test('text that starts like a binary format is still text', async () => {
  expect(await decodeText(Buffer.from('MZ 3\nBM 4\n'))).toBe('MZ 3\nBM 4\n');
});
