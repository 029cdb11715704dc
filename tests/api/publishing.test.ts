import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: true });

async function newInstructor(others: Record<string, string> = {}) {
  const instructor = await service().newStudent();
  await service().newCourse({ [instructor.id]: 'instructor', ...others });
  return instructor;
}

test("an instructor's exercise is verified, and then exists only for their courses", async () => {
  const [pupil, classmate] = [await service().newStudent(), await service().newStudent()];
  const author = await newInstructor({ [pupil.id]: 'student' });
  // Sharing a course in which the author is only a student is not enough.
  const colleague = await newInstructor({ [author.id]: 'student', [classmate.id]: 'student' });
  const reply = await author.post('/v1/exercises', { slug: 'private', files: TWICE });
  expect(reply.json()).toMatchObject({ status: 'published', slug: 'private', problems: [] });

  const answer = { exercise: 'private', source: TWICE['solution.c'] };
  expect((await pupil.post('/v1/submissions?wait=60', answer)).json().verdict).toBe('passed');
  expect((await pupil.get('/v1/exercises')).body).toContain('"private"');
  for (const outsider of [colleague, classmate]) {
    expect((await outsider.get('/v1/exercises')).body).not.toContain('"private"');
    const replies = [
      await outsider.get('/v1/exercises/private'),
      await outsider.get('/v1/exercises/private/hints'),
      await outsider.post('/v1/submissions', answer),
    ];
    expect(replies.map(({ statusCode }) => statusCode)).toEqual([404, 404, 404]);
  }
});

test('a version that does not verify is rejected, and the last good one stays', async () => {
  const author = await newInstructor();
  const { version } = (
    await author.post('/v1/exercises', { slug: 'revised', files: TWICE })
  ).json();
  const files = { ...TWICE, 'solution.c': '\nint twice(int value) { return valeu; }' };
  expect((await author.post('/v1/exercises', { slug: 'revised', files })).json()).toMatchObject({
    status: 'rejected',
    problems: [
      { file: 'solution.c', message: expect.stringContaining("line 2: 'valeu' undeclared") },
    ],
  });
  expect((await author.get('/v1/exercises/revised')).json().version).toBe(version);
});

test.each([
  [{ 'exercise.yaml': 'title: T\nkind: quiz' }, 'files.exercise.yaml', 'kind: '],
  [{ '../solution.c': '' }, 'files.../solution.c', 'no file of this name'],
  [{ 'starter.c': 'int x;\0 ' }, 'files.starter.c', 'not plain text'],
])(
  'a malformed exercise is refused at once, with its file and field: %#',
  async (changes, field, words) => {
    const reply = await (
      await newInstructor()
    ).post('/v1/exercises', { slug: 'malformed', files: { ...TWICE, ...changes } });
    expect(reply.json()).toMatchObject({
      status: 422,
      errors: [{ field, message: expect.stringContaining(words) }],
    });
  },
);

test("nobody takes over another's slug, not even a later release", async () => {
  const [author, rival] = [await newInstructor(), await newInstructor()];
  await author.post('/v1/exercises', { slug: 'mine', files: TWICE });
  expect((await rival.post('/v1/exercises', { slug: 'mine', files: TWICE })).statusCode).toBe(409);
  expect((await rival.post('/v1/exercises', { slug: 'twice', files: TWICE })).statusCode).toBe(409);
  await expect(
    publish(service().store, parseExercise('mine', { ...TWICE, 'statement.md': 'New' }), undefined),
  ).rejects.toThrow('keeps it');
  expect((await author.get('/v1/exercises/mine')).json().statement).toBe('');
});
