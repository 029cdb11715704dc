// Marked points in the assignment form, the gradebook and a student's pages.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow } from '../support/course.ts';
import { newMarkedClass } from '../support/marking.ts';
import { expectAbsent, expectSound, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('marked points', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('are set in the form, and show as a part of the grade to staff', async () => {
    const lab = await newMarkedClass(service());
    await lab.attempt(lab.student, { score: 1 });
    await lab.mark(lab.student, { rubricItemIds: [lab.names], note: 'Sample note' });
    const page = await returning(browser(), service(), lab.instructor, '/');
    await follow(page, 'Assignments');
    await follow(page, 'Lab');
    await follow(page, 'Edit');
    await page.getByLabel(/^Marked by hand/).fill('5');
    await expectSound(page.getByLabel(/^Marked by hand/));
    await press(page, 'Save the changes');
    await page.getByRole('table', { name: 'Assigned exercises' }).waitFor();

    await follow(page, 'Gradebook');
    const cell = page.getByRole('row', { name: 'Sample A' }).getByRole('gridcell').last();
    await expect.poll(() => cell.textContent()).toBe('5 M');
    await cell.click();
    await page.getByText(/^Marked: 4 of 5 points, for attempt 1 Not released/).click();
    await expectSound(page.getByText('Note: Sample note'));
    await follow(page, 'Change the mark');
    await page.getByRole('checkbox', { name: /Unclear names/, checked: true }).waitFor();
    await lab.release();
    await follow(page, 'Gradebook');
    await expect.poll(() => cell.getAttribute('title')).toBe('9 of 10, 5 tested and 4 marked');
    await follow(page, 'Audit log');
    await page.getByText('Points: 3 · With "Unclear names" (−1)').waitFor();
  });

  test('are awaited without nagging, and then explained, on the open page of a student', async () => {
    const lab = await newMarkedClass(service(), { dueAt: fromNow(DAY) });
    await lab.attempt(lab.student, { score: 1 });
    await lab.mark(lab.student, { rubricItemIds: [lab.names, lab.repeats], note: 'Sample\nnote' });
    const page = await returning(browser(), service(), lab.student, '/workbench');
    const badge = page.getByText('6 of 6 points, 4 more to be marked');
    await expectAbsent(page.locator('section', { hasText: 'Due next' }).getByRole('link'), {
      beside: badge,
    });
    await page.locator('.exercise-list li', { has: badge }).getByRole('link').click();
    await page.getByText('The tests give 6 points, and staff mark the other 4 by hand.').waitFor();

    await lab.release();
    await page.getByText('8.5 of 10 points', { exact: true }).waitFor();
    await expectSound(page.getByText('Your mark: 2.5 of 4 points'));
    await expect
      .poll(() => page.locator('.mark-details li').allTextContents())
      .toEqual(['+4 Full marks to start with', '−1 Unclear names', '−0.5 Repeats <i>itself</i>']);
  });
});
