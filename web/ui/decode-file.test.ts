import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { decodeText } from '../../grader/catalog/text-file.ts';
import { decodeFile } from './decode-file.ts';

const fileOf = (bytes: Buffer | string) => new File([Buffer.from(bytes)], 'answer.c');

test('a file reads in the browser as it would on the server', async () => {
  const line = fc.string({ unit: fc.constantFrom('a', ' ', '\t', '*', 'é', '“', '€') });
  const encoding = fc.oneof(
    fc.tuple(
      fc.constantFrom('utf8', 'utf-16le', 'utf-16be', 'utf-32le', 'utf-32be'),
      fc.constant(true),
    ),
    fc.tuple(fc.constantFrom('utf8', 'windows-1252'), fc.constant(false)),
  );
  await fc.assert(
    fc.asyncProperty(
      fc.array(line),
      fc.constantFrom('\n', '\r\n', '\r'),
      encoding,
      async (lines, end, [name, addBOM]) => {
        const bytes = iconv.encode(['int a;', ...lines].join(end), name, { addBOM });
        expect(await decodeFile(fileOf(bytes), 64)).toBe(await decodeText(bytes));
      },
    ),
  );
});

test.each([
  [iconv.encode('int é;\n', 'utf-16le'), 'int é;\n'],
  [iconv.encode('int é;\n', 'utf-16be'), 'int é;\n'],
  [
    Buffer.concat([Buffer.from('// é\n'), iconv.encode('// è\n\x1a', 'windows-1252')]),
    '// é\n// è\n',
  ],
])('a file with no mark, or of two encodings, is read whole', async (bytes, text) => {
  expect(await decodeFile(fileOf(bytes), 1)).toBe(text);
});

test.each([
  ['PK\x03\x04rest', 'answer.c is a zip archive, or a Word or Excel file, not plain text.'],
  ['{\\rtf1 int main', 'answer.c is a rich text (RTF) document, not plain text.'],
  ['int a;\0', 'answer.c is not plain text.'],
  [' \n', 'answer.c is empty.'],
  ['a'.repeat(1025), 'answer.c is larger than the limit of 1 KiB.'],
])('what is not source is refused, with what it is', async (content, message) => {
  await expect(decodeFile(fileOf(content), 1)).rejects.toThrow(message);
});
