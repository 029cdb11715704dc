import { expect, test } from 'vitest';
import { publicKeySet } from '../../../api/classroom/lms/signing-keys.ts';
import { LTI } from '../../../api/lms-client/names.ts';
import { startApp, useApp } from '../../support/app.ts';
import { pointerlab } from '../../support/command.ts';
import { ok } from '../../support/course.ts';
import { query } from '../../support/database.ts';
import { newBrowser, startLms, type Lms } from '../../support/lms/lms.ts';
import {
  invitation,
  KINDS,
  openSchool,
  sessionOf,
  toolUrl,
  wordsOf,
} from '../../support/school.ts';

const service = useApp({ worker: false });
const open = (url: string) => newBrowser().open(url);

async function launchIn(lms: Lms, tool = lms.tool) {
  const course = lms.addCourse({ tool });
  const link = course.addLink({ title: 'Sample', custom: { exercises: 'twice' } });
  return lms.launch(
    newBrowser(),
    course.enrol({ id: 1, sub: 'same', email: 'same@example.org', studentNumber: 'same' }),
    link,
  );
}

async function addByHand(lms: Lms, clientId: string, details: object = {}) {
  const url = await toolUrl(service());
  const tool = lms.addTool({
    clientId,
    loginUrl: `${url}/lti/login`,
    redirectUris: [`${url}/lti/launch`],
    jwksUrl: `${url}/lti/jwks`,
    targetUrl: `${url}/lti/launch`,
  });
  const { deploymentId, ...rest } = lms.manualDetails(tool);
  return ok(
    service().admin.post('/v1/lti/platforms', {
      name: 'Sample',
      ...rest,
      deploymentIds: [deploymentId],
      ...details,
    }),
  );
}

test.each(KINDS)(
  '%s registers from one pasted address, and sends names and emails',
  async (kind) => {
    await using school = await openSchool(service(), kind);
    const student = await school.enter(school.student, await school.pick());
    expect(await ok(student.get('/v1/me'))).toMatchObject({
      name: school.student.name,
      email: school.student.email,
    });
  },
);

test('registering takes an invitation, which works once, and is not used up by a failure', async () => {
  await using lms = await startLms('moodle');
  const invited = await invitation(service());
  expect((await open(lms.registrationUrl(invited.replace(/=.*/, '=guess')))).status).toBe(403);
  expect(lms.requests).toEqual([]);

  lms.fail({ as: 503 });
  expect(wordsOf(await open(lms.registrationUrl(invited)))).toContain('The LMS answered 503');
  const pages = await Promise.all([
    open(lms.registrationUrl(invited)),
    open(lms.registrationUrl(invited)),
  ]);
  expect(pages.map(({ status }) => status).toSorted((a, b) => a - b)).toEqual([200, 403]);
});

test('a site cannot register in the name of another issuer', async () => {
  await using lms = await startLms('canvas', { issuer: 'https://lms.example.org' });
  expect(wordsOf(await open(lms.registrationUrl(await invitation(service()))))).toContain(
    'which is another site',
  );
  expect(lms.tools).toEqual([]);
});

test.each([
  [{ allow: [], plainHttp: true }, 'POINTERLAB_OUTBOUND_ALLOW'],
  [{ allow: ['127.0.0.1'], plainHttp: false }, 'POINTERLAB_OUTBOUND_HTTP'],
])(
  'under the policy %j an LMS on loopback is not called, and the page names the setting',
  async (policy, setting) => {
    await using strict = await startApp({}, policy);
    await using lms = await startLms('moodle');
    expect(wordsOf(await open(lms.registrationUrl(await invitation(strict))))).toContain(setting);
    expect(lms.requests).toEqual([]);
  },
);

test('Canvas takes the JSON configuration, and the command line registers it and adds its deployment', async () => {
  await using lms = await startLms('canvas');
  lms.addToolFromJson(JSON.parse((await open(`${await toolUrl(service())}/lti/canvas.json`)).html));
  const { issuer, clientId, deploymentId, authorizationUrl, tokenUrl, jwksUrl } =
    lms.manualDetails();
  const env = {
    DATABASE_URL: service().url,
    POINTERLAB_OUTBOUND_ALLOW: '127.0.0.1',
    POINTERLAB_OUTBOUND_HTTP: 'true',
  };
  const options = {
    name: 'Sample',
    issuer,
    'client-id': clientId,
    'authorization-url': authorizationUrl,
    'token-url': tokenUrl,
    'jwks-url': jwksUrl,
  };
  const added = await pointerlab(
    ['lti', 'add', ...Object.entries(options).map(([name, value]) => `--${name}=${value}`)],
    { env },
  );
  const [, id = ''] = /Id +(\S+)/.exec(added.stdout) ?? [];

  expect(wordsOf(await launchIn(lms))).toContain(
    `The deployment "${deploymentId}" is not one of those registered`,
  );
  expect((await pointerlab(['lti', 'deploy', id, deploymentId], { env })).stdout).toContain(
    deploymentId,
  );
  expect((await launchIn(lms)).status).toBe(200);
});

