// What the teacher is told of each grade must be what the LMS shows.
import { assert, beforeAll, describe, test, type ExpectStatic } from 'vitest';
import { queueDueChecks } from '../../../api/classroom/lms/grade-checks.ts';
import { openActivity } from '../../support/activity.ts';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { newBrowser, type Kind } from '../../support/lms/lms.ts';
import { KINDS, openSchool } from '../../support/school.ts';

const service = useApp({ worker: false });
beforeAll(() => service().addCaller());

/** The student has earned 5 of 10, and the LMS has it. */
async function openGraded(kind: Kind, expect: ExpectStatic, options = {}) {
  const activity = await openActivity(service(), kind, options);
  await activity.learner.earn(0.5);
  await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
  const { course, student, staff, learner } = activity;
  const [column] = course.columns;
  assert(column);
  return {
    ...activity,
    column,
    typeInLms: (score: number | null) => course.override(student, column, score),
    excuse: () => ok(staff.put(`${staff.assignment}/excusals/${learner.id}`, { reason: 'Ill' })),
  };
}

describe.concurrent.each(KINDS)('in %s', (kind) => {
  test("a teacher's grade outlasts new work and a resend, and is shown as theirs", async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    activity.typeInLms(9);
    await activity.learner.earn(0.6);
    const theirs = { status: 'changed', points: 6, lmsPoints: 9, error: null };
    await expect.poll(activity.passback).toMatchObject(theirs);
    await activity.resend({ all: true });
    await expect.poll(activity.passback).toMatchObject(theirs);
    expect(activity.score()).toBe(9);
    expect(await activity.sync()).toMatchObject({ sent: 0, failed: 0, changed: 1 });
  });

  test('a grade that was entered before the first attempt stays too', async ({ expect }) => {
    await using activity = await openActivity(service(), kind);
    assert(activity.link.column);
    activity.course.override(activity.student, activity.link.column, 0);
    await activity.learner.earn(1);
    await expect.poll(activity.passback).toMatchObject({ status: 'changed', lmsPoints: 0 });
    expect(activity.score()).toBe(0);
  });

  test("a change there is found on request, at a teacher's launch, and in time", async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    const { store } = service();
    const lookingAgain = [
      activity.check,
      () => activity.enter(activity.teacher, activity.link),
      async () => {
        const where = { assignmentId: activity.staff.assignmentId };
        await store.prisma.lmsLink.update({ where, data: { checkedAt: new Date(0) } });
        await queueDueChecks(store);
      },
    ];
    for (const [lmsPoints, look] of lookingAgain.entries()) {
      activity.typeInLms(lmsPoints);
      await look();
      await expect.poll(activity.passback).toMatchObject({ status: 'changed', lmsPoints });
    }
  });

  test('a full excusal is no refusal, and its warning ends with the old grade', async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    await activity.excuse();
    expect(await activity.sync()).toMatchObject({ failed: 0, outdated: 1 });
    activity.typeInLms(null);
    await activity.check();
    await expect.poll(activity.sync).toMatchObject({ failed: 0, outdated: 0, skipped: 1 });
  });

  test('a warning can be dismissed, and the next grade is sent all the same', async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    const { staff, learner } = activity;
    await activity.excuse();
    expect(await ok(staff.post(`${staff.course}/lms/dismiss`))).toMatchObject({ outdated: 0 });
    await activity.override(8);
    expect(await activity.passback()).toMatchObject({ status: 'skipped', error: null });
    await ok(staff.delete(`${staff.assignment}/excusals/${learner.id}`));
    await expect.poll(activity.score).toBe(8);
  });

  test('a refusal ends when its student is known to have left, and their grade follows them back', async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    const { course, staff, student } = activity;
    const fetchRoster = () => ok(staff.post(`${staff.course}/lms/roster-sync`));
    await expect.poll(async () => (await activity.sync()).rosterSyncedAt).not.toBeNull();
    course.drop(student);
    await activity.override(7);
    await expect.poll(activity.sync).toMatchObject({ failed: 1 });
    await fetchRoster();
    await expect.poll(activity.sync).toMatchObject({ failed: 0, skipped: 1 });
    await activity.override(8);
    await expect
      .poll(activity.passback)
      .toMatchObject({ status: 'skipped', points: 8, error: null });

    course.enrol(student);
    await fetchRoster();
    await expect.poll(activity.score).toBe(8);
  });

  test("after other exercises are picked, the old grade is not taken for a teacher's", async ({
    expect,
  }) => {
    await using activity = await openGraded(kind, expect);
    activity.link.custom = (await activity.pick({ exercise: 'twice-program' })).custom;
    await (await activity.enter(activity.student, activity.link)).earn(0.9, 'twice-program');
    await expect.poll(activity.score).toBe(9);
  });

  test("a deleted activity's grades are no longer said to be there", async ({ expect }) => {
    await using activity = await openGraded(kind, expect);
    activity.link.remove();
    await activity.check();
    await expect.poll(activity.sync).toMatchObject({ sent: 0, failed: 0, skipped: 1 });
  });
});

