// The first leg of a launch. It ties a new `state` to this browser, and sends it on to the LMS.
// The tie is a cookie, or else a secret in the platform's storage. With neither, a new tab is offered.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { issueTicket, newSecret, type TicketKind } from '../../classroom/accounts/tickets.ts';
import { hashToken } from '../../classroom/accounts/tokens.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { LmsPlatform } from '../../database/generated/client.ts';
import { hiddenFields, markup, sendPage, type Markup } from '../pages/html.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { addressesOf, fieldsOf, type Door } from './door.ts';

const textSchema = z
  .string()
  .max(8000)
  .regex(/^[^\0\p{Cs}]*$/u);

/** Nothing in it is signed, so it decides only where the browser is sent. */
const loginSchema = z.object({
  iss: textSchema.min(1),
  login_hint: textSchema.min(1),
  target_link_uri: textSchema.min(1),
  lti_message_hint: textSchema.optional(),
  client_id: textSchema.optional(),
  lti_storage_target: textSchema.optional(),
  probed: z.string().optional(),
});

const pendingSchema = z.object({
  platformId: z.string(),
  nonce: z.string(),
  browserHash: z.string(),
  /** Kept from here, since Blackboard does not repeat it at the launch. */
  storageTarget: z.string().optional(),
});

export const LOGIN: TicketKind<z.infer<typeof pendingSchema>> = {
  name: 'login',
  minutes: 15,
  schema: pendingSchema,
};

const PROBE = 'probe';

/** One name for each `state`, so that launches in several frames do not collide. */
function cookieNames(key: string): { partitioned: string; plain: string } {
  return { partitioned: `__Host-pointerlab-${key}`, plain: `pointerlab-${key}` };
}

/** A browser keeps no Secure cookie from a plain HTTP site, so a trial gets an ordinary one as well. */
export function setCookie(reply: FastifyReply, base: string, key: string, value: string): void {
  const { partitioned, plain } = cookieNames(key);
  const common = `Path=/; HttpOnly; Max-Age=${value === '' ? 0 : LOGIN.minutes * 60}`;
  reply.header(
    'set-cookie',
    `${partitioned}=${value}; ${common}; Secure; SameSite=None; Partitioned`,
  );
  if (base.startsWith('http:')) {
    reply.header('set-cookie', `${plain}=${value}; ${common}`);
  }
}

export function readCookie(
  { headers }: FastifyRequest,
  base: string,
  key: string,
): string | undefined {
  const { partitioned, plain } = cookieNames(key);
  const names = base.startsWith('http:') ? [partitioned, plain] : [partitioned];
  const cookies = (headers.cookie ?? '').split(';').map((cookie) => cookie.trim().split('='));
  return cookies.find(([name = '']) => names.includes(name))?.[1];
}

export async function enabledPlatform({ store }: Door, id: string): Promise<LmsPlatform> {
  const platform = await store.prisma.lmsPlatform.findUnique({ where: { id, enabled: true } });
  if (!platform) {
    throw new Refusal(
      'forbidden',
      "Pointerlab's operator has disabled the registration of this LMS.",
    );
  }
  return platform;
}

async function platformFor(
  door: Door,
  issuer: string,
  clientId: string | undefined,
): Promise<LmsPlatform> {
  const [platform, second] = await door.store.prisma.lmsPlatform.findMany({
    where: { issuer, clientId },
    take: 2,
  });
  if (!platform) {
    const client = clientId === undefined ? '' : ` and the client id "${clientId}"`;
    throw new Refusal(
      'not-found',
      `No LMS with the issuer "${issuer}"${client} is registered here. Pointerlab's operator must register it, with exactly these values.`,
    );
  }
  if (second) {
    throw new Refusal(
      'invalid',
      `Several registrations have the issuer "${issuer}". Add ?client_id=… to the login URL in the LMS.`,
    );
  }
  return enabledPlatform(door, platform.id);
}

/** Over plain HTTP a browser does not say whether it is loading a frame, and shows itself by the other header. */
function mayBeFramed({ headers }: FastifyRequest): boolean {
  const destination = headers['sec-fetch-dest'];
  return destination === undefined
    ? 'upgrade-insecure-requests' in headers
    : destination !== 'document';
}

function newTabOffer(fields: Record<string, string | undefined>, isHidden: boolean): Markup {
  return markup`<form id="new-tab" method="post" action="login" target="_blank" ${isHidden && 'hidden'}>${hiddenFields(fields)}
<h1>Open Pointerlab in a new tab</h1>
<p>Your browser does not let Pointerlab sign you in inside this page.</p>
<p><button class="primary">Continue in a new tab</button></p></form>`;
}

export async function login(
  door: Door,
  request: FastifyRequest,
  reply: FastifyReply,
): Promise<FastifyReply> {
  const { probed, ...fields } = fieldsOf(
    request,
    loginSchema,
    'Open Pointerlab from its activity in your LMS.',
  );
  const base = publicUrlOf(door.settings, request);
  const platform = await platformFor(door, fields.iss, fields.client_id || undefined);

  // The LMS takes its hint only once, so blocked cookies must be found out before it is sent there.
  const hasNoCookies = mayBeFramed(request) && readCookie(request, base, PROBE) === undefined;
  if (hasNoCookies && probed === undefined) {
    setCookie(reply, base, PROBE, 'yes');
    return reply.redirect(
      `login?${new URLSearchParams({ ...fields, probed: 'yes' }).toString()}`,
      303,
    );
  }
  const storageTarget = hasNoCookies ? fields.lti_storage_target : undefined;
  // A tab of its own is not framed, and has no storage to reach.
  const inNewTab = { ...fields, lti_storage_target: undefined };
  if (hasNoCookies && !storageTarget) {
    return sendPage(reply, { title: 'Open in a new tab', body: newTabOffer(inNewTab, false) });
  }

  const [nonce, browserSecret] = [newSecret(), newSecret()];
  const pending = {
    platformId: platform.id,
    nonce,
    browserHash: hashToken(browserSecret),
    storageTarget,
  };
  const { secret: state } = await issueTicket(door.store, LOGIN, pending);
  const next = new URL(platform.authorizationUrl);
  const { login_hint, lti_message_hint } = fields;
  const query = {
    scope: 'openid',
    response_type: 'id_token',
    response_mode: 'form_post',
    prompt: 'none',
    client_id: platform.clientId,
    redirect_uri: addressesOf(base).launch,
    state,
    nonce,
    login_hint,
    ...(lti_message_hint !== undefined && { lti_message_hint }),
  };
  Object.entries(query).forEach(([name, value]) => next.searchParams.set(name, value));

  if (!storageTarget) {
    setCookie(reply, base, state, browserSecret);
    return reply.header('cache-control', 'no-store').redirect(next.href, 302);
  }
  const storage = { target: storageTarget, origin: next.origin, key: state };
  const task = { name: 'store-secret', storage, value: browserSecret, next: next.href };
  return sendPage(reply, { title: 'Signing in', body: newTabOffer(inNewTab, true), task });
}
