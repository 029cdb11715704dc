import { beforeAll, describe, expect, test } from 'vitest';
import { LTI } from '../../../api/lms-client/names.ts';
import { startApp, TRUSTED_PROXY, useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { query } from '../../support/database.ts';
import { newBrowser, type Link, type Tamper } from '../../support/lms/lms.ts';
import { KINDS, openSchool, sessionOf, taskOf, toolUrl, wordsOf } from '../../support/school.ts';

const service = useApp({ worker: false });

describe.each(KINDS)('from %s', (kind) => {
  let school: Awaited<ReturnType<typeof openSchool>>;
  let link: Link;
  beforeAll(async () => {
    school = await openSchool(service(), kind);
    link = await school.pick();
    return () => school[Symbol.asyncDispose]();
  });
  const launch = (tamper: Tamper) =>
    school.lms.launch(newBrowser(), school.student, link, { tamper });
  const claim = (name: string, value: unknown): Tamper => ({ claims: { [name]: value } });

  test.each<[string, Tamper, string]>([
    ['another audience', claim('aud', 'other'), 'not addressed to the client id'],
    ['another party', claim('azp', 'other'), 'also addressed to someone other'],
    [
      'a further audience',
      { claims: (all) => ({ ...all, aud: [all['aud'], 'other'].flat() }) },
      'also addressed to someone other',
    ],
    [
      'an issuer with a slash added',
      { claims: (all) => ({ ...all, iss: `${String(all['iss'])}/` }) },
      'character for character',
    ],
    ['another key', { sign: 'other-key' }, 'not signed by a key that the LMS publishes'],
    ['no signature', { sign: 'none' }, 'RS256'],
    ['an HMAC', { sign: 'HS256' }, 'RS256'],
    ['no key id', { header: { kid: undefined } }, 'name its key'],
    ['a clock far ahead', { skewSeconds: 300 }, 'seconds ahead'],
    ['a clock far behind', { skewSeconds: -4000 }, 'seconds ago'],
    ['no expiry', claim('exp', undefined), 'no valid "exp"'],
    ['another nonce', claim('nonce', 'other'), 'does not belong to this login'],
    ['another version', claim(`${LTI}version`, '1.1'), 'version must be 1.3.0'],
    [
      'another message',
      claim(`${LTI}message_type`, 'LtiSubmissionReviewRequest'),
      'not one that Pointerlab handles',
    ],
    ['no deployment', claim(`${LTI}deployment_id`, undefined), 'deployment_id is missing'],
    [
      'a target on another site',
      claim(`${LTI}target_link_uri`, 'https://other.example.org/'),
      'POINTERLAB_URL',
    ],
    ['no link', claim(`${LTI}resource_link`, undefined), 'resource_link is missing'],
    ['no course', claim(`${LTI}context`, null), 'which course'],
    ['no user', claim('sub', undefined), 'anonymous'],
    [
      'only a school-wide role',
      claim(`${LTI}roles`, [
        'http://purl.imsglobal.org/vocab/lis/v2/institution/person#Instructor',
      ]),
      'does not list you',
    ],
  ])('a launch with %s opens no session, and says why', async (_, tamper, why) => {
    const page = await launch(tamper);
    expect(wordsOf(page)).toContain(why);
    expect([page.status >= 400 && page.status < 500, taskOf(page)]).toEqual([true, null]);
  });

  test.each<[string, Tamper]>([
    ['a clock half a minute ahead', { skewSeconds: 30 }],
    ['a clock a minute and a half behind', { skewSeconds: -90 }],
    ['its audience in an array', { claims: (all) => ({ ...all, aud: [all['aud']].flat() }) }],
    [
      'nulls and claims of its own',
      { claims: { name: null, email: 7, [`${LTI}custom`]: null, [`${LTI}lis`]: [], other: {} } },
    ],
    ['a NUL in the name', claim('name', 'Sample\0student')],
  ])('a launch with %s is taken', async (_, tamper) => {
    await school.enter(school.student, link);
    expect(taskOf(await launch(tamper))).toMatchObject({ name: 'activity' });
  });

  test('a launch works once, even when it is posted twice at the same moment', async () => {
    const browser = newBrowser();
    await school.lms.launch(browser, school.student, link, { deliver: false });
    const pages = await Promise.all([school.lms.replay(browser), school.lms.replay(browser)]);
    expect(pages.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 401]);
    expect(wordsOf(await school.lms.replay(browser))).toContain('used already');
  });

  test('a launch that began in another browser, or too long ago, is refused', async () => {
    const browser = newBrowser();
    await school.lms.launch(browser, school.student, link, { deliver: false });
    expect(wordsOf(await school.lms.replay(newBrowser()))).toContain('began in another browser');
    await query(service().url, `UPDATE "Ticket" SET "expiresAt" = now()`);
    expect(wordsOf(await school.lms.replay(browser))).toContain('has expired');
  });

  test('roles come from the course alone, afresh at each launch', async () => {
    const roleAfter = async (person: Parameters<typeof school.course.enrol>[0]) => {
      const session = await school.enter(school.course.enrol(person), link);
      return (await ok(session.get(session.course))).myRole;
    };
    const person = school.course.enrol({ role: 'teacher' });
    expect(await roleAfter(person)).toBe('instructor');
    expect(await roleAfter({ ...person, role: 'student', teachesElsewhere: true })).toBe('student');
    expect(await roleAfter({ role: 'assistant' })).toBe('assistant');
  });

  test('the page can be framed by the LMS alone, and shows names as text', async () => {
    const hostile = school.course.addLink({
      title: '</title><script>x</script>',
      custom: { exercises: 'twice' },
    });
    const { headers, html } = await school.lms.launch(newBrowser(), school.student, hostile);
    expect(headers.get('content-security-policy')).toMatch(
      new RegExp(`frame-ancestors ${school.lms.url}$`),
    );
    expect([
      headers.get('x-frame-options'),
      headers.get('cross-origin-opener-policy'),
      html.includes('<script>x'),
    ]).toEqual([null, null, false]);
  });
});

