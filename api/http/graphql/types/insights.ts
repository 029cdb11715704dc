import { z } from 'zod';
import { requireIn } from '../../../classroom/core/access.ts';
import { pageQuerySchema } from '../../../classroom/core/paging.ts';
import { exerciseInsightSchema } from '../../../classroom/insights/exercises.ts';
import {
  misconceptionCountSchema,
  type MisconceptionCount,
} from '../../../classroom/insights/misconceptions.ts';
import { stuckStudentSchema } from '../../../classroom/insights/stuck.ts';
import { insightsSchema } from '../../operations/insights.ts';
import { extend } from '../extend.ts';
import { field, type Field } from '../fields.ts';
import {
  assignmentLink,
  lessonLink,
  memberLink,
  membersOf,
  submissionLink,
  submissionsOf,
} from '../links.ts';

export const insightsLink: Field<{ id: string }> = field({
  description: 'For staff.',
  type: insightsSchema,
  resolve(context, _, { id }) {
    requireIn(context, id, "see other people's work");
    return { courseId: id };
  },
});

export const insightTypes = [
  extend(
    insightsSchema,
    'How the class is doing. Only the assigned work of active students counts.',
  ),
  extend<{ assignmentId: string }>(exerciseInsightSchema, 'How the class does on one exercise.', {
    assignment: assignmentLink,
  }),
  extend<MisconceptionCount>(
    misconceptionCountSchema,
    'How often a misconception was the first diagnosis.',
    {
      lesson: lessonLink,
      students: membersOf(pageQuerySchema, ({ behind }) => ({
        courseId: behind.courseId,
        showing: behind,
      })),
      submissions: submissionsOf(pageQuerySchema, ({ behind }) => ({ ...behind, role: 'student' })),
    },
  ),
  extend<z.infer<typeof stuckStudentSchema>>(
    stuckStudentSchema,
    'A student, and the exercise that they are stuck on.',
    {
      student: memberLink,
      assignment: assignmentLink,
      submission: submissionLink,
    },
  ),
];
