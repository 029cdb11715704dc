// What every form does, the work dialog, and views that follow changes made elsewhere.
import { describe, expect, test } from 'vitest';
import { finishPublication } from '../../api/classroom/exercises/publications.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow, HOUR, newClass, ok, type Class } from '../support/course.ts';
import { expectAbsent, expectSound, useBrowser } from '../support/pages.ts';
import { TWICE } from '../support/sandbox.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('the dashboard', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();
  const open = ({ instructor, courseId }: Class, view: string) =>
    returning(browser(), service(), instructor, `/dashboard/courses/${courseId}/${view}`);

  test('a form outlasts leaving and a reload, and a lost reply makes one assignment', async () => {
    const lab = await newClass(service());
    const page = await open(lab, 'assignments/new');
    const restored = page.getByText('This is as you left it');
    await page.getByLabel('Title').fill('Unwanted');
    await follow(page, 'People');
    await page.getByRole('link', { name: 'Sample A' }).waitFor();
    await page.goBack();
    await press(page, 'Start afresh');
    await expect.poll(() => page.getByLabel('Title').inputValue()).toBe('');

    await page.getByLabel('Title').fill('Half done');
    await page.getByLabel('Due').fill('2099-02-01T12:00');
    await page.getByLabel('What counts').selectOption('LATEST');
    await page.getByLabel('Pinpoint the line').uncheck();
    await page.getByRole('checkbox', { name: 'Twice' }).last().check();
    await page.getByLabel('Points for').fill('2.5');
    await page.route('**/graphql', async (route) => {
      if (!route.request().postData()?.includes('createAssignment')) {
        return route.continue();
      }
      await route.fetch();
      return route.abort();
    });
    await press(page, 'Create the assignment');
    await page.getByText('Pointerlab cannot be reached').waitFor();
    await page.unrouteAll();
    await page.reload();
    await expectSound(restored);
    await page.getByRole('button', { name: 'Create the assignment' }).dblclick();
    await page.getByRole('link', { name: 'Its grades' }).waitFor();
    expect((await ok(lab.instructor.get(`${lab.course}/assignments`))).items).toMatchObject([
      { title: 'Lab' },
      {
        title: 'Half done',
        dueAt: '2099-02-01T12:00:00.000Z',
        counting: 'latest',
        pinpoint: false,
        exercises: [{ points: 2.5 }],
      },
    ]);
    await follow(page, 'Assignments');
    await follow(page, 'New assignment');
    await expectAbsent(restored, { beside: page.getByText('Nothing is picked yet') });
  });

  test('the work dialog explains a grade, undoes what it does, and adds nothing to Back', async () => {
    const exercises = ['twice', 'twice-program'].map((slug) => ({ slug, points: 10 }));
    const policy = { exercises, dueAt: fromNow(-3 * DAY), latePercentPerDay: 10 };
    const lab = await newClass(service(), policy);
    const { instructor, student, assignment } = lab;
    await lab.attempt(student, { score: 0.5, receivedAt: fromNow(-4 * DAY) });
    await lab.attempt(student, { score: 1, receivedAt: fromNow(-3 * DAY + HOUR) });
    await lab.attempt(student, { score: 1 });
    await ok(instructor.patch(assignment, { closesAt: fromNow(-DAY) }));
    const page = await open(lab, 'assignments');
    await follow(page, 'Gradebook');
    const cell = page.getByRole('row', { name: 'Sample A' }).getByRole('gridcell').nth(1);
    await cell.click();
    await page
      .getByText('Attempt 2 counts, since none earns more. 1 attempt is left out')
      .waitFor();
    await page.getByRole('button', { name: /^Attempt 3 .* After the close/ }).waitFor();
    await page
      .getByRole('button', { name: /^Attempt 2 .* Counts Late by 1 day earns 9/ })
      .waitFor();

    await press(page, 'Extend the assignment');
    await page.getByLabel('Due').fill('2099-02-02T12:00');
    await page.getByLabel('Closes').fill('2099-02-01T12:00');
    await expect.poll(() => page.getByLabel('Closes').getAttribute('min')).toBe('2099-02-02T12:00');
    await press(page, 'Cancel');

    await press(page, 'Override the grade');
    await page.getByLabel('Points').fill('7.5');
    await page.getByLabel('Reason').fill('x'.repeat(1001));
    await press(page, 'Save the override');
    await page.getByText('Reason can have at most 1000 characters.', { exact: true }).waitFor();
    await page.locator('[name=reason][aria-invalid=true]:focus').fill('By hand');
    await press(page, 'Close');
    await press(page, 'Override the grade');
    await page.getByText('This is as you left it').waitFor();
    await press(page, 'Save the override');
    await page.getByText('Reason: By hand').waitFor();
    await press(page, 'Excuse the student');
    await page.getByLabel('Excuse from').selectOption('The whole assignment');
    await page.getByLabel('Reason').fill('Ill');
    await press(page, 'Save the excusal');
    await expectSound(page.getByText('An override of 7.5 points is set aside: By hand'));
    await press(page, 'Remove it for the whole assignment');
    await page.getByText('7.5 of 10 points').waitFor();
    expect(await ok(instructor.get(`${lab.course}/members/${student.id}/grades`))).toMatchObject({
      grades: [{ status: 'overridden' }, { status: 'ungraded' }],
    });

    await page.keyboard.press('Escape');
    await page.waitForURL(/gradebook$/);
    await cell.click();
    await press(page, 'Close');
    await page.waitForURL(/gradebook$/);
    await page.goBack();
    await page.getByRole('table', { name: 'Assignments' }).waitFor();
  });

  test('open views follow a publication, a new student and a result', async () => {
    const lab = await newClass(service());
    const { admin, store } = service();
    await lab.attempt(lab.student, { score: 0, misconception: 'leak' });
    const page = await open(lab, `assignments/${lab.assignmentId}`);
    await page.getByText('Up to date').waitFor();
    const files = { ...TWICE, 'statement.md': 'Mended.' };
    const { id } = await ok(admin.post('/v1/exercises?wait=0', { slug: 'twice', files }));
    await finishPublication(store, id, []);
    await page.getByText('A newer version is out').waitFor();

    await page.goto(page.url().replace(/assignments.*/, 'misconceptions/leak'));
    await page.getByRole('button', { name: 'Sample A' }).waitFor();
    const newcomer = await service().newStudent({ name: 'Sample C' });
    await ok(admin.put(`${lab.course}/members/${newcomer.id}`, { role: 'student' }));
    await expect.poll(() => page.locator('.course-name').textContent()).toContain('3 students');
    await lab.attempt(newcomer, { score: 0, misconception: 'leak' });
    await expectSound(page.getByRole('button', { name: 'Sample C', pressed: false }));
  });
});