test("the LMS's new key is fetched at once, and unknown keys do not make us ask again and again", async () => {
  await using school = await openSchool(service(), 'moodle');
  const { lms, student } = school;
  const link = await school.pick();
  lms.rotateKey({ keepOld: false });
  await school.enter(student, link);
  const fetches = () => lms.requests.filter(({ path }) => path.includes('certs')).length;
  const before = fetches();
  for (const kid of ['a', 'b', 'c', 'd']) {
    expect(
      (await lms.launch(newBrowser(), student, link, { tamper: { header: { kid } } })).status,
    ).toBe(401);
  }
  expect(fetches() - before).toBeLessThanOrEqual(1);
});

test('a class that launches at once gets one course, one assignment and one user each', async () => {
  await using school = await openSchool(service(), 'canvas');
  const link = school.course.addLink({
    title: 'Sample',
    url: `${await toolUrl(service())}/lti/launch?exercise=twice`,
  });
  const people = [
    school.student,
    school.student,
    school.teacher,
    ...Array.from({ length: 5 }, () => school.course.enrol()),
  ];
  const sessions = await Promise.all(people.map((person) => school.enter(person, link)));
  const distinct = (field: 'id' | 'courseId' | 'assignmentId') =>
    new Set(sessions.map((session) => session[field])).size;
  expect([distinct('id'), distinct('courseId'), distinct('assignmentId')]).toEqual([7, 1, 1]);
});

