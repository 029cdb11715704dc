import { z } from 'zod';
import {
  apiKeySchema,
  createApiKey,
  issuedApiKeySchema,
  listApiKeys,
  newApiKeySchema,
  revokeApiKey,
} from '../../classroom/accounts/api-keys.ts';
import { pageQuerySchema, pageSchema } from '../../classroom/core/paging.ts';
import { courseSchema } from '../../classroom/courses/courses.ts';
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
  getWebhook,
  listWebhooks,
  newWebhookSchema,
  updateWebhook,
  webhookChangesSchema,
  webhookSchema,
} from '../../classroom/webhooks/webhooks.ts';
import { COURSE, ID, operation } from './operation.ts';

export const integrationOperations = {
  createApiKey: operation({
    summary: 'Make a key that reaches this course only (instructors)',
    route: 'POST /courses/:id/api-keys',
    status: 201,
    path: COURSE,
    input: newApiKeySchema,
    output: issuedApiKeySchema,
    run: (context, { courseId, input }) => createApiKey(context, courseId, input),
  }),
  listApiKeys: operation({
    summary: 'List the keys, without their secrets (instructors)',
    route: 'GET /courses/:id/api-keys',
    path: COURSE,
    query: pageQuerySchema,
    output: pageSchema(apiKeySchema),
    run: (context, { courseId, ...query }) => listApiKeys(context, courseId, query),
    graphql: { on: courseSchema, name: 'apiKeys' },
  }),
  revokeApiKey: operation({
    summary: 'Revoke a key. It stops working at once (instructors)',
    route: 'DELETE /api-keys/:id',
    path: ID,
    run: (context, { id }) => revokeApiKey(context, id),
  }),
  createWebhook: operation({
    summary: 'Add a webhook (instructors)',
    route: 'POST /courses/:id/webhooks',
    status: 201,
    path: COURSE,
    input: newWebhookSchema,
    output: createdWebhookSchema,
    run: (context, { courseId, input }) => createWebhook(context, courseId, input),
  }),
  listWebhooks: operation({
    summary: 'List the webhooks (instructors)',
    route: 'GET /courses/:id/webhooks',
    path: COURSE,
    output: z.array(webhookSchema),
    run: (context, { courseId }) => listWebhooks(context, courseId),
    graphql: { on: courseSchema, name: 'webhooks' },
  }),
  getWebhook: operation({
    summary: 'Get a webhook (instructors)',
    route: 'GET /webhooks/:id',
    path: ID,
    output: webhookSchema,
    run: (context, { id }) => getWebhook(context, id),
    graphql: { name: 'webhook' },
  }),
  updateWebhook: operation({
    summary: 'Change a webhook, or turn it off or on (instructors)',
    route: 'PATCH /webhooks/:id',
    path: ID,
    input: webhookChangesSchema,
    output: webhookSchema,
    run: (context, { id, input }) => updateWebhook(context, id, input),
  }),
  deleteWebhook: operation({
    summary: 'Delete a webhook and its delivery log (instructors)',
    route: 'DELETE /webhooks/:id',
    path: ID,
    run: (context, { id }) => deleteWebhook(context, id),
  }),
  listDeliveries: operation({
    summary: 'Read the delivery log, newest first (instructors)',
    details: 'Deliveries are kept for 30 days.',
    route: 'GET /webhooks/:id/deliveries',
    path: ID,
    query: deliveryQuerySchema,
    output: pageSchema(deliverySchema),
    run: (context, { id, ...query }) => listDeliveries(context, id, query),
    graphql: { on: webhookSchema, name: 'deliveries' },
  }),
  resendDelivery: operation({
    summary: 'Send a delivery again now, with the same id (instructors)',
    route: 'POST /deliveries/:id/resend',
    status: 202,
    path: ID,
    output: deliverySchema,
    run: (context, { id }) => resendDelivery(context, id),
  }),
};
