import { expect, test } from 'vitest';
import { createApiKey } from '../../api/classroom/accounts/api-keys.ts';
import { ADMIN, authenticate } from '../../api/classroom/accounts/authentication.ts';
import { deleteExpiredSessions } from '../../api/classroom/accounts/tokens.ts';
import { makeCurrent, storeVersion } from '../../api/classroom/exercises/versions.ts';
import { issueSignInLink } from '../../api/classroom/sign-in/sign-in-links.ts';
import { readSettings } from '../../api/settings.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok, type Class, type Person } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: false });

function spend({ url }: { url: string }) {
  return service()
    .client(undefined)
    .post('/v1/sessions', { secret: url.split('/').at(-1) });
}

async function sessionFrom(link: { url: string }) {
  const session = await ok(spend(link));
  return { ...session, ...service().client(session.token) };
}

function issue(lab: Class, by: Pick<Person, 'post'>, ...userIds: string[]) {
  return by.post(`${lab.course}/sign-in-links`, { userIds });
}

async function staffSession(lab: Class, { id }: Person) {
  return sessionFrom((await ok(issue(lab, lab.instructor, id))).items[0]);
}

function ownLink(holder: Pick<Person, 'post'>, userId: string) {
  return ok(holder.post(`/v1/users/${userId}/sign-in-links`));
}

function statusesOf(...holders: Pick<Person, 'get'>[]) {
  return Promise.all(holders.map(async (holder) => (await holder.get('/v1/me')).statusCode));
}

test('a link works once, even for two requests at the same moment, and is never stored or logged', async () => {
  const { id } = await service().newStudent();
  const link = await ok(service().admin.post(`/v1/users/${id}/sign-in-links`));
  const secret = /\/#\/sign-in\/([\w-]{32})$/.exec(link.url)?.[1] ?? '';
  expect(JSON.stringify(await service().store.prisma.token.findMany())).not.toContain(secret);
  expect((await service().client(secret).get('/v1/me')).statusCode).toBe(401);
  const replies = await Promise.all([spend(link), spend(link)]);
  expect(replies.map(({ statusCode }) => statusCode).toSorted((a, b) => a - b)).toEqual([201, 401]);
  expect(service().logLines.join()).not.toContain(secret);
});

test('a link lapses', async () => {
  const lab = await newClass(service());
  const { items } = await ok(issue(lab, lab.instructor, lab.student.id));
  await service().store.prisma.token.updateMany({
    where: { kind: 'link' },
    data: { expiresAt: fromNow(-1000) },
  });
  expect((await spend(items[0])).json().detail).toContain('has expired');
});

test("staff's links are for every student, reach that course only, and are audited", async () => {
  const [lab, elsewhere] = [await newClass(service()), await newClass(service())];
  await ok(
    service().admin.put(`${elsewhere.course}/members/${lab.student.id}`, { role: 'instructor' }),
  );
  const { items } = await ok(lab.instructor.post(`${lab.course}/sign-in-links`, {}));
  expect(items.map(({ name }) => name)).toEqual(['Sample A', 'Sample B']);
  expect(await lab.auditLog(`action=sign-in-link-issued&userId=${lab.student.id}`)).toMatchObject([
    { actorId: lab.instructor.id },
  ]);

  const session = await sessionFrom(items[0]);
  const again = await sessionFrom(
    await ok(session.post(`/v1/users/${lab.student.id}/sign-in-links`)),
  );
  for (const one of [session, again]) {
    expect((await ok(one.get('/v1/courses'))).items).toMatchObject([{ id: lab.courseId }]);
  }
  expect(again.expiresAt).toBe(session.expiresAt);
});

test('nobody gets a link that would give them more than they have', async () => {
  const lab = await newClass(service());
  const { admin } = service();
  await ok(admin.put(`${lab.course}/members/${lab.other.id}`, { role: 'assistant' }));
  await ok(admin.put(`${lab.course}/members/${ADMIN.id}`, { role: 'student' }));
  const stranger = await service().newStudent();
  const statuses = [];
  for (const id of [lab.student.id, lab.other.id, lab.instructor.id, ADMIN.id, stranger.id]) {
    statuses.push((await issue(lab, lab.other, id)).statusCode);
  }
  expect(statuses).toEqual([201, 403, 403, 403, 404]);

  const expiresAt = fromNow(HOUR);
  const { token } = await ok(admin.post(`/v1/users/${stranger.id}/tokens`, { expiresAt }));
  const own = await ok(service().client(token).post(`/v1/users/${stranger.id}/sign-in-links`));
  expect((await sessionFrom(own)).expiresAt).toBe(expiresAt);
});

test("staff's link is void once its holder is promoted or dropped", async () => {
  const lab = await newClass(service());
  const { items } = await ok(issue(lab, lab.instructor, lab.student.id, lab.other.id));
  await ok(lab.instructor.put(`${lab.course}/members/${lab.student.id}`, { role: 'instructor' }));
  await ok(lab.instructor.delete(`${lab.course}/members/${lab.other.id}`));
  expect([(await spend(items[0])).statusCode, (await spend(items[1])).statusCode]).toEqual([
    401, 401,
  ]);
});

