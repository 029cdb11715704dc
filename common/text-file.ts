// The one place where a user's file becomes text, in the browser and on the server.
/* oxlint-disable no-control-regex -- files are told apart by their first bytes */

/** Its message completes a sentence that starts with the file's name. */
export class NotText extends Error {}

const REPLACEMENT = '\ufffd';
const REPLACEMENT_IN_UTF8 = '\xef\xbf\xbd';

const BYTE_ORDER_MARKS: [string, string][] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
];

/** Bytes 0x80 to 0x9F. In some versions of Node, TextDecoder reads them as control characters. */
const WINDOWS_1252 = '€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ';

/** An office document is a zip archive, and is known by the names of the files in it. */
const FORMATS: [RegExp, string][] = [
  [/^(\x7fELF|MZ|[\xce\xcf]\xfa\xed\xfe|\xca\xfe\xba\xbe)/, 'a compiled program'],
  [/^PK\x03\x04.*word\/document\.xml/s, 'a Word document'],
  [/^PK\x03\x04.*xl\/workbook\.xml/s, 'a .xlsx file'],
  [/^PK\x03\x04.*opendocument\.text/s, 'a .odt file'],
  [/^PK\x03\x04.*opendocument\.spreadsheet/s, 'a .ods file'],
  [/^PK(\x03\x04|\x05\x06)/, 'a zip archive'],
  [/^\xd0\xcf\x11\xe0/, 'a Microsoft Office document'],
  [/^%PDF-/, 'a PDF'],
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^\x89PNG/, 'a .png file'],
  [/^\xff\xd8\xff/, 'a .jpg file'],
  [/^\x1f\x8b\x08/, 'a .gz file'],
  [/^7z\xbc\xaf/, 'a .7z file'],
  [/^Rar!\x1a/, 'a .rar file'],
  [/^.{257}ustar/s, 'a .tar file'],
];

/** A character for each byte, with the same number, so that bytes can be searched as text. */
function asCharacters(bytes: Uint8Array): string {
  return new TextDecoder('utf-16le').decode(new Uint16Array(bytes));
}

function wideEncoding(bytes: Uint8Array): string | undefined {
  const start = asCharacters(bytes.subarray(0, 4));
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

function decodeWide(bytes: Uint8Array, encoding: string): string {
  if (encoding.startsWith('utf-16')) {
    return new TextDecoder(encoding).decode(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: Math.ceil(bytes.length / 4) }, (_, index) => {
    const isWhole = index * 4 + 4 <= bytes.length;
    const code = isWhole ? view.getUint32(index * 4, encoding === 'utf-32le') : Infinity;
    return code > 0x10ffff ? REPLACEMENT : String.fromCodePoint(code);
  }).join('');
}

/** Line by line, because a file that has been through two editors can hold both encodings. */
function decodeNarrow(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes(REPLACEMENT)) {
    return text;
  }
  const asUtf8 = text.split('\n');
  const lines = asCharacters(bytes)
    .replace(/^\xef\xbb\xbf/, '')
    .split('\n')
    .map((raw, index) => {
      const line = asUtf8[index] ?? '';
      // A line is UTF-8 if decoding it replaced nothing that was not a replacement already.
      return line.split(REPLACEMENT).length === raw.split(REPLACEMENT_IN_UTF8).length
        ? line
        : raw.replaceAll(/[\x80-\x9f]/g, (byte) => WINDOWS_1252.charAt(byte.charCodeAt(0) - 0x80));
    });
  return lines.join('\n');
}

/** Such as "a PDF", if the file is of a kind that is known not to be text. */
export function formatOf(bytes: Uint8Array): string | undefined {
  const raw = asCharacters(bytes).replace(/^\xef\xbb\xbf/, '');
  return FORMATS.find(([signature]) => signature.test(raw))?.[1];
}

function describeBinary(bytes: Uint8Array, text: string): string {
  const format = formatOf(bytes);
  if (format) {
    return `is ${format}, not plain text`;
  }
  const line = text.slice(0, text.indexOf('\0')).split('\n').length;
  return `is not plain text: line ${line} holds a NUL byte`;
}

/** Decodes UTF-8, UTF-16, UTF-32 or Windows-1252, and ends every line with a plain newline. */
export function decodeText(bytes: Uint8Array): string {
  const encoding = wideEncoding(bytes);
  const text = encoding ? decodeWide(bytes, encoding) : decodeNarrow(bytes);
  if (text.includes('\0') || text.startsWith('%PDF-') || text.startsWith('{\\rtf')) {
    throw new NotText(describeBinary(bytes, text));
  }
  const lines = text.replace(/^\ufeff+/, '').replaceAll(/\r\r\n|\r\n?/g, '\n');
  // Old DOS tools end a file with Ctrl-Z.
  return lines.replace(/\x1a$/, '').toWellFormed();
}

/** For a file that a user has chosen in a page. It throws, in words for them, if it is of no use. */
export async function readChosenFile(file: File, largestKiB: number): Promise<string> {
  if (file.size > largestKiB * 1024) {
    throw new Error(`${file.name} is larger than the limit of ${largestKiB} KiB.`);
  }
  let text: string;
  try {
    text = decodeText(new Uint8Array(await file.arrayBuffer()));
  } catch (error) {
    throw error instanceof NotText ? new Error(`${file.name} ${error.message}.`) : error;
  }
  if (text.trim() === '') {
    throw new Error(`${file.name} is empty.`);
  }
  return text;
}
