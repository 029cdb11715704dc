// What a student's pages say of points, and where they lead.
import { describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow, HOUR, newClass, ok, type Class } from '../support/course.ts';
import { expectSound, retype, useBrowser } from '../support/pages.ts';
import { TWICE_PROGRAM } from '../support/sandbox.ts';
import { chooseTab, follow, press, returning } from './actions.ts';

const deskOf = ({ assignmentId }: Class) => `/workbench/assignments/${assignmentId}`;

describe.runIf(hasChromium)("a student's points", () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();

  test('are put at risk with a warning, ticked only when full, and any two attempts compare', async () => {
    const lab = await newClass(service(), { counting: 'latest', dueAt: fromNow(DAY) });
    for (const body of ['2 * value', 'value > 9999 ? 0 : 2 * value']) {
      await ok(
        lab.submit(lab.student, `int twice(int value) { return ${body}; }`, 'twice', '?wait=60'),
      );
    }
    const page = await returning(browser(), service(), lab.student, deskOf(lab));
    await page.getByText('7.5 of 10 points', { exact: true }).waitFor();
    await expect
      .poll(() => page.getByLabel('Cases').innerText())
      .toMatch(/weight 3\s+Passed\s+[^\n]*\(hidden\)\s+Wrong answer$/);
    await retype(page.getByLabel('Your code'), 'int twice(int value) { return -1; }');
    await press(page, 'Submit');
    await page.getByRole('dialog').getByText('You have 7.5 points. Your latest attempt').waitFor();
    await press(page, 'Submit anyway');
    await page.getByText('0 of 10 points', { exact: true }).waitFor();

    await chooseTab(page, 'Attempts');
    await page.getByRole('button', { name: /^Attempt 3 .* Counts earns 0 points/ }).waitFor();
    await chooseTab(page, 'Changes');
    await page.getByLabel('Compare with').selectOption({ index: 1 });
    await expect.poll(() => page.locator('del').textContent()).toContain('return 2 * value;');
    await expectSound(page.getByLabel('Changes since attempt 1'));
    await follow(page, 'Exercises');
    await page.locator('section', { hasText: 'Due next' }).getByRole('link').waitFor();
  });

  test('follow the opening, lateness, an extension and an override on an open page', async () => {
    const lab = await newClass(service(), {
      exercises: [{ slug: 'twice', points: 1 }],
      opensAt: fromNow(HOUR),
      dueAt: fromNow(DAY),
      closesAt: fromNow(2 * DAY),
      latePercentPerDay: 10,
    });
    const { instructor, student, assignment } = lab;
    const page = await returning(browser(), service(), student, deskOf(lab));
    await expectSound(page.getByText(/^Due .* · Closes /));
    await ok(instructor.patch(assignment, { opensAt: fromNow(1000) }));
    await page.getByText('Worth 1 point', { exact: true }).waitFor();

    await ok(instructor.patch(assignment, { opensAt: null, dueAt: fromNow(-DAY - HOUR) }));
    await expectSound(
      page.getByText('An attempt now is 2 days late, and can earn up to 0.8 points.'),
    );
    await follow(page, 'Exercises');
    const dueNext = page.locator('section', { hasText: 'Due next' });
    await expectSound(dueNext.getByText('Can still earn 0.8 of 1 point', { exact: true }));
    await dueNext.getByRole('link').click();

    const extension = { dueAt: fromNow(DAY), reason: 'You were ill' };
    await ok(instructor.put(`${assignment}/extensions/${student.id}`, extension));
    await page.getByText('You have an extension: You were ill').waitFor();
    const override = { exercise: 'twice', points: 0, reason: 'Copied' };
    await ok(instructor.put(`${assignment}/overrides/${student.id}`, override));
    const badge = page.getByText('set by staff');
    await expect.poll(() => badge.textContent()).toBe('0 of 1 point, set by staff');
  });

  test('an exercise that cannot be practised leads to its assignment', async () => {
    const files = {
      ...TWICE_PROGRAM,
      'exercise.yaml': 'title: Treasure\nkind: program\n',
      'statement.md': 'Double each doubloon.',
    };
    await publish(service().store, parseExercise('with-statement', files), undefined);
    const lab = await newClass(service(), { attemptLimit: 1 });
    await ok(lab.submit(lab.student, undefined, 'twice', '?wait=60'));
    const page = await returning(browser(), service(), lab.student, '/workbench/practice/twice');
    await expectSound(page.getByRole('link', { name: 'Open it in Lab' }));
    await follow(page, 'Exercises');
    const links = page.locator('.concepts').getByRole('link');
    await expect.poll(() => links.first().getAttribute('href')).toBe(`#${deskOf(lab)}/twice`);
    await page.getByLabel('Find an exercise').fill('doubloons');
    await expect.poll(() => links.allTextContents()).toEqual(['Treasure']);
  });
});
