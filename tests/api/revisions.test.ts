// A change that names the revision it was made from never undoes another.
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, type Class } from '../support/course.ts';

const service = useApp({ worker: false });
const exercise = 'twice';

interface Editable {
  read: () => Promise<{ revision: string } | undefined>;
  /** Each number makes another change. */
  change: (query: string, number: number) => ReturnType<Class['instructor']['get']>;
  removeAt?: string;
}

const EDITABLES: Record<string, (lab: Class) => Editable | Promise<Editable>> = {
  course: ({ instructor, course }) => ({
    read: () => ok(instructor.get(course)),
    change: (query, number) => instructor.patch(course + query, { title: `Title ${number}` }),
  }),
  section: async ({ instructor, course }) => {
    const { id } = await ok(instructor.post(`${course}/sections`, { name: 'Monday' }));
    return {
      read: async () => (await ok(instructor.get(`${course}/sections`))).items[0],
      change: (query, number) =>
        instructor.patch(`/v1/sections/${id}${query}`, { name: `Group ${number}` }),
    };
  },
  member: ({ instructor, course, student }) => ({
    read: () => ok(instructor.get(`${course}/members/${student.id}`)),
    change: (query, number) =>
      instructor.put(`${course}/members/${student.id}${query}`, {
        role: ['student', 'assistant', 'instructor'][number],
      }),
  }),
  "assignment's dates": ({ instructor, assignment }) => ({
    read: () => ok(instructor.get(assignment)),
    change: (query, number) =>
      instructor.patch(assignment + query, { dueAt: fromNow(number * DAY) }),
  }),
  "assignment's points": ({ instructor, assignment }) => ({
    read: () => ok(instructor.get(assignment)),
    change: (query, points) =>
      instructor.patch(assignment + query, { exercises: [{ slug: exercise, points }] }),
  }),
  extension: ({ instructor, assignment, student }) => ({
    read: async () => (await ok(instructor.get(`${assignment}/extensions`))).items[0],
    change: (query, extraAttempts) =>
      instructor.put(`${assignment}/extensions/${student.id}${query}`, { extraAttempts }),
    removeAt: `${assignment}/extensions/${student.id}?`,
  }),
  override: ({ instructor, assignment, student, grade }) => ({
    read: () => grade(student),
    change: (query, points) =>
      instructor.put(`${assignment}/overrides/${student.id}${query}`, {
        exercise,
        points,
        reason: 'Sample',
      }),
    removeAt: `${assignment}/overrides/${student.id}?exercise=${exercise}&`,
  }),
  excusal: ({ instructor, assignment, student, grade }) => ({
    read: () => grade(student),
    change: (query, number) =>
      instructor.put(`${assignment}/excusals/${student.id}${query}`, {
        exercise,
        reason: `Reason ${number}`,
      }),
    removeAt: `${assignment}/excusals/${student.id}?exercise=${exercise}&`,
  }),
};

test.each(Object.entries(EDITABLES))('a stale change to the %s is refused', async (_, editable) => {
  const lab = await newClass(service(), { attemptLimit: 3 });
  const { read, change, removeAt } = await editable(lab);
  const precondition = async () => `ifRevision=${(await read())?.revision ?? 'none'}`;
  const stale = await precondition();
  await lab.attempt(lab.student, { score: 0.5 });
  await ok(change(`?${stale}`, 1));

  const changed = await read();
  const refusals = [
    await change(`?${stale}`, 2),
    ...(removeAt ? [await lab.instructor.delete(removeAt + stale)] : []),
  ];
  for (const reply of refusals) {
    expect(reply.json()).toMatchObject({ status: 409, errors: [{ field: 'ifRevision' }] });
  }
  expect(await read()).toEqual(changed);

  await ok(change(`?${await precondition()}`, 2));
  if (removeAt) {
    await ok(lab.instructor.delete(removeAt + (await precondition())));
  }
  expect(await read()).not.toEqual(changed);
});

test('of two extensions that are given at once, one is refused', async () => {
  const { instructor, assignment, student } = await newClass(service(), { attemptLimit: 1 });
  const path = `${assignment}/extensions/${student.id}?ifRevision=none`;
  const replies = await Promise.all(
    [1, 2].map((extraAttempts) => instructor.put(path, { extraAttempts })),
  );
  expect(new Set(replies.map(({ statusCode }) => statusCode))).toEqual(new Set([200, 409]));
});

test('a roster drops nobody whom its dry run did not name', async () => {
  const { instructor, course } = await newClass(service());
  const send = (query: string) =>
    instructor.post(`${course}/roster?${query}`, { csv: 'Name,Email\nSample C,c@example.com' });
  const first = await ok(send('dryRun'));
  const newcomer = await service().newStudent();
  await ok(instructor.put(`${course}/members/${newcomer.id}`, { role: 'student' }));
  expect((await send(`dropMissing&ifRevision=${first.revision}`)).statusCode).toBe(409);
  const { revision } = await ok(send('dryRun'));
  expect(await ok(send(`dropMissing&ifRevision=${revision}`))).toMatchObject({
    added: 1,
    dropped: 3,
  });
});

test("one grade's revision cannot stand for a whole assignment", async () => {
  const { instructor, assignment, student } = await newClass(service());
  const reply = await instructor.put(`${assignment}/excusals/${student.id}?ifRevision=none`, {
    reason: 'Ill',
  });
  expect(reply.json()).toMatchObject({ status: 400, errors: [{ field: 'exercise' }] });
});
