import { describe, expect, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { fromNow, HOUR, newClass, ok } from '../support/course.ts';
import { expectAbsent, expectSound, retype, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

const FAILS_WHEN_HIDDEN = 'int twice(int value) { return value > 9999 ? 0 : 2 * value; }';

describe.runIf(hasChromium)('an exam', () => {
  const browser = useBrowser();

  test('is set up, begun, sat, extended after its end, and released at the close', async () => {
    await using service = await startApp();
    await service.addWorker();
    const lab = await newClass(service, { closesAt: fromNow(3 * HOUR) });
    const staff = await returning(
      browser(),
      service,
      lab.instructor,
      `/dashboard/courses/${lab.courseId}/assignments/${lab.assignmentId}/edit`,
    );
    const group = staff.getByRole('region', { name: 'Exam' });
    await group.getByLabel('Time limit, in minutes').fill('90');
    for (const name of [/^Hints/, /^Diagnoses/, /^Hidden results/]) {
      await group.getByRole('checkbox', { name }).uncheck();
    }
    await press(staff, 'Save the changes');
    await staff.getByText('Nobody has begun yet').waitFor();

    const page = await returning(browser(), service, lab.student, '/workbench', {
      prepare: (opened) => opened.clock.install({ time: Date.now() + 5 * HOUR }),
    });
    await follow(page, 'Time limit of 1 hour 30 minutes: read the rules');
    await expectSound(page.getByRole('heading', { name: 'You have 1 hour 30 minutes' }));
    await press(page, 'Begin, and start my time');
    const timer = page.getByRole('timer', { name: 'Time left' });
    // This browser's clock is past the close.
    await expect.poll(() => timer.textContent()).toMatch(/^1 hour \d+ minutes left$/);
    await retype(page.getByRole('textbox', { name: 'Your code' }), FAILS_WHEN_HIDDEN);
    await press(page, 'Submit');
    const headline = page.getByRole('heading', { name: '1 of 1 visible case passed' });
    await expectSound(headline);
    await expectAbsent(page.getByText(/Well done|Show hint|\(hidden\)/), { beside: headline });

    await service.store.prisma.sitting.updateMany({ data: { beganAt: fromNow(-2 * HOUR) } });
    await page.clock.fastForward(20_000);
    await page.getByText('What you submitted before the end counts').waitFor();
    await page.getByRole('status').filter({ hasText: 'Your time is over' }).waitFor();

    await staff.reload();
    await expectSound(staff.getByRole('row', { name: /Sample A.*Over/ }));
    await staff.getByRole('button', { name: /more time/i }).click();
    await staff.getByLabel('More minutes').fill('10');
    await press(staff, 'Save the extension');
    await staff.getByRole('row', { name: /Sample A.*minutes left/ }).waitFor();
    await page.clock.fastForward(20_000);
    await expect.poll(() => timer.textContent()).toMatch(/^\d+ minutes left$/);

    await ok(lab.instructor.delete(`${lab.assignment}/extensions/${lab.student.id}`));
    await ok(lab.instructor.patch(lab.assignment, { timeLimitMinutes: 600, closesAt: fromNow(0) }));
    await page.reload();
    await page.getByText('7.5 of 10 points').waitFor();
  });

  test('goes before homework, and leads on to what has not been handed in', async () => {
    await using service = await startApp();
    const exercises = ['twice', 'twice-program'].map((slug) => ({ slug, points: 10 }));
    const lab = await newClass(service, { exercises, timeLimitMinutes: 30, hiddenResults: false });
    const homework = { title: 'Homework', exercises, dueAt: fromNow(3 * HOUR) };
    await ok(lab.instructor.post(`${lab.course}/assignments`, homework));
    const path = `/workbench/assignments/${lab.assignmentId}`;
    const page = await returning(browser(), service, lab.student, path);
    await press(page, 'Begin, and start my time');
    await page.getByRole('timer').waitFor();
    await lab.attempt(lab.student, { score: 1 });
    await follow(page, 'Exercises');
    const dueNext = page.locator('section', { hasText: 'Due next' }).getByRole('link');
    await expect.poll(() => dueNext.getAttribute('href')).toBe(`#${path}/twice-program`);
  });
});
