import { z } from 'zod';
import { exerciseSummarySchema } from '../../../grader/catalog/public-view.ts';
import { SCAFFOLDS } from '../../../grader/catalog/scaffold.ts';
import {
  editableSchema,
  editingQuerySchema,
  exerciseFilesSchema,
  getExerciseFiles,
  listEditable,
} from '../../classroom/authoring/editable.ts';
import {
  importExercises,
  importSchema,
  newImportSchema,
} from '../../classroom/authoring/imports.ts';
import {
  getVerification,
  newVerificationSchema,
  previewExercise,
  previewSchema,
  startVerification,
  unpublishedSchema,
  verificationSchema,
} from '../../classroom/authoring/verifications.ts';
import { isFinished } from '../../classroom/core/values.ts';
import { folderSchema } from '../../classroom/exercises/sent-files.ts';
import { COSTS } from './costs.ts';
import { ID, operation, SLUG, waitQuery } from './operation.ts';

export const authoringOperations = {
  listEditableExercises: operation({
    summary: 'List the exercises whose files you may read (instructors)',
    route: 'GET /editable-exercises',
    query: editingQuerySchema,
    output: z.array(editableSchema),
    run: listEditable,
    graphql: { name: 'editableExercises', cost: COSTS.insight },
  }),
  getExerciseFiles: operation({
    summary: 'Get the files of an exercise, as they are published (those who may edit or copy it)',
    route: 'GET /exercises/:slug/files',
    path: SLUG,
    query: editingQuerySchema,
    output: exerciseFilesSchema,
    run: getExerciseFiles,
    graphql: { name: 'exerciseFiles', cost: { own: 10_000 } },
  }),
  getSampleExercise: operation({
    summary: 'Get the files of a small exercise to start from',
    route: 'GET /sample-exercises/:kind',
    path: { kind: z.enum(exerciseSummarySchema.shape.kind.options).meta({ id: 'SampleKind' }) },
    output: z.object({ files: folderSchema }).meta({ id: 'SampleExercise' }),
    run: (_, { kind }) => ({ files: SCAFFOLDS[kind] }),
    graphql: { name: 'sampleExercise' },
  }),
  importExercises: operation({
    summary: 'Turn an upload into the files of exercises. Nothing is stored (instructors)',
    route: 'POST /exercise-imports',
    takesForms: true,
    input: newImportSchema,
    output: importSchema,
    run: (context, { input }) => importExercises(context, input),
  }),
  previewExercise: operation({
    summary: 'Get what a student would be shown of these files. Nothing is stored (instructors)',
    route: 'POST /exercise-previews',
    input: unpublishedSchema,
    output: previewSchema,
    run: (context, { input }) => previewExercise(context, input),
  }),
  verifyExercise: operation({
    summary: 'Verify an exercise, or grade an answer to it, without publishing it (instructors)',
    route: 'POST /verifications',
    query: waitQuery(120),
    input: newVerificationSchema,
    output: verificationSchema,
    queued: { at: '/verifications', isFinished },
    run: async (context, { input, wait }) =>
      getVerification(context, await startVerification(context, input), wait),
  }),
  getVerification: operation({
    summary: 'Get a verification from the last day',
    route: 'GET /verifications/:id',
    path: ID,
    query: waitQuery(0),
    output: verificationSchema,
    run: (context, { id, wait }) => getVerification(context, id, wait),
    graphql: { name: 'verification', cost: { own: 10_000 } },
  }),
};
