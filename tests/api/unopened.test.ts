// Who can reach an instructor's exercise while it waits in an assignment that has yet to open.
import { expect, test } from 'vitest';
import { makeCurrent, storeVersion } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, SOURCE, type Person } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: false });
const EVERY_WAY = ['list', 'statement', 'hints', 'practice', 'graphql'];

/** One instructor's two courses. The exercise waits in `exam`, and the pupil is only in the other. */
async function twoCourses(slug: string) {
  const exam = await newClass(service());
  const { instructor } = exam;
  const pupil = await service().newStudent();
  const otherId = await service().newCourse({
    [instructor.id]: 'instructor',
    [pupil.id]: 'student',
  });
  const { prisma } = service().store;
  async function write(statement: string): Promise<void> {
    const files = { ...TWICE, 'statement.md': statement };
    const versionId = await storeVersion(prisma, parseExercise(slug, files));
    await makeCurrent(prisma, { slug, versionId, authorId: instructor.id });
  }
  await write('First');
  const exercises = [{ slug, points: 1 }];
  await ok(instructor.patch(exam.assignment, { opensAt: fromNow(DAY), exercises }));

  async function waysIn(who: Pick<Person, 'get' | 'post' | 'graphql'>): Promise<string[]> {
    const practice = await who.post('/v1/submissions', { exercise: slug, source: SOURCE });
    const reached = {
      list: (await who.get('/v1/exercises')).body.includes(slug),
      statement: (await who.get(`/v1/exercises/${slug}`)).statusCode !== 404,
      hints: (await who.get(`/v1/exercises/${slug}/hints`)).statusCode !== 404,
      practice: practice.statusCode !== 404,
      graphql: (await who.graphql(`{ exercise(slug: "${slug}") { title } }`)).data.exercise,
    };
    return Object.entries(reached).flatMap(([way, isReached]) => (isReached ? way : []));
  }
  return { exam, instructor, pupil, other: `/v1/courses/${otherId}`, exercises, write, waysIn };
}

test("it is hidden from the students of all its author's courses, until it opens", async () => {
  const { exam, instructor, pupil, waysIn } = await twoCourses('exam-one');
  const suggested = async () => (await pupil.get(`/v1/users/${pupil.id}/progress`)).body;
  expect([await waysIn(pupil), await waysIn(exam.student)]).toEqual([[], []]);
  expect(await suggested()).not.toContain('exam-one');
  await ok(instructor.patch(exam.assignment, { opensAt: null }));
  expect([await waysIn(pupil), await waysIn(exam.student)]).toEqual([EVERY_WAY, EVERY_WAY]);
});

test('the staff of the other course see it, unless they are to sit it, whatever their token', async () => {
  const { exam, instructor, pupil, other, waysIn } = await twoCourses('exam-two');
  for (const { id } of [pupil, exam.student]) {
    await ok(instructor.put(`${other}/members/${id}`, { role: 'assistant' }));
  }
  const { items } = await ok(
    instructor.post(`${other}/sign-in-links`, { userIds: [exam.student.id] }),
  );
  const { token } = await ok(
    service()
      .client(undefined)
      .post('/v1/sessions', { secret: items[0].url.split('/').at(-1) }),
  );
  expect(await waysIn(pupil)).toEqual(EVERY_WAY);
  expect([await waysIn(exam.student), await waysIn(service().client(token))]).toEqual([[], []]);
});

test('a class that has it open keeps it, but does not see a version that they were not given', async () => {
  const { instructor, pupil, other, exercises, write, waysIn } = await twoCourses('exam-three');
  const { id } = await ok(instructor.post(`${other}/assignments`, { title: 'Lab', exercises }));
  expect(await waysIn(pupil)).toEqual(EVERY_WAY);
  await write('Second');
  expect(await waysIn(pupil)).toEqual([]);
  const { statement } = await ok(pupil.get(`/v1/assignments/${id}/exercises/exam-three`));
  expect(statement).toBe('First');
});
