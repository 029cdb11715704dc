import { Webhook } from 'standardwebhooks';
import { describe, expect, test } from 'vitest';
import { startApp, type TestApp } from '../../support/app.ts';
import { DAY, ok } from '../../support/course.ts';
import { freshDatabase, query } from '../../support/database.ts';
import { newBrowser, startLms, type Lms } from '../../support/lms/lms.ts';
import type { NewLink } from '../../support/lms/model.ts';
import { startReceiver } from '../../support/receiver.ts';
import { replay, type Exchange } from './exchanges.ts';
import { RELEASES, type Release } from './releases.ts';

const WEEK = 7 * DAY;

/**
 * Moves every date on, so that the data is under a week old whenever the test runs. Otherwise keys
 * would expire, assignments close and jobs be dropped. Whole weeks keep the insights' Mondays.
 */
function madeRecent(text: string, recordedAt: string): string {
  const shift = Math.floor((Date.now() - Date.parse(recordedAt)) / WEEK) * WEEK;
  // The bounds of pg-boss's partitions stay, since they must match the partitions' names.
  return text.replaceAll(/(?<![\w-])\d{4}-\d\d-\d\d(?![\d-])(?<!FOR VALUES.*)/g, (day) =>
    new Date(Date.parse(day) + shift).toISOString().slice(0, 10),
  );
}

/** Today's app on a release's database, whose LMS and webhook are servers of the test's own. */
async function open(release: Release, lms: Lms, receiverUrl: string) {
  const { recordedAt } = release.json('replies.json');
  const read = (file: string) =>
    madeRecent(release.text(file), recordedAt)
      .replaceAll('http://lms.invalid', lms.url)
      .replaceAll('http://receiver.invalid', receiverUrl)
      // Version 1 named a diagnosis's file only when there were several, and gave null otherwise.
      .replaceAll('"file":null', '"file":"submission.c"');
  const url = await freshDatabase();
  await query(url, read('database.sql'));
  // Runs and traces are kept for only a day.
  await query(url, 'UPDATE "Run" SET "receivedAt" = now()');
  const service = await startApp({}, undefined, url);
  // startApp adds these, and they would show in lists.
  await ok(service.admin.delete('/v1/exercises/twice'));
  await ok(service.admin.delete('/v1/exercises/twice-program'));
  return { ...service, recorded: JSON.parse(read('replies.json')) };
}

/** The LMS as the release left it. Moodle's ids count up, so the same steps give the same ones. */
async function rebuildSchool(service: TestApp, lms: Lms, clientId: string, link: NewLink) {
  const address = await service.address();
  const tool = lms.addTool({
    clientId,
    loginUrl: `${address}/lti/login`,
    redirectUris: [`${address}/lti/launch`],
    jwksUrl: `${address}/lti/jwks`,
    targetUrl: `${address}/lti/launch`,
  });
  const course = lms.addCourse({ title: 'Sample LMS course', tool });
  course.enrol({ role: 'teacher' });
  return { course, student: course.enrol({ role: 'student' }), link: course.addLink(link) };
}

/** v1's export for Moodle had a blank for an excusal, which erases a grade. That now takes asking for. */
function keepingBlanks(exchange: Exchange): Exchange {
  const path = exchange.path.replace(/gradebook\.csv\?format=moodle/, '$&&blanks=all');
  return { ...exchange, path };
}

describe.each(RELEASES)('a database that $name made', (release) => {
  test('reads the same', async () => {
    await using lms = await startLms('moodle');
    using receiver = await startReceiver();
    await using service = await open(release, lms, receiver.url);
    for (const exchange of service.recorded.reads.map(keepingBlanks)) {
      expect.soft(await replay(service, exchange), exchange.path).toMatchObject(exchange);
    }
  });

  test('has its queued work graded and passed on, and takes new work', async () => {
    await using lms = await startLms('moodle');
    using receiver = await startReceiver();
    await using service = await open(release, lms, receiver.url);
    const { queued, regrade, webhook, school, answers } = service.recorded;
    const { course, student, link } = await rebuildSchool(
      service,
      lms,
      school.clientId,
      school.link,
    );
    await service.addWorker();
    for (const exchange of queued) {
      expect.soft(await replay(service, exchange), exchange.path).toMatchObject(exchange);
    }
    const readRegrade = () => ok(service.client(regrade.token).get(regrade.path));
    await expect.poll(readRegrade).toMatchObject({ status: 'ready', errored: 0 });

    await expect.poll(() => receiver.received.length).toBe(webhook.events.length);
    const events = receiver.received.map(({ body, headers }) =>
      Object(new Webhook(webhook.secret).verify(body, Object(headers))),
    );
    events.sort((left, right) => left.type.localeCompare(right.type));
    expect(events).toMatchObject(
      webhook.events.map((event: object) => ({ ...event, timestamp: expect.any(String) })),
    );

    await expect.poll(() => course.gradeOf(student, link.column)?.score).toBe(school.score);
    expect((await lms.launch(newBrowser(), student, link)).html).toContain(school.assignmentId);

    for (const exchange of answers) {
      expect.soft(await replay(service, exchange), exchange.path).toMatchObject(exchange);
    }
  });
});
