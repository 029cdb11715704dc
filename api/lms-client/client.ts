// Calls to a platform's services, with an access token for each scope.
import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { z } from 'zod';
import { sign } from '../classroom/lms/signing-keys.ts';
import type { LmsPlatform } from '../database/generated/client.ts';
import type { Store } from '../database/store.ts';
import type { Answer } from '../outbound/call.ts';
import type { OutboundPolicy } from '../outbound/guard.ts';
import { askLms, clockLead, jsonOf, LmsFailure, type LmsCall } from './answers.ts';

export interface Lms {
  store: Store;
  policy: OutboundPolicy;
  platform: LmsPlatform;
}

const MOST_PAGES = 1000;
const RENEW_EARLY_SECONDS = 60;
/** Moodle allows no leeway for an assertion from the future, and Canvas takes one five minutes old. */
const BACKDATE_SECONDS = 30;
const NOTABLE_SKEW_MS = 20_000;

const grantSchema = z.object({
  access_token: z.string().regex(/^[!-~]+$/),
  expires_in: z.coerce.number().catch(3600),
  scope: z.string().optional(),
});

async function requestGrant(
  { store, policy, platform }: Lms,
  scope: string,
  leadMs: number,
): Promise<z.infer<typeof grantSchema>> {
  const { clientId, tokenUrl, tokenAudience } = platform;
  const claims = {
    iss: clientId,
    sub: clientId,
    aud: tokenAudience ?? tokenUrl,
    jti: randomUUID(),
  };
  const form = new URLSearchParams({
    grant_type: 'client_credentials',
    client_assertion_type: 'urn:ietf:params:oauth:client-assertion-type:jwt-bearer',
    client_assertion: await sign(store, claims, (Date.now() + leadMs) / 1000 - BACKDATE_SECONDS),
    scope,
  });
  const headers = {
    'content-type': 'application/x-www-form-urlencoded',
    accept: 'application/json',
  };
  return jsonOf(
    await askLms({ url: tokenUrl, method: 'POST', headers, body: form.toString() }, policy),
    grantSchema,
  );
}

/** A refusal is often only that the LMS could not fetch our keys just then, so it is tried again later. */
async function obtainGrant(
  lms: Lms,
  scope: string,
  leadMs = 0,
): Promise<z.infer<typeof grantSchema>> {
  try {
    return await requestGrant(lms, scope, leadMs);
  } catch (error) {
    if (!(error instanceof LmsFailure) || error.kind !== 'refused' || !error.answer) {
      throw error;
    }
    if (leadMs === 0 && Math.abs(clockLead(error.answer)) > NOTABLE_SKEW_MS) {
      return obtainGrant(lms, scope, clockLead(error.answer));
    }
    throw new LmsFailure(
      'unavailable',
      `The LMS gave no access token. It must be able to fetch /lti/jwks, and the tool must be active and allowed ${scope}. ${error.message}`,
    );
  }
}

const tokens = new LRUCache<string, string, { lms: Lms; scope: string }>({
  max: 1000,
  ttl: 60_000,
  ignoreFetchAbort: true,
  async fetchMethod(_key, _stale, { options, context: { lms, scope } }) {
    const grant = await obtainGrant(lms, scope);
    // Moodle drops a scope that it has not granted, and says nothing.
    if (grant.scope?.split(' ').includes(scope) === false) {
      throw new LmsFailure(
        'refused',
        `The LMS has not granted ${scope}. Allow it in the tool's settings there.`,
      );
    }
    options.ttl = Math.max(1, Math.round(grant.expires_in) - RENEW_EARLY_SECONDS) * 1000;
    return grant.access_token;
  },
});

function tokenFor(lms: Lms, scope: string, forceRefresh = false): Promise<string> {
  return tokens.forceFetch(`${lms.platform.id} ${lms.platform.tokenUrl} ${scope}`, {
    context: { lms, scope },
    forceRefresh,
  });
}

export async function callService(lms: Lms, scope: string, call: LmsCall): Promise<Answer> {
  const send = (token: string): Promise<Answer> =>
    askLms({ ...call, headers: { ...call.headers, authorization: `Bearer ${token}` } }, lms.policy);
  const token = await tokenFor(lms, scope);
  return send(token).catch(async (error: unknown) => {
    if (error instanceof LmsFailure && error.answer?.status === 401) {
      return send(await tokenFor(lms, scope, true));
    }
    throw error;
  });
}

/** A service's address may carry a query, as Moodle's do, so a path and filters are merged into it. */
export function extendUrl(
  address: string,
  path: string,
  filters: Record<string, string> = {},
): string {
  const url = new URL(address);
  url.pathname = path === '' ? url.pathname : url.pathname.replace(/\/$/, '') + path;
  for (const [name, value] of Object.entries(filters)) {
    url.searchParams.set(name, value);
  }
  return url.href;
}

/** Moodle can write curly quotes and `&amp;` in this header, so it is read loosely. */
export function nextPage(header: string | string[] | undefined, from: string): string | undefined {
  const links = [header ?? []]
    .flat()
    .join(',')
    .matchAll(/<([^>]*)>([^<]*)/g);
  const [, target] =
    links.find(([, , parameters = '']) => /rel\s*=[^a-z]*next\b/i.test(parameters)) ?? [];
  if (target === undefined) {
    return undefined;
  }
  const next = URL.parse(target.replaceAll('&amp;', '&'), from);
  const { protocol, host } = new URL(from);
  if (next?.protocol !== protocol || next.host !== host) {
    throw new LmsFailure(
      'refused',
      "The LMS's next page is on another site, where its token must not go.",
    );
  }
  return next.href;
}

/** Every page or an error, and never a part. No `limit` is sent, which Moodle would page badly. */
export async function readAllPages<Item>(
  lms: Lms,
  scope: string,
  first: { url: string; accept: string },
  schema: z.ZodType<Item[]>,
): Promise<Item[]> {
  const items: Item[] = [];
  let url: string | undefined = first.url;
  for (let pages = 0; url !== undefined; pages += 1) {
    if (pages === MOST_PAGES) {
      throw new LmsFailure('refused', `The LMS's list has more than ${MOST_PAGES} pages.`);
    }
    const answer = await callService(lms, scope, {
      url,
      method: 'GET',
      headers: { accept: first.accept },
    });
    jsonOf(answer, schema).forEach((item) => items.push(item));
    url = nextPage(answer.headers['link'], url);
  }
  return items;
}
