// What a run or a trace is asked to do: any program, or an answer to an exercise.
import { z } from 'zod';
import { decodeText } from '../../../common/text-file.ts';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { takeAnswer, takeProgram } from '../../../grader/intake/take.ts';
import { buildWith } from '../../../sandbox/build.ts';
import { invocationProblem, withStdin } from '../../../sandbox/invocation.ts';
import type { Prisma } from '../../database/generated/client.ts';
import { findAssignments, itemNamed, noSuchAssignment } from '../assignments/assignments.ts';
import type { Context } from '../core/access.ts';
import { acceptSource, bytesWithin } from '../core/intake.ts';
import { Refusal } from '../core/refusal.ts';
import { contentSchema, idSchema } from '../core/values.ts';
import { currentVersionId } from '../exercises/exercises.ts';
import { loadVersion } from '../exercises/versions.ts';
import { rowsOf } from './stored-files.ts';
import { acceptFiles, CODE_FIELDS, hasOneCodeField, receiveCode } from './uploads.ts';

export const LARGEST_STDIN_BYTES = 1024 * 1024;

export const RUN_FIELDS = {
  ...CODE_FIELDS,
  args: z.array(z.string()).nullish().describe("What follows the program's name, up to 4 KiB."),
  stdin: contentSchema.nullish().describe('What it reads, up to 1 MiB.'),
  header: contentSchema.nullish().describe('What `#include "exercise.h"` reads, up to 256 KiB.'),
  exercise: slugSchema
    .nullish()
    .describe(
      'Builds the code as a submission to this exercise is built. It then runs on the visible cases, or once on `stdin` and `args` if either is given.',
    ),
  assignment: z
    .string()
    .max(200)
    .nullish()
    .describe('The id of an assignment, to use its version of `exercise`. No attempt is used.'),
};

export const newRunSchema = z.strictObject(RUN_FIELDS).check(hasOneCodeField);

type RunRequest = z.infer<typeof newRunSchema>;

/** The columns of a run that say what to build and how to run it. */
export type StoredProgram = Pick<
  Prisma.RunUncheckedCreateInput,
  'files' | 'args' | 'stdin' | 'header' | 'versionId' | 'runsCases'
>;

interface Version {
  versionId: string;
  /** The course whose turn in the queue it takes. */
  courseId: string | null;
}

/** Whoever may read an exercise may run it, even with no attempts left, or after the close. */
async function findVersion(
  context: Context,
  slug: string,
  assignmentId: string | null | undefined,
): Promise<Version> {
  if (!assignmentId) {
    return { versionId: await currentVersionId(context, slug, 'exercise'), courseId: null };
  }
  const { data: id } = idSchema.safeParse(assignmentId);
  const [assignment] = id === undefined ? [] : await findAssignments(context, { id });
  if (!assignment) {
    throw noSuchAssignment('assignment');
  }
  const { title, exercises, courseId } = assignment;
  if (exercises.length === 0) {
    throw new Refusal(
      'conflict',
      `"${title}" has not opened, or you have not begun it.`,
      'assignment',
    );
  }
  return { versionId: itemNamed(exercises, slug).versionId, courseId };
}

function acceptInput(input: RunRequest): Pick<StoredProgram, 'args' | 'stdin'> {
  const args = (input.args ?? []).map((argument) => argument.toWellFormed());
  const problem = invocationProblem({ ...withStdin(), args });
  if (problem !== undefined) {
    throw new Refusal('invalid', problem, 'args');
  }
  return { args, stdin: bytesWithin(input.stdin ?? '', LARGEST_STDIN_BYTES, 'stdin') };
}

async function acceptProgram(input: RunRequest): Promise<StoredProgram> {
  if (input.assignment) {
    throw new Refusal('invalid', 'Say which exercise of the assignment this is.', 'exercise');
  }
  const given = acceptInput(input);
  const header = input.header?.length ? decodeText(acceptSource(input.header, 'header')) : null;
  const provided = Object.keys(buildWith(header).provided);
  const files = acceptFiles(await receiveCode(input), (upload) => takeProgram(upload, provided));
  return { ...given, files: { create: rowsOf(files) }, header };
}

export async function acceptRun(
  context: Context,
  input: RunRequest,
): Promise<{ program: StoredProgram; courseId: string | null }> {
  if (!input.exercise) {
    return { program: await acceptProgram(input), courseId: null };
  }
  if (input.header?.length) {
    throw new Refusal('invalid', 'An exercise brings its own header. Leave this out.', 'header');
  }
  const given = acceptInput(input);
  const { versionId, courseId } = await findVersion(context, input.exercise, input.assignment);
  const exercise = await loadVersion(context.store, versionId);
  const files = acceptFiles(await receiveCode(input), (upload) => takeAnswer(upload, exercise));
  const runsCases = (input.stdin ?? input.args ?? null) === null;
  return {
    program: { ...given, files: { create: rowsOf(files) }, versionId, runsCases },
    courseId,
  };
}
