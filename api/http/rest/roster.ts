import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import { contentSchema } from '../../classroom/core/values.ts';
import { importRoster, rosterOptionsSchema } from '../../classroom/roster/import.ts';
import { rosterImportSchema } from '../../classroom/roster/outcome.ts';
import { memberOperations } from '../operations/members.ts';
import { ID } from '../operations/operation.ts';
import { flag, headingOf } from './operations.ts';

const { dryRun, dropMissing, keepDropped, confirmIds } = rosterOptionsSchema.shape;

/** A JSON body names the text `csv`, and a form's file arrives as `source`. */
const wrappedSchema = z.union([
  z.strictObject({ csv: contentSchema }).transform(({ csv }) => csv),
  z.strictObject({ source: contentSchema }).transform(({ source }) => source),
  z
    .strictObject({ source: z.map(z.string(), contentSchema).size(1) })
    .transform(({ source }) => source.values().next().value),
]);

export const rosterRoutes: FastifyPluginAsyncZod = async (app) => {
  // Browsers, Excel and curl each give a CSV file another type, so any is taken as the file's bytes.
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, bytes, done) => done(null, bytes));
  app.addHook('preValidation', async (request) => {
    request.body = Buffer.isBuffer(request.body)
      ? request.body
      : wrappedSchema.safeParse(request.body).data;
    if (request.body === undefined) {
      const advice =
        'Send the CSV file as the body, or as the only field of a form. Options go in the query string.';
      throw new Refusal('invalid', advice, 'body');
    }
  });

  app.post(
    '/courses/:id/roster',
    {
      schema: {
        ...headingOf('Members', 'importRoster', memberOperations.importRoster),
        consumes: ['text/csv'],
        params: z.object(ID),
        // Strict, so that a misspelt dryRun never becomes a real import.
        querystring: rosterOptionsSchema.extend({
          dryRun: flag(dryRun),
          dropMissing: flag(dropMissing),
          keepDropped: flag(keepDropped),
          confirmIds: flag(confirmIds),
        }),
        body: contentSchema,
        response: { 200: rosterImportSchema },
      },
    },
    ({ context, params, body, query }) => importRoster(context, params.id, body, query),
  );
};
