import { createHmac, sign } from 'node:crypto';
import { createLocalJWKSet, decodeProtectedHeader, jwtVerify, type JSONWebKeySet } from 'jose';
import { fetchLoopback, json } from './http.ts';
import type { Claims, Site, Tamper, Tool } from './model.ts';
import { newKey, now, seconds } from './site.ts';

export function publishKeys(site: Site) {
  const keys = [...site.oldKeys, site.key].map(({ kid, publicKey }) => ({
    ...publicKey.export({ format: 'jwk' }),
    kid,
    alg: 'RS256',
    use: 'sig',
  }));
  return json(200, { keys });
}

function encode(part: Claims) {
  return Buffer.from(JSON.stringify(part)).toString('base64url');
}

/** Signed by hand, because a JWT library refuses to make the broken tokens that tests need. */
export function signIdToken(site: Site, claims: Claims, tamper: Tamper = {}) {
  const alg = tamper.sign === 'none' || tamper.sign === 'HS256' ? tamper.sign : 'RS256';
  const header = { typ: 'JWT', alg, kid: site.key.kid, ...tamper.header };
  const payload =
    typeof tamper.claims === 'function' ? tamper.claims(claims) : { ...claims, ...tamper.claims };
  const content = `${encode(header)}.${encode(payload)}`;
  if (alg === 'none') {
    return `${content}.`;
  }
  if (alg === 'HS256') {
    // The public key is the secret that a tool which trusts the header's `alg` would use.
    const secret = site.key.publicKey.export({ type: 'spki', format: 'pem' });
    return `${content}.${createHmac('sha256', secret).update(content).digest('base64url')}`;
  }
  const { privateKey } = tamper.sign === 'other-key' ? newKey() : site.key;
  return `${content}.${sign('sha256', Buffer.from(content), privateKey).toString('base64url')}`;
}

/** Moodle keeps a tool's keys until it meets an unknown `kid`; Canvas fetches them every time. */
async function keysOf(site: Site, tool: Tool, kid: string) {
  const cached = site.toolKeys.get(tool.clientId);
  if (site.kind === 'moodle' && cached?.keys.some((key) => key.kid === kid)) {
    return cached;
  }
  const response = await fetchLoopback(tool.settings.jwksUrl);
  if (!response.ok) {
    throw new Error(`the tool's JWKS URL answered ${response.status}`);
  }
  const fetched: JSONWebKeySet = JSON.parse(await response.text());
  site.toolKeys.set(tool.clientId, fetched);
  return fetched;
}

/** Only Canvas looks at the audience. */
export async function verifyFromTool(site: Site, tool: Tool, token: string, audience: string) {
  const { kid } = decodeProtectedHeader(token);
  if (!kid) {
    throw new Error('the header has no "kid"');
  }
  const { payload } = await jwtVerify(token, createLocalJWKSet(await keysOf(site, tool, kid)), {
    algorithms: ['RS256'],
    issuer: tool.clientId,
    audience: site.kind === 'canvas' ? audience : undefined,
    requiredClaims: ['aud', 'iat', 'exp'],
    currentDate: new Date(now(site)),
  });
  const age = seconds(now(site)) - Math.floor(payload.iat ?? 0);
  if (age < (site.kind === 'canvas' ? -30 : 0)) {
    throw new Error('"iat" is in the future');
  }
  if (site.kind === 'canvas' && age > 300) {
    throw new Error('"iat" is more than 5 minutes old');
  }
  return payload;
}