test('signing out ends that session, and no other token', async () => {
  const student = await service().newStudent();
  const session = await sessionFrom(
    await ok(student.post(`/v1/users/${student.id}/sign-in-links`)),
  );
  expect(await session.graphql('mutation { signOut }')).toEqual({ data: { signOut: true } });
  expect((await session.get('/v1/me')).statusCode).toBe(401);
  expect((await student.get('/v1/me')).statusCode).toBe(200);
});

test("nothing that came of staff's link follows its holder's promotion", async () => {
  const lab = await newClass(service());
  const { id } = lab.student;
  const session = await staffSession(lab, lab.student);
  const second = await sessionFrom(await ownLink(session, id));
  const unspent = await ownLink(second, id);
  expect(await statusesOf(session, second)).toEqual([200, 200]);

  await ok(lab.instructor.put(`${lab.course}/members/${id}`, { role: 'assistant' }));
  expect(await statusesOf(session, second, lab.student)).toEqual([401, 401, 200]);
  expect((await spend(unspent)).statusCode).toBe(401);
  const fresh = await staffSession(lab, lab.student);
  expect((await ok(fresh.get(lab.course))).myRole).toBe('assistant');
});

test("staff's link does not show what its holder wrote for another course", async () => {
  const lab = await newClass(service());
  const { id: authorId } = lab.student;
  const { prisma } = service().store;
  await service().newCourse({ [authorId]: 'instructor' });
  const versionId = await storeVersion(prisma, parseExercise('exam', TWICE));
  await makeCurrent(prisma, { slug: 'exam', versionId, authorId });
  const session = await staffSession(lab, lab.student);
  for (const path of ['/v1/exercises', `/v1/users/${authorId}/progress`]) {
    expect((await lab.student.get(path)).body).toContain('"exam"');
    expect(JSON.stringify(await ok(session.get(path)))).not.toContain('"exam"');
  }
});