test("a session reaches its own course, and none of the person's others", async () => {
  await using school = await openSchool(service(), 'moodle');
  const elsewhere = school.lms.addCourse();
  elsewhere.enrol(school.teacher);
  const here = await school.enter(school.teacher, await school.pick());
  const there = await school.enter(school.teacher, await school.pick({}, elsewhere));
  await there.earn(1);
  expect(here.id).toBe(there.id);
  expect((await ok(here.get('/v1/submissions'))).items).toEqual([]);
  const replies = [
    await here.get(there.course),
    await here.get(`/v1/users/${here.id}/data`),
    await here.post('/v1/courses', { title: 'Sample' }),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([404, 403, 403]);
});

test("a secret from the platform's storage counts only when our own page posts it", async () => {
  await using school = await openSchool(service(), 'canvas');
  const { lms } = school;
  const url = await toolUrl(service());
  const browser = newBrowser({ cookies: false });
  // The scripted browser is no frame, so its login is repeated as a frame's would be.
  const link = await school.pick();
  lms.fail({ match: 'authorize', as: 503 });
  await lms.launch(browser, school.student, link);
  const hints = new URL(browser.history.at(-1)?.url ?? '').searchParams;
  const fields = {
    ...Object.fromEntries(hints),
    iss: lms.issuer,
    target_link_uri: url,
    lti_storage_target: 'frame',
    probed: 'yes',
  };
  const reply = await fetch(`${url}/lti/login?${new URLSearchParams(fields).toString()}`, {
    headers: { 'upgrade-insecure-requests': '1' },
  });
  const { value, next } = taskOf({ html: await reply.text() });
  await browser.open(next, { stopAt: () => true });

  const post = (stored: string, from: string) =>
    browser.post(lms.lastLaunch.url, { ...lms.lastLaunch.fields, stored }, { from });
  expect([(await post(value, lms.url)).status, (await post('guess', url)).status]).toEqual([
    401, 401,
  ]);
  expect((await sessionOf(service(), await post(value, url))).courseId).toBeTypeOf('string');
});

test("an address gets ten times a user's requests to log in, and is then told to wait", async () => {
  const platform = {
    name: 'Sample LMS',
    issuer: 'https://lms.example.org',
    clientId: 'sample',
    deploymentIds: ['1'],
    authorizationUrl: 'https://lms.example.org/auth',
    tokenUrl: 'https://127.0.0.1/token',
    jwksUrl: 'https://127.0.0.1/jwks',
  };
  await using limited = await startApp({ requestsPerMinute: 3 });
  await ok(limited.admin.post('/v1/lti/platforms', platform));
  const fields = { iss: platform.issuer, login_hint: '7', target_link_uri: 'https://example.org' };
  const logIn = (remoteAddress: string, forwardedFor?: string) =>
    limited.app.inject({
      url: '/lti/login',
      query: fields,
      remoteAddress,
      headers: forwardedFor ? { 'x-forwarded-for': forwardedFor } : {},
    });

  const hall = await Promise.all(Array.from({ length: 30 }, () => logIn('192.0.2.1')));
  expect(hall.map(({ statusCode }) => statusCode)).toEqual(Array(30).fill(302));
  const refused = await logIn('192.0.2.1');
  expect(refused).toMatchObject({
    statusCode: 429,
    headers: { 'retry-after': expect.stringMatching(/^\d+$/) },
    body: expect.stringMatching(/<p>Too many people .* again in \d+ seconds/),
  });
  expect(await query(limited.url, 'SELECT hash FROM "Ticket"')).toHaveLength(30);
  expect((await logIn('192.0.2.2')).statusCode).toBe(302);

  // A trusted proxy says who its client is. The client's own word counts for nothing.
  expect((await logIn(TRUSTED_PROXY, '192.0.2.2')).statusCode).toBe(302);
  expect((await logIn(TRUSTED_PROXY, '192.0.2.1')).statusCode).toBe(429);
  expect((await logIn(TRUSTED_PROXY, '192.0.2.2, 192.0.2.1')).statusCode).toBe(429);
  expect((await logIn('192.0.2.1', '192.0.2.2')).statusCode).toBe(429);
});

test("a proxy's other forwarded headers do not change the public address", async () => {
  await using proxied = await startApp();
  const reply = await proxied.app.inject({
    url: '/lti/canvas.json',
    remoteAddress: TRUSTED_PROXY,
    headers: {
      host: 'lab.example.org',
      'x-forwarded-host': 'other.example.org',
      'x-forwarded-proto': 'ftp',
    },
  });
  expect(reply.json().oidc_initiation_url).toBe('http://lab.example.org/lti/login');
});
