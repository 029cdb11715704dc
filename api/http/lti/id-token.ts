// Verifies that a launch was signed by the platform, for us, just now.
import { createLocalJWKSet, decodeProtectedHeader, errors, jwtVerify, type JWTPayload } from 'jose';
import { z } from 'zod';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { askLms, jsonOf } from '../../lms-client/answers.ts';
import { reasonFor } from '../../outbound/call.ts';
import type { OutboundPolicy } from '../../outbound/guard.ts';

const CLOCK_TOLERANCE_SECONDS = 60;
/** A login lasts no longer, so no honest token is older. */
const OLDEST_SECONDS = 15 * 60;
const KEYS_KEPT_MS = 60 * 60 * 1000;
/** Anyone can send an unknown key id, so it makes us ask again only this often. */
const REFETCH_PAUSE_MS = 10_000;

const keySetSchema = z.object({
  keys: z.array(z.looseObject({ kty: z.string(), kid: z.string().optional() })),
});

type KeySet = z.infer<typeof keySetSchema>;

interface Cached {
  keys: Promise<KeySet>;
  fetchedAt: number;
  wasForUnknownKey: boolean;
}

const cache = new Map<string, Cached>();

function fetchKeys(
  url: string,
  policy: OutboundPolicy,
  previous: Cached | undefined,
  wasForUnknownKey: boolean,
): Promise<KeySet> {
  const keys = askLms({ url, method: 'GET', headers: { accept: 'application/json' } }, policy)
    .then((answer) => jsonOf(answer, keySetSchema))
    .catch((error: unknown) => {
      // Keep what we had, so that one failed fetch does not lock everyone out.
      if (previous) {
        cache.set(url, { ...previous, wasForUnknownKey });
      } else {
        cache.delete(url);
      }
      throw new Refusal(
        'unusable',
        `Pointerlab could not fetch the LMS's keys from ${url}. ${reasonFor(error)}`,
      );
    });
  cache.set(url, { keys, fetchedAt: Date.now(), wasForUnknownKey });
  return keys;
}

async function keysHolding(kid: string, url: string, policy: OutboundPolicy): Promise<KeySet> {
  const cached = cache.get(url);
  if (!cached || Date.now() - cached.fetchedAt > KEYS_KEPT_MS) {
    return fetchKeys(url, policy, undefined, false);
  }
  const set = await cached.keys;
  if (set.keys.some((key) => key.kid === kid)) {
    return set;
  }
  if (cache.get(url) !== cached) {
    return keysHolding(kid, url, policy);
  }
  const isPaused = cached.wasForUnknownKey && Date.now() - cached.fetchedAt < REFETCH_PAUSE_MS;
  return isPaused ? set : fetchKeys(url, policy, cached, true);
}

function refusal(why: string): Refusal {
  return new Refusal('unauthenticated', why);
}

function explain(error: unknown, { issuer, clientId, jwksUrl }: LmsPlatform): unknown {
  if (error instanceof errors.JWTExpired || error instanceof errors.JWTClaimValidationFailed) {
    const { claim, reason, payload } = error;
    if (claim === 'iss') {
      return refusal(
        `The launch comes from the issuer "${payload.iss}", and this registration is for "${issuer}". They must be the same, character for character.`,
      );
    }
    if (claim === 'aud') {
      return refusal(
        `The launch is not addressed to the client id "${clientId}" that is registered here.`,
      );
    }
    if (reason !== 'missing' && ['exp', 'iat', 'nbf'].includes(claim)) {
      const seconds = Math.round(Date.now() / 1000 - (payload.iat ?? 0));
      const when = seconds < 0 ? `${-seconds} seconds ahead` : `${seconds} seconds ago`;
      return refusal(
        `The launch is dated ${when}, and is not valid now. Launch again. If it keeps happening, the clock of the LMS or of Pointerlab is wrong.`,
      );
    }
    return refusal(`The launch has no valid "${claim}" claim.`);
  }
  if (
    error instanceof errors.JWKSNoMatchingKey ||
    error instanceof errors.JWSSignatureVerificationFailed
  ) {
    return refusal(`The launch is not signed by a key that the LMS publishes at ${jwksUrl}.`);
  }
  return error instanceof Refusal
    ? error
    : refusal(`The launch's id_token cannot be verified: ${reasonFor(error)}`);
}

export async function verifyIdToken(
  token: string,
  platform: LmsPlatform,
  nonce: string,
  policy: OutboundPolicy,
): Promise<JWTPayload> {
  const { issuer, clientId, jwksUrl } = platform;
  try {
    const { alg, kid } = decodeProtectedHeader(token);
    if (alg !== 'RS256' || kid === undefined) {
      throw refusal('The launch must be signed with RS256, and name its key.');
    }
    // Only the registration says where keys come from. Any that the token offers are ignored.
    const { payload } = await jwtVerify(
      token,
      createLocalJWKSet(await keysHolding(kid, jwksUrl, policy)),
      {
        algorithms: ['RS256'],
        issuer,
        audience: clientId,
        requiredClaims: ['exp', 'iat', 'nonce'],
        maxTokenAge: OLDEST_SECONDS,
        clockTolerance: CLOCK_TOLERANCE_SECONDS,
      },
    );
    if ([payload.aud, payload['azp'] ?? []].flat().some((party) => party !== clientId)) {
      throw refusal(
        `The launch is also addressed to someone other than the client id "${clientId}".`,
      );
    }
    if (payload['nonce'] !== nonce) {
      throw refusal('The launch does not belong to this login. Launch again from the LMS.');
    }
    return payload;
  } catch (error) {
    throw explain(error, platform);
  }
}
