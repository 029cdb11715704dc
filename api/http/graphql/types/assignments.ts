import { z } from 'zod';
import { exerciseDetailSchema } from '../../../../grader/catalog/public-view.ts';
import {
  assignedExerciseSchema,
  assignmentSchema,
  type AssignedExercise,
  type Assignment,
} from '../../../classroom/assignments/assignments.ts';
import { sittingSchema, type Sitting } from '../../../classroom/assignments/exam-settings.ts';
import { extensionSchema, type Extension } from '../../../classroom/assignments/extensions.ts';
import { LARGEST_PAGE } from '../../../classroom/core/paging.ts';
import {
  gradeSchema,
  gradesSchema,
  type Grade,
  type Grades,
} from '../../../classroom/gradebook/gradebook.ts';
import {
  previewRegrade,
  regradeChangeSchema,
  regradePreviewSchema,
} from '../../../classroom/regrades/preview.ts';
import { regradeSchema, type Regrade } from '../../../classroom/regrades/regrades.ts';
import { submissionQuerySchema } from '../../../classroom/submissions/lists.ts';
import { COSTS } from '../../operations/costs.ts';
import { load } from '../../operations/loaders.ts';
import { extend } from '../extend.ts';
import { field } from '../fields.ts';
import { assignmentLink, courseLink, memberLink, submissionLink, submissionsOf } from '../links.ts';

export const assignmentTypes = [
  extend<Assignment>(
    assignmentSchema,
    'Exercises with points, and the policy that turns attempts into grades.',
    {
      course: courseLink,
      submissions: submissionsOf(
        submissionQuerySchema.omit({ courseId: true, assignmentId: true }),
        ({ id, courseId }) => ({ courseId, assignmentId: id }),
      ),
    },
  ),
  extend<AssignedExercise>(
    assignedExerciseSchema,
    'An exercise in an assignment: a column of the gradebook.',
    {
      exercise: field({
        description: 'The pinned version.',
        type: exerciseDetailSchema,
        resolve: (context, _, item) => load.version(context, item),
      }),
    },
  ),
  extend<Extension>(extensionSchema, 'More time or attempts for one student.', {
    student: memberLink,
    assignment: assignmentLink,
  }),
  extend<Sitting>(sittingSchema, "One student's time in an assignment that has a time limit.", {
    student: memberLink,
  }),
  extend<Grades>(gradesSchema, 'A row of the gradebook.', {
    student: memberLink,
    grades: field({
      description: gradesSchema.shape.grades.description,
      type: z.array(gradeSchema),
      cost: COSTS.columns,
      resolve: (_context, _, { grades }) => grades,
    }),
  }),
  extend<Grade>(gradeSchema, 'A cell of the gradebook.', {
    assignment: assignmentLink,
    submission: submissionLink,
  }),
  extend<Regrade>(
    regradeSchema,
    "A rerun of one exercise's submissions, which counts once it is applied.",
    {
      assignment: assignmentLink,
      preview: field({
        description:
          'Who would gain and lose. Null until it has first been ready, and once it is applied.',
        type: regradePreviewSchema.nullable(),
        cost: COSTS.insight,
        resolve: (context, _, { id, hasPreview }) =>
          hasPreview ? previewRegrade(context, id) : null,
      }),
    },
  ),
  extend<z.infer<typeof regradePreviewSchema>>(
    regradePreviewSchema,
    'What applying a regrade would do.',
    {
      changes: field({
        description: regradePreviewSchema.shape.changes.description,
        type: z.array(regradeChangeSchema),
        cost: { items: LARGEST_PAGE },
        resolve: (_context, _, { changes }) => changes,
      }),
    },
  ),
  extend<z.infer<typeof regradeChangeSchema>>(
    regradeChangeSchema,
    "One student's points before and after a regrade.",
    { student: memberLink },
  ),
];
