import { beforeAll, describe, test } from 'vitest';
import { secondsUntilRetry } from '../../../api/classroom/lms/passback-attempts.ts';
import { finish } from '../../../api/classroom/submissions/results.ts';
import { nextPage } from '../../../api/lms-client/client.ts';
import { openActivity } from '../../support/activity.ts';
import { useApp } from '../../support/app.ts';
import { fromNow, HOUR, ok, reportOf } from '../../support/course.ts';
import { KINDS } from '../../support/school.ts';

const service = useApp({ worker: false });
beforeAll(() => service().addCaller());

// They mostly wait, each on an LMS of its own.
describe.concurrent.each(KINDS)('to %s', (kind) => {
  test('the counted grade follows an attempt, an extension, a regrade and an override', async ({
    expect,
  }) => {
    await using activity = await openActivity(service(), kind, {
      picked: { dueAt: fromNow(-HOUR), latePercentPerDay: '50' },
    });
    const { staff, learner, score } = activity;
    await learner.earn(0.8);
    await expect.poll(score).toBe(4);
    await ok(staff.put(`${staff.assignment}/extensions/${learner.id}`, { dueAt: fromNow(HOUR) }));
    await expect.poll(score).toBe(8);

    const regrade = await ok(staff.post(`${staff.assignment}/regrades`, { exercise: 'twice' }));
    const { id } = await service().store.prisma.rerun.findFirstOrThrow({
      where: { regradeId: regrade.id },
    });
    await finish(service().store, { kind: 'rerun', id }, reportOf({ score: 1 }));
    await ok(staff.post(`/v1/regrades/${regrade.id}/apply`));
    await expect.poll(score).toBe(10);
    await activity.override(3);
    await expect.poll(score).toBe(3);
    expect(activity.course.columns).toHaveLength(1);
  });

  test('a grade that is taken away is not erased there, and the teacher is told', async ({
    expect,
  }) => {
    await using activity = await openActivity(service(), kind);
    const { staff, learner } = activity;
    await learner.earn(0.5);
    await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
    await ok(staff.put(`${staff.assignment}/excusals/${learner.id}`, { reason: 'Ill' }));
    await activity.resend();
    expect(await activity.passback()).toMatchObject({
      status: 'outdated',
      sentPoints: 5,
      error: expect.stringContaining('by hand'),
    });
    expect([activity.score(), activity.lms.scores.length]).toEqual([5, 1]);
  });

  test('an outage in the middle loses nothing, and the latest grade is the one that stands', async ({
    expect,
  }) => {
    await using activity = await openActivity(service(), kind);
    const { lms, learner } = activity;
    await learner.earn(0.2);
    await expect.poll(activity.score).toBe(2);
    lms.fail({ match: '/scores', as: 'lose-answer' });
    await learner.earn(0.4);
    await expect.poll(activity.score).toBe(4);
    lms.fail({ as: 'down', times: Infinity });
    await learner.earn(0.6);
    await expect.poll(activity.passback).toMatchObject({
      status: 'pending',
      points: 6,
      error: expect.stringContaining('could not be reached'),
    });
    lms.clearFaults();
    lms.expireTokens();
    await expect.poll(activity.passback).toMatchObject({ status: 'sent', sentPoints: 6 });
    expect(activity.score()).toBe(6);
  });

  test('a slow send holds back the newer one, and never lands on top of it', async ({ expect }) => {
    await using activity = await openActivity(service(), kind);
    const held = activity.lms.hold('/scores');
    await activity.override(9);
    await held.arrived;
    await activity.override(7);
    await activity.override(1);
    held.release();
    await expect.poll(activity.passback).toMatchObject({ status: 'sent', sentPoints: 1 });
    expect(activity.score()).toBe(1);
    expect(activity.lms.scores).not.toContainEqual(expect.objectContaining({ scoreGiven: 7 }));
  });

  test('being throttled is no refusal', async ({ expect }) => {
    await using activity = await openActivity(service(), kind);
    activity.lms.fail({ match: '/scores', as: 'throttle', retryAfterSeconds: 1 });
    await activity.learner.earn(1);
    await expect.poll(activity.score).toBe(10);
  });

  test('a refusal is shown and not repeated, until the teacher resends', async ({ expect }) => {
    await using activity = await openActivity(service(), kind);
    await expect
      .poll(
        async () => (await ok(activity.staff.get(`${activity.staff.course}/lms`))).rosterSyncedAt,
      )
      .not.toBeNull();
    activity.course.drop(activity.student);
    await activity.learner.earn(1);
    await expect.poll(activity.passback).toMatchObject({
      status: 'failed',
      nextAttemptAt: null,
      error: expect.stringContaining('no longer enrolled'),
    });
    activity.course.enrol(activity.student);
    await activity.resend();
    await expect.poll(activity.score).toBe(10);
  });
});

