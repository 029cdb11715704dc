// A submission and a run each hold their files as rows, one for each.
import { mapFiles, type FileSet } from '../../../common/files.ts';
import { decodeText } from '../../../common/text-file.ts';
import { join, sql, type Sql } from '../../database/sql.ts';

export interface FileRow {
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

/** A statement that stores a submission's files. */
export function storingFiles(submissionId: string, files: FileSet<FileRow['content']>): Sql {
  const rows = rowsOf(files).map(
    ({ name, content }) => sql`(${submissionId}::uuid, ${name}, ${content})`,
  );
  return sql`INSERT INTO "SubmissionFile" ("submissionId", name, content) VALUES ${join(rows)}`;
}

export function filesOf({ files }: { files: FileRow[] }): FileSet<FileRow['content']> {
  return Object.fromEntries(files.map(({ name, content }) => [name, content]));
}

export function textsOf(row: { files: FileRow[] }): FileSet {
  return mapFiles(filesOf(row), decodeText);
}

/** What a reply calls `source`: the one file, or each of several under a comment that names it. */
export function sourceOf(files: FileSet): string {
  const named = Object.entries(files);
  return named
    .map(([name, text]) => (named.length === 1 ? text : `/* ${name} */\n${text.trimEnd()}\n`))
    .join('\n');
}
