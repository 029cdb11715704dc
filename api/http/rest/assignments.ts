import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { slugSchema } from '../../../grader/catalog/manifest.ts';
import { exerciseDetailSchema } from '../../../grader/catalog/public-view.ts';
import {
  assignmentSchema,
  getAssignedExercise,
  getAssignment,
  listAssignments,
} from '../../classroom/assignments/assignments.ts';
import {
  assignmentChangesSchema,
  createAssignment,
  deleteAssignment,
  newAssignmentSchema,
  updateAssignment,
} from '../../classroom/assignments/editing.ts';
import {
  extensionSchema,
  listExtensions,
  newExtensionSchema,
  removeExtension,
  setExtension,
} from '../../classroom/assignments/extensions.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { NO_CONTENT, noContent, operationsOf } from './operation.ts';
import { assigneeKey, idParameter, personParameter } from './parameters.ts';

const operation = operationsOf('Assignments');

export const assignmentRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/courses/:id/assignments',
    operation('createAssignment', 'Create an assignment (instructors)', {
      params: idParameter,
      body: newAssignmentSchema,
      response: { 201: assignmentSchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await createAssignment(context, params.id, body)),
  );

  app.get(
    '/courses/:id/assignments',
    operation('listAssignments', 'List the assignments, oldest first', {
      params: idParameter,
      querystring: pageQuerySchema,
      response: { 200: pageSchema(assignmentSchema) },
    }),
    ({ context, params, query }) => listAssignments(context, params.id, query),
  );

  app.get(
    '/assignments/:id',
    operation('getAssignment', 'Get an assignment', {
      params: idParameter,
      response: { 200: assignmentSchema },
    }),
    ({ context, params }) => getAssignment(context, params.id),
  );

  app.patch(
    '/assignments/:id',
    operation('updateAssignment', 'Change an assignment. Grades follow at once (instructors)', {
      description: 'Null clears a time or the limit. `exercises` replaces the whole list.',
      params: idParameter,
      body: assignmentChangesSchema,
      response: { 200: assignmentSchema },
    }),
    ({ context, params, body }) => updateAssignment(context, params.id, body),
  );

  app.delete(
    '/assignments/:id',
    operation(
      'deleteAssignment',
      "Delete an assignment that holds no student's work (instructors)",
      { params: idParameter, response: NO_CONTENT },
    ),
    ({ context, params }, reply) => noContent(reply, deleteAssignment(context, params.id)),
  );

  app.get(
    '/assignments/:id/exercises/:slug',
    operation('getAssignedExercise', 'Get the statement and starter of the pinned version', {
      params: idParameter.extend({ slug: slugSchema }),
      response: { 200: exerciseDetailSchema },
    }),
    ({ context, params }) => getAssignedExercise(context, params.id, params.slug),
  );

  app.get(
    '/assignments/:id/extensions',
    operation('listExtensions', 'List the extensions. A student gets their own', {
      params: idParameter,
      querystring: pageQuerySchema,
      response: { 200: pageSchema(extensionSchema) },
    }),
    ({ context, params, query }) => listExtensions(context, params.id, query),
  );

  app.put(
    '/assignments/:id/extensions/:userId',
    operation('setExtension', 'Give a student more time or attempts (staff)', {
      params: personParameter,
      body: newExtensionSchema,
      response: { 200: extensionSchema },
    }),
    ({ context, params, body }) => setExtension(context, assigneeKey(params), body),
  );

  app.delete(
    '/assignments/:id/extensions/:userId',
    operation('removeExtension', 'Take an extension back (staff)', {
      params: personParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, removeExtension(context, assigneeKey(params))),
  );
};
