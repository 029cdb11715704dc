// Dynamic registration. The caller chooses an address for us to fetch, so it takes an invitation.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { spendTicket } from '../../classroom/accounts/tickets.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import {
  INVITATION,
  requireReachable,
  storeRegistration,
  webUrlSchema,
  type NewPlatform,
} from '../../classroom/lms/platforms.ts';
import { askLms, jsonOf, LmsFailure } from '../../lms-client/answers.ts';
import { opaqueIdSchema, optionalText } from '../../lms-client/people.ts';
import type { OutboundPolicy } from '../../outbound/guard.ts';
import { markup, sendPage } from '../pages/html.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { registrationRequest, TOOL_CONFIGURATION } from './configuration.ts';
import { fieldsOf, type Door } from './door.ts';

const PLATFORM_CONFIGURATION = 'https://purl.imsglobal.org/spec/lti-platform-configuration';

const requestSchema = z.object({
  invitation: z.string(),
  openid_configuration: webUrlSchema,
  registration_token: z
    .string()
    .regex(/^[!-~]*$/)
    .optional(),
});

const configurationSchema = z.object({
  issuer: webUrlSchema,
  authorization_endpoint: webUrlSchema,
  token_endpoint: webUrlSchema,
  jwks_uri: webUrlSchema,
  registration_endpoint: webUrlSchema,
  scopes_supported: z.array(z.string()).optional(),
  authorization_server: optionalText(2000),
  [PLATFORM_CONFIGURATION]: z.object({ product_family_code: optionalText(100) }).optional(),
});

const registeredSchema = z.object({
  client_id: opaqueIdSchema,
  [TOOL_CONFIGURATION]: z.object({ deployment_id: opaqueIdSchema.nullish() }).optional(),
});

/** Otherwise one site could register in the name of another. */
function requireOwnIssuer(address: string, issuer: string): void {
  const [url, owner] = [new URL(address), new URL(issuer)];
  if (
    url.origin !== owner.origin ||
    !url.pathname.startsWith(owner.pathname.replace(/\/?$/, '/'))
  ) {
    throw new Refusal(
      'unusable',
      `The configuration at ${url.origin} claims the issuer ${issuer}, which is another site. Register this LMS by hand.`,
    );
  }
}

async function negotiate(
  fields: z.infer<typeof requestSchema>,
  base: string,
  policy: OutboundPolicy,
): Promise<NewPlatform> {
  const { openid_configuration: address, registration_token: token } = fields;
  // Canvas wants the token for its configuration too.
  const headers = {
    accept: 'application/json',
    ...(token && { authorization: `Bearer ${token}` }),
  };
  const configuration = jsonOf(
    await askLms({ url: address, method: 'GET', headers }, policy),
    configurationSchema,
  );
  const {
    issuer,
    authorization_endpoint: authorizationUrl,
    token_endpoint: tokenUrl,
    jwks_uri: jwksUrl,
  } = configuration;
  requireOwnIssuer(address, issuer);
  await requireReachable(policy, { tokenUrl, jwksUrl });

  const product = configuration[PLATFORM_CONFIGURATION]?.product_family_code?.toLowerCase();
  const isCanvas = product === 'canvas';
  const body = JSON.stringify(
    registrationRequest(base, { isCanvas, scopes: configuration.scopes_supported }),
  );
  const call = {
    url: configuration.registration_endpoint,
    method: 'POST',
    headers: { ...headers, 'content-type': 'application/json' },
    body,
  } as const;
  const registered = jsonOf(await askLms(call, policy), registeredSchema);
  const deploymentId = registered[TOOL_CONFIGURATION]?.deployment_id;
  return {
    name: new URL(issuer).host + (isCanvas ? ` (${registered.client_id})` : ''),
    issuer,
    clientId: registered.client_id,
    authorizationUrl,
    tokenUrl,
    jwksUrl,
    // Canvas gives a bare host name there, and takes only the token URL.
    tokenAudience: isCanvas ? null : (configuration.authorization_server ?? null),
    deploymentIds: deploymentId ? [deploymentId] : [],
    // The client id is this school's alone, and Canvas makes a deployment at each installation of it.
    anyDeployment: isCanvas || !deploymentId,
  };
}

export async function register(
  door: Door,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { store, settings } = door;
  const advice =
    "Paste the whole address that Pointerlab's operator made with `pointerlab lti invite` into the LMS's tool registration page.";
  const fields = fieldsOf(request, requestSchema, advice);
  const invitation = await spendTicket(store, INVITATION, fields.invitation);
  if (!invitation) {
    throw new Refusal(
      'forbidden',
      "This invitation has been used, or has expired. Ask Pointerlab's operator for another.",
    );
  }
  try {
    await storeRegistration(
      store,
      await negotiate(fields, publicUrlOf(settings, request), settings.outbound),
    );
  } catch (error) {
    await invitation.refund();
    throw error instanceof LmsFailure
      ? new Refusal(
          'unusable',
          `Pointerlab could not register. ${error.message} The invitation is still good.`,
        )
      : error;
  }
  const body = markup`<h1>Pointerlab is registered</h1>
<p>In Moodle, press Activate on its card, then set it to show in the activity chooser. In Canvas, turn its key on, and install it by its client id.</p>`;
  return sendPage(reply, { title: 'Registered', body, task: { name: 'close-registration' } });
}
