import {
  createApiKey,
  issuedApiKeySchema,
  newApiKeySchema,
  revokeApiKey,
} from '../../../classroom/accounts/api-keys.ts';
import { idSchema } from '../../../classroom/core/values.ts';
import { deliverySchema, resendDelivery } from '../../../classroom/webhooks/deliveries.ts';
import {
  createdWebhookSchema,
  createWebhook,
  deleteWebhook,
  newWebhookSchema,
  updateWebhook,
  webhookChangesSchema,
  webhookSchema,
} from '../../../classroom/webhooks/webhooks.ts';
import { command, mutation } from '../fields.ts';

export const integrationMutations = {
  createApiKey: mutation({
    description: 'Make a key that reaches this course only.',
    args: { courseId: idSchema, input: newApiKeySchema },
    type: issuedApiKeySchema,
    resolve: (context, { courseId, input }) => createApiKey(context, courseId, input),
  }),
  revokeApiKey: command('It stops working at once.', { id: idSchema }, (context, { id }) =>
    revokeApiKey(context, id),
  ),
  createWebhook: mutation({
    args: { courseId: idSchema, input: newWebhookSchema },
    type: createdWebhookSchema,
    resolve: (context, { courseId, input }) => createWebhook(context, courseId, input),
  }),
  updateWebhook: mutation({
    args: { id: idSchema, input: webhookChangesSchema },
    type: webhookSchema,
    resolve: (context, { id, input }) => updateWebhook(context, id, input),
  }),
  deleteWebhook: command('Its delivery log goes with it.', { id: idSchema }, (context, { id }) =>
    deleteWebhook(context, id),
  ),
  resendDelivery: mutation({
    description: 'Send it again now, with the same id.',
    args: { id: idSchema },
    type: deliverySchema,
    resolve: (context, { id }) => resendDelivery(context, id),
  }),
};
