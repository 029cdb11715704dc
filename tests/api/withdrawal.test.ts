import { expect, test } from 'vitest';
import { ADMIN, contextFor } from '../../api/classroom/accounts/authentication.ts';
import { finishPublication } from '../../api/classroom/exercises/publications.ts';
import { prepareSampleCourse } from '../../api/classroom/sample-course.ts';
import { publishCatalog } from '../../api/jobs/publish-catalog.ts';
import { readSettings } from '../../api/settings.ts';
import { loadCatalog } from '../../grader/catalog/folders.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok, SOURCE, type Person } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: false });

async function publishAs(author: Person, slug: string, files = TWICE): Promise<string> {
  const { id, version } = await ok(author.post('/v1/exercises?wait=0', { slug, files }));
  await finishPublication(service().store, id, []);
  return version;
}

test('a withdrawn exercise leaves the catalogue, until it is published again', async () => {
  const { instructor, student, course } = await newClass(service());
  await publishAs(instructor, 'retired');
  await ok(instructor.delete('/v1/exercises/retired'));
  await ok(instructor.delete('/v1/exercises/retired'));

  const exercises = [{ slug: 'retired', points: 1 }];
  const uses = async () => [
    (await student.get('/v1/exercises')).body.includes('"retired"'),
    (await student.get(`/v1/users/${student.id}/progress`)).body.includes('"retired"'),
    (await student.get('/v1/exercises/retired')).statusCode,
    (await student.post('/v1/submissions', { exercise: 'retired', source: SOURCE })).statusCode,
    (await instructor.post(`${course}/assignments`, { title: 'New', exercises })).statusCode,
  ];
  expect(await uses()).toEqual([false, false, 404, 404, 404]);
  await publishAs(instructor, 'retired');
  expect(await uses()).toEqual([true, true, 200, 202, 201]);
});

test('a built-in exercise stays withdrawn over a start, even with the sample course, until it is restored', async () => {
  const { store, admin } = service();
  const catalog = await loadCatalog(undefined);
  const start = () =>
    publishCatalog(store, catalog, { pool: undefined, concurrency: 4, progress: () => {} });
  await start();
  for (const slug of ['alloc-2d', 'array-length', 'column-sum']) {
    await ok(admin.delete(`/v1/exercises/${slug}`));
  }
  expect(await start()).toEqual([]);
  expect((await admin.get('/v1/exercises/alloc-2d')).json()).toMatchObject({
    status: 404,
    detail: expect.stringContaining('has been withdrawn'),
  });

  const { student } = await prepareSampleCourse(contextFor(store, readSettings({}), ADMIN));
  const { data } = await service()
    .client(student?.token)
    .graphql('{ courses { nodes { assignments { nodes { exercises { slug } } } } } }');
  expect(data.courses.nodes[0].assignments.nodes).toEqual([
    { exercises: [{ slug: 'swap-values' }, { slug: 'min-max-pointers' }] },
    { exercises: [{ slug: 'allocate-through-parameter' }, { slug: 'return-an-array' }] },
  ]);

  await ok(admin.post('/v1/exercises/alloc-2d/restore'));
  expect(await ok(admin.get('/v1/exercises/alloc-2d'))).toMatchObject({ slug: 'alloc-2d' });
});

test('withdrawn exercises are listed for those who may restore them', async () => {
  const { instructor, course } = await newClass(service());
  const colleague = await service().newStudent();
  await ok(service().admin.put(`${course}/members/${colleague.id}`, { role: 'instructor' }));
  await publishAs(instructor, 'shelved');
  await publishAs(instructor, 'in-use');
  await ok(instructor.delete('/v1/exercises/shelved'));
  const listedFor = async (person: Pick<Person, 'get'>) =>
    (await ok(person.get('/v1/exercises?withdrawn'))).items.map(({ slug }) => slug);

  expect(await listedFor(instructor)).toEqual(['shelved']);
  expect(await listedFor(colleague)).toEqual([]);
  expect(await listedFor(service().admin)).toContain('shelved');
  expect(await instructor.graphql('{ exercises(withdrawn: true) { nodes { slug } } }')).toEqual({
    data: { exercises: { nodes: [{ slug: 'shelved' }] } },
  });
  await ok(instructor.post('/v1/exercises/shelved/restore'));
  expect(await listedFor(instructor)).toEqual([]);
});

test('a publication that was sent before a withdrawal does not undo it', async () => {
  const { instructor } = await newClass(service());
  await publishAs(instructor, 'leaked');
  const { id } = await ok(
    instructor.post('/v1/exercises?wait=0', { slug: 'leaked', files: TWICE }),
  );
  await ok(instructor.delete('/v1/exercises/leaked'));
  await finishPublication(service().store, id, []);
  expect((await instructor.get('/v1/exercises/leaked')).statusCode).toBe(404);
});

test('an assignment keeps an exercise that has been withdrawn', async () => {
  const lab = await newClass(service());
  const { instructor, student, assignment, assignmentId } = lab;
  const version = await publishAs(instructor, 'kept');
  await ok(instructor.patch(assignment, { exercises: [{ slug: 'kept', points: 10 }] }));
  await ok(instructor.delete('/v1/exercises/kept'));

  expect(await ok(student.get(`${assignment}/exercises/kept`))).toMatchObject({ version });
  await ok(student.get(`/v1/exercises/kept/hints?assignmentId=${assignmentId}`));
  await lab.attempt(student, { exercise: 'kept', score: 0.5 });
  await ok(instructor.patch(assignment, { exercises: [{ slug: 'kept', points: 20, version }] }));
  expect(await lab.grade(student)).toMatchObject({ exercise: 'kept', points: 10 });
  const regrade = await ok(instructor.post(`${assignment}/regrades`, { exercise: 'kept' }));
  expect(regrade).toMatchObject({ version, submissionCount: 1 });
});

test("once an exercise's author has left, the course can regrade its pinned version, and no later one", async () => {
  const { instructor: author, other: heir, course, assignment } = await newClass(service());
  const version = await publishAs(author, 'inherited');
  await ok(author.patch(assignment, { exercises: [{ slug: 'inherited', points: 10 }] }));
  const later = await publishAs(author, 'inherited', { ...TWICE, 'statement.md': 'Next term' });
  await ok(author.put(`${course}/members/${heir.id}`, { role: 'instructor' }));
  await ok(heir.delete(`${course}/members/${author.id}`));

  await ok(heir.patch(assignment, { exercises: [{ slug: 'inherited', points: 20, version }] }));
  const regrade = (body: object) =>
    heir.post(`${assignment}/regrades`, { exercise: 'inherited', ...body });
  expect((await regrade({ version: later })).statusCode).toBe(404);
  expect(await ok(regrade({}))).toMatchObject({ version });
});

test("an instructor cannot withdraw or restore a colleague's exercise, or one that is for everyone", async () => {
  const { instructor, other, course } = await newClass(service());
  await ok(instructor.put(`${course}/members/${other.id}`, { role: 'instructor' }));
  await publishAs(instructor, 'theirs');
  for (const slug of ['theirs', 'twice']) {
    expect((await other.delete(`/v1/exercises/${slug}`)).statusCode).toBe(403);
    expect((await other.post(`/v1/exercises/${slug}/restore`)).statusCode).toBe(403);
  }
});
