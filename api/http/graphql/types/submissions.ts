import { z } from 'zod';
import { listFiles, sourceFileSchema } from '../../../../grader/catalog/public-view.ts';
import { reportSchema } from '../../../../grader/grading/report.ts';
import { diagnosisSchema, type Diagnosis } from '../../../../grader/tutor/diagnosis.ts';
import { userSchema, type User } from '../../../classroom/accounts/users.ts';
import { may } from '../../../classroom/core/access.ts';
import { gradeSchema } from '../../../classroom/gradebook/gradebook.ts';
import { commentSchema } from '../../../classroom/marking/comments.ts';
import { showsHiddenCases } from '../../../classroom/submissions/hidden-cases.ts';
import { submissionQuerySchema } from '../../../classroom/submissions/lists.ts';
import { pinpointSchema } from '../../../classroom/submissions/pinpoints.ts';
import { sourceOf } from '../../../classroom/submissions/stored-files.ts';
import {
  resultSchema,
  submissionSummarySchema,
  type SubmissionSummary,
} from '../../../classroom/submissions/submissions.ts';
import { COSTS } from '../../operations/costs.ts';
import { load } from '../../operations/loaders.ts';
import { extend } from '../extend.ts';
import { field } from '../fields.ts';
import { assignmentLink, courseLink, lessonLink, memberLink, submissionsOf } from '../links.ts';

const submission = extend<SubmissionSummary>(
  submissionSummarySchema,
  'One attempt at an exercise.',
  {
    user: field({
      type: userSchema.nullable(),
      resolve: (context, _, { userId }) => load.user(context, userId),
    }),
    student: memberLink,
    course: courseLink,
    assignment: assignmentLink,
    files: field({
      type: z.array(sourceFileSchema),
      cost: { ...COSTS.document, items: 1 },
      resolve: async (context, _, one) => listFiles(await load.files(context, one)),
    }),
    source: field({
      description: 'The one file, or each of several under a comment that names it.',
      type: z.string(),
      cost: COSTS.document,
      resolve: async (context, _, one) => sourceOf(await load.files(context, one)),
    }),
    report: field({
      description: 'Null until it is graded.',
      type: reportSchema.nullable(),
      cost: COSTS.document,
      resolve: (context, _, one) => load.report(context, one),
    }),
    pinpoint: field({
      description: 'The search for the line behind its failure. Reading this starts none.',
      type: pinpointSchema,
      cost: COSTS.document,
      resolve: (context, _, one) => load.pinpoint(context, one),
    }),
    showsHiddenCases: field({
      description: 'Whether you may see its hidden cases with `revealHiddenCases`, and trace them.',
      type: z.boolean(),
      cost: COSTS.list,
      resolve: (context, _, one) => showsHiddenCases(context, one),
    }),
    results: field({
      description: 'Oldest first. A regrade adds one.',
      type: z.array(resultSchema),
      cost: { ...COSTS.document, items: 2 },
      resolve: (context, _, one) => load.results(context, one),
    }),
    comments: field({
      description: 'By file and line. A student gets none until the marks are released.',
      type: z.array(commentSchema),
      cost: { items: 3 },
      resolve: (context, _, one) => load.comments(context, one),
    }),
    grade: field({
      description:
        "The student's grade for the exercise as it stands, which another attempt may have earned.",
      type: gradeSchema.nullable(),
      async resolve(context, _, { courseId, userId, assignmentId, exercise }) {
        if (
          courseId === null ||
          assignmentId === null ||
          !may(context, 'see the course', courseId)
        ) {
          return null;
        }
        const { grades } = await load.grades(context, { courseId, userId, assignmentId });
        return grades.find((grade) => grade.exercise === exercise) ?? null;
      },
    }),
  },
  'Submission',
);

export const submissionTypes = [
  submission,
  extend<Diagnosis>(diagnosisSchema, 'A cause, explained.', { lesson: lessonLink }),
  extend<User>(userSchema, 'A person, across their courses.', {
    submissions: submissionsOf(submissionQuerySchema.omit({ userId: true }), ({ id }) => ({
      userId: id,
    })),
  }),
];
