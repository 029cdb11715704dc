// Adding one person, correcting their details, and what the audit log keeps of both.
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { newClass, ok, type Class } from '../support/course.ts';

const service = useApp({ worker: false });

function add(lab: Class, name: string, email: string, role = 'student') {
  return lab.instructor.post(`${lab.course}/members`, { name, email, role });
}

function correct(lab: Class, userId: string, details: object, role = 'student') {
  return lab.instructor.put(`${lab.course}/members/${userId}`, { role, ...details });
}

test('a person is added under the name as typed, and only once', async () => {
  const lab = await newClass(service());
  const replies = await Promise.all([1, 2].map(() => add(lab, 'Sample, MSc', 'c@example.org')));
  expect(replies.map(({ statusCode }) => statusCode).toSorted((a, b) => a - b)).toEqual([201, 409]);
  const { items } = await ok(lab.instructor.get(`${lab.course}/members?search=c@example`));
  expect(items).toMatchObject([{ name: 'Sample, MSc' }]);
  expect(await lab.auditLog(`userId=${items[0].userId}`)).toMatchObject([
    { action: 'member-changed', before: null, after: { role: 'student' }, reason: null },
  ]);
});

test("a member's address is refused with their name, and an outsider's keeps theirs", async () => {
  const [lab, elsewhere] = [await newClass(service()), await newClass(service())];
  const { userId } = await ok(add(lab, 'Sample D', 'd@example.org', 'assistant'));
  const again = async () => (await add(lab, 'Other', 'D@example.org')).json().detail;
  expect(await again()).toMatch(/^Sample D .* already in the course as an assistant/);
  await ok(lab.instructor.delete(`${lab.course}/members/${userId}`));
  expect(await again()).toMatch(/^Sample D .* was dropped/);
  expect(await ok(add(elsewhere, 'Other', 'd@example.org'))).toMatchObject({
    userId,
    name: 'Sample D',
  });
});

test('a correction is audited, keeps them under their family name, and undoes no other', async () => {
  const lab = await newClass(service());
  const csv = 'Name,Email\n"Sample, Eev",e@example.org\nSample F,f@example.org';
  const { userId } = (await ok(lab.instructor.post(`${lab.course}/roster`, { csv }))).people[0];
  const path = `${lab.course}/members/${userId}`;
  const { revision } = await ok(lab.instructor.get(path));
  expect(await ok(correct(lab, userId, { name: 'Eve Sample', externalId: '05' }))).toMatchObject({
    sortName: 'Sample, Eve',
    email: 'e@example.org',
    externalId: '05',
  });
  expect((await lab.auditLog(`userId=${userId}`))[0]).toMatchObject({
    before: { name: 'Eev Sample', externalId: null },
    after: { name: 'Eve Sample', externalId: '05' },
  });
  const refused = [
    await lab.instructor.put(`${path}?ifRevision=${revision}`, { role: 'student', name: 'Stale' }),
    await correct(lab, userId, { email: 'F@example.org' }),
    await correct(lab, lab.student.id, { externalId: '05' }),
  ];
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([409, 409, 409]);
});

test("an instructor corrects nothing that another course rests on, and no colleague's address", async () => {
  const lab = await newClass(service());
  const { userId } = await ok(add(lab, 'Sample G', 'g@example.org', 'assistant'));
  await service().newCourse({ [lab.student.id]: 'student', [lab.instructor.id]: 'instructor' });
  const stranger = await service().newStudent();
  const replies = [
    await correct(lab, userId, { name: 'Sample Gee' }, 'assistant'),
    await correct(lab, lab.instructor.id, { name: 'Myself' }, 'instructor'),
    await correct(lab, lab.student.id, { name: 'Sample A' }),
    await correct(lab, userId, { email: 'mine@example.org' }),
    await correct(lab, lab.student.id, { name: 'Renamed' }),
    await correct(lab, lab.student.id, { email: 'mine@example.org' }),
    await correct(lab, stranger.id, { name: 'Renamed' }),
  ];
  expect(replies.map(({ statusCode }) => statusCode)).toEqual([200, 200, 200, 403, 403, 403, 404]);
});

test("the audit log keeps a deleted section's name, and who was in it", async () => {
  const { instructor, student, course, auditLog } = await newClass(service());
  const { id: sectionId } = await ok(instructor.post(`${course}/sections`, { name: 'Monday' }));
  await ok(instructor.put(`${course}/members/${student.id}`, { role: 'student', sectionId }));
  await ok(instructor.delete(`/v1/sections/${sectionId}`));
  expect((await auditLog(`userId=${student.id}`)).slice(0, 2)).toMatchObject([
    { before: { sectionName: 'Monday' }, after: { sectionId: null } },
    { before: { sectionId: null }, after: { sectionName: 'Monday' } },
  ]);
});

test('an excused student is not yet to try, and is not taken off twice for having tried', async () => {
  const lab = await newClass(service());
  const { instructor, student, other } = lab;
  const yetToTry = async () =>
    (await ok(instructor.get(`${lab.course}/insights/exercises`))).items[0].yetToTry;
  await lab.attempt(student, { score: 0.5 });
  await ok(instructor.put(`${lab.assignment}/excusals/${student.id}`, { reason: 'Ill' }));
  expect(await yetToTry()).toBe(1);
  await ok(instructor.put(`${lab.assignment}/excusals/${other.id}`, { reason: 'Ill' }));
  expect(await yetToTry()).toBe(0);
});
