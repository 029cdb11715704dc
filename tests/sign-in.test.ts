import { expect, test } from 'vitest';
import { ADMIN } from '../api/classroom/authentication.ts';
import { useApp } from './support/app.ts';
import { fromNow, HOUR, newClass, ok, type Class, type Person } from './support/course.ts';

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

test('a link works once, even for two requests at the same moment, and is never stored or logged', async () => {
  const { id } = await service().newStudent();
  const link = await ok(service().admin.post(`/v1/users/${id}/sign-in-links`));
  const secret = /\/#\/sign-in\/([\w-]{32})$/.exec(link.url)?.[1] ?? '';
  expect(JSON.stringify(await service().store.prisma.ticket.findMany())).not.toContain(secret);
  const replies = await Promise.all([spend(link), spend(link)]);
  expect(replies.map(({ statusCode }) => statusCode).toSorted((a, b) => a - b)).toEqual([201, 401]);
  expect(service().logLines.join()).not.toContain(secret);
});

test('a link lapses', async () => {
  const lab = await newClass(service());
  const { items } = await ok(issue(lab, lab.instructor, lab.student.id));
  await service().store.prisma.ticket.updateMany({ data: { expiresAt: fromNow(-1000) } });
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
