import { z } from 'zod';
import { auditEntrySchema, auditQuerySchema, listAuditLog } from '../../classroom/core/audit.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { preconditionSchema } from '../../classroom/core/revision.ts';
import {
  courseChangesSchema,
  courseSchema,
  createCourse,
  deleteCourse,
  getCourse,
  listCourses,
  newCourseSchema,
  updateCourse,
} from '../../classroom/courses/courses.ts';
import {
  createSection,
  deleteSection,
  listSections,
  newSectionSchema,
  renameSection,
  sectionSchema,
} from '../../classroom/courses/sections.ts';
import { COSTS } from './costs.ts';
import { load } from './loaders.ts';
import { COURSE, ID, operation } from './operation.ts';

export const courseOperations = {
  createCourse: operation({
    summary: 'Create a course (the admin, or an instructor of another)',
    details: 'An instructor becomes its first instructor.',
    route: 'POST /courses',
    status: 201,
    input: newCourseSchema,
    output: courseSchema,
    run: (context, { input }) => createCourse(context, input),
  }),
  listCourses: operation({
    summary: 'List your courses, newest first',
    route: 'GET /courses',
    query: pageQuerySchema,
    output: pageSchema(courseSchema),
    run: listCourses,
    graphql: { name: 'courses' },
  }),
  getCourse: operation({
    summary: 'Get a course',
    route: 'GET /courses/:id',
    path: ID,
    output: courseSchema,
    run: (context, { id }) => getCourse(context, id),
    graphql: { name: 'course' },
  }),
  updateCourse: operation({
    summary: "Change a course's title or time zone (instructors)",
    route: 'PATCH /courses/:id',
    path: ID,
    query: preconditionSchema,
    input: courseChangesSchema,
    output: courseSchema,
    run: (context, { id, input, ifRevision }) => updateCourse(context, id, input, { ifRevision }),
  }),
  deleteCourse: operation({
    summary: "Delete a course that holds no student's work (instructors)",
    route: 'DELETE /courses/:id',
    path: ID,
    run: (context, { id }) => deleteCourse(context, id),
  }),
  listAuditLog: operation({
    summary: 'List what has changed, newest first (staff)',
    route: 'GET /courses/:id/audit-log',
    path: COURSE,
    query: auditQuerySchema,
    output: pageSchema(auditEntrySchema),
    run: (context, { courseId, ...query }) => listAuditLog(context, courseId, query),
    graphql: { on: courseSchema, name: 'auditLog' },
  }),
  listSections: operation({
    summary: 'List the sections',
    route: 'GET /courses/:id/sections',
    path: COURSE,
    output: z.array(sectionSchema),
    run: (context, { courseId }) => listSections(context, courseId),
    graphql: {
      on: courseSchema,
      name: 'sections',
      cost: COSTS.batched,
      run: (context, { courseId }) => load.sections(context, courseId),
    },
  }),
  createSection: operation({
    summary: 'Create a section (instructors)',
    route: 'POST /courses/:id/sections',
    status: 201,
    path: COURSE,
    input: newSectionSchema,
    output: sectionSchema,
    run: (context, { courseId, input }) => createSection(context, courseId, input),
  }),
  renameSection: operation({
    summary: 'Rename a section (instructors)',
    route: 'PATCH /sections/:id',
    path: ID,
    query: preconditionSchema,
    input: newSectionSchema,
    output: sectionSchema,
    run: (context, { id, input, ifRevision }) => renameSection(context, id, input, { ifRevision }),
  }),
  deleteSection: operation({
    summary: 'Delete a section. Its members stay in the course (instructors)',
    route: 'DELETE /sections/:id',
    path: ID,
    run: (context, { id }) => deleteSection(context, id),
  }),
};
