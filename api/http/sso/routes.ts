// Single sign-on. It ends at an ordinary sign-in link, and errors leave as pages, for people to read.
import type { FastifyError, FastifyInstance, FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { newSecret } from '../../classroom/accounts/tickets.ts';
import { Refusal } from '../../classroom/core/refusal.ts';
import type { AddressLink } from '../../classroom/sign-in/address-links.ts';
import { linksForVisitor } from '../../classroom/sign-in/single-sign-on.ts';
import { whyProviderFailed, type OidcSettings } from '../../outbound/openid.ts';
import type { Door } from '../lti/door.ts';
import { limitLogins } from '../lti/login-limit.ts';
import { readCookie, setCookie } from '../lti/login.ts';
import { markup, sendPage, type Markup } from '../pages/html.ts';
import { failureOfRequest } from '../plumbing/failure.ts';
import { publicUrlOf } from '../plumbing/gate.ts';
import { openProvider, type Attempt } from './provider.ts';

const arrivalSchema = z.object({
  state: z.string().regex(/^[\w-]{32}$/),
  error: z.string().optional(),
});

function show(reply: FastifyReply, title: string, body: Markup): FastifyReply {
  return sendPage(reply, { title, body: markup`<h1>${title}</h1>${body}`, framedBy: ["'none'"] });
}

function showFailure(reply: FastifyReply, message: string): FastifyReply {
  const body = markup`<p>${message}</p><p><a href="../#/sign-in">Back to signing in</a></p>`;
  return show(reply, 'You could not be signed in', body);
}

function showChoice(reply: FastifyReply, links: AddressLink[]): FastifyReply {
  const items = links.map(
    ({ name, courses, url }) =>
      markup`<li><a href="${url}">${name}${courses.length > 0 && `: ${courses.join(', ')}`}</a></li>`,
  );
  const body = markup`<p>More than one account has your address.</p><ul>${items}</ul>`;
  return show(reply, 'Choose an account', body);
}

/** What went wrong is for the operator. It can quote the provider, or whoever wrote the address. */
function providerFailed(reply: FastifyReply, error: unknown): FastifyReply {
  reply.log.warn({ reason: whyProviderFailed(error) }, 'single sign-on failed');
  return showFailure(
    reply.code(502),
    "Your institution's sign-in service did not answer as it should. Try again. If this goes on, tell whoever runs Pointerlab.",
  );
}

/** Only the browser that began holds the nonce and the verifier, so no other can finish. */
function attemptOf(request: FastifyRequest, base: string): Attempt {
  const { state, error } = arrivalSchema.safeParse(request.query).data ?? {};
  const [nonce, verifier] = (state && readCookie(request, base, `sso-${state}`))?.split('.') ?? [];
  if (!state || !nonce || !verifier) {
    throw new Refusal(
      'invalid',
      'This sign-in is over, took too long, or began in another browser. Start again, with cookies allowed.',
    );
  }
  if (error === 'access_denied') {
    throw new Refusal('forbidden', 'The sign-in was cancelled, or your institution refused it.');
  }
  return { state, nonce, verifier };
}

export async function ssoRoutes(
  app: FastifyInstance,
  { store, settings, oidc }: Door & { oidc: OidcSettings },
): Promise<void> {
  const provider = openProvider(oidc, settings.outbound);
  const route = {
    schema: { hide: true },
    exposeHeadRoute: false,
    onRequest: limitLogins(app, settings),
  };
  app.addHook('onSend', async (_, reply) => void reply.header('cache-control', 'no-store'));
  app.setErrorHandler(async (error: FastifyError, _, reply) => {
    const { status, message } = await failureOfRequest(error, reply, store);
    return showFailure(reply.code(status), message);
  });

  app.get('/start', route, (request, reply) => {
    const base = publicUrlOf(settings, request);
    const attempt = { state: newSecret(), nonce: newSecret(), verifier: newSecret() + newSecret() };
    return provider.authorizationUrl(attempt, `${base}/sso/callback`).then(
      (next) => {
        setCookie(reply, base, `sso-${attempt.state}`, `${attempt.nonce}.${attempt.verifier}`);
        return reply.redirect(next.href);
      },
      (error: unknown) => providerFailed(reply, error),
    );
  });

  app.get('/callback', route, (request, reply) => {
    const base = publicUrlOf(settings, request);
    const attempt = attemptOf(request, base);
    setCookie(reply, base, `sso-${attempt.state}`, '');
    const arrival = new URL(`${base}/sso/callback${new URL(request.url, base).search}`);
    return provider.visitorAt(attempt, arrival).then(
      async (visitor) => {
        const links = await linksForVisitor(store, visitor, base);
        const [link, second] = links;
        return link && !second ? reply.redirect(link.url, 303) : showChoice(reply, links);
      },
      (error: unknown) => providerFailed(reply, error),
    );
  });
}
