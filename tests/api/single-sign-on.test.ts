import { beforeAll, expect, test } from 'vitest';
import { probeSignIn } from '../../api/cli/doctor-sign-in.ts';
import { readSettings } from '../../api/settings.ts';
import { listed, sessionsFrom } from '../support/addresses.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { DAY, newClass, ok } from '../support/course.ts';
import { newCookieJar } from '../support/lms/cookies.ts';
import { startProvider, type Account } from '../support/provider.ts';
import { startReceiver } from '../support/receiver.ts';

let provider: Awaited<ReturnType<typeof startProvider>>;
let service: TestApp;

beforeAll(async () => {
  provider = await startProvider();
  // The provider is on loopback, and must be reached without being allowed for webhooks.
  const closed = { allow: [], plainHttp: false };
  service = await startApp({}, closed, undefined, { oidc: provider.settings });
  provider.register(await service.address());
  return async () => {
    await service[Symbol.asyncDispose]();
    provider[Symbol.dispose]();
  };
});

function newBrowser() {
  const jar = newCookieJar();
  return async (url: URL) => {
    const cookie = jar.headerFor(url, 'GET', false);
    const reply = await fetch(url, { redirect: 'manual', headers: { cookie } });
    jar.keep(url, reply.headers);
    const next = reply.headers.get('location');
    return {
      status: reply.status,
      page: await reply.text(),
      next: next && new URL(next, url).href,
    };
  };
}

/** Goes as far as the address that the provider sends the browser back to. */
async function visitProvider(account: Account | undefined, alter?: (request: URL) => void) {
  const open = newBrowser();
  provider.expect(account);
  let url = new URL((await open(new URL('/sso/start', await service.address()))).next ?? '');
  alter?.(url);
  while (url.pathname !== '/sso/callback') {
    url = new URL((await open(url)).next ?? '');
  }
  return { open, url };
}

async function arrive(...visit: Parameters<typeof visitProvider>) {
  const { open, url } = await visitProvider(...visit);
  return open(url);
}

async function sessionsOf(account: Account) {
  return sessionsFrom(service, (await arrive(account)).next ?? '');
}

function verified(email: string, sub = email): Account {
  return { sub, email, email_verified: true };
}

test('a verified address ends at a link, for a session of 30 days', async () => {
  const { id } = await service.newStudent({ email: 'Ada@example.org' });
  const [session] = await sessionsOf(verified('ada@example.org'));
  expect(session).toMatchObject({ userId: id, courseId: null });
  expect(Math.round((Date.parse(session.expiresAt) - Date.now()) / DAY)).toBe(30);
});

test.each([
  [{ sub: 'a', email: 'kim@example.org', email_verified: false }, 'did not send a verified'],
  [{ sub: 'b', email: 'kim@example.org' }, 'did not send a verified'],
  [{ sub: 'kim@example.org' }, 'did not send a verified'],
  [verified('\u212Aim@example.org', 'c'), 'No course here lists'],
  [verified('<b>@example.org', 'd'), 'No course here lists &#60;b&#62;@'],
  [undefined, 'was cancelled'],
])('%j is nobody', async (account, words) => {
  await service.newStudent({ email: 'kim@example.org' });
  expect(await arrive(account)).toEqual({
    status: 403,
    page: expect.stringContaining(words),
    next: null,
  });
});

test('only the browser that began can finish, and only once', async () => {
  await service.newStudent({ email: 'once@example.org' });
  const { open, url } = await visitProvider(verified('once@example.org'));
  const replies = [await newBrowser()(url), await open(url), await open(url)];
  expect(replies.map(({ status }) => status)).toEqual([400, 303, 400]);
});

test("a code from another browser's attempt, or a token with another nonce, signs nobody in", async () => {
  const { id } = await service.newStudent({ email: 'swap@example.org' });
  const account = verified('swap@example.org');
  const [mine, theirs] = [await visitProvider(account), await visitProvider(account)];
  mine.url.searchParams.set('code', theirs.url.searchParams.get('code') ?? '');
  const replies = [
    await mine.open(mine.url),
    await arrive(account, ({ searchParams }) => searchParams.set('nonce', 'another')),
  ];
  expect(replies.map(({ status }) => status)).toEqual([502, 502]);
  expect(service.logLines.join()).toMatch(/invalid_grant.*nonce/s);
  expect(await service.store.prisma.token.count({ where: { userId: id, kind: 'link' } })).toBe(0);
});

test('the subject keeps the account when its address passes to someone else, until the admin resets it', async () => {
  const { id } = await service.newStudent({ email: 'lee@example.org' });
  await sessionsOf(verified('lee@example.org', 'first'));
  expect(await sessionsOf(verified('new@example.org', 'first'))).toMatchObject([{ userId: id }]);
  expect((await arrive(verified('lee@example.org', 'second'))).page).toContain('Another account');
  expect((await ok(service.admin.get(`/v1/users/${id}/data`))).ssoIdentities).toMatchObject([
    { issuer: provider.settings.issuer, subject: 'first' },
  ]);

  await ok(service.admin.delete(`/v1/users/${id}/sso-identities`));
  expect(await sessionsOf(verified('lee@example.org', 'second'))).toMatchObject([{ userId: id }]);
  await ok(service.admin.delete(`/v1/users/${id}`));
  expect(await service.store.prisma.ssoIdentity.count({ where: { userId: id } })).toBe(0);
});

test('a subject opens only the courses that gave its address, and none once that is corrected', async () => {
  const [own, other] = [await newClass(service), await newClass(service)];
  const [userId] = await listed(own, 'Sample V,taker@example.org,v1,student');
  await sessionsOf(verified('taker@example.org'));
  await listed(other, 'Sample V,v@example.org,v1,student');
  expect(await sessionsOf(verified('taker@example.org'))).toMatchObject([
    { userId, courseId: own.courseId },
  ]);

  await listed(
    { ...other, instructor: { ...other.instructor, ...service.admin } },
    'Sample V,v@example.org,v1,student',
  );
  expect((await arrive(verified('taker@example.org'))).status).toBe(403);
  expect(await sessionsOf(verified('v@example.org'))).toMatchObject([{ userId, courseId: null }]);
});

test('accounts that share an address are offered as a choice', async () => {
  await service.newStudent({ name: 'Sample <one>', email: 'both@example.org' });
  await service.newStudent({ name: 'Sample two', email: 'both@example.org' });
  const { page } = await arrive(verified('both@example.org'));
  expect(page.match(/(?<=#\/sign-in\/[\w-]{32}">)[^<]+/g)).toEqual([
    'Sample &#60;one&#62;',
    'Sample two',
  ]);
});

test('a provider that is down gets a page in words, and doctor says so', async () => {
  using down = await startReceiver((response) => response.writeHead(503).end());
  const settingsFor = (issuer: string) =>
    readSettings({ POINTERLAB_OIDC_ISSUER: issuer, POINTERLAB_OIDC_CLIENT_ID: 'pointerlab' });
  const { oidc } = settingsFor(down.url);
  await using broken = await startApp({}, undefined, service.url, { oidc });
  expect(await broken.client(undefined).get('/sso/start')).toMatchObject({
    statusCode: 502,
    body: expect.stringContaining('Back to signing in'),
  });
  expect((await probeSignIn(settingsFor(down.url)))[0]?.holds).toBe(false);
  expect((await probeSignIn(settingsFor(provider.settings.issuer)))[0]?.holds).toBe(true);
});
