// What the People tab says before and after a change, and what a second roster would do.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, type Class } from '../support/course.ts';
import { expectSound, useBrowser } from '../support/pages.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('the People tab', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();
  const open = ({ instructor, courseId }: Class, view: string) =>
    returning(browser(), service(), instructor, `/dashboard/courses/${courseId}/${view}`);

  test('corrects and promotes a colleague, gives them a link, and warns whoever leaves', async () => {
    const lab = await newClass(service());
    const colleague = { name: 'Sample Cc', email: 'c@example.com', role: 'assistant' };
    await ok(lab.instructor.post(`${lab.course}/members`, colleague));
    const page = await open(lab, 'people');
    const dialog = page.getByRole('dialog');
    await press(page, 'Add a person');
    await dialog.getByLabel('Name').fill('Sample other');
    await dialog.getByLabel('Email').fill('c@example.com');
    await press(page, 'Add them');
    await dialog.getByText('Sample Cc has this address, and is already in the course').waitFor();
    await press(page, 'Cancel');

    await press(page, 'Edit Sample Cc');
    await dialog.getByLabel('Name').fill('Sample C, MSc');
    await dialog.getByLabel('Role').selectOption('Instructor');
    await expectSound(dialog.getByText('A higher role ends the sessions'));
    await press(page, 'Save');
    await page.getByText('Sample C, MSc is now an instructor.').waitFor();
    await press(page, 'New link for Sample C, MSc');
    await press(page, 'Make a link');
    await expect.poll(() => page.getByLabel('The link').inputValue()).toContain('#/sign-in/');
    await press(page, 'Close');

    await press(page, 'Leave the course');
    await dialog.getByText('You are dropping yourself').waitFor();
    await press(page, 'Drop myself');
    await expect.poll(async () => (await lab.instructor.get(lab.course)).statusCode).toBe(404);
    await expect.poll(() => page.url()).not.toContain(lab.courseId);
  });

  test('marks a dropped student, whom a second roster restores only when asked', async () => {
    const lab = await newClass(service());
    const { instructor, course } = lab;
    const csv = 'Name,Email,Section\nSample D,d@example.com,Mon\nSample E,e@example.com,Mon';
    const { people } = await ok(instructor.post(`${course}/roster`, { csv }));
    for (const userId of [people[1].userId, lab.student.id]) {
      await ok(instructor.delete(`${course}/members/${userId}`));
    }
    const [monday] = (await ok(instructor.get(`${course}/sections`))).items;
    const page = await open(lab, 'people/import');
    const buffer = Buffer.from(
      'Name,Email,Lab Section,Year\nSample Dee,d@example.com,Tue,1\nSample E,e@example.com,Tue,1',
    );
    await page
      .getByLabel('Roster file')
      .setInputFiles({ name: 'class.csv', mimeType: 'text/csv', buffer });
    await page.getByText('Not read: “Year”.').waitFor();
    await page.getByRole('row', { name: 'Sample E Dropped, and stays so' }).waitFor();
    await expectSound(page.getByRole('cell', { name: 'Sample D → Sample Dee Section: Mon → Tue' }));
    await page.getByLabel('Restore the 1 dropped member').check();
    await page.getByRole('row', { name: 'Sample E To be restored Section: Mon → Tue' }).waitFor();
    await press(page, 'Import the roster');
    await page.getByText('0 added, 1 updated, 0 dropped, 1 restored.').waitFor();
    expect(
      (await ok(instructor.get(`${course}/members/${people[1].userId}`))).droppedAt,
    ).toBeNull();

    await ok(instructor.delete(`/v1/sections/${monday.id}`));
    await follow(page, 'Audit log');
    await page.getByText('Name: Sample D → Sample Dee · Section: Mon → Tue').waitFor();
    await page.goto(`${page.url()}?work=${lab.student.id}_${lab.assignmentId}_twice`);
    await page.getByRole('dialog').getByText('Dropped', { exact: true }).waitFor();
  });
});
