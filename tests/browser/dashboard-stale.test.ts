// What the dashboard shows and saves when other people are changing the course too.
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow, newClass, ok, reportOf, type Class } from '../support/course.ts';
import { expectSound, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

async function refusedAsStale(page: Page, action: string): Promise<void> {
  await press(page, action);
  await page.getByText('has changed since you read it').waitFor();
  await press(page, 'Start again from the latest');
}

describe.runIf(hasChromium)('the dashboard', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();
  const open = ({ instructor, courseId }: Class, view: string) =>
    returning(browser(), service(), instructor, `/dashboard/courses/${courseId}/${view}`);

  test('a percentage is of the work that has opened', async () => {
    const lab = await newClass(service());
    await lab.attempt(lab.student, { score: 0.9 });
    const exercises = [{ slug: 'twice-program', points: 11.5 }];
    await ok(
      lab.instructor.post(`${lab.course}/assignments`, {
        title: 'Exam',
        exercises,
        opensAt: fromNow(DAY),
      }),
    );
    const page = await open(lab, 'gradebook');
    const total = page.getByRole('row', { name: 'Sample A' }).getByRole('gridcell').first();
    await expect.poll(() => total.textContent()).toBe('9 90%');
    await page.getByRole('columnheader', { name: 'not open yet' }).waitFor();
    await page.getByRole('rowheader', { name: 'Sample A' }).click();
    await page.getByText('9 of 10 points, or 90%.').waitFor();
    await page.getByText('Exam · not open yet').waitFor();
  });

  test('saving an assignment keeps a due date that was changed elsewhere', async () => {
    const lab = await newClass(service(), { dueAt: fromNow(DAY) });
    const page = await open(lab, `assignments/${lab.assignmentId}/edit`);
    await page.getByLabel('Title').fill('Renamed');
    const dueAt = '2099-02-01T12:00:00.000Z';
    await ok(lab.instructor.patch(lab.assignment, { dueAt }));
    await refusedAsStale(page, 'Save the changes');
    await expect.poll(() => page.getByLabel('Due').inputValue()).toBe('2099-02-01T12:00');
    await page.getByLabel('Title').fill('Renamed');
    await press(page, 'Save the changes');
    await page.getByRole('link', { name: 'Its grades' }).waitFor();
    expect(await ok(lab.instructor.get(lab.assignment))).toMatchObject({ title: 'Renamed', dueAt });
  });

  test.each([
    ['due', { dueAt: fromNow(-3 * DAY), latePercentPerDay: 20 }],
    ['closing', { closesAt: fromNow(-3 * DAY) }],
  ])('a second extension starts from the first, past a %s time', async (_, policy) => {
    const lab = await newClass(service(), { ...policy, attemptLimit: 2 });
    const { instructor, student, other } = lab;
    const extend = ({ id }: { id: string }) =>
      ok(instructor.put(`${lab.assignment}/extensions/${id}`, { dueAt: fromNow(DAY) }));
    await extend(student);
    await lab.attempt(student, { score: 1 });
    const page = await open(lab, `assignments/${lab.assignmentId}`);
    async function giveAttempts(name: string): Promise<void> {
      await press(page, 'Give an extension');
      await page.getByLabel('Student', { exact: true }).selectOption(name);
      await page.getByLabel('More attempts').fill('2');
    }
    await giveAttempts('Sample A');
    await expectSound(page.getByText('This replaces the extension that they have'));
    await press(page, 'Save the extension');
    await page.getByRole('row', { name: /Sample A .* 2 more attempts/ }).waitFor();
    expect((await lab.grade(student)).points).toBe(10);

    await giveAttempts('Sample B');
    await extend(other);
    await refusedAsStale(page, 'Save the extension');
    await page.getByText('This replaces the extension that they have').waitFor();
  });

  test('an override is not saved over one that came while its form was open', async () => {
    const lab = await newClass(service());
    const { instructor, student } = lab;
    const page = await open(lab, `gradebook?work=${student.id}_${lab.assignmentId}_twice`);
    await press(page, 'Override the grade');
    await page.getByLabel('Points').fill('4');
    await page.getByLabel('Reason').fill('Mine');
    const theirs = { exercise: 'twice', points: 8, reason: 'Theirs' };
    await ok(instructor.put(`${lab.assignment}/overrides/${student.id}`, theirs));
    // The result refreshes the page behind the form, which must not pass for having seen it.
    await lab.attempt(student, { score: 1 });
    await page.getByText('Reason: Theirs').waitFor();
    await refusedAsStale(page, 'Save the override');
    await expect.poll(() => page.getByLabel('Points').inputValue()).toBe('8');
  });

  test('the forms of members, sections, the course and a roster ask again too', async () => {
    const lab = await newClass(service());
    const { instructor, student, course } = lab;
    const section = await ok(instructor.post(`${course}/sections`, { name: 'Monday' }));
    const page = await open(lab, 'people');
    await press(page, 'Edit Sample A');
    await ok(instructor.put(`${course}/members/${student.id}`, { role: 'assistant' }));
    await refusedAsStale(page, 'Save');
    await expect
      .poll(() => page.getByRole('dialog').getByLabel('Role').inputValue())
      .toBe('ASSISTANT');
    await press(page, 'Close');

    await press(page, 'Course settings');
    await ok(instructor.patch(course, { title: 'Theirs' }));
    await refusedAsStale(page, 'Save');
    await expect.poll(() => page.getByLabel('Title').inputValue()).toBe('Theirs');
    await press(page, 'Close');

    await press(page, 'Sections');
    await press(page, 'Rename Monday');
    await ok(instructor.patch(`/v1/sections/${section.id}`, { name: 'Friday' }));
    await refusedAsStale(page, 'Save');
    await expect.poll(() => page.getByLabel('Name', { exact: true }).inputValue()).toBe('Friday');
    await press(page, 'Close');
    await press(page, 'Close');

    await follow(page, 'Import a roster');
    const buffer = Buffer.from('Name,Email\nSample C,c@example.com');
    await page
      .getByLabel('Roster file')
      .setInputFiles({ name: 'class.csv', mimeType: 'text/csv', buffer });
    await page.getByLabel('Drop the 1 student').check();
    await ok(instructor.put(`${course}/members/${student.id}`, { role: 'student' }));
    await press(page, 'Import the roster');
    await page.getByLabel('Drop the 2 students').waitFor();
    await page.getByText('The class has changed').waitFor();
    await press(page, 'Import the roster');
    await page.getByText('1 added, 0 updated, 2 dropped').waitFor();
  });

  test("a regrade's preview follows new work, and Apply does only what it shows", async () => {
    const lab = await newClass(service());
    const { instructor, student } = lab;
    const { store } = service();
    async function rerun(score: number): Promise<void> {
      for (const { id } of await store.prisma.rerun.findMany({ where: { status: 'queued' } })) {
        await finish(store, { kind: 'rerun', id }, reportOf({ score }));
      }
    }
    await lab.attempt(student, { score: 0.5 });
    await ok(instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
    await rerun(0.625);
    const page = await open(lab, `assignments/${lab.assignmentId}`);
    const cells = page.getByRole('table', { name: 'Grades that would change' }).locator('tbody td');
    await expect.poll(() => cells.allTextContents()).toEqual(['5', '6.25', '+1.25']);

    await lab.attempt(student, { score: 1 });
    await page.getByText('This leaves out 1 attempt').waitFor();
    await press(page, 'Apply the regrade');
    await page.getByText('new submissions had yet to be rerun').waitFor();
    await rerun(0.9);
    await expect.poll(() => cells.allTextContents()).toEqual(['10', '9', '−1']);
    expect((await lab.grade(student)).points).toBe(10);
    await press(page, 'Apply the regrade');
    await page.getByText(/^Regraded /).waitFor();
    expect((await lab.grade(student)).points).toBe(9);
  });
});
