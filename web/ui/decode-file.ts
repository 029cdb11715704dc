// A chosen file as text, read as the server reads an upload: UTF-8, UTF-16, UTF-32 or Windows-1252.
/* oxlint-disable no-control-regex -- files are told apart by their first bytes */

const NOT_TEXT: [RegExp, string][] = [
  [/^PK\x03\x04/, 'a zip archive, or a Word or Excel file'],
  [/^\xd0\xcf\x11\xe0/, 'a Microsoft Office document'],
  [/^%PDF-/, 'a PDF'],
  [/^\{\\rtf/, 'a rich text (RTF) document'],
  [/^\x7fELF/, 'a compiled program'],
];

function decodeUtf32(bytes: Uint8Array, isLittleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  return Array.from({ length: bytes.length >> 2 }, (_, index) => {
    const code = view.getUint32(index * 4, isLittleEndian);
    return String.fromCodePoint(code > 0x10ffff ? 0xfffd : code);
  }).join('');
}

function decodeNarrow(bytes: Uint8Array): string {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** A file that has been through two editors can hold both narrow encodings. */
function decodeByLine(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let start = 0; start < bytes.length;) {
    const end = bytes.indexOf(0x0a, start) + 1 || bytes.length;
    lines.push(decodeNarrow(bytes.subarray(start, end)));
    start = end;
  }
  return lines.join('');
}

function decode(bytes: Uint8Array, start: string): string {
  if (start.startsWith('\xff\xfe\0\0') || start.startsWith('\0\0\xfe\xff')) {
    return decodeUtf32(bytes, start.startsWith('\xff'));
  }
  // Without a mark, UTF-16 shows as a zero beside each of its first letters.
  if (start.startsWith('\xff\xfe') || /^([^\0]\0){2}/.test(start)) {
    return new TextDecoder('utf-16le').decode(bytes);
  }
  if (start.startsWith('\xfe\xff') || /^(\0[^\0]){2}/.test(start)) {
    return new TextDecoder('utf-16be').decode(bytes);
  }
  return decodeByLine(start.startsWith('\xef\xbb\xbf') ? bytes.subarray(3) : bytes);
}

/** It throws, in words for the user, if the file is too large, empty or not text. */
export async function decodeFile(file: File, largestKiB: number): Promise<string> {
  if (file.size > largestKiB * 1024) {
    throw new Error(`${file.name} is larger than the limit of ${largestKiB} KiB.`);
  }
  const bytes = new Uint8Array(await file.arrayBuffer());
  const start = String.fromCodePoint(...bytes.subarray(0, 8));
  const text = decode(bytes, start);
  const [, format] = NOT_TEXT.find(([mark]) => mark.test(start)) ?? [];
  if (format !== undefined || text.includes('\0')) {
    throw new Error(`${file.name} is ${format === undefined ? '' : `${format}, `}not plain text.`);
  }
  // Old DOS tools end a file with Ctrl-Z.
  const lines = text.replaceAll(/^\ufeff+|\x1a$/g, '').replaceAll(/\r\r\n|\r\n?/g, '\n');
  if (lines.trim() === '') {
    throw new Error(`${file.name} is empty.`);
  }
  return lines;
}
