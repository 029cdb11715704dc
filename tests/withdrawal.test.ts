import { expect, test } from 'vitest';
import { finishPublication } from '../api/classroom/publications.ts';
import { useApp } from './support/app.ts';
import { newClass, ok, SOURCE, type Person } from './support/course.ts';
import { TWICE } from './support/sandbox.ts';

const service = useApp({ worker: false });

async function publishAs(author: Person, slug: string): Promise<string> {
  const { id, version } = await ok(author.post('/v1/exercises?wait=0', { slug, files: TWICE }));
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
  expect(regrade).toMatchObject({ version, submissions: 1 });
});

test("an instructor cannot withdraw a colleague's exercise, or one that is for everyone", async () => {
  const { instructor, other, course } = await newClass(service());
  await ok(instructor.put(`${course}/members/${other.id}`, { role: 'instructor' }));
  await publishAs(instructor, 'theirs');
  for (const slug of ['theirs', 'twice']) {
    expect((await other.delete(`/v1/exercises/${slug}`)).statusCode).toBe(403);
  }
});
