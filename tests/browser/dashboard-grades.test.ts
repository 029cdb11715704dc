// The gradebook, assignments, and what an assistant may do.
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { fromNow, HOUR, newClass, ok, reportOf } from '../support/course.ts';
import { expectAbsent, expectSound, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('the dashboard', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('a grade arrives in a large gradebook, and is extended, overridden, excused and exported', async () => {
    const { instructor, student, course, attempt, grade } = await newClass(service(), {
      dueAt: fromNow(-HOUR),
      latePercentPerDay: 10,
    });
    const rows = Array.from({ length: 298 }, (_, n) => `Sample Z${100 + n},z${n}@example.com`);
    await ok(instructor.post(`${course}/roster`, { csv: ['Name,Email', ...rows].join('\n') }));
    const page = await returning(browser(), service(), instructor, '/');
    await follow(page, 'Gradebook');
    await page.getByText('300 students.', { exact: true }).waitFor();
    const cell = page.getByRole('row', { name: 'Sample A' }).getByRole('gridcell').last();
    await expectAbsent(page.getByRole('row').nth(29), { beside: cell });
    await attempt(student, { score: 0.5 });
    await expect.poll(() => cell.textContent()).toBe('4.5 L');
    await attempt(student, { score: 1 });
    await expect.poll(() => cell.getAttribute('title')).toBe('9 of 10, 1 day late');
    await expectSound(cell);

    const grid = page.getByRole('grid');
    await grid.press('Control+End');
    await expect.poll(() => grid.getAttribute('aria-activedescendant')).toBe('active-grade');
    const active = page.locator('#active-grade');
    await expect.poll(() => active.getAttribute('aria-label')).toBe('Sample Z397, Twice: –');
    for (const key of ['Control+ArrowUp', 'Enter']) {
      await page.keyboard.press(key);
    }
    await expectSound(page.getByText('9 of 10 points'));

    await press(page, 'Extend the assignment');
    await page.getByLabel('Due').fill('2099-02-01T12:00');
    await press(page, 'Save the extension');
    await page.getByText('10 of 10 points').waitFor();
    await press(page, 'Remove the extension');
    await page.getByText('9 of 10 points').waitFor();

    await press(page, 'Override the grade');
    await page.getByLabel('Points').fill('7.5');
    await page.getByLabel('Reason').fill('Sample <i>reason</i>');
    await page.context().setOffline(true);
    await press(page, 'Save the override');
    await page.locator('form').getByText('Pointerlab cannot be reached').waitFor();
    await page.context().setOffline(false);
    await expectSound(page.getByLabel('Reason'));
    await press(page, 'Save the override');
    await page.getByText('Reason: Sample <i>reason</i>').waitFor();
    expect(await grade(student)).toMatchObject({ status: 'overridden', points: 7.5 });

    await press(page, 'Excuse the student');
    await page.getByLabel('Reason').fill('Ill');
    await expectSound(page.getByLabel('Reason'));
    await press(page, 'Save the excusal');
    await expect.poll(() => active.textContent()).toBe('EX');
    await press(page, 'Remove the excusal');
    await page.getByText('7.5 of 10 points').waitFor();
    await page.keyboard.press('Escape');
    await expect.poll(() => cell.textContent()).toBe('7.5 *');
    await expect.poll(() => page.locator(':focus').getAttribute('role')).toBe('grid');

    await page.getByLabel('Find a student').fill('sample a');
    await expect.poll(() => page.getByRole('rowheader').allTextContents()).toEqual(['Sample A']);
    await press(page, 'Export the gradebook');
    await page.getByLabel('Canvas').check();
    await expectSound(page.getByLabel('Canvas'));
    const [file] = await Promise.all([page.waitForEvent('download'), press(page, 'Download')]);
    expect(await readFile(await file.path(), 'utf8')).toMatch(
      /Points Possible.*\r\nSample A,,,,,7\.5\r\n/,
    );

    await page.getByRole('rowheader').click();
    await page.setViewportSize({ width: 380, height: 800 });
    await expectSound(page.getByRole('cell', { name: 'Points: 7.5 Sample <i>reason</i>' }));
  });

  test('an assignment is made, edited and deleted, and another is regraded', async () => {
    const { instructor, student, other, course, attempt, grade } = await newClass(service());
    await attempt(student, { score: 0.5 });
    await attempt(other, { score: 1 });
    await ok(instructor.patch(course, { timeZone: 'Europe/Paris' }));
    const page = await returning(browser(), service(), instructor, '/', {
      timezoneId: 'America/New_York',
      viewport: { width: 380, height: 800 },
    });
    const assignments = async () => (await ok(instructor.get(`${course}/assignments`))).items;
    await follow(page, 'Assignments');
    await expectSound(page.getByRole('table', { name: 'Assignments' }));
    await follow(page, 'New assignment');
    await page.getByLabel('Title').fill('Sample lab');
    await page.getByLabel('Due').fill('2099-02-01T23:59');
    await page.getByText('For you that is Sun, Feb 1, 2099, 5:59 PM EST').waitFor();
    await press(page, 'Create the assignment');
    await page.getByText('Pick at least one exercise.').waitFor();
    await page.getByLabel('Find an exercise').fill('twice-program');
    await page.getByRole('checkbox', { name: 'Twice' }).check();
    await page.getByLabel('Points for').fill('2.5');
    await page.getByLabel('Attempt limit').fill('3');
    await expectSound(page.getByLabel('Points for'));
    await press(page, 'Create the assignment');
    await follow(page, 'Edit');
    await page.getByLabel('What counts').selectOption('LATEST');
    await press(page, 'Save the changes');
    await press(page, 'Give an extension');
    await page.getByLabel('Student', { exact: true }).selectOption('Sample B');
    await page.getByLabel('More attempts').fill('2');
    await expectSound(page.getByLabel('More attempts'));
    await press(page, 'Save the extension');
    await page.getByRole('row', { name: 'Sample B 2 more attempts' }).waitFor();
    expect((await assignments())[1]).toMatchObject({
      title: 'Sample lab',
      dueAt: '2099-02-01T22:59:00.000Z',
      attemptLimit: 3,
      counting: 'latest',
      exercises: [{ slug: 'twice-program', points: 2.5 }],
    });
    await press(page, 'Delete Sample lab');
    await expectSound(page.getByRole('button', { name: 'Delete the assignment' }));
    await press(page, 'Delete the assignment');
    await follow(page, 'Lab');
    await expect.poll(assignments).toHaveLength(1);

    await press(page, 'Regrade Twice');
    await press(page, 'Discard it');
    await page.getByText('Regrade of Twice').waitFor({ state: 'detached' });
    await expect.poll(() => service().store.prisma.rerun.count()).toBe(0);
    await press(page, 'Regrade Twice');
    await page.getByText('0 of 2 attempts rerun').waitFor();
    for (const { id } of await service().store.prisma.rerun.findMany()) {
      await finish(service().store, { kind: 'rerun', id }, reportOf({ score: 0.75 }));
    }
    const changes = page
      .getByRole('table', { name: 'Grades that would change' })
      .locator('tbody tr > *');
    await expect
      .poll(() => changes.allTextContents())
      .toEqual(['Sample B', '10', '7.5', '−2.5', 'Sample A', '5', '7.5', '+2.5']);
    expect((await grade(student)).points).toBe(5);
    await expectSound(page.getByRole('button', { name: 'Apply the regrade' }));
    await press(page, 'Apply the regrade');
    await page.getByText(/^Regraded /).waitFor();
    expect((await grade(student)).points).toBe(7.5);
  });

  test('an assistant is offered only what they may do', async () => {
    const { instructor, other, course } = await newClass(service(), {
      attemptLimit: 3,
      exercises: [{ slug: 'twice-program', points: 10 }],
    });
    await ok(instructor.put(`${course}/members/${other.id}`, { role: 'assistant' }));
    const page = await returning(browser(), service(), other, '/');
    const buttons = () => page.getByRole('main').locator('button, .button').allTextContents();
    await follow(page, 'People');
    await expectSound(page.getByRole('link', { name: 'Sample A' }));
    await expect.poll(buttons).toEqual(['All courses', 'Sign-in links for all', 'Sign-in link']);
    await press(page, 'Sign-in link for Sample A');
    await press(page, 'Make a link');
    await expect.poll(() => page.getByLabel('The link').inputValue()).toContain('#/sign-in/');
    await expectSound(page.getByLabel('The link'));
    await press(page, 'Close');
    await ok(service().admin.delete('/v1/exercises/twice-program'));
    await follow(page, 'Assignments');
    await follow(page, 'Lab');
    await page.getByText('Nobody has an extension').waitFor();
    await page.getByText('No longer in the catalogue').waitFor();
    await expect
      .poll(buttons)
      .toEqual([
        'All courses',
        'Try it as a student',
        'Its grades',
        'Download submissions',
        'Comment',
        'Give an extension',
      ]);
    await follow(page, 'Audit log');
    await expectSound(page.getByRole('cell', { name: 'Role: student → assistant' }));
  });
});
