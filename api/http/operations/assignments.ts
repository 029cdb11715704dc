import { exerciseDetailSchema } from '../../../grader/catalog/public-view.ts';
import {
  assignmentSchema,
  getAssignedExercise,
  getAssignment,
  listAssignments,
  pageOfAssignments,
} from '../../classroom/assignments/assignments.ts';
import {
  assignmentChangesSchema,
  createAssignment,
  deleteAssignment,
  newAssignmentSchema,
  updateAssignment,
} from '../../classroom/assignments/editing.ts';
import { sittingSchema } from '../../classroom/assignments/exam-settings.ts';
import {
  extensionSchema,
  listExtensions,
  newExtensionSchema,
  pageOfExtensions,
  removeExtension,
  setExtension,
} from '../../classroom/assignments/extensions.ts';
import {
  beginAssignment,
  listSittings,
  pageOfSittings,
} from '../../classroom/assignments/sittings.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
import { load } from './loaders.ts';
import { ASSIGNEE, COURSE, ID, operation, SLUG } from './operation.ts';

export const assignmentOperations = {
  createAssignment: operation({
    summary: 'Create an assignment (instructors)',
    route: 'POST /courses/:id/assignments',
    status: 201,
    path: COURSE,
    input: newAssignmentSchema,
    output: assignmentSchema,
    run: (context, { courseId, input }) => createAssignment(context, courseId, input),
  }),
  listAssignments: operation({
    summary: 'List the assignments, oldest first',
    route: 'GET /courses/:id/assignments',
    path: COURSE,
    query: pageQuerySchema,
    output: pageSchema(assignmentSchema),
    run: (context, { courseId, ...query }) => listAssignments(context, courseId, query),
    graphql: {
      on: courseSchema,
      name: 'assignments',
      run: async (context, { courseId, ...query }) =>
        pageOfAssignments(await load.assignments(context, courseId), query),
      count: async (context, { courseId }) => (await load.assignments(context, courseId)).length,
    },
  }),
  getAssignment: operation({
    summary: 'Get an assignment',
    route: 'GET /assignments/:id',
    path: ID,
    output: assignmentSchema,
    run: (context, { id }) => getAssignment(context, id),
    graphql: { name: 'assignment' },
  }),
  updateAssignment: operation({
    summary: 'Change an assignment. Grades follow at once (instructors)',
    details: 'Null clears a time or the limit. `exercises` replaces the whole list.',
    route: 'PATCH /assignments/:id',
    path: ID,
    query: preconditionSchema,
    input: assignmentChangesSchema,
    output: assignmentSchema,
    run: (context, { id, input, ifRevision }) =>
      updateAssignment(context, id, input, { ifRevision }),
  }),
  deleteAssignment: operation({
    summary: "Delete an assignment that holds no student's work (instructors)",
    route: 'DELETE /assignments/:id',
    path: ID,
    run: (context, { id }) => deleteAssignment(context, id),
  }),
  getAssignedExercise: operation({
    summary: 'Get the statement and starter of the pinned version',
    route: 'GET /assignments/:id/exercises/:slug',
    path: { ...ID, ...SLUG },
    output: exerciseDetailSchema,
    run: (context, { id, slug }) => getAssignedExercise(context, id, slug),
  }),
  beginAssignment: operation({
    summary: 'Start your time in an assignment that has a time limit (students)',
    details: 'The time cannot be paused. Beginning again changes nothing.',
    route: 'POST /assignments/:id/sittings',
    path: ID,
    query: preconditionSchema,
    output: assignmentSchema,
    run: (context, { id, ifRevision }) => beginAssignment(context, id, { ifRevision }),
  }),
  listSittings: operation({
    summary: 'List who has begun, and when their time ends. A student gets only their own',
    route: 'GET /assignments/:id/sittings',
    path: ID,
    query: pageQuerySchema,
    output: pageSchema(sittingSchema),
    run: (context, { id, ...query }) => listSittings(context, id, query),
    graphql: {
      on: assignmentSchema,
      name: 'sittings',
      run: async (context, { id, ...query }) =>
        pageOfSittings(await load.sittings(context, id), query),
    },
  }),
  listExtensions: operation({
    summary: 'List the extensions. A student gets only their own',
    route: 'GET /assignments/:id/extensions',
    path: ID,
    query: pageQuerySchema,
    output: pageSchema(extensionSchema),
    run: (context, { id, ...query }) => listExtensions(context, id, query),
    graphql: {
      on: assignmentSchema,
      name: 'extensions',
      run: async (context, { id, ...query }) =>
        pageOfExtensions(await load.extensions(context, id), query),
    },
  }),
  setExtension: operation({
    summary: 'Give a student more time or attempts (staff)',
    details:
      'It takes the place of any extension that they have. With `ifRevision` set to `none`, it is refused if they have one.',
    route: 'PUT /assignments/:id/extensions/:userId',
    path: ASSIGNEE,
    query: preconditionSchema,
    input: newExtensionSchema,
    output: extensionSchema,
    run: (context, { input, ifRevision, ...student }) =>
      setExtension(context, student, input, { ifRevision }),
  }),
  removeExtension: operation({
    summary: 'Take an extension back (staff)',
    route: 'DELETE /assignments/:id/extensions/:userId',
    path: ASSIGNEE,
    query: preconditionSchema,
    run: (context, { ifRevision, ...student }) => removeExtension(context, student, { ifRevision }),
  }),
};
