import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText, NotText, readChosenFile } from './text-file.ts';

const endings = fc.constantFrom('\n', '\r\n', '\r');
const chosen = (bytes: string) => new File([Buffer.from(bytes, 'latin1')], 'answer.c');

test('text comes back the same from every Unicode encoding and line ending', () => {
  const lines = fc.array(fc.string({ unit: 'grapheme' }));
  const encoding = fc.constantFrom('utf-8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be');
  fc.assert(
    fc.property(lines, encoding, endings, (content, name, ending) => {
      const bytes = iconv.encode(['// start', ...content].join(ending), name, { addBOM: true });
      expect(decodeText(bytes)).toBe(['// start', ...content].join('\n'));
    }),
  );
});

test('so does text in UTF-8 or Windows-1252 that has no mark', () => {
  const lines = fc.array(fc.string({ unit: fc.constantFrom('a', ' ', '\t', '*', 'é', '“', '€') }));
  fc.assert(
    fc.property(lines, fc.constantFrom('utf8', 'windows-1252'), endings, (content, name, end) => {
      // On its own, a line like "é€€" in Windows-1252 is good UTF-8 too.
      const text = content.map((line) => `é; ${line}`);
      expect(decodeText(iconv.encode(text.join(end), name))).toBe(text.join('\n'));
    }),
  );
});

test('every byte of Windows-1252 is the character that Windows shows', () => {
  const bytes = Buffer.from(Array.from({ length: 128 }, (_, index) => 0x80 + index));
  expect(decodeText(bytes)).toBe(iconv.decode(bytes, 'windows-1252'));
});

test.each(['utf-16le', 'utf-16be'])('%s needs no mark, whatever it starts with', (name) => {
  for (const text of ['int é;\n', '姓名,Email address\n']) {
    expect(decodeText(iconv.encode(text, name))).toBe(text);
  }
});

test('any bytes give storable text or a reason', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      let text = '';
      try {
        text = decodeText(bytes);
      } catch (error) {
        if (!(error instanceof NotText)) {
          throw error;
        }
      }
      expect(text.isWellFormed() && !text.includes('\0') && !text.includes('\r')).toBe(true);
    }),
  );
});

test('a file that mixes UTF-8 and Windows-1252 lines keeps both', () => {
  const mixed = Buffer.concat([
    Buffer.from('\ufeffé\né\ufffd\n'),
    iconv.encode('€é\r\n\x1a', 'windows-1252'),
  ]);
  expect(decodeText(mixed)).toBe('é\né\ufffd\n€é\n');
});

test('text that starts like a binary format is still text', async () => {
  expect(await readChosenFile(chosen('MZ 3\r\nBM 4\n'), 1)).toBe('MZ 3\nBM 4\n');
});

test.each([
  ['PK\x03\x04\0\0a.c', 'answer.c is a zip archive, not plain text.'],
  ['PK\x03\x04\0\0word/document.xml', 'answer.c is a Word document, not plain text.'],
  ['PK\x03\x04\0\0xl/workbook.xml', 'answer.c is a .xlsx file, not plain text.'],
  ['MZ\x90\0\x03', 'answer.c is a compiled program, not plain text.'],
  ['\x89PNG\r\n\x1a\n\0', 'answer.c is a .png file, not plain text.'],
  ['{\\rtf1 int main', 'answer.c is a rich text (RTF) document, not plain text.'],
  ['\nint a;\0', 'answer.c is not plain text: line 2 holds a NUL byte.'],
  [' \n', 'answer.c is empty.'],
  ['a'.repeat(1025), 'answer.c is larger than the limit of 1 KiB.'],
])('what is not source is refused, with what it is', async (content, message) => {
  await expect(readChosenFile(chosen(content), 1)).rejects.toThrow(message);
});
