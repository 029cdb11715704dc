// Trying an exercise that is not published. A verification is stored as a kind of run, for a day.
import { z } from 'zod';
import { mapFiles, type FileSet } from '../../../common/files.ts';
import { filesIn } from '../../../grader/catalog/data-files.ts';
import { parseExercise, type Exercise } from '../../../grader/catalog/exercise.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { detail, exerciseDetailSchema } from '../../../grader/catalog/public-view.ts';
import { triedAnswerSchema } from '../../../grader/grading/verify.ts';
import { takeAnswer } from '../../../grader/intake/take.ts';
import { ANY_PROGRAM, withheldFromActor } from '../assignments/withholding.ts';
import { requireInstructor, visibleRows, type Context } from '../core/access.ts';
import { Refusal } from '../core/refusal.ts';
import { isFinished, statusSchema } from '../core/values.ts';
import { acceptExercise, problemsSchema, sentFolderSchema } from '../exercises/sent-files.ts';
import { queueRun } from '../submissions/runs.ts';
import { reportWithout } from '../submissions/shown-reports.ts';
import { rowsOf } from '../submissions/stored-files.ts';
import { acceptFiles, CODE_FIELDS, receiveCode } from '../submissions/uploads.ts';
import { problemsForActor } from './shown-problems.ts';

/** A slug only names an exercise in messages, and changes no result. */
const UNNAMED = 'draft';
/** No exercise has a folder of this name, so an answer can be stored among its files. */
const ANSWER = 'answer';

export const unpublishedSchema = z.strictObject({
  slug: slugSchema.optional(),
  files: sentFolderSchema,
});

export const newVerificationSchema = unpublishedSchema.extend({
  answer: CODE_FIELDS.files.describe(
    'The text of each file of an answer, by its name. Then only this is graded, as for a student.',
  ),
});

const foundSchema = z.object({
  problems: problemsSchema.describe('What would keep it from being published.'),
  answers: z
    .array(triedAnswerSchema)
    .describe('The solution, with its hidden cases shown, then the starter and each mistake.'),
});

export type Verified = z.infer<typeof foundSchema>;

export const verificationSchema = z
  .object({ id: z.uuid(), status: statusSchema, ...foundSchema.shape })
  .meta({ id: 'Verification' });

export const previewSchema = z
  .object({ exercise: exerciseDetailSchema, hints: z.array(z.string()) })
  .meta({ id: 'ExercisePreview' });

export function previewExercise(
  context: Context,
  { slug = UNNAMED, files }: z.infer<typeof unpublishedSchema>,
): z.infer<typeof previewSchema> {
  requireInstructor(context, 'preview exercises');
  const exercise = acceptExercise(slug, files);
  return { exercise: detail(exercise), hints: exercise.manifest.hints };
}

export async function startVerification(
  context: Context,
  { slug = UNNAMED, files, answer }: z.infer<typeof newVerificationSchema>,
): Promise<string> {
  requireInstructor(context, 'verify exercises');
  const exercise = acceptExercise(slug, files);
  const stored: FileSet<Buffer<ArrayBuffer>> = mapFiles(exercise.files, (text) =>
    Buffer.from(text),
  );
  if (answer) {
    const code = await receiveCode({ files: answer });
    const taken = acceptFiles(code, (upload) => takeAnswer(upload, exercise));
    for (const [name, content] of Object.entries(taken)) {
      stored[`${ANSWER}/${name}`] = content;
    }
  }
  return queueRun(context, {
    kind: 'verification',
    files: { create: rowsOf(stored) },
    stdin: new Uint8Array(),
  });
}

/** What `startVerification` was sent, from the files that it stored. */
export function subjectOfVerification(stored: FileSet<Uint8Array>): {
  exercise: Exercise;
  answer: FileSet<Uint8Array> | undefined;
} {
  const own = Object.entries(stored).filter(([path]) => !path.startsWith(`${ANSWER}/`));
  const texts = mapFiles(Object.fromEntries(own), (bytes) => Buffer.from(bytes).toString());
  const answer = filesIn(stored, ANSWER);
  return {
    exercise: parseExercise(UNNAMED, texts),
    answer: Object.keys(answer).length > 0 ? answer : undefined,
  };
}

export function getVerification(
  context: Context,
  id: string,
  waitSeconds: number,
): Promise<z.infer<typeof verificationSchema>> {
  async function read(): Promise<z.infer<typeof verificationSchema>> {
    const row = await context.store.prisma.run.findUnique({
      where: { id, kind: 'verification', ...visibleRows(context) },
      select: { status: true, report: true },
    });
    if (!row) {
      throw new Refusal(
        'not-found',
        'You have no verification with this id. They are kept for a day.',
        'id',
      );
    }
    const { problems, answers } = foundSchema.parse(row.report ?? { problems: [], answers: [] });
    const withheld = await withheldFromActor(context, ANY_PROGRAM);
    return {
      id,
      status: row.status,
      problems: await problemsForActor(context, problems),
      answers: answers.map((one) => ({ ...one, report: reportWithout(withheld, one.report) })),
    };
  }
  return context.store.notifications.waitFor(id, waitSeconds, read, isFinished);
}
