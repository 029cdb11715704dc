import { z } from 'zod';
import { requireIn } from '../../../classroom/core/access.ts';
import { pageQuerySchema } from '../../../classroom/core/paging.ts';
import { insightFilterSchema } from '../../../classroom/courses/class-filters.ts';
import {
  exerciseInsightSchema,
  getExerciseInsights,
} from '../../../classroom/insights/exercises.ts';
import { conceptMasterySchema, getClassMastery } from '../../../classroom/insights/mastery.ts';
import {
  countMisconceptions,
  misconceptionCountQuerySchema,
  misconceptionCountSchema,
  type MisconceptionCount,
} from '../../../classroom/insights/misconceptions.ts';
import {
  listStuck,
  stuckQuerySchema,
  stuckStudentSchema,
} from '../../../classroom/insights/stuck.ts';
import { connection } from '../connections.ts';
import { extend, field, type Field } from '../fields.ts';
import { COSTS } from '../limits.ts';
import {
  assignmentLink,
  lessonLink,
  memberLink,
  membersOf,
  submissionLink,
  submissionsOf,
} from '../links.ts';

const insightsSchema = z.object({ courseId: z.uuid() }).meta({ id: 'Insights' });
const ONE_FOR_EACH_EXERCISE = { ...COSTS.insight, ...COSTS.columns };

export const insightsLink: Field<{ id: string }> = field({
  description: 'For staff.',
  type: insightsSchema,
  resolve(context, _, { id }) {
    requireIn(context, id, "see other people's work");
    return { courseId: id };
  },
});

export const insightTypes = [
  extend<{ courseId: string }>(
    insightsSchema,
    'How the class is doing. Only the assigned work of active students counts.',
    {
      exercises: field({
        args: insightFilterSchema.shape,
        type: z.array(exerciseInsightSchema),
        cost: ONE_FOR_EACH_EXERCISE,
        resolve: (context, filter, { courseId }) => getExerciseInsights(context, courseId, filter),
      }),
      misconceptions: connection({
        description: 'What caught the most students comes first.',
        query: misconceptionCountQuerySchema,
        node: misconceptionCountSchema,
        cost: COSTS.insight,
        resolve: (context, query, { courseId }) => countMisconceptions(context, courseId, query),
      }),
      stuck: connection({
        description: 'Who has tried an exercise several times, lately, and never passed it.',
        query: stuckQuerySchema,
        node: stuckStudentSchema,
        cost: COSTS.insight,
        resolve: (context, query, { courseId }) => listStuck(context, courseId, query),
      }),
      mastery: field({
        description: 'Over the exercises that have opened. The weakest concept first.',
        args: insightFilterSchema.shape,
        type: z.array(conceptMasterySchema),
        cost: ONE_FOR_EACH_EXERCISE,
        resolve: (context, filter, { courseId }) => getClassMastery(context, courseId, filter),
      }),
    },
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
