// A request that creates something, sent again under the same key.
import { expect, test } from 'vitest';
import { doOnce } from '../../api/classroom/core/first-replies.ts';
import { OPERATIONS } from '../../api/http/operations/all.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok } from '../support/course.ts';
import { query } from '../support/database.ts';

const service = useApp({ worker: false });
const KEY = { 'idempotency-key': 'one' };
const EXERCISES = [{ slug: 'twice', points: 5 }];

test('every operation that answers 201 takes a key', () => {
  const creating = OPERATIONS.filter(({ operation }) => operation.status === 201);
  expect(creating.map(({ name }) => name)).toContain('createCourse');
  expect(creating.filter(({ operation }) => !operation.headers?.['idempotencyKey'])).toEqual([]);
});

test('repeats at once or later make one assignment, and other requests make their own', async () => {
  const { instructor, course, auditLog } = await newClass(service());
  const create = (title: string, headers: object = KEY, who = instructor) =>
    ok(who.post(`${course}/assignments`, { title, exercises: EXERCISES }, headers));
  const replies = await Promise.all([create('New'), create('New'), create('New')]);
  const reordered = await instructor.post(
    `${course}/assignments`,
    { exercises: EXERCISES, title: 'New' },
    KEY,
  );
  expect(reordered.statusCode).toBe(201);
  expect([...replies, reordered.json()]).toEqual(Array(4).fill(replies[0]));
  expect(await auditLog('action=assignment-changed')).toHaveLength(2);

  const others = [
    await create('Other'),
    await create('New', { 'idempotency-key': 'two' }),
    await create('New', {}),
    await create('New', KEY, { ...instructor, ...service().admin }),
  ];
  expect(new Set([replies[0], ...others].map(({ id }) => id)).size).toBe(5);
});

test('in GraphQL the key is an argument, or a header for each mutation of the request', async () => {
  const { instructor } = await newClass(service());
  const create = (more = '') => `createCourse(input: { title: "New" } ${more}) { id myRole }`;
  const withArgument = () => instructor.graphql(`mutation { ${create('idempotencyKey: "one"')} }`);
  const withHeader = () =>
    ok(instructor.post('/graphql', { query: `mutation { a: ${create()} b: ${create()} }` }, KEY));
  expect(await withArgument()).toEqual(await withArgument());
  expect(await withHeader()).toEqual(await withHeader());
  expect((await ok(instructor.get('/v1/courses'))).items).toHaveLength(1 + 1 + 2);
});

test('a repeat gets the same secret, which the database cannot show', async () => {
  const { instructor, course } = await newClass(service());
  const create = () => ok(instructor.post(`${course}/api-keys`, { label: 'Sample' }, KEY));
  const { token } = await create();
  expect((await create()).token).toBe(token);
  const stored = await query(service().url, `SELECT data->>'text' AS text FROM "Ticket"`);
  expect(stored.length).toBeGreaterThan(0);
  expect(stored.filter(({ text }) => Buffer.from(text, 'base64').includes(token))).toEqual([]);
});

test('a refusal does not use the key up', async () => {
  const { instructor, course } = await newClass(service());
  const create = (headers: object) => instructor.post(`${course}/sections`, { name: 'A' }, headers);
  const { id } = await ok(create({}));
  expect((await create(KEY)).statusCode).toBe(409);
  await ok(instructor.delete(`/v1/sections/${id}`));
  expect((await create(KEY)).statusCode).toBe(201);
});

test('a repeat of a request that was cut off is refused, and not done', async () => {
  const { store } = service();
  const secret = Buffer.alloc(32);
  const begun = Promise.withResolvers<void>();
  void doOnce(store, secret, () => new Promise(() => begun.resolve()));
  await begun.promise;
  const { notifications } = store;
  const waitFor: typeof notifications.waitFor = (topic, _, ...rest) =>
    notifications.waitFor(topic, 0, ...rest);
  const impatient = { ...store, notifications: { ...notifications, waitFor } };
  await expect(doOnce(impatient, secret, () => 'twice')).rejects.toThrow('was cut off');
});
