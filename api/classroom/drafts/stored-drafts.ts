// A draft as it is stored and shown. Its code is JSON held as text, which can hold NUL and half a
// surrogate pair, as neither jsonb nor UTF-8 can.
import { z } from 'zod';
import type { SetAside } from '../../../common/drafts.ts';
import type { FileSet } from '../../../common/files.ts';
import type { Draft as DraftRow } from '../../database/generated/client.ts';
import { revisionOf, revisionSchema } from '../core/revision.ts';
import { timeSchema } from '../core/values.ts';
import { sourceOf } from '../submissions/stored-files.ts';

const filesSchema = z.record(z.string(), z.string());

const setAsideSchema = z
  .array(
    z.object({ files: filesSchema, reason: z.string(), at: timeSchema }).meta({ id: 'SetAside' }),
  )
  .describe('Code that something took the place of, newest first.');

export const savedDraftSchema = z
  .object({
    exercise: z.string(),
    assignmentId: z.uuid().nullable(),
    source: z.string().describe('The one file, or each of several under a comment that names it.'),
    files: filesSchema.describe('What was sent as `source` is called submission.c here.'),
    savedAt: timeSchema,
    revision: revisionSchema,
  })
  .meta({ id: 'SavedDraft' });

export const draftSchema = savedDraftSchema
  .extend({ setAside: setAsideSchema })
  .meta({ id: 'Draft' });

export type SavedDraft = z.infer<typeof savedDraftSchema>;
export type Draft = z.infer<typeof draftSchema>;

/** The same whatever order the files come in. */
export function revisionOfFiles(files: FileSet): string {
  return revisionOf(Object.entries(files).toSorted(([left], [right]) => (left < right ? -1 : 1)));
}

export function setAsideIn(row: Pick<DraftRow, 'setAside'>): SetAside[] {
  return setAsideSchema.parse(JSON.parse(row.setAside));
}

export function toSavedDraft(row: Omit<DraftRow, 'setAside'>): SavedDraft {
  const files = filesSchema.parse(JSON.parse(row.files));
  return {
    exercise: row.slug,
    assignmentId: row.assignmentId,
    source: sourceOf(files),
    files,
    savedAt: row.savedAt.toISOString(),
    revision: revisionOfFiles(files),
  };
}

export function toDraft(row: DraftRow): Draft {
  return { ...toSavedDraft(row), setAside: setAsideIn(row) };
}
