// Streams a zip. An entry is asked for only when the reader has caught up, so it can be of any size.
import { PassThrough, Readable } from 'node:stream';
import { finished, pipeline } from 'node:stream/promises';
import { ZipFile } from 'yazl';

export interface ArchiveEntry {
  /** With forward slashes. One that leads out of the archive is an error. */
  path: string;
  content: Iterable<string | Buffer> | AsyncIterable<string | Buffer>;
  modifiedAt?: Date;
}

/** If an entry fails, so does the stream: a part of an archive must not pass for the whole. */
export function zipped(entries: Iterable<ArchiveEntry> | AsyncIterable<ArchiveEntry>): Readable {
  const archive = new ZipFile();
  const output = new PassThrough();
  const fail = (error: Error): void => void output.destroy(error);
  const closed = new AbortController();
  output.once('close', () => closed.abort());
  archive.on('error', fail);

  async function fill(): Promise<void> {
    for await (const { path, content, modifiedAt } of entries) {
      const source = Readable.from(content, { objectMode: false });
      try {
        archive.addReadStream(source, path, { mtime: modifiedAt ?? new Date() });
        await finished(source, { signal: closed.signal });
      } finally {
        source.destroy();
      }
    }
    archive.end();
  }
  Promise.all([fill(), pipeline(archive.outputStream, output)]).catch(fail);
  return output;
}
