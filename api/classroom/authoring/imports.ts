// From an upload to the files of exercises, for their author to edit. Nothing is stored.
import { z } from 'zod';
import { UnusableAnswer } from '../../../common/answer-paths.ts';
import { ImportError } from '../../../grader/import/imported.ts';
import { UnreadableSource } from '../../../grader/import/source-file.ts';
import { readUpload } from '../../../grader/import/upload.ts';
import { requireInstructor, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { folderSchema } from '../exercises/sent-files.ts';
import { sourceSchema } from '../submissions/uploads.ts';

export const newImportSchema = z.strictObject({
  source: sourceSchema.describe(
    'CodeRunner XML, or a VPL cases file. In a multipart form, also a zip of those, of Unity tests, or of exercise folders.',
  ),
});

export const importSchema = z
  .object({
    exercises: z.array(
      z
        .object({
          name: z.string().describe('What the source calls it.'),
          slug: z.string().describe('Made from its name. It may be taken.'),
          files: folderSchema.nullable().describe('Null if it could not be carried over.'),
          notes: z.array(z.string()).describe('What was left out, or now works differently.'),
        })
        .meta({ id: 'ImportedExercise' }),
    ),
  })
  .meta({ id: 'ExerciseImport' });

export async function importExercises(
  context: Context,
  { source }: z.infer<typeof newImportSchema>,
): Promise<z.infer<typeof importSchema>> {
  requireInstructor(context, 'import exercises');
  const [upload, another] =
    typeof source === 'string' ? [['', Buffer.from(source)] as const] : source;
  if (!upload || another) {
    throw new Refusal('invalid', 'Send one file. Several can go in a zip.', 'source');
  }
  const [name, content] = upload;
  try {
    return { exercises: await readUpload(name, content) };
  } catch (error) {
    const isOfSource =
      error instanceof ImportError ||
      error instanceof UnreadableSource ||
      error instanceof UnusableAnswer;
    throw isOfSource
      ? new Refusal('unusable', `${name || 'source'}: ${error.message}`, 'source')
      : error;
  }
}
