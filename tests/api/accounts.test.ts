// Instructors whom the admin makes, finding an account, and tokens that people issue for themselves.
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok } from '../support/course.ts';

const service = useApp({ worker: false });

async function sessionFrom({ url }: { url: string }) {
  const secret = url.split('/').at(-1);
  const session = await ok(service().client(undefined).post('/v1/sessions', { secret }));
  return { ...session, ...service().client(session.token) };
}

const wholeSession = async (userId: string) =>
  sessionFrom(await ok(service().admin.post(`/v1/users/${userId}/sign-in-links`)));

const addInstructor = (name: string, email: string) =>
  service().admin.post('/v1/instructors', { name, email });

test('a new instructor can create a first course, until the admin takes that back', async () => {
  const { id } = await ok(addInstructor('Sample teacher', 'first@example.edu'));
  const teacher = await wholeSession(id);
  const course = await ok(teacher.post('/v1/courses', { title: 'First' }));
  expect(course.myRole).toBe('instructor');
  await ok(teacher.delete(`/v1/courses/${course.id}`));

  expect(
    await ok(service().admin.put(`/v1/users/${id}/instructor`, { isInstructor: false })),
  ).toMatchObject({ isInstructor: false });
  expect((await teacher.post('/v1/courses', { title: 'Second' })).statusCode).toBe(403);
});

test('an address that is known makes no second account, and renames nobody', async () => {
  const { id } = await service().newStudent({ name: 'Sample known', email: 'Known@example.edu' });
  expect(await ok(addInstructor('Another name', 'known@example.edu'))).toMatchObject({
    id,
    name: 'Sample known',
    isInstructor: true,
  });
  await service().newStudent({ email: 'known@example.edu' });
  expect((await addInstructor('Another name', 'known@example.edu')).statusCode).toBe(409);
});

test("staff who enrol an instructor as a student gain none of that instructor's rights", async () => {
  const { instructor, course } = await newClass(service());
  const { id } = await ok(addInstructor('Sample colleague', 'colleague@example.edu'));
  const csv = 'Name,Email\nSample renamed,colleague@example.edu\n';
  await ok(instructor.post(`${course}/roster`, { csv }));
  const links = await ok(instructor.post(`${course}/sign-in-links`, { userIds: [id] }));
  const borrowed = await sessionFrom(links.items[0]);
  const refused = [
    await borrowed.post('/v1/courses', { title: 'Mine' }),
    await borrowed.post('/v1/exercises', { slug: 'mine', files: {} }),
    await borrowed.post('/v1/tokens'),
  ];
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([403, 403, 403]);

  expect(await ok(instructor.delete(`${course}/members/${id}/data`))).toEqual({
    accountErased: false,
  });
  expect(await ok(service().admin.get(`/v1/users/${id}`))).toMatchObject({
    name: 'Sample colleague',
    isInstructor: true,
  });
});

test('the admin finds accounts by part of a name, an address or an id', async () => {
  const found = async (query: string) =>
    (await ok(service().admin.get(`/v1/users?${query}`))).items.map(
      ({ name }: { name: string }) => name,
    );
  await service().newStudent({ name: 'Findable A', externalId: 'x_1' });
  const teacher = await service().newStudent({ name: 'Findable B', externalId: 'xy1' });
  await service().newCourse({ [teacher.id]: 'instructor' });
  await ok(addInstructor('Sample C', 'findable@example.edu'));
  expect(await found('search=FINDABLE')).toEqual(['Sample C', 'Findable B', 'Findable A']);
  expect(await found('search=findable&instructorsOnly')).toEqual(['Sample C', 'Findable B']);
  expect(await found('search=x_1')).toEqual(['Findable A']);
});

test("a person's own token lasts no longer than what made it, and is revoked with it", async () => {
  const student = await service().newStudent();
  const session = await wholeSession(student.id);
  const expiryOf = async (expiresAt?: string) =>
    (await ok(session.post('/v1/tokens', { expiresAt }))).expiresAt;
  const soon = fromNow(DAY);
  expect(await expiryOf(soon)).toBe(soon);
  expect(await expiryOf(fromNow(1000 * DAY))).toBe(session.expiresAt);
  expect(await expiryOf()).toBe(session.expiresAt);

  const child = service().client((await ok(student.post('/v1/tokens'))).token);
  expect(await ok(child.get('/v1/me'))).toMatchObject({ id: student.id });
  await ok(session.delete(`/v1/tokens/${student.tokenId}`));
  expect((await child.get('/v1/me')).statusCode).toBe(401);
});
