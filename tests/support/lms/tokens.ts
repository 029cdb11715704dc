import { decodeJwt } from 'jose';
import { formOf, json, type Incoming } from './http.ts';
import { verifyFromTool } from './keys.ts';
import type { Site, Tool } from './model.ts';
import { now, opaqueId } from './site.ts';

const LIFETIME_SECONDS = 3600;

async function authenticate(site: Site, assertion: string) {
  const { sub } = decodeJwt(assertion);
  const tool = site.tools.find(({ clientId }) => clientId === sub);
  if (!tool) {
    throw new Error('"sub" is not a client id');
  }
  const { jti } = await verifyFromTool(site, tool, assertion, tool.tokenUrl);
  if (!jti || site.usedAssertions.has(jti)) {
    throw new Error('"jti" is missing or was used before');
  }
  site.usedAssertions.add(jti);
  return tool;
}

export async function issueToken(site: Site, request: Incoming) {
  const form = formOf(request);
  if (form.grant_type !== 'client_credentials') {
    return json(400, { error: 'unsupported_grant_type' });
  }
  if (form.client_assertion_type !== 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer') {
    return json(400, { error: 'invalid_request' });
  }
  let tool: Tool;
  try {
    tool = await authenticate(site, form.client_assertion ?? '');
  } catch (error) {
    const code = site.kind === 'moodle' ? 'invalid_client' : 'invalid_request';
    return json(400, { error: code, error_description: String(error) });
  }
  const asked = form.scope?.split(' ') ?? [];
  const scopes = asked.filter((scope) => tool.settings.scopes.includes(scope));
  // Moodle drops what was not granted; Canvas refuses the whole request.
  if (scopes.length === 0 || (site.kind === 'canvas' && scopes.length < asked.length)) {
    return json(400, { error: 'invalid_scope' });
  }
  const token = opaqueId();
  const expiresAt = now(site) + LIFETIME_SECONDS * 1000;
  site.accessTokens.set(token, { clientId: tool.clientId, scopes, expiresAt });
  return json(200, {
    access_token: token,
    token_type: 'Bearer',
    expires_in: LIFETIME_SECONDS,
    scope: scopes.join(' '),
  });
}
