// Program output is bytes. These functions carry it as a string without loss, and then
// make it safe for Postgres, JSON, a page and a terminal.
import { isUtf8 } from 'node:buffer';

const STRAY_BYTE_BASE = 0xdc00;

/** The length of the character of several bytes that starts at an offset, or 0 if none does. */
function sequenceLength(bytes: Buffer, offset: number): number {
  const first = bytes[offset] ?? 0;
  const second = bytes[offset + 1] ?? 0;
  // Most bytes are settled here, without the cost of a slice.
  if (first < 0xc2 || second < 0x80 || second > 0xbf) {
    return 0;
  }
  const length = first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
  return isUtf8(bytes.subarray(offset, offset + length)) ? length : 0;
}

/** Decodes UTF-8. Any other byte becomes a lone surrogate, so different bytes stay different. */
export function outputText(bytes: Buffer): string {
  if (isUtf8(bytes)) {
    return bytes.toString();
  }
  const text = Buffer.alloc(2 * bytes.length);
  let end = 0;
  for (let offset = 0; offset < bytes.length;) {
    const length = sequenceLength(bytes, offset);
    if (length > 0) {
      end += text.write(bytes.toString('utf8', offset, offset + length), end, 'utf16le');
      offset += length;
    } else {
      const byte = bytes.readUInt8(offset);
      end = text.writeUInt16LE(byte < 0x80 ? byte : STRAY_BYTE_BASE + byte, end);
      offset += 1;
    }
  }
  return text.toString('utf16le', 0, end);
}

/** The bytes that `outputText` was given. */
export function outputBytes(text: string): Buffer {
  const parts = text.split(/([\udc80-\udcff])/u);
  return Buffer.concat(
    parts.map((part, index) =>
      Buffer.from(index % 2 === 0 ? Buffer.from(part) : [part.charCodeAt(0) - STRAY_BYTE_BASE]),
    ),
  );
}

const NAMED_ESCAPES: Record<string, string> = {
  '\n': '\\n',
  '\r': '\\r',
  '\t': '\\t',
  '\0': '\\0',
};

/** Writes one character as C would. */
export function escapeCharacter(character: string): string {
  const code = character.codePointAt(0) ?? 0;
  const isStrayByte = code >= STRAY_BYTE_BASE + 0x80 && code <= STRAY_BYTE_BASE + 0xff;
  if (code < 0x80 || isStrayByte) {
    return NAMED_ESCAPES[character] ?? `\\x${(code & 0xff).toString(16).padStart(2, '0')}`;
  }
  const digits = code.toString(16);
  return code > 0xffff ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

/** Escapes all control characters but newline and tab, and marks where a long text is cut. */
export function printable(text: string, longest = Infinity): string {
  const kept =
    text.length > longest ? text.slice(0, longest).replace(/[\ud800-\udbff]$/, '') : text;
  const escaped = kept.replaceAll(/[^\P{Cc}\n\t]|[\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu, escapeCharacter);
  return kept === text ? escaped : `${escaped}… (${text.length - kept.length} more characters)`;
}
