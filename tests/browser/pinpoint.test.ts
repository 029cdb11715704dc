import { describe, expect, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { expectAbsent, expectSound, retype, useBrowser } from '../support/pages.ts';
import { beginSearch, SLIP } from '../support/pinpoints.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('pinpointing', () => {
  const browser = useBrowser();

  test('the line reaches the student unasked, and the edit only their instructor, who can turn it off', async () => {
    await using service = await startApp();
    await service.addWorker(undefined, 1, { autoPinpoint: true });
    const { student, instructor, courseId, assignmentId, assignment } = await newClass(service);
    const page = await returning(
      browser(),
      service,
      student,
      `/workbench/assignments/${assignmentId}`,
    );
    await retype(page.getByRole('textbox', { name: 'Your code' }), SLIP);
    await press(page, 'Submit');
    const proven = page
      .getByRole('list', { name: 'Diagnoses' })
      .getByText('Proven', { exact: true });
    await expectSound(proven);
    await expect
      .poll(() => page.locator('.cm-line.marked-bad').textContent())
      .toContain('2 + value');
    await expect.poll(() => page.locator('.line-note').textContent()).toMatch(/^Proven line/);
    await page
      .getByRole('status')
      .filter({ hasText: 'found the line to change: line 2' })
      .waitFor();
    await expectAbsent(page.getByText('2 * value'), { beside: proven });

    const work = `${student.id}_${assignmentId}_twice`;
    const staff = await returning(
      browser(),
      service,
      instructor,
      `/dashboard/courses/${courseId}/assignments/${assignmentId}?work=${work}`,
    );
    const edit = staff.getByRole('group', { name: 'The change that Pointerlab tried' });
    await expectSound(edit);
    await expect
      .poll(() => edit.locator('.line').allTextContents())
      .toEqual(['Before: return 2 + value;', 'After: return 2 * value;']);
    await staff.keyboard.press('Escape');
    await follow(staff, 'Edit');
    await staff.getByRole('checkbox', { name: 'Pinpoint the line to change' }).uncheck();
    await press(staff, 'Save the changes');
    await staff.getByText('Off for students').waitFor();
    expect((await ok(instructor.get(assignment))).pinpoint).toBe(false);

    await page.reload();
    await expectAbsent(page.getByText(/Proven|the line to change/), {
      beside: page.getByRole('heading', { name: '0 of 2 cases passed' }),
    });
  });

  test('a student can ask for the line, waits calmly, and is told when there is none', async () => {
    await using service = await startApp();
    const lab = await newClass(service);
    const id = await lab.attempt(lab.student, { score: 0.5 });
    const page = await returning(
      browser(),
      service,
      lab.student,
      `/workbench/assignments/${lab.assignmentId}`,
    );
    await press(page, 'Find the line');
    await page.locator(':focus').filter({ hasText: 'Looking for the line' }).waitFor();
    await (
      await beginSearch(service, id)
    )([]);
    await page.getByRole('status').filter({ hasText: 'found none' }).waitFor();
    await expectAbsent(page.getByRole('button', { name: 'Find the line' }), {
      beside: page.getByText('found none').first(),
    });
  });
});
