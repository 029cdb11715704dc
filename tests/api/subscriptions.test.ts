// That they work across processes is tested in serve.test.ts.
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { newClass, ok, type Class } from '../support/course.ts';
import { query } from '../support/database.ts';
import { subscribe } from '../support/subscribe.ts';

const service = useApp({ worker: false });

/** A subscription has no event to say that it has begun, so this grades until one arrives. */
async function listeningTo(lab: Class) {
  const stream = subscribe(
    await service().address(),
    lab.instructor.token,
    `subscription { courseResults(courseId: "${lab.courseId}") { id } }`,
  );
  await expect
    .poll(async () => (await lab.attempt(lab.student, { score: 0 })) && stream.events.length)
    .toBeGreaterThan(0);
  return stream;
}

test("a course's stream has its own results, and ends once the listener is off the staff", async () => {
  const [lab, elsewhere] = [await newClass(service()), await newClass(service())];
  await using stream = await listeningTo(lab);
  const foreign = await elsewhere.attempt(elsewhere.student, { score: 1 });
  const own = await lab.attempt(lab.other, { score: 1 });
  await expect.poll(() => stream.events.at(-1)).toEqual({ id: own });
  expect(stream.events).not.toContainEqual({ id: foreign });

  await ok(service().admin.put(`${lab.course}/members/${lab.instructor.id}`, { role: 'student' }));
  await lab.attempt(lab.other, { score: 1 });
  expect(await stream.ended).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  expect(stream.events.at(-1)).toEqual({ id: own });
});

test("a course's changes are told once each, without its results or another course's", async () => {
  const [lab, elsewhere] = [await newClass(service()), await newClass(service())];
  await using stream = subscribe(
    await service().address(),
    lab.instructor.token,
    `subscription { courseChanges(courseId: "${lab.courseId}") { at } }`,
  );
  await expect.poll(() => stream.events).toHaveLength(1);
  await lab.attempt(lab.student, { score: 1 });
  await ok(elsewhere.instructor.patch(elsewhere.course, { title: 'Other' }));
  await ok(lab.instructor.put(`${lab.assignment}/excusals/${lab.other.id}`, { reason: 'Ill' }));
  await expect.poll(() => stream.events.length).toBeGreaterThan(1);
  await ok(service().admin.put(`${lab.course}/members/${lab.instructor.id}`, { role: 'student' }));
  expect(await stream.ended).toMatchObject([{ extensions: { code: 'FORBIDDEN' } }]);
  expect(stream.events).toHaveLength(2);
});

test('a stream completes when it might have missed a result', async () => {
  const lab = await newClass(service());
  await using stream = await listeningTo(lab);
  const listener = `FROM pg_stat_activity WHERE datname = current_database() AND query = 'LISTEN pointerlab'`;
  await query(service().url, `SELECT pg_terminate_backend(pid) ${listener}`);
  expect(await stream.ended).toEqual([]);
  await expect.poll(() => query(service().url, `SELECT 1 ${listener}`)).toHaveLength(1);
});

test.each([
  ['id nothing', 'Cannot query field "nothing"'],
  [
    'course { members(first: 200) { nodes { submissions(first: 200) { nodes { source } } } } }',
    'the limit is 100000',
  ],
  ['...loop } } fragment loop on Submission { ... { ...loop', 'Cannot spread fragment'],
])('a subscription to { %s } is held to the same rules as a query', async (fields, message) => {
  const lab = await newClass(service());
  await using stream = subscribe(
    await service().address(),
    lab.instructor.token,
    `subscription { courseResults(courseId: "${lab.courseId}") { ${fields} } }`,
  );
  expect(await stream.ended).toMatchObject([{ message: expect.stringContaining(message) }]);
});

test('one person can hold 50 streams, and closing one makes room', async () => {
  const lab = await newClass(service());
  const url = `${await service().address()}${lab.course}/events`;
  const open = () => fetch(url, { headers: { authorization: `Bearer ${lab.instructor.token}` } });
  const socket = await listeningTo(lab);
  const streams = await Promise.all(Array.from({ length: 49 }, open));
  expect((await open()).status).toBe(429);
  await socket[Symbol.asyncDispose]();
  await expect.poll(async () => streams[streams.push(await open()) - 1]?.status).toBe(200);
  await Promise.all(streams.map(async ({ body }) => body?.cancel()));
});
