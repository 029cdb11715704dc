// An exercise's files in a request or a reply.
import { z } from 'zod';
import type { FileSet } from '../../../common/files.ts';
import { ExerciseError } from '../../../grader/catalog/exercise-error.ts';
import type { Exercise } from '../../../grader/catalog/exercise.ts';
import { exerciseFromTexts } from '../../../grader/catalog/files.ts';
import { Refusal } from '../core/refusal.ts';
import { lineOfText } from '../core/values.ts';

const MOST_FILES = 500;
const BY_PATH =
  'The text of each file, by its path in the exercise folder. A binary file is in base64, with `.base64` after its name.';

export const folderSchema = z.record(z.string(), z.string()).describe(BY_PATH);

export const sentFolderSchema = z
  .record(lineOfText(200), z.string())
  .refine(
    (files) => Object.keys(files).length <= MOST_FILES,
    `must hold at most ${MOST_FILES} files`,
  )
  .describe(BY_PATH);

export const problemsSchema = z.array(
  z.object({ file: z.string(), message: z.string() }).meta({ id: 'PublicationProblem' }),
);

export function problemsOf(found: ExerciseError[]): z.infer<typeof problemsSchema> {
  return found.map(({ file, problem }) => ({ file, message: problem }));
}

export function acceptExercise(slug: string, files: FileSet): Exercise {
  try {
    return exerciseFromTexts(slug, files);
  } catch (error) {
    throw error instanceof ExerciseError
      ? new Refusal('unusable', error.message, `files.${error.file}`)
      : error;
  }
}
