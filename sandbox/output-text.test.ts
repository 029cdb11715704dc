import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputText, printable } from './output-text.ts';

test('bytes that are not UTF-8 stay apart, and are shown as C escapes', () => {
  const shown = (hex: string) => printable(outputText(Buffer.from(hex, 'hex')));
  expect(['c3a9ff', 'c3a9fe', 'e282', 'eda080', 'e280ae', '0d0a09'].map(shown)).toEqual([
    'é\\xff',
    'é\\xfe',
    '\\xe2\\x82',
    '\\xed\\xa0\\x80',
    '\\u202e',
    '\\r\n\t',
  ]);
});

test('any bytes, cut anywhere, become well-formed text with no control characters', () => {
  const bytes = fc.oneof(
    fc.uint8Array(),
    fc.string({ unit: 'binary' }).map((text) => Buffer.from(text)),
  );
  fc.assert(
    fc.property(bytes, fc.nat(12), (output, longest) => {
      expect(printable(outputText(Buffer.from(output)), longest)).not.toMatch(
        /[^\P{Cc}\n\t]|\p{Cs}/u,
      );
    }),
  );
});

test('the bytes can be had back from their text, and what is UTF-8 among them is decoded', () => {
  const edges = [0x41, 0x80, 0x90, 0xa0, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xf0, 0xf4, 0xf5];
  const bytes = fc.oneof(fc.uint8Array(), fc.array(fc.constantFrom(...edges)));
  fc.assert(
    fc.property(bytes, fc.string({ unit: 'binary' }), (stray, valid) => {
      const output = Buffer.concat([Buffer.from(stray), Buffer.from(valid)]);
      const text = outputText(output);
      const pieces = Array.from(text, (one) =>
        one.isWellFormed() ? Buffer.from(one) : Buffer.of(one.charCodeAt(0) - 0xdc00),
      );
      expect(Buffer.concat(pieces)).toEqual(output);
      expect(text.endsWith(valid)).toBe(true);
    }),
  );
});
