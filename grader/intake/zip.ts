// Reads the wanted files of a zip into memory. Nothing else in it is inflated.
import { buffer } from 'node:stream/consumers';
import { crc32 } from 'node:zlib';
import yauzl, { type Entry } from 'yauzl';
import {
  AnswerTooLarge,
  isLitter,
  isSource,
  plainPath,
  UnusableAnswer,
} from '../../common/answer-paths.ts';
import type { FileSet } from '../../common/files.ts';
import { LARGEST_ZIP_BYTES, requireFewEntries, requireFewSources } from './limits.ts';

const FILE_TYPE = 0o170000;
const LINK = 0o120000;

/** Which files to read, and a check on their sizes before any is. */
export interface Selection {
  takes: (path: string) => boolean;
  requireFew: (sizes: number[]) => void;
}

const SOURCES: Selection = { takes: isSource, requireFew: requireFewSources };

export function isZip(bytes: Buffer): boolean {
  return ['PK\x03\x04', 'PK\x05\x06'].includes(bytes.toString('latin1', 0, 4));
}

function pathOfEntry({ generalPurposeBitFlag, fileNameRaw, extraFields }: Entry): string {
  return yauzl.getFileNameLowLevel(generalPurposeBitFlag, fileNameRaw, extraFields, false);
}

function isLink({ externalFileAttributes }: Entry): boolean {
  return ((externalFileAttributes >>> 16) & FILE_TYPE) === LINK;
}

async function readSelected(
  bytes: Buffer,
  { takes, requireFew }: Selection,
): Promise<FileSet<Buffer>> {
  // The names are decoded here, since yauzl would refuse a bad one in words of its own.
  const zip = await yauzl.fromBufferPromise(bytes, { decodeStrings: false });
  requireFewEntries(zip.entryCount);
  const entries = new Map<string, Entry>();
  for await (const entry of zip.eachEntry()) {
    const written = pathOfEntry(entry);
    const path = plainPath(written);
    if (isLink(entry) && !isLitter(path)) {
      throw new UnusableAnswer(`${path} is a link. Put the file itself in the zip.`);
    }
    if (!takes(path) || written.endsWith('/')) {
      continue;
    }
    if (entry.isEncrypted()) {
      throw new UnusableAnswer('The zip is encrypted. Make it again without a password.');
    }
    if (entries.has(path)) {
      throw new UnusableAnswer(`The zip holds ${path} twice.`);
    }
    entries.set(path, entry);
  }
  // yauzl stops an entry that outgrows its stated size, so these sizes bound the work.
  requireFew(
    [...entries.values()].map((entry) => Math.max(entry.compressedSize, entry.uncompressedSize)),
  );
  const files = new Map<string, Buffer>();
  for (const [path, entry] of entries) {
    const content = await buffer(await zip.openReadStreamPromise(entry));
    if (crc32(content) !== entry.crc32) {
      throw new Error(`${path} is damaged`);
    }
    files.set(path, content);
  }
  return Object.fromEntries(files);
}

export async function readZip(bytes: Buffer, selection = SOURCES): Promise<FileSet<Buffer>> {
  if (bytes.length > LARGEST_ZIP_BYTES) {
    throw new AnswerTooLarge(`The zip is larger than ${LARGEST_ZIP_BYTES / 1024 / 1024} MiB.`);
  }
  try {
    return await readSelected(bytes, selection);
  } catch (error) {
    if (error instanceof UnusableAnswer || !(error instanceof Error)) {
      throw error;
    }
    throw new UnusableAnswer(`The zip archive cannot be read, so make it again: ${error.message}`);
  }
}
