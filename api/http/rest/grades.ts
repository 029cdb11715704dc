import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  excusalSchema,
  overrideSchema,
  removeExcusal,
  removeOverride,
  setExcusal,
  setOverride,
} from '../../classroom/gradebook/adjustments.ts';
import { exportGradebook, exportQuerySchema } from '../../classroom/gradebook/csv.ts';
import {
  getGradebook,
  getGrades,
  gradebookQuerySchema,
  gradebookSchema,
  gradesQuerySchema,
  gradesSchema,
} from '../../classroom/gradebook/gradebook.ts';
import { operationsOf } from './operation.ts';
import { assigneeKey, idParameter, memberKey, personParameter } from './parameters.ts';
import { file, sendFile } from './streams.ts';

const operation = operationsOf('Grades');
const oneStudent = { params: personParameter, response: { 200: gradesSchema } };

export const gradeRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/courses/:id/gradebook',
    operation('getGradebook', 'Get a page of students, with a grade for each exercise (staff)', {
      params: idParameter,
      querystring: gradebookQuerySchema,
      response: { 200: gradebookSchema },
    }),
    ({ context, params, query }) => getGradebook(context, params.id, query),
  );

  app.get(
    '/courses/:id/gradebook.csv',
    operation(
      'exportGradebook',
      'Export the gradebook, for a spreadsheet, Canvas or Moodle (staff)',
      { params: idParameter, querystring: exportQuerySchema, ...file('text/csv') },
    ),
    async ({ context, params, query }, reply) =>
      sendFile(
        reply,
        `gradebook-${query.format}.csv`,
        'text/csv',
        await exportGradebook(context, params.id, query),
      ),
  );

  app.get(
    '/courses/:id/members/:userId/grades',
    operation('getGrades', "Get one student's grades (staff, or the student)", {
      ...oneStudent,
      querystring: gradesQuerySchema,
    }),
    ({ context, params, query }) => getGrades(context, { ...memberKey(params), ...query }),
  );

  app.put(
    '/assignments/:id/overrides/:userId',
    operation('setOverride', 'Set the points for one exercise by hand (staff)', {
      ...oneStudent,
      body: overrideSchema,
    }),
    ({ context, params, body }) => setOverride(context, assigneeKey(params), body),
  );

  app.delete(
    '/assignments/:id/overrides/:userId',
    operation('removeOverride', 'Go back to the points that were earned (staff)', {
      ...oneStudent,
      querystring: overrideSchema.pick({ exercise: true }),
    }),
    ({ context, params, query }) => removeOverride(context, { ...assigneeKey(params), ...query }),
  );

  app.put(
    '/assignments/:id/excusals/:userId',
    operation('setExcusal', 'Excuse a student from the assignment, or one exercise (staff)', {
      ...oneStudent,
      body: excusalSchema,
    }),
    ({ context, params, body }) => setExcusal(context, assigneeKey(params), body),
  );

  app.delete(
    '/assignments/:id/excusals/:userId',
    operation('removeExcusal', 'Take an excusal back (staff)', {
      ...oneStudent,
      querystring: excusalSchema.pick({ exercise: true }),
    }),
    ({ context, params, query }) => removeExcusal(context, { ...assigneeKey(params), ...query }),
  );
};
