import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { jsonSchemaTransform, jsonSchemaTransformObject } from 'fastify-type-provider-zod';
import { z } from 'zod';
import { VERSION } from '../../version.ts';
import { EXAMPLES } from '../operations/examples.ts';
import { problemSchema } from './problems.ts';

const ERROR_RESPONSE = {
  description: 'The request was refused, or failed.',
  content: { 'application/problem+json': { schema: problemSchema } },
};

const bodySchema = z.object({
  operationId: z.string(),
  requestBody: z.looseObject({ content: z.record(z.string(), z.looseObject({})) }),
});

const formSchema = z.looseObject({ properties: z.record(z.string(), z.looseObject({})) });

/**
 * /docs fills a form field by field, so each that the example lacks is given an empty one. It would
 * always send `files`, which a form has no need of: its files are parts of their own.
 */
function formWith(schema: unknown, example: object): object {
  const form = formSchema.parse(schema);
  const values = new Map<string, unknown>(Object.entries({ args: [], ...example }));
  const fields = Object.entries(form.properties)
    .filter(([name]) => name !== 'files')
    .map(([name, field]) => [name, { ...field, examples: [values.get(name) ?? ''] }] as const);
  return { ...form, properties: Object.fromEntries(fields) };
}

function addExamples<Document extends { paths?: object }>(document: Document): Document {
  for (const operation of Object.values(document.paths ?? {}).flatMap(Object.values)) {
    const { data } = bodySchema.safeParse(operation);
    if (data) {
      const example = EXAMPLES[data.operationId];
      const content = Object.entries(data.requestBody.content).map(
        ([type, media]): [string, object] =>
          type === 'multipart/form-data' && typeof example === 'object'
            ? [type, { schema: formWith(media['schema'], example) }]
            : [type, { ...media, example }],
      );
      const requestBody = { ...data.requestBody, content: Object.fromEntries(content) };
      Object.assign(operation, { requestBody });
    }
  }
  return document;
}

/** Serves /openapi.json and /docs. Call it before the routes that it is to describe. */
export async function serveOpenApi(
  app: FastifyInstance,
  publicUrl: string | undefined,
): Promise<void> {
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: {
        title: 'Pointerlab',
        version: VERSION,
        description: 'Grades C for pointer and array mistakes.',
        license: { name: 'MIT' },
      },
      servers: [{ url: publicUrl ?? '/' }],
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
      security: [{ token: [] }],
    },
    transform: (route) => {
      // GraphQL has a schema of its own, and its routes bring JSON Schema, which zod cannot read.
      if (route.url === '/graphql') {
        return { url: route.url, schema: { hide: true } };
      }
      const response = Object.assign({}, route.schema?.response, { default: ERROR_RESPONSE });
      return jsonSchemaTransform({ ...route, schema: { ...route.schema, response } });
    },
    transformObject: (document) => addExamples(jsonSchemaTransformObject(document)),
  });
  await app.register(swaggerUi, {
    routePrefix: '/docs',
    // The page's links to its own files must hold under a proxy's path.
    indexPrefix: new URL(publicUrl ?? 'http://localhost').pathname,
    uiConfig: { layout: 'BaseLayout' },
    theme: { title: 'Pointerlab API' },
  });
  app.get('/openapi.json', { schema: { hide: true } }, () => app.swagger());
}
