import { beforeAll, expect, test } from 'vitest';
import { probeSignIn } from '../../api/cli/doctor-sign-in.ts';
import { hashToken } from '../../api/classroom/accounts/tokens.ts';
import { ASKED_BY_CLIENT } from '../../api/classroom/sign-in/mail-requests.ts';
import { readSettings } from '../../api/settings.ts';
import { listed, sessionsFrom } from '../support/addresses.ts';
import { startApp, TRUSTED_PROXY, type TestApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok } from '../support/course.ts';
import { query } from '../support/database.ts';
import { linksIn, startMailServer } from '../support/mail-server.ts';

let post: Awaited<ReturnType<typeof startMailServer>>;
let service: TestApp;
const refusals = new Map<string, number[]>();

beforeAll(async () => {
  post = await startMailServer((recipient) => refusals.get(recipient)?.shift());
  service = await startApp({}, undefined, undefined, { mail: post.settings });
  await service.addCaller();
  return async () => {
    await service[Symbol.asyncDispose]();
    await post[Symbol.asyncDispose]();
  };
});

function ask(email: string, at = service, headers = {}) {
  return at.client(undefined).post('/v1/sign-in-mails', { email }, headers);
}

async function queueEmptied() {
  const waiting = `SELECT id FROM pgboss.job WHERE name = 'mail' AND state < 'completed'`;
  await expect.poll(() => query(service.url, waiting)).toEqual([]);
}

/** The sessions of each link in the mail that asking brings. */
async function signInAs(email: string) {
  await ok(ask(email));
  const links = linksIn(await post.take(email));
  return Promise.all(links.map((link) => sessionsFrom(service, link)));
}

test('a link goes to the address on record, outlives a GET, works once, and lasts an hour', async () => {
  const { id } = await service.newStudent({ email: 'Ada@example.org' });
  const site = await service.address();
  await fetch(`${site}/v1/sign-in-mails`, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ email: ' aDA@Example.org ' }),
  });
  const [link = ''] = linksIn(await post.take('Ada@example.org'));
  const secret = link.replace(`${site}/#/sign-in/`, '');
  const stored = await service.store.prisma.token.findUnique({
    where: { hash: hashToken(secret) },
  });
  expect(Math.round((Number(stored?.expiresAt) - Date.now()) / HOUR)).toBe(1);

  await fetch(link);
  expect(await sessionsFrom(service, link)).toMatchObject([{ userId: id, courseId: null }]);
  expect((await service.client(undefined).post('/v1/sessions', { secret })).statusCode).toBe(401);
  const kept = JSON.stringify([await query(service.url, 'TABLE pgboss.job'), service.logLines]);
  expect(kept).not.toMatch(new RegExp(`${secret}|ada@|${id}"}`, 'i'));
});

test('the Host header does not decide where a link leads', async () => {
  await service.newStudent({ email: 'host@example.org' });
  await ok(ask('host@example.org', service, { host: 'elsewhere.example' }));
  expect(linksIn(await post.take('host@example.org'))).toEqual([
    expect.stringMatching(/^http:\/\/127\.0\.0\.1/),
  ]);
});

test('known and unknown addresses get the same answers and the same limit, across processes', async () => {
  await using second = await startApp({}, undefined, service.url, { mail: post.settings });
  await service.newStudent({ email: 'known@example.org' });
  async function answersFor(email: string) {
    const replies = await Promise.all(
      [service, second, service, second, service, second, service].map((at) => ask(email, at)),
    );
    return replies.map((reply) => `${reply.statusCode} ${reply.json().detail}`).toSorted();
  }
  const answers = await answersFor('known@example.org');
  expect(answers.map((one) => one.slice(0, 3)).join()).toBe('202,202,202,202,202,429,429');
  expect(await answersFor('unknown@example.org')).toEqual(answers);
  await queueEmptied();
  expect(post.mails.splice(0).flatMap(({ recipients }) => recipients)).toEqual(
    Array(5).fill('known@example.org'),
  );

  await service.store.prisma.allowance.updateMany({ data: { renewsAt: fromNow(-1000) } });
  expect((await ask('unknown@example.org')).statusCode).toBe(202);
});

test('one network can ask only so often, whatever the addresses', async () => {
  const from = async (client: string) => {
    const { statusCode } = await service.app.inject({
      method: 'POST',
      url: '/v1/sign-in-mails',
      payload: { email: 'nobody@example.org' },
      remoteAddress: TRUSTED_PROXY,
      headers: { 'x-forwarded-for': client },
    });
    return statusCode;
  };
  await service.store.prisma.allowance.deleteMany();
  await from('2001:db8::1');
  await service.store.prisma.allowance.updateMany({
    where: { hash: hashToken(`${ASKED_BY_CLIENT.name} 32.1.13.184.0.0.0.0`) },
    data: { used: ASKED_BY_CLIENT.most },
  });
  expect([await from('2001:db8::2'), await from('2001:db8:1::1')]).toEqual([429, 202]);
});