test.concurrent(
  'a grade that was entered in Canvas is replaced when the teacher asks',
  async ({ expect }) => {
    await using activity = await openGraded('canvas', expect);
    activity.typeInLms(2);
    await activity.learner.earn(0.8);
    await expect.poll(activity.passback).toMatchObject({ status: 'changed' });
    await activity.resend({ userId: activity.learner.id, replace: true });
    await expect.poll(activity.passback).toMatchObject({ status: 'sent', lmsPoints: null });
    expect(activity.score()).toBe(8);
  },
);

test.concurrent(
  'Moodle shows the latest grade as soon as an override is taken off',
  async ({ expect }) => {
    await using activity = await openGraded('moodle', expect);
    activity.typeInLms(2);
    await activity.learner.earn(0.8);
    await expect.poll(activity.passback).toMatchObject({ status: 'changed', sentPoints: 8 });
    activity.course.dropOverride(activity.student, activity.column);
    expect(activity.score()).toBe(8);
    await activity.check();
    await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
  },
);

test.concurrent(
  "a teacher's grade stays in a Moodle column that has no overrides",
  async ({ expect }) => {
    await using activity = await openGraded('moodle', expect, { byHand: true });
    activity.typeInLms(2);
    await activity.learner.earn(0.8);
    await expect.poll(activity.passback).toMatchObject({ status: 'changed', lmsPoints: 2 });
    expect(activity.score()).toBe(2);
  },
);

test.concurrent.for([
  ['0.25', 1],
  ['7.5', 8],
  ['110', 100],
] as const)(
  'an activity worth %s is out of %d in Moodle',
  async ([points, maximum], { expect }) => {
    await using activity = await openActivity(service(), 'moodle', {
      picked: { 'points.twice': points },
    });
    await activity.learner.earn(0.8);
    await expect
      .poll(activity.passback)
      .toMatchObject({ status: 'sent', maxPoints: Number(points) });
    expect(activity.grade()).toMatchObject({ maximum, score: expect.closeTo(0.8 * maximum) });
  },
);

test.concurrent(
  'one of several Moodle activities that is worth 2.5 shows its grade',
  async ({ expect }) => {
    await using school = await openSchool(service(), 'moodle');
    const { lms, course, student } = school;
    const browser = newBrowser();
    await browser.submit(await lms.deepLink(browser, school.teacher, course), {
      exercise: ['twice', 'twice-program'],
      'points.twice': '2.5',
      separately: 'on',
    });
    const link = course.links.find(({ custom }) => custom['exercises'] === 'twice');
    assert(link);
    await (await school.enter(student, link)).earn(1);
    await expect
      .poll(() => course.gradeOf(student, link.column))
      .toMatchObject({ score: 3, maximum: 3 });
  },
);

test.concurrent(
  'a Moodle column that shows no grades is reported, until it is mended',
  async ({ expect }) => {
    await using activity = await openActivity(service(), 'moodle');
    const { column } = activity.link;
    assert(column);
    column.textOnly = true;
    await activity.learner.earn(1);
    await expect
      .poll(activity.passback)
      .toMatchObject({ status: 'failed', error: expect.stringContaining('"Point"') });
    column.textOnly = false;
    await activity.resend();
    await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
    expect(activity.score()).toBe(10);
  },
);
