import { beforeAll, expect, test } from 'vitest';
import { openActivity } from '../../support/activity.ts';
import { useApp } from '../../support/app.ts';
import { ok, SOURCE } from '../../support/course.ts';

const service = useApp({ worker: false });
beforeAll(() => service().addCaller());

test('reinstalling the app in Canvas keeps the course, its grades and its used attempts', async () => {
  await using activity = await openActivity(service(), 'canvas', { picked: { attemptLimit: '2' } });
  const { learner, course, student, link } = activity;
  await learner.earn(1);
  await expect.poll(activity.score).toBe(10);
  course.reinstall();

  const again = await activity.enter(student, link);
  expect([again.courseId, again.assignmentId]).toEqual([learner.courseId, learner.assignmentId]);
  await again.earn(0.2);
  const third = { exercise: 'twice', source: SOURCE, assignment: again.assignmentId };
  expect((await again.post('/v1/submissions', third)).statusCode).toBe(409);
  expect(await activity.passback()).toMatchObject({ points: 10 });
  // The reply to a pick must name the new deployment.
  expect((await activity.enter(student, await activity.pick())).courseId).toBe(learner.courseId);
});

test('a Canvas course that is stored twice keeps both, and the newer does not undo the older', async () => {
  await using activity = await openActivity(service(), 'canvas');
  const { learner: older, staff, course, student, link } = activity;
  await older.earn(1);
  await expect.poll(activity.score).toBe(10);
  // A course of no known product is not found from another deployment, which makes the second.
  const relabel = (product: string | null) =>
    service().store.prisma.lmsCourse.update({
      where: { courseId: older.courseId },
      data: { product },
    });
  await relabel(null);
  const firstTool = link.tool;
  course.reinstall();
  const newer = await activity.enter(student, link);
  await relabel('canvas');
  expect(newer.courseId).not.toBe(older.courseId);

  await newer.earn(0.2);
  await expect
    .poll(() => ok(service().admin.get(`${newer.course}/lms`)))
    .toMatchObject({ changed: 1 });
  expect(activity.score()).toBe(10);
  expect((await ok(staff.get(`${older.course}/members/${older.id}/grades`))).points).toBe(10);

  course.reinstall();
  expect((await activity.enter(student, link)).courseId).toBe(newer.courseId);
  link.tool = firstTool;
  expect((await activity.enter(student, link)).courseId).toBe(older.courseId);
});
