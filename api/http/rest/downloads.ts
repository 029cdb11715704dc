// Routes that answer with a file.
import { Readable } from 'node:stream';
import type { FastifyReply } from 'fastify';
import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { placeQuerySchema } from '../../classroom/assignments/places.ts';
import { starterFolder } from '../../classroom/drafts/starter-folder.ts';
import { exportGradebook, exportQuerySchema } from '../../classroom/gradebook/csv.ts';
import { exportMember, exportUser } from '../../classroom/privacy/export.ts';
import {
  countedAttempts,
  countedAttemptsQuerySchema,
} from '../../classroom/submissions/counted-attempts.ts';
import { sourceOf } from '../../classroom/submissions/stored-files.ts';
import { getFiles } from '../../classroom/submissions/submissions.ts';
import { getTrace, pictureOf, pictureQuerySchema } from '../../classroom/submissions/traces.ts';
import { ID, SLUG, USER } from '../operations/operation.ts';
import { zipped } from './archive.ts';
import { headingOf } from './operations.ts';

/** The part of a route's schema that says what it sends. */
export function producing(type: string): {
  produces: string[];
  response: { 200: z.ZodType<Readable | string> };
} {
  return {
    produces: [type],
    response: { 200: z.custom<Readable | string>().meta({ type: 'string' }) },
  };
}

const ZIP = 'application/zip';

/** The name is always ours, never a user's text. A slug can hold nothing that needs escaping. */
function attach(
  reply: FastifyReply,
  name: string,
  type: string,
  parts: AsyncIterable<string | Buffer> | Iterable<string | Buffer>,
): Readable {
  reply
    .type(type === ZIP ? type : `${type}; charset=utf-8`)
    .header('content-disposition', `attachment; filename="${name}"`);
  return Readable.from(parts, { objectMode: false });
}

const params = z.object(ID);

export const downloadRoutes: FastifyPluginAsyncZod = async (app) => {
  app.get(
    '/submissions/:id/source',
    {
      schema: {
        ...headingOf('Submissions', 'getSource', {
          summary: 'Get the source of a submission, as UTF-8',
          details: 'Several files come one after another, each under a comment that names it.',
        }),
        ...producing('text/plain'),
        params,
      },
    },
    (request) => getFiles(request.context, request.params.id).then(sourceOf),
  );

  app.get(
    '/exercises/:slug/starter.zip',
    {
      schema: {
        ...headingOf('Exercises', 'getStarter', {
          summary: 'Get the statement, the starter and provided files, and a Makefile',
        }),
        ...producing(ZIP),
        params: z.object(SLUG),
        querystring: placeQuerySchema,
      },
    },
    async ({ context, params: { slug }, query }, reply) => {
      const files = Object.entries(await starterFolder(context, { slug, ...query }));
      const entries = files.map(([name, text]) => ({ path: `${slug}/${name}`, content: [text] }));
      return attach(reply, `${slug}.zip`, ZIP, zipped(entries));
    },
  );

  app.get(
    '/traces/:id/picture.svg',
    {
      schema: {
        ...headingOf('Traces', 'getPicture', { summary: 'Draw one step' }),
        ...producing('image/svg+xml'),
        params,
        querystring: pictureQuerySchema,
      },
    },
    async ({ context, params: { id }, query }, reply) => {
      const { svg } = pictureOf(await getTrace(context, id, 0), query);
      reply.type('image/svg+xml; charset=utf-8');
      return svg;
    },
  );

  app.get(
    '/courses/:id/gradebook.csv',
    {
      schema: {
        ...headingOf('Grades', 'exportGradebook', {
          summary: 'Export the gradebook, for a spreadsheet, Canvas or Moodle (staff)',
          details:
            'Avoiding `blanks` can take several files. This is the first, the header `Pointerlab-Files` counts them, and `gradebook.zip` holds them all.',
        }),
        ...producing('text/csv'),
        params,
        querystring: exportQuerySchema,
      },
    },
    async ({ context, params: { id }, query }, reply) => {
      const files = await exportGradebook(context, id, query);
      reply.header('pointerlab-files', files.length);
      return attach(reply, `gradebook-${query.format}.csv`, 'text/csv', files[0] ?? []);
    },
  );

  app.get(
    '/courses/:id/gradebook.zip',
    {
      schema: {
        ...headingOf('Grades', 'exportGradebookFiles', {
          summary: 'Export every file of the gradebook, in one archive (staff)',
        }),
        ...producing(ZIP),
        params,
        querystring: exportQuerySchema,
      },
    },
    async ({ context, params: { id }, query }, reply) => {
      const name = `gradebook-${query.format}`;
      const files = await exportGradebook(context, id, query);
      const named = files.map((content, index) => ({
        path: `${name}-${index + 1}-of-${files.length}.csv`,
        content,
      }));
      return attach(reply, `${name}.zip`, ZIP, zipped(named));
    },
  );

  app.get(
    '/assignments/:id/submissions.zip',
    {
      schema: {
        ...headingOf('Assignments', 'exportSubmissions', {
          summary: "Get each student's counted attempt, in one archive (staff)",
          details: 'Its paths are `EXERCISE/STUDENT/FILE`, as MOSS and JPlag read them.',
        }),
        ...producing(ZIP),
        params,
        querystring: countedAttemptsQuerySchema,
      },
    },
    async ({ context, params: { id }, query }, reply) =>
      attach(reply, 'submissions.zip', ZIP, zipped(await countedAttempts(context, id, query))),
  );

  app.get(
    '/courses/:id/members/:userId/data',
    {
      schema: {
        ...headingOf('Members', 'exportMember', {
          summary: 'Export all that the course holds about a member (instructors, or the member)',
        }),
        ...producing('application/json'),
        params: params.extend(USER),
      },
    },
    async ({ context, params: { id: courseId, userId } }, reply) =>
      attach(
        reply,
        `${userId}.json`,
        'application/json',
        await exportMember(context, { courseId, userId }),
      ),
  );

  app.get(
    '/users/:id/data',
    {
      schema: {
        ...headingOf('Users', 'exportUser', {
          summary: 'Export all that is stored about a user (the user, or the admin)',
        }),
        ...producing('application/json'),
        params,
      },
    },
    async ({ context, params: { id } }, reply) =>
      attach(reply, `${id}.json`, 'application/json', await exportUser(context, id)),
  );
};
