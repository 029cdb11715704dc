// The picker's times, and opening it again on an activity.
import { expect, test } from 'vitest';
import { finishPublication } from '../../../api/classroom/exercises/publications.ts';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { formsIn, newBrowser, type Link } from '../../support/lms/lms.ts';
import { DL } from '../../support/lms/vocabulary.ts';
import { TWICE } from '../../support/sandbox.ts';
import { KINDS, openSchool, wordsOf } from '../../support/school.ts';

const service = useApp({ worker: false });
const TIMES = {
  timeZone: 'Europe/Paris',
  opensLocal: '2020-02-01T08:00',
  dueLocal: '2099-07-01T23:59',
};

async function openPicker(school: Awaited<ReturnType<typeof openSchool>>, editing?: Link) {
  const browser = newBrowser();
  const page = await school.lms.deepLink(browser, school.teacher, school.course, { editing });
  return {
    words: wordsOf(page),
    fields: Object.fromEntries(formsIn(page)[0]?.fields ?? []),
    submit: async (fields: Record<string, string | string[]>) =>
      wordsOf(await browser.submit(page, fields)),
  };
}

test("times are read on the course's clock, which the first pick sets, and go to the LMS with an icon", async () => {
  await using school = await openSchool(service(), 'canvas');
  const link = await school.pick({ ...TIMES, closesLocal: '2099-10-25T02:30' });
  const dates = { opensAt: '2020-02-01T07:00:00.000Z', dueAt: '2099-07-01T21:59:00.000Z' };
  expect(link).toMatchObject({ ...dates, closesAt: undefined });
  const teacher = await school.enter(school.teacher, link);
  expect(await ok(teacher.get(teacher.assignment))).toMatchObject({
    ...dates,
    // The second 02:30 of that night.
    closesAt: '2099-10-25T01:30:00.000Z',
  });
  expect((await ok(teacher.get(teacher.course))).timeZone).toBe('Europe/Paris');

  const { words, submit } = await openPicker(school);
  expect(words).toContain('Due, in Europe/Paris');
  expect(await submit({ exercise: 'twice', dueLocal: '2099-03-29T02:30' })).toContain(
    'The due time: There is no such time in Europe/Paris',
  );
  expect(await submit({ ...TIMES, exercise: 'twice', closesLocal: '2099-01-01T00:00' })).toContain(
    'The closing time must not be before the due time',
  );

  const [{ icon }] = Object(school.lms.deepLinkReplies[0])[`${DL}content_items`];
  expect(JSON.stringify(school.lms.tool.registration)).toContain(`"logo_uri":"${icon.url}"`);
  const { headers } = await newBrowser().open(icon.url);
  expect([headers.get('content-type'), headers.get('cross-origin-resource-policy')]).toEqual([
    'image/svg+xml',
    'cross-origin',
  ]);
});

test.each(KINDS)('in %s, it opens on the current choices, and the work is kept', async (kind) => {
  await using school = await openSchool(service(), kind);
  const link = await school.pick({ ...TIMES, title: 'Lab', 'points.twice': '4' });
  const picked = { exercise: 'twice', 'points.twice': '4', dueLocal: TIMES.dueLocal };
  expect((await openPicker(school, link)).fields).toMatchObject({ ...picked, title: 'Lab' });
  expect((await openPicker(school)).fields).not.toHaveProperty('exercise');

  const student = await school.enter(school.student, link);
  await student.earn(1);
  link.title = 'Renamed';
  const teacher = await school.enter(school.teacher, link);
  const changed = { attemptLimit: 3, pinpoint: false, dueAt: '2099-07-01T21:59:59.000Z' };
  await ok(teacher.patch(teacher.assignment, changed));
  const again = await openPicker(school, link);
  expect(again.fields).toMatchObject({ ...picked, title: 'Renamed', attemptLimit: '3' });
  await again.submit({ exercise: ['twice', 'twice-program'], 'points.twice': '6', opensLocal: '' });
  expect((await openPicker(school, link)).fields).toMatchObject({ 'points.twice': '6' });

  expect((await school.enter(school.student, link)).assignmentId).toBe(student.assignmentId);
  expect(await ok(teacher.get(teacher.assignment))).toMatchObject({
    ...changed,
    opensAt: null,
    maxPoints: 16,
  });
  expect((await ok(student.get(`${student.course}/members/${student.id}/grades`))).points).toBe(6);

  await (await openPicker(school, link)).submit({ exercise: 'twice-program' });
  expect((await school.enter(school.student, link)).assignmentId).not.toBe(student.assignmentId);
  expect((await ok(teacher.get(teacher.assignment))).maxPoints).toBe(16);
});

test('an exercise for assignments is offered to its author alone, and reached through its activity', async () => {
  await using school = await openSchool(service(), 'moodle');
  const { store } = service();
  const teacher = await school.enter(school.teacher, await school.pick());
  const slug = 'for-assignments';
  const { id } = await ok(
    teacher.post('/v1/exercises?wait=0', { slug, files: TWICE, visibility: 'assigned' }),
  );
  await finishPublication(store, id, []);
  const colleague = { ...school, teacher: school.course.enrol({ role: 'teacher' }) };
  expect((await openPicker(school)).words).toContain(slug);
  const theirs = await openPicker(colleague);
  expect(theirs.words).not.toContain(slug);
  expect(await theirs.submit({ exercise: slug })).not.toContain('Links added');

  const student = await school.enter(school.student, await school.pick({ exercise: slug }));
  await ok(student.get(`${student.assignment}/exercises/${slug}`));
  expect((await student.get(`/v1/exercises/${slug}`)).statusCode).toBe(404);
  expect((await openPicker(colleague)).words).toContain(slug);
});

test('a copy of an activity, made in Pointerlab, is not tied to the LMS', async () => {
  await using school = await openSchool(service(), 'moodle');
  const { assignment, course, post } = await school.enter(school.teacher, await school.pick());
  expect(await ok(post(`${assignment}/copies`, {}))).toMatchObject({ needsLaunch: null });
  const { id } = await ok(service().admin.post(`${course}/copies`, { title: 'Next' }));
  const { prisma } = service().store;
  expect(await prisma.lmsCourse.count({ where: { courseId: id } })).toBe(0);
  expect((await ok(service().admin.get(`/v1/courses/${id}/assignments`))).items).toMatchObject([
    { needsLaunch: null },
    { needsLaunch: null },
  ]);
});
