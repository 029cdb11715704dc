// Calls to the operator's OpenID Connect provider.
import * as openid from 'openid-client';
import { callOut, reasonFor } from './call.ts';
import { hostOf, isLoopback, type OutboundPolicy } from './guard.ts';

export interface OidcSettings {
  issuer: string;
  clientId: string;
  /** Left out for a public client. */
  clientSecret: string | undefined;
}

const PATIENCE_SECONDS = 15;
const LARGEST_ANSWER_BYTES = 1024 * 1024;

function fetchUnder(policy: OutboundPolicy): openid.CustomFetch {
  return async (url, { headers, body }) => {
    const form = body instanceof URLSearchParams ? body.toString() : undefined;
    const limits = { seconds: PATIENCE_SECONDS, largestBytes: LARGEST_ANSWER_BYTES };
    const method = form === undefined ? 'GET' : 'POST';
    const answer = await callOut({ url, method, headers, body: form, ...limits }, policy);
    return new Response(answer.body || null, {
      status: answer.status,
      headers: Object.entries(answer.headers).map(([name, value]) => [name, String(value)]),
    });
  };
}

/** Basic is the standard's default, and is used unless the provider says that it does not take it. */
function authenticateWith(secret: string | undefined): openid.ClientAuth {
  if (secret === undefined) {
    return openid.None();
  }
  return (server, ...request) => {
    const takesBasic =
      server.token_endpoint_auth_methods_supported?.includes('client_secret_basic') ?? true;
    (takesBasic ? openid.ClientSecretBasic : openid.ClientSecretPost)(secret)(server, ...request);
  };
}

/** The operator named the issuer, so its host may be private. That allows no webhook to reach it. */
export function discoverProvider(
  { issuer, clientId, clientSecret }: OidcSettings,
  outbound: OutboundPolicy,
): Promise<openid.Configuration> {
  const url = new URL(issuer);
  const plainHttp = outbound.plainHttp || isLoopback(url);
  return openid.discovery(url, clientId, undefined, authenticateWith(clientSecret), {
    [openid.customFetch]: fetchUnder({ allow: [...outbound.allow, hostOf(url)], plainHttp }),
    // oxlint-disable-next-line typescript/no-deprecated -- the library marks it so only to make it stand out
    execute: [
      openid.enableNonRepudiationChecks,
      ...(plainHttp ? [openid.allowInsecureRequests] : []),
    ],
  });
}

/** The library wraps what went wrong in errors that say little. */
export function whyProviderFailed(error: unknown): string {
  if (
    error instanceof openid.ResponseBodyError ||
    error instanceof openid.AuthorizationResponseError
  ) {
    return [error.error, error.error_description].filter(Boolean).join(': ');
  }
  return error instanceof Error && error.cause instanceof Error
    ? whyProviderFailed(error.cause)
    : reasonFor(error);
}
