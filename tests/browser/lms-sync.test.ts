// What an instructor sees of the LMS's gradebook, and does about it.
import { assert, beforeAll, describe, expect, test } from 'vitest';
import { openActivity } from '../support/activity.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { ok } from '../support/course.ts';
import { expectAbsent, expectSound, newVisitor, useBrowser } from '../support/pages.ts';

describe.runIf(hasChromium)('in Chromium', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();
  beforeAll(() => service().addCaller());

  async function openDashboard() {
    const picked = { exercise: ['twice', 'twice-program'], title: 'Lab' };
    const activity = await openActivity(service(), 'canvas', { picked });
    await activity.learner.earn(1);
    await expect.poll(activity.passback).toMatchObject({ status: 'sent' });
    const page = await (await newVisitor(browser())).newPage();
    await page.goto(activity.lms.pageUrl(activity.teacher, activity.link, { window: true }));
    await page.getByRole('link', { name: 'LMS sync' }).waitFor();
    const press = (name: string) => page.getByRole('button', { name, exact: true }).click();
    const follow = (name: string) => page.getByRole('link', { name, exact: true }).click();
    return { ...activity, page, press, follow };
  }

  test('a grade that was changed in Canvas is shown and replaced, and a warning is dismissed', async () => {
    await using activity = await openDashboard();
    const { page, press, staff, learner, student, link } = activity;
    assert(link.column);
    activity.course.override(student, link.column, 4);
    await activity.follow('LMS sync');
    await expectSound(page.getByText('Its grade amounts to 4 of 20.'));
    await press(`Replace the grade of ${student.name}`);
    await press('Replace it');
    await expect.poll(activity.score).toBe(10);

    await ok(staff.put(`${staff.assignment}/excusals/${learner.id}`, { reason: 'Ill' }));
    const warning = page.getByText('The LMS still shows 1 old grade.');
    await expectSound(warning);
    await press('Dismiss the warnings');
    await press('Dismiss them');
    await warning.waitFor({ state: 'detached' });
  });

  test('an activity that is newly opened in the LMS appears on a page that is open', async () => {
    await using activity = await openDashboard();
    const { page, follow, pick, enter, teacher } = activity;
    await follow('Assignments');
    await expectAbsent(page.getByText('Second lab'), {
      beside: page.getByRole('link', { name: 'Lab', exact: true }),
    });
    await enter(teacher, await pick({ title: 'Second lab' }));
    await page.getByRole('link', { name: 'Second lab' }).waitFor();
  });

  test('an activity is opened to everyone, and an export with gaps comes as several files', async () => {
    await using activity = await openDashboard();
    const { page, press, follow, staff } = activity;
    await follow('Its terms');
    await press('Allow without the LMS');
    await press('Change the access');
    await expectSound(page.getByRole('button', { name: 'Require the LMS' }));
    expect(await ok(staff.get(staff.assignment))).toMatchObject({ needsLaunch: false });

    await (await activity.enter(activity.course.enrol(), activity.link)).earn(1, 'twice-program');
    await follow('Gradebook');
    await press('Export the gradebook');
    await page.getByRole('radio', { name: 'Canvas' }).check();
    const [download] = await Promise.all([page.waitForEvent('download'), press('Download')]);
    expect(download.suggestedFilename()).toBe('gradebook-canvas.zip');
    await expectSound(page.getByText('The download holds 2 files.'));
  });
});
