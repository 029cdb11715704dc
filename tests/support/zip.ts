// Writes zips as archivers do, and as they should not. Reads them too.
import { buffer as readAll } from 'node:stream/consumers';
import { crc32, deflateRawSync } from 'node:zlib';
import { expect } from 'vitest';
import yauzl from 'yauzl';

interface Entry {
  content: string | Buffer;
  isLink?: true;
  isEncrypted?: true;
  /** In place of the true one. */
  statedSize?: number;
}

function numbers(bytes: 2 | 4, ...values: number[]): Buffer {
  const buffer = Buffer.alloc(bytes * values.length);
  values.forEach((value, index) => buffer.writeUIntLE(value, index * bytes, bytes));
  return buffer;
}

export async function filesInZip(archive: Buffer): Promise<Record<string, Buffer>> {
  const zip = await yauzl.fromBufferPromise(archive);
  const files: Record<string, Buffer> = {};
  for await (const entry of zip.eachEntry()) {
    const content = await readAll(await zip.openReadStreamPromise(entry));
    expect(crc32(content)).toBe(entry.crc32);
    files[entry.fileName] = content;
  }
  return files;
}

export function zipOf(files: Record<string, string | Entry>): Buffer {
  const bodies: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, given] of Object.entries(files)) {
    const entry: Entry = typeof given === 'string' ? { content: given } : given;
    const [name, content] = [Buffer.from(path), Buffer.from(entry.content)];
    const packed = deflateRawSync(content);
    const facts = Buffer.concat([
      numbers(2, 20, entry.isEncrypted ? 0x801 : 0x800, 8, 0, 0x21),
      numbers(4, crc32(content), packed.length, entry.statedSize ?? content.length),
      numbers(2, name.length, 0),
    ]);
    const mode = entry.isLink ? 0o120777 : 0o100644;
    const body = Buffer.concat([numbers(4, 0x04034b50), facts, name, packed]);
    bodies.push(body);
    directory.push(numbers(4, 0x02014b50), numbers(2, 0x314), facts);
    directory.push(numbers(2, 0, 0, 0), numbers(4, mode * 0x10000, offset), name);
    offset += body.length;
  }
  const listing = Buffer.concat(directory);
  const count = bodies.length;
  const end = [numbers(4, 0x06054b50), numbers(2, 0, 0, count, count)];
  return Buffer.concat([
    ...bodies,
    listing,
    ...end,
    numbers(4, listing.length, offset),
    numbers(2, 0),
  ]);
}
