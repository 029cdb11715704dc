import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { auditEntrySchema, auditQuerySchema, listAuditLog } from '../../classroom/core/audit.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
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
import { NO_CONTENT, noContent, operationsOf, wholeList } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('Courses');

export const courseRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/courses',
    operation('createCourse', 'Create a course (the admin, or an instructor of another)', {
      body: newCourseSchema,
      response: { 201: courseSchema },
    }),
    async ({ context, body }, reply) => reply.code(201).send(await createCourse(context, body)),
  );

  app.get(
    '/courses',
    operation('listCourses', 'List your courses, newest first', {
      querystring: pageQuerySchema,
      response: { 200: pageSchema(courseSchema) },
    }),
    ({ context, query }) => listCourses(context, query),
  );

  app.get(
    '/courses/:id',
    operation('getCourse', 'Get a course', {
      params: idParameter,
      response: { 200: courseSchema },
    }),
    ({ context, params }) => getCourse(context, params.id),
  );

  app.patch(
    '/courses/:id',
    operation('updateCourse', 'Change its title or time zone (instructors)', {
      params: idParameter,
      body: courseChangesSchema,
      response: { 200: courseSchema },
    }),
    ({ context, params, body }) => updateCourse(context, params.id, body),
  );

  app.delete(
    '/courses/:id',
    operation('deleteCourse', "Delete a course that holds no student's work (instructors)", {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, deleteCourse(context, params.id)),
  );

  app.get(
    '/courses/:id/audit-log',
    operation('listAuditLog', 'List what has changed, newest first (staff)', {
      params: idParameter,
      querystring: auditQuerySchema,
      response: { 200: pageSchema(auditEntrySchema) },
    }),
    ({ context, params, query }) => listAuditLog(context, params.id, query),
  );

  app.get(
    '/courses/:id/sections',
    operation('listSections', 'List the sections', {
      params: idParameter,
      response: { 200: pageSchema(sectionSchema) },
    }),
    ({ context, params }) => wholeList(listSections(context, params.id)),
  );

  app.post(
    '/courses/:id/sections',
    operation('createSection', 'Create a section (instructors)', {
      params: idParameter,
      body: newSectionSchema,
      response: { 201: sectionSchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await createSection(context, params.id, body)),
  );

  app.patch(
    '/sections/:id',
    operation('renameSection', 'Rename a section (instructors)', {
      params: idParameter,
      body: newSectionSchema,
      response: { 200: sectionSchema },
    }),
    ({ context, params, body }) => renameSection(context, params.id, body),
  );

  app.delete(
    '/sections/:id',
    operation('deleteSection', 'Delete a section. Its members stay (instructors)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, deleteSection(context, params.id)),
  );
};
