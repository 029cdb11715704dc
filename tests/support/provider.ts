// A real OpenID Connect provider on loopback. It signs in whoever the test last named, with no form.
import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { Provider } from 'oidc-provider';

export interface Account {
  sub: string;
  email?: string;
  email_verified?: boolean;
}

const CLIENT = { clientId: 'pointerlab', clientSecret: 'sample secret' };

export async function startProvider() {
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const address = server.address();
  const issuer = `http://127.0.0.1:${typeof address === 'object' ? address?.port : ''}`;
  let account: Account | undefined;

  async function decide(provider: Provider, request: IncomingMessage, response: ServerResponse) {
    if (!account) {
      return provider.interactionFinished(request, response, { error: 'access_denied' });
    }
    const grant = new provider.Grant({ accountId: account.sub, clientId: CLIENT.clientId });
    grant.addOIDCScope('openid email');
    const result = { login: { accountId: account.sub }, consent: { grantId: await grant.save() } };
    return provider.interactionFinished(request, response, result);
  }

  return {
    settings: { issuer, ...CLIENT },
    /** Starts answering, once the address of Pointerlab is known. */
    register(site: string) {
      const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
      const provider = new Provider(issuer, {
        clients: [
          {
            client_id: CLIENT.clientId,
            client_secret: CLIENT.clientSecret,
            redirect_uris: [`${site}/sso/callback`],
          },
        ],
        jwks: { keys: [privateKey.export({ format: 'jwk' })] },
        cookies: { keys: ['sample key'] },
        pkce: { required: () => true },
        claims: { email: ['email', 'email_verified'] },
        features: { devInteractions: { enabled: false } },
        ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 600 },
        findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ ...account, sub }) }),
      });
      const answer = provider.callback();
      server.on('request', (request, response) => {
        const isLogin = request.url?.startsWith('/interaction/');
        void (isLogin ? decide(provider, request, response) : answer(request, response));
      });
    },
    /** With nobody, the visitor cancels. */
    expect(next: Account | undefined) {
      account = next;
    },
    [Symbol.dispose]() {
      server.close().closeAllConnections();
    },
  };
}
