// The routes under /lti take no token and are in no OpenAPI document, so their forms are listed here.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { withOneFault } from '../../support/damage.ts';
import { startReceiver } from '../../support/receiver.ts';

const service = useApp({ worker: false });

function formOf(fields: Record<string, unknown>): string {
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value ?? []].flat().map((one) => [name, typeof one === 'string' ? one : JSON.stringify(one)]),
  );
  return new URLSearchParams(pairs).toString();
}

test('a login or launch with one thing wrong gets a page or a redirect, and never a 5xx', async () => {
  using receiver = await startReceiver();
  const urls = { authorizationUrl: receiver.url, tokenUrl: receiver.url, jwksUrl: receiver.url };
  const platform = { name: 'Sample', issuer: 'sample', clientId: 'client', ...urls };
  await ok(service().admin.post('/v1/lti/platforms', platform));
  const login = {
    iss: 'sample',
    client_id: 'client',
    login_hint: '7',
    target_link_uri: 'target',
    lti_message_hint: 'hint',
    lti_storage_target: '_parent',
    probed: 'yes',
  };
  const form = fc.oneof(
    fc.tuple(fc.constant('login'), withOneFault(login)),
    fc.tuple(fc.constant('launch'), withOneFault({ state: 'state', id_token: 'a.b.c' })),
    fc.tuple(fc.constant('pick'), withOneFault({ ticket: 'ticket', exercise: 'twice' })),
  );
  const statuses = new Set<number>();

  await fc.assert(
    fc.asyncProperty(
      form,
      fc.boolean(),
      fc.boolean(),
      async ([route, fields], isJson, isFramed) => {
        const reply = await service()
          .client(undefined)
          .post(`/lti/${route}`, isJson ? JSON.stringify(fields) : formOf(fields), {
            'content-type': isJson ? 'application/json' : 'application/x-www-form-urlencoded',
            'sec-fetch-dest': isFramed ? 'iframe' : 'document',
          });
        expect(reply.statusCode).toBeLessThan(500);
        expect(reply.headers.location ?? reply.headers['content-type']).toMatch(
          new RegExp(`^(text/html|login\\?|${receiver.url}/\\?)`),
        );
        statuses.add(reply.statusCode);
      },
    ),
  );
  expect([...statuses]).toEqual(expect.arrayContaining([200, 302, 400, 404]));
});
