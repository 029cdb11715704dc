// The two legs of OpenID Connect's code flow, with PKCE, a state and a nonce.
import { LRUCache } from 'lru-cache';
import * as openid from 'openid-client';
import { z } from 'zod';
import type { Visitor } from '../../classroom/sign-in/single-sign-on.ts';
import type { OutboundPolicy } from '../../outbound/guard.ts';
import { discoverProvider, type OidcSettings } from '../../outbound/openid.ts';

/** What ties the provider's answer to the request that a browser was sent off with. */
export interface Attempt {
  state: string;
  nonce: string;
  verifier: string;
}

export interface Provider {
  authorizationUrl(attempt: Attempt, callback: string): Promise<URL>;
  /** Takes the address that the browser came back to. */
  visitorAt(attempt: Attempt, arrival: URL): Promise<Visitor>;
}

const DISCOVERY_MS = 60 * 60_000;

/** Some providers send the flag as text. */
const verifiedSchema = z.object({
  email: z.string().max(320),
  email_verified: z.literal([true, 'true']),
});

export function openProvider(settings: OidcSettings, outbound: OutboundPolicy): Provider {
  // Not at start, so that a provider that is down keeps nobody else out.
  const discovered = new LRUCache<string, openid.Configuration>({
    max: 1,
    ttl: DISCOVERY_MS,
    fetchMethod: () => discoverProvider(settings, outbound),
  });
  return {
    async authorizationUrl({ state, nonce, verifier }, callback) {
      return openid.buildAuthorizationUrl(await discovered.forceFetch(settings.issuer), {
        redirect_uri: callback,
        scope: 'openid email',
        state,
        nonce,
        code_challenge: await openid.calculatePKCECodeChallenge(verifier),
        code_challenge_method: 'S256',
      });
    },

    async visitorAt({ state, nonce, verifier }, arrival) {
      const provider = await discovered.forceFetch(settings.issuer);
      const tokens = await openid.authorizationCodeGrant(provider, arrival, {
        expectedState: state,
        expectedNonce: nonce,
        pkceCodeVerifier: verifier,
      });
      const claims = tokens.claims();
      if (!claims) {
        throw new Error('The provider sent no ID token.');
      }
      // The address and its flag must come from one document.
      const details =
        claims['email_verified'] === undefined && provider.serverMetadata().userinfo_endpoint
          ? await openid.fetchUserInfo(provider, tokens.access_token, claims.sub)
          : claims;
      const address = verifiedSchema.safeParse(details).data?.email;
      return { issuer: claims.iss, subject: claims.sub, address };
    },
  };
}
