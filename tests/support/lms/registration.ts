import { registerWithCanvas } from './canvas-registration.ts';
import { bearerOf, contentType, json, jsonOf, text, type Incoming } from './http.ts';
import type { Site } from './model.ts';
import { registerWithMoodle } from './moodle-registration.ts';
import { opaqueId, urlOf } from './site.ts';
import { allScopes, CANVAS, groupsScope } from './vocabulary.ts';

export function registrationUrl(site: Site, toolRegisterUrl: string) {
  const token = opaqueId();
  site.registrationTokens.add(token);
  const query = site.kind === 'canvas' ? `?registration_token=${token}` : '';
  const url = new URL(toolRegisterUrl);
  url.searchParams.set('openid_configuration', urlOf(site, 'configuration') + query);
  url.searchParams.set('registration_token', token);
  return url.href;
}

export function showConfiguration(site: Site, request: Incoming) {
  const canvas = site.kind === 'canvas';
  if (canvas && !site.registrationTokens.has(bearerOf(request))) {
    return json(401, { error: 'The registration token is needed as a bearer token' });
  }
  const placements = canvas
    ? [`${CANVAS}assignment_selection`, `${CANVAS}link_selection`, 'ContentArea']
    : ['ContentArea'];
  return json(200, {
    issuer: site.issuer,
    authorization_endpoint: urlOf(site, 'authorization'),
    registration_endpoint: urlOf(site, 'registration'),
    token_endpoint: urlOf(site, 'token'),
    jwks_uri: urlOf(site, 'jwks'),
    // A bare host name, not a URL.
    authorization_server: canvas ? new URL(site.url).host : undefined,
    token_endpoint_auth_methods_supported: ['private_key_jwt'],
    token_endpoint_auth_signing_alg_values_supported: ['RS256'],
    id_token_signing_alg_values_supported: ['RS256'],
    scopes_supported: canvas
      ? allScopes
      : [...allScopes, ...(site.servesGroups ? [groupsScope] : []), 'openid'],
    response_types_supported: ['id_token'],
    subject_types_supported: ['public'],
    claims_supported: ['sub', 'iss', 'name', 'given_name', 'family_name', 'email'],
    'https://purl.imsglobal.org/spec/lti-platform-configuration': {
      product_family_code: site.kind,
      version: canvas ? 'OpenSource' : '4.5',
      messages_supported: [
        { type: 'LtiResourceLinkRequest' },
        { type: 'LtiDeepLinkingRequest', placements },
      ],
      [`${CANVAS}account_name`]: canvas ? 'Sample school' : undefined,
    },
  });
}

export function register(site: Site, request: Incoming) {
  const token = bearerOf(request);
  if (!site.registrationTokens.has(token)) {
    return text(401, token ? 'token_already_used' : 'missing_registration_token');
  }
  const isJson = contentType(request) === 'application/json';
  const answer =
    site.kind === 'moodle'
      ? registerWithMoodle(site, jsonOf(request))
      : registerWithCanvas(site, isJson ? jsonOf(request) : {});
  if (answer.status === 200) {
    site.registrationTokens.delete(token);
  }
  return answer;
}