test.concurrent(
  'a missing column is created once, though several send at once and its answer is lost',
  async ({ expect }) => {
    await using activity = await openActivity(service(), 'moodle', { byHand: true });
    const { course, lms, link } = activity;
    const others = [course.enrol(), course.enrol()];
    const sessions = [
      activity.learner,
      ...(await Promise.all(others.map((person) => activity.enter(person, link)))),
    ];
    lms.fail({ match: /^POST .*lineitems\?/, as: 'lose-answer' });
    await Promise.all(sessions.map((session) => session.earn(1)));
    await expect
      .poll(() =>
        [activity.student, ...others].map(
          (person) => course.gradeOf(person, course.columns[0])?.score,
        ),
      )
      .toEqual([10, 10, 10]);
    expect(course.columns).toMatchObject([{ label: 'By hand', maximum: 10 }]);
  },
);

test.concurrent(
  "among a link's several columns, ours is found on a later page",
  async ({ expect }) => {
    await using activity = await openActivity(service(), 'canvas', { byHand: true });
    const { course, lms, link } = activity;
    lms.pageSize = 1;
    const [, ours] = ['other', 'pointerlab'].map((tag) =>
      course.addColumn({ label: tag, maximum: 100, tag, link }),
    );
    await activity.learner.earn(0.5);
    await expect.poll(() => course.gradeOf(activity.student, ours)?.score).toBe(50);
    expect(course.columns).toHaveLength(2);
  },
);

test.concurrent(
  "Moodle keeps the teacher's feedback, and takes a grade though its clock is ahead",
  async ({ expect }) => {
    await using activity = await openActivity(service(), 'moodle');
    await activity.learner.earn(0.5);
    await expect.poll(activity.score).toBe(5);
    Object.assign(activity.grade() ?? {}, { comment: 'Well tried' });
    activity.lms.clockSkewSeconds = 600;
    activity.lms.expireTokens();
    await activity.override(6);
    await expect.poll(activity.score).toBe(6);
    await activity.override(7);
    await expect.poll(activity.score).toBe(7);
    expect(activity.grade()?.comment).toBe('Well tried');
  },
);

test.concurrent(
  'Canvas hears when the work was received, counts no attempt for an override, and catches up once published',
  async ({ expect }) => {
    await using activity = await openActivity(service(), 'canvas');
    activity.link.unpublish();
    const receivedAt = await activity.learner.earn(0.5);
    await expect
      .poll(activity.passback)
      .toMatchObject({ status: 'failed', error: expect.stringContaining('unpublished') });
    activity.link.publish();
    await activity.enter(activity.student, activity.link);
    await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
    await activity.override(8);
    await expect
      .poll(activity.grade)
      .toMatchObject({ score: 8, attempts: 1, submittedAt: receivedAt, comments: [] });
  },
);

test.concurrent("a teacher's own trial is not sent", async ({ expect }) => {
  await using activity = await openActivity(service(), 'moodle');
  await activity.staff.earn(1);
  expect(await ok(activity.staff.get(`${activity.staff.course}/lms`))).toMatchObject({
    pending: 0,
    sent: 0,
    failed: 0,
  });
});

test('an LMS that is down is tried for two weeks, every half hour at the least', ({ expect }) => {
  expect([1, 2, 6, 671, 672].map((attempts) => secondsUntilRetry(attempts, 0, 0))).toEqual([
    2,
    10,
    1800,
    1800,
    null,
  ]);
});

test("the next page is read from Moodle's loose header, and never from another site", ({
  expect,
}) => {
  const from = 'https://lms.example.org/items';
  expect(nextPage(`<${from}?a=0>; rel=“first”, <${from}?a=1&amp;b=2>; rel=“next”`, from)).toBe(
    `${from}?a=1&b=2`,
  );
  expect(nextPage(`<${from}?next=1>; rel="last"`, from)).toBeUndefined();
  expect(() => nextPage('<https://other.example.org/>; rel="next"', from)).toThrow('another site');
});