test("an instructor's own address on a student opens that course, and no other, then or later", async () => {
  const [own, other] = [await newClass(service), await newClass(service)];
  const { id: userId } = await service.newStudent({
    name: 'Sample V',
    email: 'v@example.org',
    externalId: 'v1',
  });
  await listed(own, 'Sample V,taker@example.org,v1,student');
  await listed(other, 'Sample V,v@example.org,v1,student');
  expect(await signInAs('taker@example.org')).toMatchObject([[{ userId, courseId: own.courseId }]]);

  // Nor can the other course's staff have its link sent there by mistake.
  expect(
    await ok(other.instructor.post(`${other.course}/sign-in-mails`, { userIds: [userId] })),
  ).toMatchObject({ queued: 0, skipped: [{ userId, reason: 'unconfirmed-address' }] });
});

test('an address opens each course that lists it, and stops when it is corrected or dropped', async () => {
  const [first, second] = [await newClass(service), await newClass(service)];
  const [userId] = await listed(first, 'Sample W,typo@example.org,w1,student');
  await listed(first, 'Sample W,w@example.org,w1,student');
  await listed(second, 'Sample W,w@example.org,w1,assistant');
  expect(await signInAs('w@example.org')).toMatchObject([
    [
      { userId, courseId: first.courseId },
      { userId, courseId: second.courseId },
    ],
  ]);
  await ok(first.instructor.delete(`${first.course}/members/${userId}`));
  expect(await signInAs('w@example.org')).toMatchObject([[{ courseId: second.courseId }]]);
  await ok(ask('typo@example.org'));
  await queueEmptied();
  expect(post.mails).toEqual([]);

  const exported = await ok(first.instructor.get(`${first.course}/members/${userId}/data`));
  expect(exported.confirmedAddresses).toMatchObject([{ courseId: first.courseId }]);
  await ok(first.instructor.delete(`${first.course}/members/${userId}/data`));
  expect(await service.store.prisma.confirmedAddress.findMany({ where: { userId } })).toMatchObject(
    [{ courseId: second.courseId }],
  );
});

test('an address that is typed on People opens that course', async () => {
  const { instructor, course, courseId } = await newClass(service);
  const role = 'student';
  const person = { name: 'Sample P', email: 'p@example.org', role };
  const { userId } = await ok(instructor.post(`${course}/members`, person));
  expect(await signInAs('p@example.org')).toMatchObject([[{ userId, courseId }]]);
  await ok(instructor.put(`${course}/members/${userId}`, { role, email: 'q@example.org' }));
  expect(await signInAs('q@example.org')).toMatchObject([[{ userId, courseId }]]);
});

test('correcting an address ends the links and sessions that the wrong one opened', async () => {
  const lab = await newClass(service);
  const [userId] = await listed(lab, 'Sample M,wrong@example.org,m1,student');
  const [[opened] = []] = await signInAs('wrong@example.org');
  const stranger = service.client(opened.token);
  const kept = await ok(stranger.post(`/v1/users/${userId}/sign-in-links`));
  await ok(ask('wrong@example.org'));
  const [unspent = ''] = linksIn(await post.take('wrong@example.org'));
  const { items } = await ok(
    lab.instructor.post(`${lab.course}/sign-in-links`, { userIds: [userId] }),
  );

  await listed(lab, 'Sample M,right@example.org,m1,student');
  const spend = (link: string) =>
    service.client(undefined).post('/v1/sessions', { secret: link.split('/').at(-1) });
  const replies = [stranger.get(lab.course), ...[kept.url, unspent, items[0].url].map(spend)];
  expect((await Promise.all(replies)).map(({ statusCode }) => statusCode)).toEqual([
    401, 401, 401, 201,
  ]);
});

test("an instructor's place is not opened by an API key's address, or once they are appointed", async () => {
  const lab = await newClass(service);
  const { token } = await ok(lab.instructor.post(`${lab.course}/api-keys`, { readOnly: false }));
  const byKey = { ...lab, instructor: { ...lab.instructor, ...service.client(token) } };
  const rows = ['Sample K,k@example.org,k1,instructor', 'Sample L,l@example.org,l1,student'];
  const userIds = await listed(byKey, ...rows);
  const unconfirmed = async () => {
    const { skipped } = await ok(lab.instructor.post(`${lab.course}/sign-in-mails`, { userIds }));
    return skipped.flatMap(({ name, reason }) => (reason === 'unconfirmed-address' ? name : []));
  };
  expect(await unconfirmed()).toEqual(['Sample K']);
  await listed(lab, ...rows);
  await listed(byKey, ...rows);
  expect(await unconfirmed()).toEqual([]);
  await Promise.all([post.take('k@example.org'), post.take('l@example.org')]);
  await ok(service.admin.put(`/v1/users/${userIds[0]}/instructor`, { isInstructor: true }));
  expect(await unconfirmed()).toEqual(['Sample K']);
});

