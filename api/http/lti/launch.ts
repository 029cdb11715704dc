// The second leg: the LMS posts a signed id_token. Every check passes before anything is stored.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { readTicket, spendTicket } from '../../classroom/accounts/tickets.ts';
import { hashToken } from '../../classroom/accounts/tokens.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { forwardingForm, sendPage } from '../pages/html.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { enterActivity } from './activity.ts';
import { readClaims, type Claims } from './claims.ts';
import { openPicker } from './deep-linking.ts';
import { fieldsOf, type Door } from './door.ts';
import { verifyIdToken } from './id-token.ts';
import { enabledPlatform, LOGIN, readCookie, setCookie } from './login.ts';

const AGAIN = 'Open the activity again from your LMS.';

const launchSchema = z.object({
  state: z.string().regex(/^[\w-]{1,100}$/),
  id_token: z.string().default(''),
  error: z.string().max(200).optional(),
  error_description: z.string().max(1000).optional(),
  /** What our own page has read from the platform's storage. */
  stored: z.string().optional(),
});

function requireOurs(claims: Claims, platform: LmsPlatform, base: string): void {
  if (!platform.anyDeployment && !platform.deploymentIds.includes(claims.deployment_id)) {
    throw new Refusal(
      'forbidden',
      `The deployment "${claims.deployment_id}" is not one of those registered for ${platform.name}. ` +
        `Pointerlab's operator can add it with: pointerlab lti deploy ${platform.id} DEPLOYMENT_ID`,
    );
  }
  if (new URL(claims.target_link_uri).origin !== new URL(base).origin) {
    throw new Refusal(
      'invalid',
      `The activity points to ${claims.target_link_uri}, and this Pointerlab is at ${base}. Correct the activity's URL, or POINTERLAB_URL.`,
    );
  }
}

/** A hosted LMS frames us from the school's own host, which only its signed return address shows. */
function framersOf(platform: LmsPlatform, claims: Claims): string[] {
  const addresses = [
    platform.issuer,
    platform.authorizationUrl,
    claims.launch_presentation?.return_url,
    claims.picker?.deep_link_return_url,
  ];
  const origins = addresses.flatMap((address) => URL.parse(address ?? '')?.origin ?? []);
  return [
    ...new Set([
      ...origins.filter((origin) => /^https?:\/\/[\w.:[\]-]+$/.test(origin)),
      ...platform.frameOrigins,
    ]),
  ];
}

export async function launch(
  door: Door,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const {
    state,
    id_token: idToken,
    error,
    error_description: description,
    stored,
  } = fieldsOf(request, launchSchema, AGAIN);
  const base = publicUrlOf(door.settings, request);
  if (error !== undefined) {
    throw new Refusal(
      'unauthenticated',
      `The LMS would not sign you in. It said "${[error, description].filter(Boolean).join(': ')}". ${AGAIN}`,
    );
  }
  const spent = new Refusal(
    'unauthenticated',
    `This launch has been used already, or has expired. Reloading the page cannot repeat it. ${AGAIN}`,
  );
  const pending = await readTicket(door.store, LOGIN, state);
  if (!pending) {
    throw spent;
  }
  const platform = await enabledPlatform(door, pending.platformId);

  if (pending.storageTarget !== undefined && stored === undefined) {
    const storage = {
      target: pending.storageTarget,
      origin: new URL(platform.authorizationUrl).origin,
      key: state,
    };
    const body = forwardingForm('launch', { state, id_token: idToken, stored: '' });
    return sendPage(reply, { title: 'Signing in', body, task: { name: 'read-secret', storage } });
  }
  // Whoever began the login knows the stored secret, so it counts only when our own page posts it.
  const isOurPage = request.headers.origin === new URL(base).origin;
  const proof =
    pending.storageTarget === undefined
      ? readCookie(request, base, state)
      : isOurPage
        ? stored
        : undefined;
  if (proof === undefined || hashToken(proof) !== pending.browserHash) {
    throw new Refusal(
      'unauthenticated',
      `This launch began in another browser, or your browser did not keep Pointerlab's cookie. ${AGAIN} ` +
        `If it happens again, allow cookies for ${new URL(base).host}, or have the activity open in a new window.`,
    );
  }

  const claims = readClaims(
    await verifyIdToken(idToken, platform, pending.nonce, door.settings.outbound),
  );
  if (!(await spendTicket(door.store, LOGIN, state))) {
    throw spent;
  }
  setCookie(reply, base, state, '');
  requireOurs(claims, platform, base);

  const framedBy = framersOf(platform, claims);
  const page =
    claims.message_type === 'LtiDeepLinkingRequest'
      ? await openPicker(door, platform, claims, framedBy)
      : await enterActivity(door, platform, claims);
  return sendPage(reply, { ...page, framedBy });
}
