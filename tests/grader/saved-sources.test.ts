import { readFileSync } from 'node:fs';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { TWICE, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();
const RIGHT = 'int twice(int value) { return value + value; }';
let check: Awaited<ReturnType<typeof sandbox.exercise>>;

beforeAll(async () => {
  check = await sandbox.exercise(TWICE);
});

describe('source as students save it', () => {
  const clean =
    '#include <stdio.h>\n' +
    '// Zoë’s “answer”\n' +
    'int twice(int value) {\n' +
    '  int pair[2] = {value, value};\n' +
    '  puts("café €");\n' +
    '  return pair[value > 1000 ? 2 : 0] * 2;\n' +
    '}\n';

  test.each<[string, Buffer | string]>([
    ['a byte-order mark', `\ufeff${clean}`],
    ['UTF-16LE', iconv.encode(clean.replaceAll('\n', '\r\n'), 'utf-16le', { addBOM: true })],
    ['UTF-16BE with no mark', iconv.encode(clean, 'utf-16be')],
    ['Windows-1252', iconv.encode(clean, 'windows-1252')],
    ['CRLF', clean.replaceAll('\n', '\r\n')],
    ['CR', clean.replaceAll('\n', '\r')],
    ['no final newline', clean.trimEnd()],
    ['a main of their own', `${clean}int main(void) { for (;;) printf("%d", twice(4)); }`],
  ])('%s gets the same report as a clean file', async (_, source) => {
    const expected = await check(clean);
    expect(expected).toMatchObject({
      score: 0.75,
      cases: [{ stdout: 'café €\n' }, {}],
      diagnoses: [{ line: 6 }],
    });
    expect(await check(source)).toEqual(expected);
  });

  test.each<[string, Buffer | string, string, number | null]>([
    ['curly quotes', `${RIGHT}\nchar *text = “hello”;`, 'U+201C, a curly quote', 2],
    [
      'one curly quote closing a string',
      `${RIGHT}\nchar *text = "hello”;`,
      'U+201D, a curly quote',
      2,
    ],
    [
      'curly single quotes in Windows-1252',
      iconv.encode(`char letter = ‘a’;\n${RIGHT}`, 'windows-1252'),
      'U+2018, a curly quote',
      1,
    ],
    [
      'no-break spaces',
      `int twice(int value) {\n\u00a0 value *= 2;\n\u00a0 return value; }`,
      'no-break space, which looks like an ordinary space but is not one. So does line 3.',
      2,
    ],
    ['a long dash', 'int twice(int value) { return 3 * value – value; }', 'a long dash', 1],
    ['an empty file', '', 'empty', null],
    ['a file of only a byte-order mark', '\ufeff\r\n', 'empty', null],
    [
      'a zip',
      Buffer.from(`504b03040a00${'00'.repeat(20)}03000000612e63`, 'hex'),
      'a zip archive',
      null,
    ],
    ['a PDF', '%PDF-1.4\n1 0 obj\n', 'a PDF', null],
    ['rich text', '{\\rtf1\\ansi int twice}', 'rich text', null],
    ['a compiled program', readFileSync('/usr/bin/gcc'), 'a compiled program', null],
  ])('%s gets one message that names the cause', async (_, source, cause, line) => {
    expect(await check(source)).toMatchObject({
      verdict: 'compile-error',
      diagnoses: [{ line, explanation: expect.stringContaining(cause) }],
    });
  });

  test('a curly quote in a comment or string is not blamed for another error', async () => {
    const report = await check(
      'int twice(int value) { char *text = "“a”"; return *text + missing; } // it’s fine',
    );
    expect(report.diagnoses).toMatchObject([{ kind: 'compile-error' }]);
  });
});
