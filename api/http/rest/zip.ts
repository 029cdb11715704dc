// Writes a ZIP archive of a few small files, uncompressed.
import { crc32 } from 'node:zlib';

const FILE_HEADER = 0x04034b50;
const DIRECTORY_ENTRY = 0x02014b50;
const DIRECTORY_END = 0x06054b50;
const VERSION = 20;
/** 1 January 1980, the earliest that the format has. */
const DATE = 0x21;

function numbers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, index) => buffer.writeUIntLE(value, index * bytes, bytes));
  return buffer;
}

/** The names must be ASCII. */
export function zip(files: { name: string; content: Buffer }[]): Buffer {
  const bodies: Buffer[] = [];
  const entries: Buffer[] = [];
  let offset = 0;
  for (const { name, content } of files) {
    // Both headers have these: no flags, no compression, midnight, and no extra field.
    const facts = Buffer.concat([
      numbers(2, VERSION, 0, 0, 0, DATE),
      numbers(4, crc32(content), content.length, content.length),
      numbers(2, name.length, 0),
    ]);
    const body = Buffer.concat([numbers(4, FILE_HEADER), facts, Buffer.from(name), content]);
    bodies.push(body);
    entries.push(numbers(4, DIRECTORY_ENTRY), numbers(2, VERSION), facts);
    // No comment, the first disk, and no attributes.
    entries.push(numbers(2, 0, 0, 0), numbers(4, 0, offset), Buffer.from(name));
    offset += body.length;
  }
  const directory = Buffer.concat(entries);
  return Buffer.concat([
    ...bodies,
    directory,
    numbers(4, DIRECTORY_END),
    numbers(2, 0, 0, files.length, files.length),
    numbers(4, directory.length, offset),
    numbers(2, 0),
  ]);
}
