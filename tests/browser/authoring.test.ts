import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, type Class } from '../support/course.ts';
import { expectSound, retype, textIn, useBrowser } from '../support/pages.ts';
import { bank, question } from '../support/question-bank.ts';
import { TWICE } from '../support/sandbox.ts';
import { zipOf } from '../support/zip.ts';
import { chooseTab, follow, press, returning } from './actions.ts';

const editorOf = (page: Page, path: string) => page.getByLabel(`The text of ${path}`);

describe.runIf(hasChromium)('the authoring page', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();
  const open = (lab: Class, path: string) =>
    returning(browser(), service(), lab.instructor, `/dashboard/courses/${lab.courseId}/${path}`);

  test('an exercise is written, kept over a reload, verified, previewed and published', async () => {
    const lab = await newClass(service());
    const page = await open(lab, 'exercises');
    await press(page, 'New exercise');
    await page.getByLabel('Title').fill('Rain: a total');
    await press(page, 'Start writing');
    await expectSound(editorOf(page, 'exercise.yaml'));
    await press(page, 'mistakes/total-never-set.c');
    await press(page, 'Delete mistakes/total-never-set.c');
    await press(page, 'Delete');
    await press(page, 'Upload files');
    const binary = { name: 'a.bin', mimeType: 'image/bmp', buffer: Buffer.of(255, 0) };
    await page.getByRole('dialog').getByLabel('Files', { exact: true }).setInputFiles(binary);
    await page.getByLabel('Folder').fill('files');
    await press(page, 'Upload');

    await chooseTab(page, 'Cases');
    await press(page, 'New case');
    await page.getByLabel('Name', { exact: true }).fill('a pair');
    await press(page, 'Add the case');
    await page.getByLabel('Input').fill('40 2');
    await page.getByLabel('Expected output').fill('43');
    await page.getByLabel('Weight').fill('2');
    await page.getByLabel('Hidden:').check();
    await page.reload();
    await expect.poll(() => page.getByLabel('Input').inputValue()).toBe('40 2');
    await expectSound(page.getByLabel('Input'));

    await press(page, 'Verify');
    await page.getByText('It cannot be published yet.').waitFor();
    await expect.poll(() => page.getByLabel('Actual output').first().textContent()).toBe('42\n');
    await expectSound(page.getByLabel('Problems'));
    await chooseTab(page, 'Cases');
    await page.getByLabel('Expected output').fill('');

    await chooseTab(page, 'Preview');
    await press(page, 'Submit as a student');
    await expectSound(page.getByText('0 of 3 cases passed'));
    await expect.poll(() => page.getByRole('tabpanel').innerText()).not.toContain('40 2');

    await press(page, 'Publish');
    await expectSound(page.getByLabel('Offer it for practice'));
    await press(page, 'Verify and publish');
    await expectSound(page.getByText('Rain: a total is published.'));
    expect(await ok(lab.instructor.get('/v1/exercises/rain-a-total/files'))).toMatchObject({
      visibility: 'assigned',
      files: {
        'exercise.yaml': expect.stringContaining('a pair: {weight: 2}'),
        'cases/hidden/a pair.in': '40 2\n',
        'files/a.bin.base64': '/wA=',
      },
    });

    await follow(page, 'Put it in an assignment');
    await page.getByLabel('Points for Rain: a total').waitFor();
    await expect
      .poll(() => page.locator('.exercise-choice').first().textContent())
      .toContain('Rain: a total Yours');
  });

  test('a zip with the slug of an assigned exercise can be its new version, and a wrong setting is put plainly', async () => {
    const page = await open(await newClass(service()), 'exercises');
    await press(page, 'Import exercises');
    const buffer = zipOf(
      Object.fromEntries(Object.entries(TWICE).map(([path, text]) => [`twice/${path}`, text])),
    );
    await page
      .getByLabel('File to import')
      .setInputFiles({ name: 'a.zip', mimeType: 'application/zip', buffer });
    await retype(editorOf(page, 'exercise.yaml'), 'title: Twice\nkind: function\ndifficulty: 9');
    const problem = 'exercise.yaml: difficulty can be at most 5.';
    await press(page, 'Verify');
    await page.getByRole('tabpanel', { name: 'Results' }).getByText(problem).waitFor();
    await chooseTab(page, 'Preview');
    await expectSound(page.getByRole('tabpanel', { name: 'Preview' }).getByText(problem));

    await press(page, 'Publish');
    await expect.poll(() => page.getByLabel('Slug').inputValue()).toBe('twice-2');
    await press(page, 'Cancel');
    await page.getByLabel('Make this its new version').check();
    await press(page, 'Publish');
    await page.getByText('Practice and other courses keep theirs.').waitFor();
    await press(page, 'Verify and publish');
    await page.getByRole('dialog').getByText(problem).waitFor();
  });

  test('a copy and an import become drafts', async () => {
    const page = await open(await newClass(service()), 'exercises');
    await press(page, 'Copy an exercise');
    await page.getByLabel('Exercise to copy').selectOption('twice');
    await page.getByLabel('Title').fill('Thrice');
    await press(page, 'Start from this copy');
    await press(page, 'solution.c');
    await expect.poll(() => textIn(editorOf(page, 'solution.c'))).toBe(TWICE['solution.c']);

    await follow(page, 'All exercises');
    await press(page, 'Copy an exercise');
    await page.getByLabel('Exercise to copy').selectOption('twice');
    await press(page, 'Start from this copy');
    await follow(page, 'All exercises');
    await press(page, 'Import exercises');
    const buffer = Buffer.from(bank(question({ name: 'First' }), question({ name: 'Second' })));
    await page
      .getByLabel('File to import')
      .setInputFiles({ name: 'a.xml', mimeType: 'text/xml', buffer });
    await press(page, 'Keep as a draft: Second');
    await expectSound(page.getByText('Open the draft'));
    await press(page, 'Close');
    await expect
      .poll(() => page.getByRole('list', { name: 'Drafts' }).getByRole('link').allInnerTexts())
      .toEqual(['Thrice', 'Twice', 'Second']);
  });

  test("a hidden case is shown and traced, and the built-in exercise mended for one's course", async () => {
    const lab = await newClass(service());
    const source = 'int twice(int value) { return value > 9999 ? 0 : 2 * value; }\n';
    await ok(lab.submit(lab.student, source, 'twice', '?wait=120'));
    const work = `${lab.student.id}_${lab.assignmentId}_twice`;
    const page = await open(lab, `assignments/${lab.assignmentId}?work=${work}`);
    await chooseTab(page, 'Report');
    await press(page, 'Show the hidden cases');
    await expect.poll(() => page.getByLabel('Expected: the result').textContent()).toBe('15308642');
    await expectSound(page.getByLabel('Expected: the result'));
    await press(page, 'See it in memory');
    await expect.poll(() => page.getByRole('tabpanel').innerHTML()).toContain('7654321');
    await press(page, 'Close');

    await follow(page, 'Edit Twice');
    await chooseTab(page, 'Cases');
    await retype(editorOf(page, 'driver.c'), TWICE['driver.c'].replace('7654321', '1000'));
    await press(page, 'Publish');
    await page.getByText('Practice and other courses keep theirs.').waitFor();
    await press(page, 'Verify and publish');
    await page.getByRole('status').getByRole('link', { name: 'Lab' }).click();
    await press(page, 'Regrade Twice');
    await page.getByText('1 would gain').waitFor();
  });
});
