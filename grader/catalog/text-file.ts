// The one place where a user's file becomes text: sources, case files and exercise.yaml.
import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** Its message completes a sentence that starts with the file's name. */
export class NotText extends Error {}

const BYTE_ORDER_MARKS: [string, string][] = [
  ['fffe0000', 'utf-32le'],
  ['0000feff', 'utf-32be'],
  ['fffe', 'utf-16le'],
  ['feff', 'utf-16be'],
];

const COMPILED = 'a compiled program';
const FORMAT_NAMES: Record<string, string> = {
  elf: COMPILED,
  exe: COMPILED,
  macho: COMPILED,
  zip: 'a zip archive',
  pdf: 'a PDF',
  docx: 'a Word document',
  cfb: 'a Microsoft Office document',
  rtf: 'a rich text (RTF) document',
};

function wideEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  const marked = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark));
  if (marked || bytes.length % 2 === 1) {
    return marked?.[1];
  }
  // Without a mark, UTF-16 shows as a zero in every second byte of mostly ASCII text.
  const sample = bytes.subarray(0, 4096);
  const zeroShare = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length / (sample.length / 2);
  if (zeroShare(1) > 0.5 && zeroShare(0) < 0.05) {
    return 'utf-16le';
  }
  return zeroShare(0) > 0.5 && zeroShare(1) < 0.05 ? 'utf-16be' : undefined;
}

// Line by line, because a file that has been through two editors can hold both encodings.
function decodeNarrow(bytes: Buffer): string {
  if (isUtf8(bytes)) {
    return bytes.toString();
  }
  const content = bytes.subarray(bytes.toString('hex', 0, 3) === 'efbbbf' ? 3 : 0);
  // Windows-1252 has a character for each byte, so an offset in its text is one in the file.
  return iconv.decode(content, 'windows-1252').replaceAll(/[^\n]+/g, (text, offset: number) => {
    const line = content.subarray(offset, offset + text.length);
    return isUtf8(line) ? line.toString() : text;
  });
}

async function describeBinary(bytes: Buffer, text: string): Promise<string> {
  // Seldom needed, and it would slow the start of every command.
  const { fileTypeFromBuffer } = await import('file-type');
  const format = await fileTypeFromBuffer(bytes).catch(() => undefined);
  if (format) {
    return `is ${FORMAT_NAMES[format.ext] ?? `a .${format.ext} file`}, not plain text`;
  }
  const line = text.slice(0, text.indexOf('\0')).split('\n').length;
  return `is not plain text: line ${line} holds a NUL byte`;
}

/** Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and ends every line with a plain newline. */
export async function decodeText(bytes: Buffer): Promise<string> {
  const encoding = wideEncoding(bytes);
  const text = encoding ? iconv.decode(bytes, encoding) : decodeNarrow(bytes);
  if (text.includes('\0') || text.startsWith('%PDF-') || text.startsWith('{\\rtf')) {
    throw new NotText(await describeBinary(bytes, text));
  }
  const lines = text.replace(/^\ufeff+/, '').replaceAll(/\r\r\n|\r\n?/g, '\n');
  // Old DOS tools end a file with Ctrl-Z.
  return (lines.endsWith('\x1a') ? lines.slice(0, -1) : lines).toWellFormed();
}
