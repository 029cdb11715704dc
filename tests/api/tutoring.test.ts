import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok } from '../support/course.ts';
import { c, TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: true });
const YAML = 'title: T\nkind: function\nhints: [first-hint, second-hint]\nconcepts: [addresses]\n';
const publishSample = () =>
  publish(service().store, parseExercise('twice', { ...TWICE, 'exercise.yaml': YAML }), undefined);

test('hints come one at a time, in order, and are recorded for each student', async () => {
  await publishSample();
  const [student, other] = [await service().newStudent(), await service().newStudent()];
  const reveal = (number: number) => student.send('PUT', `/v1/exercises/twice/hints/${number}`);
  expect((await student.get('/v1/exercises/twice')).body).not.toContain('first-hint');
  expect((await reveal(2)).statusCode).toBe(409);

  const first = (await reveal(1)).json();
  expect(first).toMatchObject({ total: 2, revealed: [{ number: 1, text: 'first-hint' }] });
  expect((await reveal(1)).json()).toEqual(first);
  expect((await student.get('/v1/exercises/twice/hints')).json()).toEqual(first);
  expect((await other.get('/v1/exercises/twice/hints')).json()).toEqual({
    total: 2,
    revealed: [],
    isWithheld: false,
  });
  expect((await reveal(2)).json().revealed).toHaveLength(2);
  expect((await reveal(3)).statusCode).toBe(404);
});

test('within an assignment, hints are those of the pinned version, once it has opened', async () => {
  await publishSample();
  const { student, instructor, assignment, assignmentId } = await newClass(service());
  const newer = { ...TWICE, 'exercise.yaml': 'title: T\nkind: function\nhints: [newer-hint]\n' };
  await publish(service().store, parseExercise('twice', newer), undefined);
  const hints = '/v1/exercises/twice/hints';

  expect(await ok(student.send('PUT', `${hints}/1?assignmentId=${assignmentId}`))).toMatchObject({
    total: 2,
    revealed: [{ text: 'first-hint' }],
  });
  const { data } = await student.graphql(
    `mutation { revealHint(slug: "twice", number: 2, assignmentId: "${assignmentId}") { revealed { text } } }`,
  );
  expect(data.revealHint.revealed).toEqual([{ text: 'first-hint' }, { text: 'second-hint' }]);
  expect(await ok(student.get(hints))).toMatchObject({
    total: 1,
    revealed: [{ text: 'newer-hint' }],
  });

  await ok(instructor.patch(assignment, { opensAt: fromNow(HOUR) }));
  expect((await student.get(`${hints}?assignmentId=${assignmentId}`)).statusCode).toBe(404);
});

test('progress follows the best score and the causes that recur', async () => {
  await publishSample();
  const student = await service().newStudent();
  const source = c(
    'int twice(int value) { int *none = NULL; return value > 1000 ? *none : 2 * value; }',
  );
  for (const attempt of [source, source, 'int twice(int value) { return 0; }']) {
    await student.post('/v1/submissions?wait=60', { exercise: 'twice', source: attempt });
  }
  expect((await student.get(`/v1/users/${student.id}/progress`)).json()).toMatchObject({
    concepts: [{ concept: 'addresses', mastery: 0.75, passed: 0, exercises: 1 }],
    recurring: [{ misconception: 'null-dereference', submissions: 2, exercises: ['twice'] }],
    next: { exercise: 'twice' },
  });
});

test('the catalogue is served whole, compile errors included', async () => {
  const { items, nextCursor } = (await service().admin.get('/v1/misconceptions')).json();
  const compiling = items.filter(({ group }: { group: string }) => group === 'compiling');
  const output = items.filter(({ group }: { group: string }) => group === 'output');
  expect(output).toHaveLength(8);
  expect([items.length - compiling.length - output.length, nextCursor]).toEqual([99, null]);
  expect(compiling.length).toBeGreaterThanOrEqual(40);
  expect((await service().admin.get('/v1/misconceptions/off-by-one')).json().lesson).toMatch(/\w/);
});