test('schools that share an issuer, a subject, an email and a student number are kept apart', async () => {
  const issuer = 'https://hosted.example.org';
  await using first = await startLms('canvas', { issuer });
  await using second = await startLms('canvas', { issuer });
  await addByHand(first, 'first');
  await addByHand(second, 'second');
  const [one, two] = [
    await sessionOf(service(), await launchIn(first)),
    await sessionOf(service(), await launchIn(second)),
  ];
  expect(new Set([one.id, two.id, one.courseId, two.courseId]).size).toBe(4);

  const course = first.addCourse();
  const unnamed = await first.launch(
    newBrowser(),
    course.enrol(),
    course.addLink({ title: 'Sample' }),
    { login: { client_id: undefined } },
  );
  expect(wordsOf(unnamed)).toContain('Several registrations have the issuer');
});

test('outside Canvas, one context id in two deployments is two courses, and one person', async () => {
  await using school = await openSchool(service(), 'canvas');
  const twin = school.lms.addCourse({ tool: school.lms.tool.deploy() });
  twin.contextId = school.course.contextId;
  const tamper = { claims: { [`${LTI}tool_platform`]: { product_family_code: 'other' } } };
  async function enter(course: typeof twin) {
    const link = course.addLink({ title: 'Sample', custom: { exercise: 'twice' } });
    const page = await school.lms.launch(newBrowser(), course.enrol(school.student), link, {
      tamper,
    });
    return sessionOf(service(), page);
  }
  const [one, two] = [await enter(school.course), await enter(twin)];
  expect([one.id === two.id, one.courseId === two.courseId]).toEqual([true, false]);
});

test('a registration with courses can be disabled, and not deleted', async () => {
  await using lms = await startLms('moodle');
  const path = `/v1/lti/platforms/${(await addByHand(lms, 'sample')).id}`;
  await launchIn(lms);
  expect((await service().admin.delete(path)).statusCode).toBe(409);
  await ok(service().admin.patch(path, { enabled: false }));
  expect(wordsOf(await launchIn(lms))).toContain('has disabled');
});

test('processes that start together publish one key, with nothing private in it', async () => {
  await using fresh = await startApp();
  const sets = await Promise.all([
    publicKeySet(fresh.store),
    publicKeySet(fresh.store),
    ok(fresh.client(undefined).get('/lti/jwks')),
  ]);
  const key = {
    kty: 'RSA',
    alg: 'RS256',
    use: 'sig',
    e: 'AQAB',
    kid: sets[0].keys[0]?.kid,
    n: expect.stringMatching(/^.{342}$/),
  };
  expect(sets).toEqual([{ keys: [key] }, { keys: [key] }, { keys: [key] }]);
});

test('a new key is published, later signs, and the old one goes last', async () => {
  await using fresh = await startApp();
  await using school = await openSchool(fresh, 'moodle');
  const statuses = async () =>
    (await ok(fresh.admin.get('/v1/lti/keys'))).items.map(
      ({ status }: { status: string }) => status,
    );
  const pass = (hours: number) =>
    query(
      fresh.url,
      `UPDATE "SigningKey" SET "signsFrom" = "signsFrom" - interval '${hours} hours'`,
    );
  await school.pick();
  await ok(fresh.admin.post('/v1/lti/keys'));
  expect(await statuses()).toEqual(['upcoming', 'signing']);
  await pass(2);
  expect(await statuses()).toEqual(['signing', 'retiring']);
  await school.pick();
  await pass(24);
  expect((await publicKeySet(fresh.store)).keys).toHaveLength(1);

  const [leaked] = (await publicKeySet(fresh.store)).keys;
  const { items } = await ok(fresh.admin.post('/v1/lti/keys', { immediately: true }));
  expect(items).toMatchObject([
    { status: 'signing', kid: expect.not.stringMatching(`^${leaked?.kid}$`) },
  ]);
  await school.pick();
  expect(school.course.links).toHaveLength(3);
});
