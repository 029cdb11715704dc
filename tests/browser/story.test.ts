// From a student's mistake to the instructor's export, with real grading, by both ways in.
import { readFile } from 'node:fs/promises';
import type { Frame, Page } from 'playwright-core';
import { assert, describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass } from '../support/course.ts';
import {
  expectAbsent,
  expectSound,
  newVisitor,
  retype,
  signedIn,
  useBrowser,
} from '../support/pages.ts';
import { openSchool } from '../support/school.ts';
import { press } from './actions.ts';

const answer = (bytes: string) => `#include <stdlib.h>
int twice(int value)
{
    int *pair = malloc(${bytes});
    pair[0] = value;
    pair[1] = value;
    int sum = pair[0] + pair[1];
    free(pair);
    return sum;
}
`;

async function failAndUnderstand(view: Frame) {
  const editor = view.getByLabel('Your code');
  await retype(editor, answer('2'));
  await editor.press('Control+Enter');
  await view.getByRole('heading', { name: '0 of 2 cases passed' }).waitFor();
  const diagnosis = view.getByRole('list', { name: 'Diagnoses' }).getByRole('listitem').first();
  await expect.poll(() => diagnosis.innerText()).toMatch(/^Line 4: malloc counts bytes/);
  await expect
    .poll(() => editor.locator('.marked-bad').textContent())
    .toBe('    int *pair = malloc(2);');
  const toolsSaid = diagnosis.getByText('What the tools said');
  await expectAbsent(diagnosis.getByText('Invalid write').filter({ visible: true }), {
    beside: toolsSaid,
  });
  await toolsSaid.click();
  await expect
    .poll(() => diagnosis.innerText())
    .toContain('valgrind, line 5: Invalid write of size 4');

  await press(view, 'See it in memory');
  const picture = () => view.getByLabel('Memory picture').getByRole('img').getAttribute('alt');
  const line = view.getByLabel('The code being run').locator('[aria-current]');
  await expect.poll(() => line.textContent()).toBe('    pair[0] = value;');
  await expect.poll(picture).toMatch(/Line 5 writes .* the 2-byte block from line 4/);
  await expectSound(view.getByLabel('Memory picture').getByRole('img'));
  await view.getByRole('slider').press('Home');
  await expect.poll(() => line.textContent()).toBe('    int *pair = malloc(2);');
  await expect.poll(picture).not.toContain('2-byte block');
  await view.getByRole('slider').press('ArrowRight');
  await expect.poll(() => line.textContent()).toBe('    pair[0] = value;');
}

async function mend(view: Frame) {
  await retype(view.getByLabel('Your code'), answer('2 * sizeof *pair'));
  await press(view, 'Submit');
  await view.getByRole('heading', { name: 'All 2 cases passed' }).waitFor();
  await view.getByText('10 of 10 points').waitFor();
}

/** Returns the exported file. */
async function overrideAndExport(view: Frame) {
  await view.getByRole('link', { name: 'Gradebook' }).click();
  await view.getByRole('gridcell', { name: /Twice: 10$/ }).click();
  await view.getByRole('tab', { name: 'Changes' }).click();
  await expect.poll(() => view.locator('ins').textContent()).toContain('2 * sizeof *pair');
  await press(view, 'Override the grade');
  await view.getByLabel('Points').fill('7.5');
  await view.getByLabel('Reason').fill('Sample reason');
  await press(view, 'Save the override');
  await view.getByText('7.5 of 10 points').waitFor();
  await press(view, 'Close');
  await press(view, 'Export the gradebook');
  const [file] = await Promise.all([view.page().waitForEvent('download'), press(view, 'Download')]);
  return readFile(await file.path(), 'utf8');
}

async function failThenPass(student: Frame, instructor: Frame) {
  await failAndUnderstand(student);
  const latest = instructor.getByRole('region', { name: 'Latest results' }).getByRole('listitem');
  await expect.poll(() => latest.first().innerText()).toContain('Failed, 0%');
  await instructor
    .getByRole('link', { name: /^malloc counts bytes/ })
    .first()
    .waitFor();
  await mend(student);
  await expect.poll(() => latest.first().innerText()).toContain('Passed');
}

async function frameIn(page: Page) {
  await page.frameLocator('#tool').getByRole('link', { name: 'Playground' }).waitFor();
  const frame = await (await page.$('#tool'))?.contentFrame();
  assert(frame);
  return frame;
}

describe.runIf(hasChromium)(
  'a student fails, mends and passes, and the instructor overrides and exports',
  () => {
    const service = useApp({ worker: true });
    const browser = useBrowser('--test-third-party-cookie-phaseout');

    test('signed in by links', async () => {
      const lab = await newClass(service());
      const instructor = await signedIn(browser(), service(), lab.instructor.id);
      const student = await signedIn(browser(), service(), lab.student.id);
      await student.getByRole('link', { name: 'Twice' }).first().click();
      await failThenPass(student.mainFrame(), instructor.mainFrame());
      expect(await overrideAndExport(instructor.mainFrame())).toMatch(/Sample A,.*,7\.5,/);
      await student.reload();
      await student.getByText('have set these points: Sample reason').waitFor();
    });

    test("launched in an LMS's frame, which gets the grade", async () => {
      await using school = await openSchool(service(), 'moodle');
      const link = await school.pick();
      async function launched(person: typeof school.student) {
        const page = await (await newVisitor(browser())).newPage();
        await page.goto(school.lms.pageUrl(person, link));
        return frameIn(page);
      }
      const instructor = await launched(school.teacher);
      await failThenPass(await launched(school.student), instructor);
      expect(await overrideAndExport(instructor)).toMatch(/,7\.5,.*\r\n/);
      await expect.poll(() => school.course.gradeOf(school.student, link.column)?.score).toBe(7.5);
    });
  },
);