test("a fellow instructor's link holds only while they teach nowhere that its issuer does not", async () => {
  const lab = await newClass(service());
  const { id } = lab.other;
  await ok(lab.instructor.put(`${lab.course}/members/${id}`, { role: 'instructor' }));
  const nextTerm = await service().newCourse({
    [id]: 'instructor',
    [lab.instructor.id]: 'instructor',
  });
  const session = await staffSession(lab, lab.other);
  const second = await sessionFrom(await ownLink(session, id));
  const theirKey = service().client((await ok(session.post(`${lab.course}/api-keys`))).token);
  const ourKey = await ok(lab.instructor.post(`${lab.course}/api-keys`, { readOnly: false }));
  const replies = [
    await session.patch(lab.course, { title: 'Ours' }),
    await session.get(`/v1/courses/${nextTerm}`),
    await session.post('/v1/courses', { title: 'Mine' }),
    await session.get(`/v1/users/${id}/tokens`),
    await issue(lab, service().client(ourKey.token), id),
    await issue(lab, lab.instructor, lab.instructor.id),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([200, 404, 403, 403, 403, 403]);

  await service().newCourse({ [id]: 'instructor' });
  expect(await statusesOf(session, second, theirKey, lab.other)).toEqual([401, 401, 401, 200]);
  expect((await issue(lab, lab.instructor, id)).json().detail).toContain('beyond your courses');
  const fromAdmin = await sessionFrom((await ok(issue(lab, service().admin, id))).items[0]);
  expect(await statusesOf(fromAdmin)).toEqual([200]);
});

test("a fellow instructor's link, and its keys, end when the admin appoints its holder", async () => {
  const lab = await newClass(service());
  const { id } = lab.other;
  await ok(lab.instructor.put(`${lab.course}/members/${id}`, { role: 'instructor' }));
  const session = await staffSession(lab, lab.other);
  const key = service().client((await ok(session.post(`${lab.course}/api-keys`))).token);
  expect(await statusesOf(session)).toEqual([200]);

  await ok(service().admin.put(`/v1/users/${id}/instructor`, { isInstructor: true }));
  expect(await statusesOf(session, key, lab.other)).toEqual([401, 401, 200]);
  expect((await issue(lab, lab.instructor, id)).json().detail).toContain('beyond your courses');
  const { items } = await ok(lab.instructor.get(`${lab.course}/api-keys`));
  expect(items).toMatchObject([{ isSuspended: true }]);
});

test('revoking a token ends all that descends from it, even by way of a session that has gone', async () => {
  const lab = await newClass(service());
  const { instructor } = lab;
  const { admin, client } = service();
  const first = await sessionFrom(await ownLink(instructor, instructor.id));
  const second = await sessionFrom(await ownLink(first, instructor.id));
  const unspent = await ownLink(second, instructor.id);
  const key = client((await ok(first.post(`${lab.course}/api-keys`))).token);
  const unrelated = await sessionFrom(await ownLink(admin, instructor.id));
  const students = await staffSession(lab, lab.student);
  await ok(first.delete('/v1/sessions/current'));
  expect(await statusesOf(second, key)).toEqual([200, 200]);

  await ok(admin.delete(`/v1/tokens/${instructor.tokenId}`));
  expect(await statusesOf(second, key, unrelated, students)).toEqual([401, 401, 200, 200]);
  expect((await spend(unspent)).statusCode).toBe(401);
  const { items } = await ok(admin.get(`${lab.course}/audit-log?action=api-key-changed`));
  expect(items[0]).toMatchObject({ actorId: ADMIN.id, after: null });
});

test("revoking the admin's token ends those that it made for the admin, and nobody else's", async () => {
  const { admin, client } = service();
  const tokenFrom = async (maker: typeof admin, userId: string) => {
    const { id, token } = await ok(maker.post(`/v1/users/${userId}/tokens`));
    return { id, ...client(token) };
  };
  const first = await tokenFrom(admin, ADMIN.id);
  const second = await tokenFrom(first, ADMIN.id);
  const third = await tokenFrom(second, ADMIN.id);
  const fourth = await tokenFrom(third, ADMIN.id);
  const students = await tokenFrom(second, (await service().newStudent()).id);
  await ok(admin.delete(`/v1/tokens/${second.id}`));
  expect(await statusesOf(first, second, third, fourth, students)).toEqual([
    200, 401, 401, 401, 200,
  ]);
});

test('a request that was let in before its token was revoked makes no link and no key', async () => {
  const { instructor, courseId } = await newClass(service());
  const context = await authenticate(
    service().store,
    readSettings({}),
    `Bearer ${instructor.token}`,
  );
  await ok(instructor.delete(`/v1/tokens/${instructor.tokenId}`));
  await expect(issueSignInLink(context, instructor.id)).rejects.toThrow('revoked');
  await expect(createApiKey(context, courseId, { readOnly: true })).rejects.toThrow('revoked');
});

test("an instructor ends a member's sessions and links in their course, and none beyond it", async () => {
  const [lab, elsewhere] = [await newClass(service()), await newClass(service())];
  const { id } = lab.student;
  await ok(elsewhere.instructor.put(`${elsewhere.course}/members/${id}`, { role: 'student' }));
  const here = await staffSession(lab, lab.student);
  const unspent = await ownLink(here, id);
  const kept = [
    await staffSession(elsewhere, lab.student),
    await sessionFrom(await ownLink(lab.student, id)),
    await staffSession(lab, lab.other),
  ];
  const end = (userId: string) => lab.instructor.delete(`${lab.course}/sessions?userId=${userId}`);
  await ok(end(id));
  await ok(end(id));
  expect(await statusesOf(here, ...kept)).toEqual([401, 200, 200, 200]);
  expect((await spend(unspent)).statusCode).toBe(401);
  expect(await lab.auditLog('action=sessions-ended')).toMatchObject([
    { actorId: lab.instructor.id, userId: id, before: { sessions: 1, links: 1 } },
  ]);
  expect((await end(elsewhere.student.id)).statusCode).toBe(404);
});

test("with nobody named, every student's sessions end, but never through a misspelling", async () => {
  const lab = await newClass(service());
  const { items } = await ok(issue(lab, service().admin, lab.instructor.id));
  const sessions = [
    await staffSession(lab, lab.student),
    await staffSession(lab, lab.other),
    await sessionFrom(items[0]),
  ];
  const misspelt = await lab.instructor.delete(`${lab.course}/sessions?user=${lab.student.id}`);
  expect(misspelt.statusCode).toBe(400);
  await ok(lab.instructor.delete(`${lab.course}/sessions`));
  expect(await statusesOf(...sessions)).toEqual([401, 401, 200]);
});

test("the admin ends all of a person's sessions, and leaves their tokens", async () => {
  const lab = await newClass(service());
  const { id } = lab.student;
  const limited = await staffSession(lab, lab.student);
  const whole = await sessionFrom(await ownLink(lab.student, id));
  expect((await limited.delete(`/v1/users/${id}/sessions`)).statusCode).toBe(403);
  await ok(service().admin.delete(`/v1/users/${id}/sessions`));
  expect(await statusesOf(limited, whole, lab.student)).toEqual([401, 401, 200]);
  expect(await lab.auditLog('action=sessions-ended')).toMatchObject([
    { actorId: ADMIN.id, userId: id, before: { sessions: 2, links: 0 } },
  ]);
});

test('links and sessions are deleted once they expire, and tokens and keys stay in their lists', async () => {
  const { instructor, course } = await newClass(service());
  const { store } = service();
  const own = { userId: instructor.id };
  await ownLink(instructor, instructor.id);
  const session = await sessionFrom(await ownLink(instructor, instructor.id));
  await ok(session.post(`${course}/api-keys`));
  const kindsLeft = async () => {
    await deleteExpiredSessions(store);
    const rows = await store.prisma.token.findMany({ where: own, orderBy: { kind: 'asc' } });
    return rows.map(({ kind }) => kind);
  };
  expect(await kindsLeft()).toEqual(['personal', 'key', 'session', 'link']);
  await store.prisma.token.updateMany({ where: own, data: { expiresAt: fromNow(-1000) } });
  expect(await kindsLeft()).toEqual(['personal', 'key']);
});
