import { expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { c, TWICE } from '../support/sandbox.ts';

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

test("binary files and a checker survive storage, and a checker's crash is no zero", async () => {
  const author = await newInstructor();
  const printing = (value: string) =>
    c(`int main(int argc, char **argv) {
      FILE *file = fopen(argv[argc - 1], "rb");
      printf("%d", ${value});
      fclose(file);
    }`);
  const files = {
    'exercise.yaml':
      'title: Byte\nkind: program\ncompare: checker\ncases: { one: { args: [in.bin] } }\n',
    'files/in.bin.base64': Buffer.of(255, 0).toString('base64'),
    'solution.c': printing('fgetc(file)'),
    'checker.c': c(`int main(int argc, char **argv) {
      int byte = 0;
      fscanf(fopen(argv[3], "r"), "%d", &byte);
      printf("checker-said %d", 255 % byte);
      return byte != 255;
    }`),
  };
  expect((await author.post('/v1/exercises', { slug: 'byte', files })).json()).toMatchObject({
    status: 'published',
  });
  expect((await author.get('/v1/exercises/byte')).body).not.toContain('checker-said');

  const submit = async (value: string) =>
    (
      await author.post('/v1/submissions?wait=120', { exercise: 'byte', source: printing(value) })
    ).json();
  expect(await submit('fgetc(file)')).toMatchObject({ verdict: 'passed' });
  expect((await submit('7')).report.cases).toMatchObject([
    {
      outcome: 'wrong-answer',
      args: ['in.bin'],
      files: [{ name: 'in.bin', start: '     0: ff 00\n' }],
      message: 'checker-said 3',
    },
  ]);
  expect(await submit('0')).toMatchObject({ status: 'errored', score: null });
});

test('Unity tests are published, and a hidden one shows none of its values', async () => {
  const author = await newInstructor();
  const files = {
    'exercise.yaml': 'title: Twice\nkind: unity\ncases: { test_large: { hidden: true } }\n',
    'solution.c': TWICE['solution.c'],
    'tests.c': `#include "unity.h"
      int twice(int value);
      void test_small(void) { TEST_ASSERT_EQUAL_INT_MESSAGE(6, twice(3), "Double it."); }
      void test_large(void) { TEST_ASSERT_EQUAL_INT(15308642, twice(7654321)); }`,
  };
  const published = await author.post('/v1/exercises', { slug: 'in-unity', files });
  expect(published.json()).toMatchObject({ status: 'published' });

  const source = 'int twice(int value) { return value + 2; }';
  const graded = await author.post('/v1/submissions?wait=120', { exercise: 'in-unity', source });
  expect(graded.json().report.cases).toMatchObject([
    { name: 'test_small', outcome: 'wrong-answer', message: expect.stringContaining('Double it.') },
    { name: 'test_large', outcome: 'wrong-answer', hidden: true },
  ]);
  const shown = await author.get('/v1/exercises/in-unity');
  expect(shown.json().kind).toBe('unity');
  expect(graded.body + shown.body).not.toMatch(/7654321|15308642/);
  const { data } = await author.graphql('{ exercise(slug: "in-unity") { kind } }');
  expect(data.exercise.kind.toLowerCase()).toBe('unity');
});
