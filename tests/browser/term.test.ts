// Next term's course, and times for an instructor who is not where the course is.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { expectSound, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

const NEW_YORK = { timezoneId: 'America/New_York' };

describe.runIf(hasChromium)('a course in Paris, from New York', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  async function openLab(view = '') {
    const lab = await newClass(service(), { dueAt: '2099-03-23T22:59:00Z' });
    await ok(lab.instructor.patch(lab.course, { timeZone: 'Europe/Paris' }));
    const path = `/dashboard/courses/${lab.courseId}/assignments/${lab.assignmentId}${view}`;
    return { ...lab, page: await returning(browser(), service(), lab.instructor, path, NEW_YORK) };
  }

  test('an assignment and the course are copied, and the copy is deleted', async () => {
    const { page, instructor } = await openLab();
    await page.getByText('Mon, Mar 23, 2099, 11:59 PM GMT+1').waitFor();
    await press(page, 'Copy Lab');
    await expectSound(page.getByText('Due Mon, Mar 30, 2099, 11:59 PM GMT+2'));
    await press(page, 'Make the copy');
    await page.getByRole('heading', { name: 'Lab (copy)' }).waitFor();

    await press(page, 'Copy the course');
    await page.getByLabel('Title').fill('Autumn');
    await page.getByText('open to the new students at once: Lab').waitFor();
    await page.getByLabel('the new first date').fill('2099-10-19');
    await expect.poll(() => page.getByLabel('Days later').inputValue()).toBe('210');
    await expectSound(page.getByRole('table', { name: 'The new dates' }));
    await press(page, 'Make the copy');
    await page.getByRole('heading', { name: 'Autumn' }).waitFor();
    await follow(page, 'Assignments');
    await page.getByRole('cell', { name: 'Mon, Oct 19, 2099, 11:59 PM GMT+2' }).waitFor();
    await page.getByRole('cell', { name: 'Mon, Oct 26, 2099, 11:59 PM GMT+1' }).waitFor();

    await press(page, 'Course settings');
    await press(page, 'Delete the course');
    await expectSound(page.getByText('This deletes Autumn, with its 2 assignments'));
    await press(page, 'Delete it for good');
    await page.getByRole('heading', { name: 'Courses' }).waitFor();
    expect((await ok(instructor.get('/v1/courses'))).items).toHaveLength(1);
  });

  test("a new course is offered the browser's zone, by its current name", async () => {
    const { instructor } = await newClass(service());
    const page = await returning(browser(), service(), instructor, '/', {
      timezoneId: 'Asia/Calcutta',
    });
    await follow(page, 'All courses');
    await press(page, 'New course');
    await page.getByLabel('Title').fill('Monsoon');
    await press(page, 'Create the course');
    await expect.poll(() => page.locator('.course-name').textContent()).toContain('Asia/Kolkata');
  });

  test('a skipped time is refused, a repeated one is chosen, and both clocks are named to a student', async () => {
    const { page, instructor, assignment, assignmentId, student } = await openLab('/edit');
    const due = page.getByLabel('Due');
    await due.fill('2099-03-29T02:30');
    await page.getByText('There is no such time in Europe/Paris').waitFor();
    await press(page, 'Save the changes');
    await due.fill('2099-10-25T02:30');
    await page.getByLabel('happens twice').selectOption({ index: 1 });
    await expectSound(page.getByLabel('happens twice'));
    await press(page, 'Save the changes');
    await page.getByText('Sun, Oct 25, 2099, 2:30 AM GMT+1').and(page.locator('dd')).waitFor();
    expect((await ok(instructor.get(assignment))).dueAt).toBe('2099-10-25T01:30:00.000Z');

    const path = `/workbench/assignments/${assignmentId}`;
    const desk = await returning(browser(), service(), student, path, NEW_YORK);
    await desk
      .getByText(/Due Sat, Oct 24, 2099, 9:30.PM EDT .*, which is Sun 2:30.AM in Europe\/Paris/)
      .waitFor();
  });
});
