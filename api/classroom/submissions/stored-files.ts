// A submission and a run each hold their files as rows, one for each.
import { onlyFile, type FileSet } from '../../../common/files.ts';
import { decodeText } from '../../../common/text-file.ts';

interface FileRow {
  name: string;
  content: Uint8Array<ArrayBuffer>;
}

/** For a query's `select` or `include`. */
export const WITH_FILES = {
  files: { select: { name: true, content: true }, orderBy: { name: 'asc' } },
} as const;

export function rowsOf(files: FileSet<FileRow['content']>): FileRow[] {
  return Object.entries(files).map(([name, content]) => ({ name, content }));
}

export function filesOf({ files }: { files: FileRow[] }): FileSet<FileRow['content']> {
  return Object.fromEntries(files.map(({ name, content }) => [name, content]));
}

/** What a reply calls `source`. */
export function sourceOf(row: { files: FileRow[] }): string {
  return decodeText(onlyFile(filesOf(row)).content);
}
