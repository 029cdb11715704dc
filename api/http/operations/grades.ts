import { z } from 'zod';
import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import { pageSchema } from '../../classroom/core/paging.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { memberSchema } from '../../classroom/courses/members.ts';
import {
  excusalSchema,
  overrideSchema,
  removeExcusal,
  removeOverride,
  setExcusal,
  setOverride,
} from '../../classroom/gradebook/adjustments.ts';
import { breakdownSchema, getGradeBreakdown } from '../../classroom/gradebook/breakdown.ts';
import {
  getGradebook,
  getGrades,
  gradebookQuerySchema,
  gradebookSchema,
  gradesQuerySchema,
  gradesSchema,
} from '../../classroom/gradebook/gradebook.ts';
import { listMyOutlooks } from '../../classroom/gradebook/outlooks.ts';
import { outlookSchema } from '../../classroom/grades/outlook.ts';
import { COSTS } from './costs.ts';
import { load } from './loaders.ts';
import { ASSIGNEE, COURSE, MEMBER, operation } from './operation.ts';

export const gradeOperations = {
  getGradebook: operation({
    summary: 'Get a page of students by name, each with a grade for every exercise (staff)',
    route: 'GET /courses/:id/gradebook',
    path: COURSE,
    query: gradebookQuerySchema,
    output: gradebookSchema,
    run: (context, { courseId, ...query }) => getGradebook(context, courseId, query),
    graphql: {
      on: courseSchema,
      name: 'gradebook',
      cost: COSTS.insight,
      output: pageSchema(gradesSchema),
      count: (context, query) => load.memberCount(context, { ...query, role: 'student' }),
    },
  }),
  getGrades: operation({
    summary: "Get one student's grades (staff, or the student)",
    route: 'GET /courses/:id/members/:userId/grades',
    path: MEMBER,
    query: gradesQuerySchema,
    output: gradesSchema,
    run: getGrades,
    graphql: { on: memberSchema, name: 'grades', cost: COSTS.batched, run: load.grades },
  }),
  getGradeBreakdown: operation({
    summary:
      "See what each of a student's attempts at one exercise earns, and which counts (staff)",
    route: 'GET /assignments/:id/grade-breakdowns/:userId',
    path: ASSIGNEE,
    query: overrideSchema.pick({ exercise: true }),
    output: breakdownSchema,
    run: getGradeBreakdown,
    graphql: { on: assignmentSchema, name: 'gradeBreakdown', cost: COSTS.insight },
  }),
  listMyOutlooks: operation({
    summary: 'See what each of your attempts earns, and what one more could do to your grade',
    details: 'One for each assigned exercise that you can see. Staff have none.',
    route: 'GET /courses/:id/my-outlooks',
    path: COURSE,
    query: gradesQuerySchema,
    output: z.array(outlookSchema),
    run: listMyOutlooks,
    graphql: { on: courseSchema, name: 'myOutlooks', cost: { ...COSTS.insight, ...COSTS.columns } },
  }),
  setOverride: operation({
    summary: 'Set the points for one exercise by hand (staff)',
    details: 'No attempt or regrade changes them.',
    route: 'PUT /assignments/:id/overrides/:userId',
    path: ASSIGNEE,
    query: preconditionSchema,
    input: overrideSchema,
    output: gradesSchema,
    run: (context, { input, ...student }) => setOverride(context, student, input),
  }),
  removeOverride: operation({
    summary: 'Go back to the points that were earned (staff)',
    route: 'DELETE /assignments/:id/overrides/:userId',
    path: ASSIGNEE,
    query: overrideSchema.pick({ exercise: true }).extend(preconditionSchema.shape),
    output: gradesSchema,
    run: removeOverride,
  }),
  setExcusal: operation({
    summary: 'Excuse a student from the assignment, or one exercise (staff)',
    details: 'It is left out of their total.',
    route: 'PUT /assignments/:id/excusals/:userId',
    path: ASSIGNEE,
    query: preconditionSchema,
    input: excusalSchema,
    output: gradesSchema,
    run: (context, { input, ...student }) => setExcusal(context, student, input),
  }),
  removeExcusal: operation({
    summary: 'Take an excusal back (staff)',
    route: 'DELETE /assignments/:id/excusals/:userId',
    path: ASSIGNEE,
    query: excusalSchema.pick({ exercise: true }).extend(preconditionSchema.shape),
    output: gradesSchema,
    run: removeExcusal,
  }),
};
