// No code is lost: between computers, without storage, offline, or when something replaces it.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempDisposable, readFile, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, SOURCE, type Person } from '../support/course.ts';
import { expectSound, retype, textIn, useBrowser } from '../support/pages.ts';
import { filesInZip } from '../support/zip.ts';
import { follow, NARROW, press, returning } from './actions.ts';

const hasCurl = spawnSync('curl', ['--version']).status === 0;
const DESK = '/workbench/practice/twice';

const editorIn = (page: Page) => page.getByLabel('Your code');
const expectEditor = (page: Page) => expect.poll(() => textIn(editorIn(page)));
const says = (page: Page, text: string) => page.getByText(text, { exact: true }).waitFor();

async function typeAndSave(page: Page, text: string): Promise<void> {
  await retype(editorIn(page), text);
  await page.keyboard.press('Control+s');
}

/** The draft, and then what is set aside. */
function expectOnServer(who: Person, path = 'twice') {
  return expect.poll(async () => {
    const { source, setAside = [] } = (await who.get(`/v1/drafts/${path}`)).json();
    return [source, ...setAside.flatMap(({ files }: { files: object }) => Object.values(files))];
  });
}

/** As in an LMS's frame. The session was put there first, and can still be read. */
const withoutStorage = (page: Page) =>
  page.addInitScript(`Storage.prototype.setItem = () => { throw new Error('Denied'); }`);

