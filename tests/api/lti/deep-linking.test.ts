import { expect, test } from 'vitest';
import { makeCurrent, storeVersion } from '../../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../../grader/catalog/exercise.ts';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { newBrowser } from '../../support/lms/lms.ts';
import { TWICE } from '../../support/sandbox.ts';
import { KINDS, openSchool, wordsOf } from '../../support/school.ts';

const service = useApp({ worker: false });
const BOTH = ['twice', 'twice-program'];
const DUE = '2099-02-01T22:59:00.000Z';

test.each(KINDS)('in %s, several exercises become one activity with one column', async (kind) => {
  await using school = await openSchool(service(), kind);
  const link = await school.pick({
    exercise: BOTH,
    'points.twice': '2.5',
    title: 'Lab <1>',
    dueAt: DUE,
    latePercentPerDay: '10',
  });
  expect(school.course.columns).toMatchObject([
    { label: 'Lab <1>', maximum: kind === 'moodle' ? 13 : 12.5 },
  ]);
  const student = await school.enter(school.student, link);
  expect(await ok(student.get(student.assignment))).toMatchObject({
    title: 'Lab <1>',
    dueAt: DUE,
    latePercentPerDay: 10,
    exercises: [
      { slug: 'twice', points: 2.5 },
      { slug: 'twice-program', points: 10 },
    ],
  });
});

test.each(KINDS)('in %s, they can each become an activity, and `data` comes back', async (kind) => {
  await using school = await openSchool(service(), kind);
  const browser = newBrowser();
  const picker = await school.lms.deepLink(browser, school.teacher, school.course, {
    acceptMultiple: true,
    data: 'opaque',
  });
  expect(wordsOf(await browser.submit(picker, { exercise: BOTH, separately: 'on' }))).toContain(
    'Links added: 2',
  );
  expect(school.course.columns).toMatchObject([{ maximum: 10 }, { maximum: 10 }]);
  expect(wordsOf(await browser.submit(picker, { exercise: BOTH }))).toContain('sent already');
});

test('a mistake brings the form back as it was, and cancelling adds nothing', async () => {
  await using school = await openSchool(service(), 'moodle');
  const browser = newBrowser();
  const picker = await school.lms.deepLink(browser, school.teacher, school.course);
  expect(wordsOf(await browser.submit(picker))).toContain('Choose at least one');
  const again = await browser.submit(picker, {
    exercise: 'twice',
    title: 'Kept',
    attemptLimit: '0',
  });
  expect([
    wordsOf(again).includes('The attempts: '),
    again.html.includes('value="Kept"'),
    /value="twice" checked/.test(again.html),
  ]).toEqual([true, true, true]);
  expect(wordsOf(await browser.submit(again, { cancel: 'yes' }))).toContain('Links added: 0');
});

test('a student cannot pick, and an activity with nothing picked says what to do', async () => {
  await using school = await openSchool(service(), 'moodle');
  expect((await school.lms.deepLink(newBrowser(), school.student, school.course)).status).toBe(403);
  expect(
    wordsOf(
      await school.lms.launch(
        newBrowser(),
        school.student,
        school.course.addLink({ title: 'Empty' }),
      ),
    ),
  ).toContain('"Select content"');
});

test.each(KINDS)(
  "a course copied in %s gets the teacher's own exercise and policy, without the dates or the work",
  async (kind) => {
    await using school = await openSchool(service(), kind);
    const { prisma } = service().store;
    const { id: authorId } = await school.enter(school.teacher, await school.pick());
    const slug = `own-${kind}`;
    await makeCurrent(prisma, {
      slug,
      versionId: await storeVersion(prisma, parseExercise(slug, TWICE)),
      authorId,
    });
    const link = await school.pick({ exercise: slug, dueAt: DUE });
    const [teacher, before] = [
      await school.enter(school.teacher, link),
      await school.enter(school.student, link),
    ];
    await ok(teacher.patch(teacher.assignment, { attemptLimit: 3 }));
    await before.earn(1, slug);

    const copy = school.course.copy();
    const copied = copy.links[1] ?? link;
    const after = await school.enter(copy.enrol(school.student), copied);
    expect(after.courseId).not.toBe(before.courseId);
    expect(await ok(after.get(after.assignment))).toMatchObject({
      dueAt: null,
      attemptLimit: 3,
      exercises: [{ slug }],
    });
    expect((await ok(after.get(`${after.course}/members/${after.id}/grades`))).points).toBe(0);

    // Naming it by hand gives a stranger nothing.
    const strange = school.lms.addCourse();
    const page = await school.lms.launch(
      newBrowser(),
      strange.enrol({ role: 'teacher' }),
      strange.addLink({ title: 'Sample', custom: { exercises: slug } }),
    );
    expect(wordsOf(page)).toContain(`There is no exercise "${slug}"`);
  },
);

test.each(KINDS)(
  'in %s, the original keeps its terms though a copy is opened first',
  async (kind) => {
    await using school = await openSchool(service(), kind);
    const link = await school.pick({ dueAt: DUE, attemptLimit: '3' });
    const copy = school.course.copy();
    const inCopy = await school.enter(copy.enrol(school.teacher), copy.links[0] ?? link);
    expect(await ok(inCopy.patch(inCopy.assignment, { attemptLimit: 1 }))).toMatchObject({
      dueAt: null,
    });
    const duplicate = school.course.addLink({ title: 'Duplicate', custom: link.custom });
    await school.enter(school.teacher, duplicate);

    const student = await school.enter(school.student, link);
    expect(await ok(student.get(student.assignment))).toMatchObject({
      dueAt: DUE,
      attemptLimit: 3,
    });
  },
);

test('picking afresh for an activity gives it a new assignment, and the old one keeps its work', async () => {
  await using school = await openSchool(service(), 'moodle');
  const link = await school.pick();
  const before = await school.enter(school.student, link);
  await before.earn(1);
  link.custom = (await school.pick({ exercise: 'twice-program' })).custom;
  const after = await school.enter(school.student, link);
  expect((await ok(after.get(after.assignment))).exercises).toMatchObject([
    { slug: 'twice-program' },
  ]);
  expect((await ok(after.get(`${after.course}/members/${after.id}/grades`))).points).toBe(10);
});
