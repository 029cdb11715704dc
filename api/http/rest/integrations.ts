import type { FastifyPluginAsyncZod } from 'fastify-type-provider-zod';
import {
  apiKeySchema,
  createApiKey,
  issuedApiKeySchema,
  listApiKeys,
  newApiKeySchema,
  revokeApiKey,
} from '../../classroom/accounts/api-keys.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import {
  deliveryQuerySchema,
  deliverySchema,
  listDeliveries,
  resendDelivery,
} from '../../classroom/webhooks/deliveries.ts';
import {
  createdWebhookSchema,
  createWebhook,
  deleteWebhook,
  listWebhooks,
  newWebhookSchema,
  updateWebhook,
  webhookChangesSchema,
  webhookSchema,
} from '../../classroom/webhooks/webhooks.ts';
import { NO_CONTENT, noContent, operationsOf, wholeList } from './operation.ts';
import { idParameter } from './parameters.ts';

const operation = operationsOf('Integrations');

export const integrationRoutes: FastifyPluginAsyncZod = async (app) => {
  app.post(
    '/courses/:id/api-keys',
    operation('createApiKey', 'Make a key that reaches this course only (instructors)', {
      params: idParameter,
      body: newApiKeySchema,
      response: { 201: issuedApiKeySchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await createApiKey(context, params.id, body)),
  );

  app.get(
    '/courses/:id/api-keys',
    operation('listApiKeys', 'List the keys, without their secrets (instructors)', {
      params: idParameter,
      querystring: pageQuerySchema,
      response: { 200: pageSchema(apiKeySchema) },
    }),
    ({ context, params, query }) => listApiKeys(context, params.id, query),
  );

  app.delete(
    '/api-keys/:id',
    operation('revokeApiKey', 'Revoke a key (instructors)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, revokeApiKey(context, params.id)),
  );

  app.post(
    '/courses/:id/webhooks',
    operation('createWebhook', 'Add a webhook (instructors)', {
      params: idParameter,
      body: newWebhookSchema,
      response: { 201: createdWebhookSchema },
    }),
    async ({ context, params, body }, reply) =>
      reply.code(201).send(await createWebhook(context, params.id, body)),
  );

  app.get(
    '/courses/:id/webhooks',
    operation('listWebhooks', 'List the webhooks (instructors)', {
      params: idParameter,
      response: { 200: pageSchema(webhookSchema) },
    }),
    ({ context, params }) => wholeList(listWebhooks(context, params.id)),
  );

  app.patch(
    '/webhooks/:id',
    operation('updateWebhook', 'Change a webhook, or turn it off or on (instructors)', {
      params: idParameter,
      body: webhookChangesSchema,
      response: { 200: webhookSchema },
    }),
    ({ context, params, body }) => updateWebhook(context, params.id, body),
  );

  app.delete(
    '/webhooks/:id',
    operation('deleteWebhook', 'Delete a webhook and its log (instructors)', {
      params: idParameter,
      response: NO_CONTENT,
    }),
    ({ context, params }, reply) => noContent(reply, deleteWebhook(context, params.id)),
  );

  app.get(
    '/webhooks/:id/deliveries',
    operation('listDeliveries', 'Read the delivery log, newest first (instructors)', {
      params: idParameter,
      querystring: deliveryQuerySchema,
      response: { 200: pageSchema(deliverySchema) },
    }),
    ({ context, params, query }) => listDeliveries(context, params.id, query),
  );

  app.post(
    '/deliveries/:id/resend',
    operation('resendDelivery', 'Send a delivery again now (instructors)', {
      params: idParameter,
      response: { 202: deliverySchema },
    }),
    async ({ context, params }, reply) =>
      reply.code(202).send(await resendDelivery(context, params.id)),
  );
};
