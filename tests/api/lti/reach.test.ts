// A student reaches only what the LMS lets them open.
import { describe, expect, test } from 'vitest';
import { makeCurrent, storeVersion } from '../../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../../grader/catalog/exercise.ts';
import { useApp } from '../../support/app.ts';
import { ok, SOURCE } from '../../support/course.ts';
import type { Kind } from '../../support/lms/lms.ts';
import { TWICE } from '../../support/sandbox.ts';
import { KINDS, openSchool } from '../../support/school.ts';

const service = useApp({ worker: false });
type Client = ReturnType<ReturnType<typeof service>['client']>;

const NOTHING = { statuses: [404], isNamed: false };
const EVERYTHING = { statuses: [200, 202], isNamed: true };
let exams = 0;

/** A lab, and an exam on the teacher's own exercise. The teacher has opened both. */
async function openExam(kind: Kind) {
  const school = await openSchool(service(), kind);
  const lab = await school.pick({ title: 'Lab' });
  const { id: authorId } = await school.enter(school.teacher, lab);
  const { prisma } = service().store;
  const slug = `exam-${(exams += 1)}`;
  const versionId = await storeVersion(prisma, parseExercise(slug, TWICE));
  await makeCurrent(prisma, { slug, versionId, authorId });
  const exam = await school.pick({ exercise: slug, title: 'Secret exam' });
  const staff = await school.enter(school.teacher, exam);
  const { assignment, assignmentId, course, courseId } = staff;

  /** Tries every way to the exam. */
  async function reach(client: Client) {
    const replies = [
      await client.get(assignment),
      await client.get(`${assignment}/exercises/${slug}`),
      await client.get(`${assignment}/extensions`),
      await client.get(`/v1/exercises/${slug}`),
      await client.get(`/v1/exercises/${slug}/hints`),
      await client.get(`/v1/exercises/${slug}/hints?assignmentId=${assignmentId}`),
      await client.post('/v1/submissions', { exercise: slug, source: SOURCE }),
      await client.post('/v1/submissions', {
        exercise: slug,
        source: SOURCE,
        assignment: assignmentId,
      }),
    ];
    const { id } = await ok(client.get('/v1/me'));
    const lists = [
      await ok(client.get(`${course}/assignments`)),
      await ok(client.get('/v1/exercises')),
      (await ok(client.get(`/v1/users/${id}/progress`))).next,
      await ok(
        client.post('/graphql', {
          query: `{ course(id: "${courseId}") { assignments { nodes { title } } } }`,
        }),
      ),
    ];
    return {
      statuses: [...new Set(replies.map(({ statusCode }) => statusCode))],
      isNamed: new RegExp(`Secret exam|"${slug}"`).test(JSON.stringify(lists)),
    };
  }
  /** A token that no launch made, as a sign-in link's is. */
  const tokenOf = async (userId: string) =>
    service().client((await ok(service().admin.post(`/v1/users/${userId}/tokens`, {}))).token);
  return { ...school, lab, exam, staff, slug, reach, tokenOf };
}

describe.each(KINDS)('in %s', (kind) => {
  test('a hidden activity that the teacher has opened is out of reach, until it is shown', async () => {
    await using school = await openExam(kind);
    const { staff, student, exam, reach } = school;
    exam.unpublish();
    const own = { title: 'From the dashboard', exercises: [{ slug: 'twice', points: 1 }] };
    await ok(staff.post(`${staff.course}/assignments`, own));
    const inLab = await school.enter(student, school.lab);
    expect(await reach(inLab)).toEqual(NOTHING);
    expect((await ok(inLab.get(`${staff.course}/assignments`))).items).toMatchObject([
      { title: 'Lab' },
      { title: own.title },
    ]);
    expect((await ok(inLab.get(`${staff.course}/members/${inLab.id}/grades`))).maxPoints).toBe(11);
    expect(await reach(await school.enter(school.teacher, school.lab))).toEqual(EVERYTHING);

    exam.publish();
    expect(await reach(await school.enter(student, exam))).toEqual(EVERYTHING);
  });

  test('a deleted activity is gone from the next launch, and the grade and the work stay', async () => {
    await using school = await openExam(kind);
    await (await school.enter(school.student, school.exam)).earn(0.7, school.slug);
    school.exam.remove();
    const inLab = await school.enter(school.student, school.lab);
    expect(await school.reach(inLab)).toEqual(NOTHING);
    expect((await ok(inLab.get(`${inLab.course}/members/${inLab.id}/grades`))).points).toBe(7);
    expect((await ok(inLab.get('/v1/submissions'))).items).toMatchObject([
      { exercise: school.slug },
    ]);
  });
});

test('a token that no launch made reaches an activity only while a launch of it lasts', async () => {
  await using school = await openExam('moodle');
  const { id: userId } = await school.enter(school.student, school.lab);
  const client = await school.tokenOf(userId);
  expect(await school.reach(client)).toEqual(NOTHING);
  await school.enter(school.student, school.exam);
  expect(await school.reach(client)).toEqual(EVERYTHING);
  await service().store.prisma.lmsLaunch.updateMany({
    where: { userId },
    data: { expiresAt: new Date(0) },
  });
  expect(await school.reach(client)).toEqual(NOTHING);
});

test('an instructor can open an activity to a student who is not in the LMS, and close it again', async () => {
  await using school = await openExam('moodle');
  const { staff } = school;
  const guest = await service().newStudent({ name: 'By hand' });
  await ok(staff.put(`${staff.course}/members/${guest.id}`, { role: 'student' }));
  const reachWhen = async (needsLaunch: boolean) => {
    await ok(staff.put(`${staff.assignment}/launch-rule`, { needsLaunch }));
    return school.reach(guest);
  };
  expect([await reachWhen(false), await reachWhen(true)]).toEqual([EVERYTHING, NOTHING]);

  const own = { title: 'Sample', exercises: [{ slug: 'twice', points: 1 }] };
  const { id } = await ok(staff.post(`${staff.course}/assignments`, own));
  const refused = await staff.put(`/v1/assignments/${id}/launch-rule`, { needsLaunch: true });
  expect(refused.statusCode).toBe(409);
});

test('picking afresh for a hidden activity does not set its old assignment free', async () => {
  await using school = await openExam('moodle');
  school.exam.custom = (await school.pick({ exercise: 'twice-program' })).custom;
  await school.enter(school.teacher, school.exam);
  expect(await school.reach(await school.enter(school.student, school.lab))).toEqual(NOTHING);
});

test('an attempt limit stops practice only for those who have seen its activity', async () => {
  await using school = await openSchool(service(), 'moodle');
  const lab = await school.pick({ exercise: 'twice-program' });
  const exam = await school.pick({ attemptLimit: '1' });
  await school.enter(school.teacher, exam);
  const inLab = await school.enter(school.student, lab);
  const practise = async () =>
    (await inLab.post('/v1/submissions', { exercise: 'twice', source: SOURCE })).statusCode;
  expect(await practise()).toBe(202);
  await school.enter(school.student, exam);
  expect(await practise()).toBe(409);
});
