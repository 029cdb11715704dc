import { assignmentSchema } from '../../classroom/assignments/assignments.ts';
import {
  assignmentCopySchema,
  copyAssignment,
  copyCourse,
  courseCopySchema,
} from '../../classroom/assignments/copies.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { ID, operation } from './operation.ts';

export const copyOperations = {
  copyCourse: operation({
    summary: 'Copy a course, with its dates shifted (instructors)',
    details:
      'The copy has the time zone, the sections, the assignments and the bank of comments. ' +
      'It has no work, keys, webhooks or tie to an LMS, and no member but the instructor who makes it.',
    route: 'POST /courses/:id/copies',
    status: 201,
    path: ID,
    input: courseCopySchema,
    output: courseSchema,
    run: (context, { id, input }) => copyCourse(context, id, input),
  }),
  copyAssignment: operation({
    summary: 'Copy an assignment, with its dates shifted (instructors)',
    details:
      'The copy has the settings, and the exercises at their pinned versions. It has no work, ' +
      'extensions or tie to an LMS.',
    route: 'POST /assignments/:id/copies',
    status: 201,
    path: ID,
    input: assignmentCopySchema,
    output: assignmentSchema,
    run: (context, { id, input }) => copyAssignment(context, id, input),
  }),
};