test('an instructor whom the admin makes gets their whole account', async () => {
  const email = 'teacher@example.org';
  const { id } = await ok(service.admin.post('/v1/instructors', { name: 'Sample T', email }));
  expect(await signInAs(email)).toMatchObject([[{ userId: id, courseId: null }]]);
});

test('accounts that share an address get a link each, and their names stay text', async () => {
  const name = 'Zoë <b>"Bcc: x@example.org"</b>';
  const one = await service.newStudent({ name, email: 'shared@example.org' });
  const two = await service.newStudent({ email: 'shared@example.org' });
  await ok(ask('shared@example.org'));
  const mail = await post.take('shared@example.org');
  expect(mail.recipients).toEqual(['shared@example.org']);
  expect(mail.headers).toMatch(/^Content-Type: text\/plain/m);
  expect(mail.body).toContain(`Sign in as "Zoë <b>'Bcc: x@example.org'</b>":`);
  const sessions = await Promise.all(linksIn(mail).map((link) => sessionsFrom(service, link)));
  expect(sessions).toMatchObject([[{ userId: one.id }], [{ userId: two.id }]]);
});

test("staff have the class's links mailed, once, for that course only, and it is audited", async () => {
  const lab = await newClass(service);
  const whole = await service.newStudent({ name: 'Sample X', email: 'x@example.org' });
  const list = await service.newStudent({ name: 'Sample Y', email: 'a,b@example.org' });
  for (const { id } of [whole, list]) {
    await ok(lab.instructor.put(`${lab.course}/members/${id}`, { role: 'student' }));
  }
  const mailAll = () => ok(lab.instructor.post(`${lab.course}/sign-in-mails`, {}));
  expect(await mailAll()).toMatchObject({
    queued: 1,
    skipped: ['A', 'B', 'Y'].map((name) => ({ name: `Sample ${name}`, reason: 'no-address' })),
  });
  expect((await mailAll()).skipped[2]).toMatchObject({ userId: whole.id, reason: 'mailed-lately' });
  const [link = ''] = linksIn(await post.take('x@example.org'));
  expect(await sessionsFrom(service, link)).toMatchObject([{ courseId: lab.courseId }]);
  expect(await lab.auditLog('action=sign-in-link-issued')).toMatchObject([
    { userId: whole.id, actorId: lab.instructor.id, after: { by: 'mail' } },
  ]);
});

test('a busy server is tried again and a refusal is not, with no link left over and no address logged', async () => {
  const busy = await service.newStudent({ email: 'busy@example.org' });
  const gone = await service.newStudent({ email: 'gone@example.org' });
  refusals.set('busy@example.org', [451]).set('gone@example.org', [550]);
  await Promise.all([ok(ask('busy@example.org')), ok(ask('gone@example.org'))]);
  await queueEmptied();
  expect(post.mails.splice(0)).toMatchObject([{ recipients: ['busy@example.org'] }]);
  const where = { kind: 'link' as const, userId: { in: [busy.id, gone.id] } };
  expect(await service.store.prisma.token.findMany({ where })).toMatchObject([{ userId: busy.id }]);
  expect(service.logLines.join()).toContain('RCPT TO 550');
  expect(service.logLines.join()).not.toMatch(/(busy|gone)@/);
});

test('with nothing configured, neither way is offered', async () => {
  await using plain = await startApp({}, undefined, service.url);
  const { instructor, course } = await newClass(plain);
  expect(await ok(plain.client(undefined).get('/v1/sign-in-methods'))).toEqual({
    mail: false,
    singleSignOnUrl: null,
  });
  const replies = [
    await ask('ada@example.org', plain),
    await instructor.post(`${course}/sign-in-mails`, {}),
    await instructor.get('/sso/start'),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([409, 409, 404]);
});

test('doctor signs in to the mail server, and a sender must be set', async () => {
  const { smtpUrl, from } = post.settings;
  const probe = async (url: string) =>
    (await probeSignIn(readSettings({ POINTERLAB_SMTP_URL: url, POINTERLAB_MAIL_FROM: from })))[1];
  expect(await probe(smtpUrl)).toMatchObject({ holds: true });
  expect(await probe(smtpUrl.replace('p%40ss', 'wrong'))).toEqual({
    holds: false,
    text: expect.stringContaining('Wrong password'),
  });
  expect(() => readSettings({ POINTERLAB_SMTP_URL: smtpUrl })).toThrow('POINTERLAB_MAIL_FROM');
});
