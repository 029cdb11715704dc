import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { newClass, ok } from '../support/course.ts';

const service = useApp({ worker: false });

/** In Paris's winter time: 08:00, 23:59 and 23:59. Summer time begins on 29 March. */
const DATES = {
  opensAt: '2020-03-16T07:00:00.000Z',
  dueAt: '2020-03-23T22:59:00.000Z',
  closesAt: '2099-01-05T22:59:00.000Z',
};

async function classInParis(policy: object) {
  const lab = await newClass(service(), policy);
  await ok(lab.instructor.patch(lab.course, { timeZone: 'Europe/Paris' }));
  return lab;
}

test("a course's copy has its settings and sections, its times of day, and nobody's work", async () => {
  const policy = { attemptLimit: 3, latePercentPerDay: 10, counting: 'latest', pinpoint: false };
  const lab = await classInParis({ ...DATES, ...policy });
  const { instructor, student, course } = lab;
  await lab.attempt(student, { score: 1 });
  await ok(instructor.put(`${lab.assignment}/extensions/${student.id}`, { extraAttempts: 1 }));
  await ok(instructor.post(`${course}/sections`, { name: 'Monday' }));
  await ok(instructor.post(`${course}/api-keys`, { label: 'Sample' }));
  const exercises = [
    { slug: 'twice-program', points: 2.5 },
    { slug: 'twice', points: 1 },
  ];
  const exam = { title: 'Exam', exercises, timeLimitMinutes: 90, hints: false, diagnoses: false };
  await ok(instructor.post(`${course}/assignments`, exam));
  const before = await ok(instructor.get(`${course}/assignments`));

  const made = await ok(instructor.post(`${course}/copies`, { title: 'Next', shiftDays: 7 }));
  expect(made).toMatchObject({ title: 'Next', timeZone: 'Europe/Paris', myRole: 'instructor' });
  const list = async (path: string) =>
    (await ok(instructor.get(`/v1/courses/${made.id}/${path}`))).items;
  const assignments = await list('assignments');
  expect(assignments).toMatchObject([
    {
      ...policy,
      title: 'Lab',
      opensAt: '2020-03-23T07:00:00.000Z',
      dueAt: '2020-03-30T21:59:00.000Z',
      closesAt: '2099-01-12T22:59:00.000Z',
      exercises: [{ slug: 'twice', points: 10, version: before.items[0].exercises[0].version }],
    },
    { ...exam, opensAt: null, dueAt: null, closesAt: null },
  ]);
  expect(await list('sections')).toMatchObject([{ name: 'Monday' }]);
  expect(await list('members')).toMatchObject([{ userId: instructor.id }]);
  expect([await list('gradebook'), await list('api-keys')]).toEqual([[], []]);
  const extensions = await ok(instructor.get(`/v1/assignments/${assignments[0].id}/extensions`));
  expect(extensions.items).toEqual([]);
  expect(await list('audit-log?action=course-changed')).toMatchObject([
    { actorId: instructor.id, reason: expect.stringContaining('a copy of') },
  ]);
  expect(await ok(instructor.get(`${course}/assignments`))).toEqual(before);

  expect((await instructor.delete(course)).statusCode).toBe(409);
  await ok(instructor.delete(`/v1/courses/${made.id}`));
  expect((await instructor.get(`/v1/courses/${made.id}`)).statusCode).toBe(404);
});

test("an assignment is copied within its course, or onto another course's clock", async () => {
  const { instructor, assignment, courseId } = await classInParis(DATES);
  const copy = (body: object) => instructor.post(`${assignment}/copies`, body);
  expect(await ok(copy({}))).toMatchObject({ ...DATES, title: 'Lab', courseId });
  expect(await ok(copy({ title: 'Lab 2', shiftDays: 7 }))).toMatchObject({
    title: 'Lab 2',
    dueAt: '2020-03-30T21:59:00.000Z',
  });

  const own = await ok(instructor.post('/v1/courses', { title: 'Own', timeZone: 'Asia/Tokyo' }));
  expect(await ok(copy({ courseId: own.id, shiftDays: -1 }))).toMatchObject({
    courseId: own.id,
    dueAt: '2020-03-22T14:59:00.000Z',
  });
  const assisted = await service().newCourse({ [instructor.id]: 'assistant' });
  expect((await copy({ courseId: assisted })).statusCode).toBe(403);
  expect((await copy({ courseId: await service().newCourse({}) })).statusCode).toBe(404);
});

test('a time that the clocks skip does not overtake the next', async () => {
  // 02:30 and 03:15.
  const { instructor, assignment } = await classInParis({
    opensAt: '2027-03-21T01:30:00Z',
    dueAt: '2027-03-21T02:15:00Z',
  });
  expect(await ok(instructor.post(`${assignment}/copies`, { shiftDays: 7 }))).toMatchObject({
    opensAt: '2027-03-28T01:30:00.000Z',
    dueAt: '2027-03-28T01:30:00.000Z',
  });
});

test('a copy that is refused leaves no course behind', async () => {
  const { instructor, course } = await newClass(service(), { dueAt: '9999-12-31T00:00:00Z' });
  const reply = await instructor.post(`${course}/copies`, { title: 'Next', shiftDays: 7 });
  expect([reply.statusCode, reply.json().detail]).toEqual([400, expect.stringContaining('9999')]);
  expect((await ok(instructor.get('/v1/courses'))).items).toHaveLength(1);
});
