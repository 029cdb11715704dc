import type { FileSet } from '../../common/files.ts';

/** One exercise as another grader's format gave it. */
export interface Imported {
  /** What the source calls it. The folder is named after this. */
  name: string;
  /** By path within the exercise's folder. None if it could not be carried over at all. */
  files: FileSet<string | Uint8Array> | undefined;
  /** What was left out or now works differently, a sentence each. */
  notes: string[];
}

/** The source is at fault. The message follows its name. */
export class ImportError extends Error {}
