import { z } from 'zod';
import { json, text } from './http.ts';
import type { Site } from './model.ts';
import { addTool } from './tools.ts';
import { groupsScope, scopes, TOOL_CONFIGURATION } from './vocabulary.ts';

const required = z.string().min(1);

const registrationSchema = z.object({
  application_type: z.literal('web').optional(),
  response_types: z.array(z.string()).refine((types) => types.includes('id_token')),
  token_endpoint_auth_method: z.literal('private_key_jwt'),
  initiate_login_uri: required,
  redirect_uris: z.array(required).min(1),
  client_name: required,
  jwks_uri: required,
  scope: z.string().default(''),
  [TOOL_CONFIGURATION]: z.object({
    domain: required,
    target_link_uri: required.optional(),
    description: z.string().default(''),
    custom_parameters: z.record(z.string(), z.string()).optional(),
    claims: z.array(z.string()).default([]),
    messages: z
      .array(z.object({ type: z.string(), target_link_uri: z.string().optional() }))
      .default([]),
  }),
});

/** The port stays, and a leading `www.` goes. */
function domainOf(address: string) {
  return address.replace(/^(https?:\/\/)?(www\.)?/i, '').split('/')[0];
}

/** Moodle stores a level of access, not a list: any grade scope brings all the lesser ones. */
function grant(asked: string[]) {
  const lesser = [scopes.score, scopes.readResult, scopes.readLineItem];
  const grades = [...lesser, scopes.lineItem].some((scope) => asked.includes(scope));
  const others = [scopes.lineItem, scopes.roster, groupsScope].filter((scope) =>
    asked.includes(scope),
  );
  return grades ? [...lesser, ...others] : others;
}

export function registerWithMoodle(site: Site, body: unknown) {
  const { data, error } = registrationSchema.safeParse(body);
  if (!data) {
    return text(400, `invalid_${String(error.issues[0]?.path.at(-1) ?? 'request')}`);
  }
  const configuration = data[TOOL_CONFIGURATION];
  const targetUrl = configuration.target_link_uri ?? `https://${configuration.domain}`;
  if (domainOf(configuration.domain) !== domainOf(targetUrl)) {
    return text(400, 'domain_targetlinkuri_mismatch');
  }
  const picker = configuration.messages.findLast(({ type }) => type === 'LtiDeepLinkingRequest');
  const tool = addTool(site, {
    loginUrl: data.initiate_login_uri,
    redirectUris: data.redirect_uris,
    jwksUrl: data.jwks_uri,
    targetUrl,
    scopes: grant(data.scope.split(' ')),
    custom: configuration.custom_parameters ?? {},
    sendsName: configuration.claims.some((claim) => /^(given_|family_)?name$/.test(claim)),
    sendsEmail: configuration.claims.includes('email'),
    pickers: picker ? [{ name: 'ContentArea', targetUrl: picker.target_link_uri }] : [],
  });
  tool.active = false;
  tool.registration = body;
  return json(200, {
    ...data,
    client_id: tool.clientId,
    // Some releases wrap this one in an array.
    application_type: ['web'],
    grant_types: ['client_credentials', 'implicit'],
    scope: tool.settings.scopes.join(' '),
    [TOOL_CONFIGURATION]: {
      ...configuration,
      deployment_id: tool.deploymentId,
      messages: picker && [picker],
    },
  });
}