describe.runIf(hasChromium)('drafts', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();
  const open = (who: Person, path = DESK, options = {}) =>
    returning(browser(), service(), who, path, options);

  test('with no storage, a draft is saved as it is typed, after an outage, and as the tab closes', async () => {
    const student = await service().newStudent();
    const page = await open(student, DESK, { prepare: withoutStorage });
    await retype(editorIn(page), '/* typed */');
    await says(page, 'Saved to your account');
    await page.reload();
    await expectEditor(page).toBe('/* typed */');

    await page.context().setOffline(true);
    await typeAndSave(page, '/* offline */');
    await says(page, 'Not saved');
    await expect.poll(() => page.getByRole('alert').textContent()).toContain('Press Download');
    await page.context().setOffline(false);
    await says(page, 'Saved to your account');
    await expectOnServer(student).toEqual(['/* offline */']);

    await retype(editorIn(page), '/* last words */');
    await page.close({ runBeforeUnload: true });
    await expectOnServer(student).toEqual(['/* last words */']);
  });

  test('two computers that both change a draft are told, and neither text is lost', async () => {
    const student = await service().newStudent();
    const home = await open(student, DESK, NARROW);
    await typeAndSave(home, '/* shared */');
    await says(home, 'Saved to your account');
    const lab = await open(student);
    await expectEditor(lab).toBe('/* shared */');
    await home.context().setOffline(true);
    await typeAndSave(home, '/* at home */');
    await says(home, 'Saved in this browser only');
    await typeAndSave(lab, '/* in the lab */');
    await expectOnServer(student).toEqual(['/* in the lab */']);

    await home.context().setOffline(false);
    await press(home, 'compare and choose');
    await expect
      .poll(() =>
        home
          .getByRole('dialog')
          .getByRole('group', { name: /editor|elsewhere/ })
          .allTextContents(),
      )
      .toEqual(['/* at home */', '/* in the lab */']);
    await expectSound(home.getByRole('dialog'));
    await press(home, 'Keep this one');
    await expectOnServer(student).toEqual(['/* at home */', '/* in the lab */']);

    await typeAndSave(lab, '/* more in the lab */');
    await press(lab, 'compare and choose');
    await press(lab, 'Take this one');
    await expectEditor(lab).toBe('/* at home */');
    await expectOnServer(student).toEqual([
      '/* at home */',
      '/* more in the lab */',
      '/* in the lab */',
    ]);

    await ok(student.put('/v1/drafts/twice', { source: '/* newer */' }));
    await lab.reload();
    await says(lab, 'The editor now holds the newer draft that you saved elsewhere.');
    await expectEditor(lab).toBe('/* newer */');
  });

  test('tabs of one browser follow each other, and a lost reply is no conflict', async () => {
    const student = await service().newStudent();
    const first = await open(student);
    await editorIn(first).waitFor();
    const second = await first.context().newPage();
    await second.goto(first.url());
    await retype(editorIn(second), '/* second */');
    await expectEditor(first).toBe('/* second */');
    await second.keyboard.press('Control+s');
    await says(first, 'Saved to your account');

    await first.route('**/v1/drafts/*', (route) =>
      route.request().method() === 'PUT'
        ? route.fetch().then(() => route.abort())
        : route.fallback(),
    );
    await typeAndSave(first, '/* unanswered */');
    await says(first, 'Saved in this browser only');
    await first.unrouteAll({ behavior: 'wait' });
    await typeAndSave(first, '/* first */');
    await says(first, 'Saved to your account');
    await expectOnServer(student).toEqual(['/* first */']);
    await expect.poll(() => textIn(editorIn(second))).toBe('/* first */');
  });

  test('examples, a reset and an upload set code aside, and it comes back after a reload', async () => {
    const student = await service().newStudent();
    const page = await open(student, '/playground', { prepare: withoutStorage });
    await retype(editorIn(page), '/* mine */');
    for (const index of [1, 2, 3]) {
      await page.getByLabel('Look at a classic mistake').selectOption({ index });
    }
    await retype(editorIn(page), '/* changed */');
    await page
      .locator('[type=file]')
      .setInputFiles({ name: 'a.c', mimeType: 'text/plain', buffer: Buffer.from('/* file */') });
    await expectEditor(page).toBe('/* file */');
    await press(page, 'Reset');
    await says(page, 'Saved to your account');
    await page.reload();

    await press(page, 'Set aside (3)');
    await expect
      .poll(() => page.getByRole('dialog').locator('summary').allTextContents())
      .toEqual(
        ['the starter code', 'a.c', 'an example'].map((what) =>
          expect.stringContaining(`Replaced by ${what}, `),
        ),
      );
    await page.getByText('Replaced by an example').click();
    await expectSound(page.getByRole('dialog'));
    await press(page, 'Bring it back');
    await expectEditor(page).toBe('/* mine */');
    await expectOnServer(student, '_playground').toEqual([
      '/* mine */',
      '/* file */',
      '/* changed */',
      '/* mine */',
    ]);
  });

  test("practice code goes along to the assignment once, and sets that one's draft aside", async () => {
    const { student, assignmentId } = await newClass(service());
    const assigned = `twice?assignmentId=${assignmentId}`;
    await ok(student.put(`/v1/drafts/${assigned}`, { source: '/* begun */' }));
    const page = await open(student);
    await retype(editorIn(page), '/* practice */');
    await follow(page, 'do it in Lab');
    await page
      .getByText('The editor now holds your practice code. Your code is set aside.')
      .waitFor();
    await typeAndSave(page, '/* went on */');
    await expectOnServer(student, assigned).toEqual(['/* went on */', '/* begun */']);
    await expectOnServer(student).toEqual(['/* practice */']);
    expect(page.url()).toMatch(/\/twice$/);
  });

  test.runIf(hasCurl)(
    'the command that the page shows hands in the downloaded file, until it is revoked',
    async () => {
      const lab = await newClass(service(), { attemptLimit: 3 });
      const page = await open(lab.student, `/workbench/assignments/${lab.assignmentId}`, NARROW);
      await page.getByText('Work in your own editor').click();
      const downloading = page.waitForEvent('download');
      await press(page, 'Download the starter files');
      const files = await filesInZip(await readFile(await (await downloading).path()));
      expect(Object.keys(files)).toContain('twice/twice.c');
      await press(page, 'Make a submit command');
      let command = '';
      await expect
        .poll(async () => (command = await page.getByLabel('Your submit command').inputValue()))
        .toMatch(/^curl /);
      await expectSound(page.getByLabel('Your submit command'));

      await using folder = await mkdtempDisposable(join(tmpdir(), 'pointerlab-command-'));
      await writeFile(join(folder.path, 'twice.c'), SOURCE);
      const options = { cwd: folder.path, env: { PATH: process.env['PATH'] } };
      const paste = async () => (await promisify(execFile)('sh', ['-c', command], options)).stdout;
      expect(await paste()).toMatch(
        /^twice: passed, (\d) of \1 cases, score 100%\n[^]*10 of 10\.\nAttempts left: 2\./,
      );
      expect((await lab.grade(lab.student)).points).toBe(10);
      await press(page, 'Revoke my command');
      await says(page, 'No command of yours for this exercise works now.');
      expect(await paste()).toMatch(/^Refused: This token has been revoked\./);
    },
  );
});
