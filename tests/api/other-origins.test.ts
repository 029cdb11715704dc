// What a browser is told. tests/browser/own-dashboard.test.ts has a real one act on it.
import { expect, test } from 'vitest';
import { readSettings } from '../../api/settings.ts';
import { ADMIN_TOKEN, useApp } from '../support/app.ts';
import { appAllowing } from '../support/other-origins.ts';

const DASHBOARD = 'https://dashboard.example.edu';
const ALLOWED = 'access-control-allow-origin';

const service = useApp({ worker: false });

function preflight(url: string, origin = DASHBOARD) {
  const headers = {
    origin,
    'access-control-request-method': 'PATCH',
    'access-control-request-headers': 'authorization,idempotency-key',
  };
  return { method: 'OPTIONS', url, headers } as const;
}

test('a listed origin may call the API and read its refusals, and no other may', async () => {
  await using app = await appAllowing(service(), `https://other.example.edu, ${DASHBOARD}/`);
  const asked = await app.inject(preflight('/v1/me'));
  expect(asked.statusCode).toBe(204);
  expect(asked.headers).toMatchObject({
    [ALLOWED]: DASHBOARD,
    'access-control-allow-methods': expect.stringContaining('PATCH'),
    'access-control-allow-headers': 'authorization,idempotency-key',
    vary: expect.stringContaining('Origin'),
  });
  expect(asked.headers).not.toHaveProperty('access-control-allow-credentials');

  const read = async (url: string, token = ADMIN_TOKEN, origin = DASHBOARD) => {
    const reply = await app.inject({ url, headers: { origin, authorization: `Bearer ${token}` } });
    return [reply.statusCode, reply.headers[ALLOWED]];
  };
  expect(await read('/v1/me')).toEqual([200, DASHBOARD]);
  expect(await read('/v1/me', 'wrong')).toEqual([401, DASHBOARD]);
  expect(await read('/v1/nothing')).toEqual([404, DASHBOARD]);
  expect(await read('/graphql?query={me{id}}', 'wrong')).toEqual([401, DASHBOARD]);
  expect(await read('/metrics')).toEqual([200, undefined]);
  expect(await read('/v1/me', ADMIN_TOKEN, `${DASHBOARD}.example.org`)).toEqual([200, undefined]);
  expect((await app.inject(preflight('/lti/login'))).headers).not.toHaveProperty(ALLOWED);
});

test('no origin is allowed by default, and * allows all', async () => {
  expect((await service().app.inject(preflight('/graphql'))).headers).not.toHaveProperty(ALLOWED);
  await using app = await appAllowing(service(), '*');
  expect((await app.inject(preflight('/graphql'))).headers[ALLOWED]).toBe('*');
});

test.each(['dashboard.example.edu', `${DASHBOARD}/grades`, 'https://*.example.edu', 'null'])(
  '%s could never match, and is refused at start',
  (origin) => {
    expect(() => readSettings({ POINTERLAB_CORS_ORIGINS: origin })).toThrow('origins with no path');
  },
);
