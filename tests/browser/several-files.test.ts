import type { Page } from 'playwright-core';
import { beforeAll, describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { expectSound, retype, textIn, useBrowser } from '../support/pages.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { zipOf } from '../support/zip.ts';
import { chooseTab, follow, NARROW, press, returning } from './actions.ts';

const DESK = '/workbench/practice/split';
const FAULTY = 'return *nowhere * value; }';
const WRONG = { ...SPLIT_ANSWER, 'twice.c': `int twice(int value) { int *nowhere = 0;\n${FAULTY}` };

const editorOf = (page: Page, name: string) => page.getByLabel(`The code of ${name}`);

function upload(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const chosen = Object.entries(files).map(([name, content]) => ({
    name,
    mimeType: 'application/octet-stream',
    buffer: Buffer.from(content),
  }));
  return page.locator('[type=file]').setInputFiles(chosen);
}

describe.runIf(hasChromium)('an answer of several files', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();
  beforeAll(async () => {
    await publish(service().store, parseExercise('split', SPLIT), undefined);
  });

  test('has its rules, and a tab for each file that keeps its own draft and history', async () => {
    const page = await returning(browser(), service(), await service().newStudent(), DESK, NARROW);
    await expect
      .poll(() => page.getByRole('tabpanel', { name: 'Task' }).innerText())
      .toMatch(/main.c, twice.c, twice.h[^]*-std=c99[^]*only: atoi[^]*\.\/program 21/);
    await retype(editorOf(page, 'main.c'), '/* first */');
    for (const key of ['Escape', 'Shift+Tab', 'ArrowRight']) {
      await page.keyboard.press(key);
    }
    await retype(editorOf(page, 'twice.c'), '/* second */');
    await chooseTab(page, 'show.h provided');
    await editorOf(page, 'show.h').press('x');
    await expect.poll(() => textIn(editorOf(page, 'show.h'))).toBe(SPLIT['provided/show.h']);
    await expectSound(editorOf(page, 'show.h'));

    await chooseTab(page, 'main.c');
    await editorOf(page, 'main.c').press('Control+z');
    await editorOf(page, 'main.c').press('Control+z');
    await page.reload();
    await expect.poll(() => textIn(editorOf(page, 'main.c'))).toBe(SPLIT['starter/main.c']);
    await chooseTab(page, 'twice.c');
    await expect.poll(() => textIn(editorOf(page, 'twice.c'))).toBe('/* second */');
  });

  test('is uploaded, marked in the right tab, mended, run with arguments and passed', async () => {
    const page = await returning(browser(), service(), await service().newStudent(), DESK);
    await upload(page, { 'other.c': ';' });
    await page.getByText('The editor takes main.c, twice.c and twice.h.').waitFor();
    await upload(page, { 'lab.zip': zipOf({ ...WRONG, 'show.c': 'copy', 'a.out': 'litter' }) });
    await page.getByText('The editor now holds your main.c, twice.c and twice.h.').waitFor();
    await press(page, 'Submit');
    await page.getByRole('tab', { name: /^twice.c \d marked/, selected: true }).waitFor();
    await expect.poll(() => page.locator('.editor .marked-bad').textContent()).toBe(FAULTY);
    await expectSound(page.getByText('twice.c, line 2:').first());
    await press(page, 'See it in memory');
    await page.getByText('line 2 of twice.c goes wrong').waitFor();
    await expect.poll(() => page.getByLabel('The code being run').textContent()).toContain(FAULTY);
    await chooseTab(page, 'Result');
    await chooseTab(page, 'main.c');
    await press(page, 'Go to line 2 of twice.c');
    await page.keyboard.type('x');
    await expect.poll(() => textIn(editorOf(page, 'twice.c'))).toContain(`x${FAULTY}`);

    await upload(page, { 'Twice.c': SPLIT_ANSWER['twice.c'], Makefile: 'all:' });
    await page.getByText('your twice.c, and main.c and twice.h as before').waitFor();
    await chooseTab(page, 'Try it');
    await page.getByLabel('Arguments').fill('"a b" 4');
    await press(page, 'Run with this');
    await expect.poll(() => page.getByLabel('Printed').textContent()).toBe('8\n');
    await press(page, 'Submit');
    await page.getByText('Well done.').waitFor();
  });

  test('a draft of one file opens in an exercise that has come to name its files', async () => {
    const student = await service().newStudent();
    const draft = JSON.stringify({ text: '/* mine */', savedAt: 1 });
    const page = await returning(browser(), service(), student, DESK, {
      prepare: (blank) =>
        blank.addInitScript(
          `localStorage['pointerlab:draft:${student.id}:practice:split'] = '${draft}'`,
        ),
    });
    await expect.poll(() => textIn(editorOf(page, 'main.c'))).toBe('/* mine */');
  });

  test('staff see each file, and only the files that changed', async () => {
    const lab = await newClass(service(), { exercises: [{ slug: 'split', points: 10 }] });
    for (const files of [WRONG, SPLIT_ANSWER]) {
      const body = { exercise: 'split', assignment: lab.assignmentId, files };
      await ok(lab.student.post('/v1/submissions?wait=120', body));
    }
    const page = await returning(browser(), service(), lab.instructor, '/');
    await follow(page, 'Gradebook');
    await page.getByRole('gridcell', { name: /Split: 10$/ }).click();
    await chooseTab(page, 'twice.h');
    await expect
      .poll(() => page.getByLabel('The submitted code').textContent())
      .toBe(SPLIT_ANSWER['twice.h'].trim());
    await expectSound(page.getByLabel('The submitted code'));
    await chooseTab(page, 'Changes');
    await expect
      .poll(() => page.getByLabel('Changes since attempt 1').getAttribute('aria-label'))
      .toBe('Changes since attempt 1, in twice.c');
  });
});
