// What a student sees, and keeps, when handing in goes wrong.
import type { Page, Route } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { startApp, useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, reportOf, SOURCE, type Class } from '../support/course.ts';
import {
  expectAbsent,
  expectSound,
  retype,
  signInLink,
  textIn,
  useBrowser,
} from '../support/pages.ts';
import { follow, NARROW, press, returning } from './actions.ts';

const DRAFT = '/* mine */';

const editorIn = (page: Page) => page.getByLabel('Your code');
// With a string the case is ignored, and "was not handed in." would do.
const receiptIn = (page: Page) => page.getByRole('tabpanel').getByText(/Handed in\./);
const failureIn = (page: Page) => page.getByRole('tabpanel').getByRole('alert');

/** Stands between the page and the server, for submissions alone. Returns the keys that were sent. */
async function interceptSubmits(page: Page, handle: (route: Route) => unknown): Promise<string[]> {
  const keys: string[] = [];
  await page.unrouteAll();
  await page.route('**/graphql', (route) => {
    const { query, variables } = route.request().postDataJSON();
    if (!query.startsWith('mutation Submit')) {
      return route.fallback();
    }
    keys.push(variables.key);
    return handle(route);
  });
  return keys;
}

/** Moves the page's clock on, through its waits between tries, until it gives up. */
async function hurryToFailure(page: Page, words: string): Promise<void> {
  await expect
    .poll(async () => {
      await page.clock.fastForward(30_000);
      return failureIn(page).allInnerTexts();
    })
    .toEqual([expect.stringContaining(words)]);
}

describe.runIf(hasChromium)('on deadline night', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  async function atWork(lab: Class, app = service()): Promise<Page> {
    const path = `/workbench/assignments/${lab.assignmentId}`;
    const page = await returning(browser(), app, lab.student, path, {
      ...NARROW,
      prepare: (fresh) => fresh.clock.install(),
    });
    await retype(editorIn(page), DRAFT);
    return page;
  }
  async function handedIn({ student }: Class, { store } = service()) {
    const rows = await store.prisma.submission.findMany({
      where: { userId: student.id },
      include: { files: true },
      orderBy: { id: 'asc' },
    });
    return rows.map((row) => ({ ...row, source: Buffer.from(row.files[0].content).toString() }));
  }

  test('an outage and reloads lose no code, and it is handed in once', async () => {
    const lab = await newClass(service());
    const page = await atWork(lab);
    const keys = new Set<string>();
    const outages: [(route: Route) => unknown, string][] = [
      [(route) => route.abort('connectionrefused'), 'Pointerlab cannot be reached.'],
      [
        (route) => route.fulfill({ status: 503, body: '<h1>Down</h1>' }),
        'Pointerlab answered 503.',
      ],
      [() => {}, 'Pointerlab cannot be reached.'],
    ];
    for (const [outage, reason] of outages) {
      const sent = await interceptSubmits(page, outage);
      await press(page, 'Submit');
      await hurryToFailure(page, `Your code may not have been handed in. ${reason}`);
      await expect
        .poll(() => failureIn(page).innerText())
        .toMatch(/still in the editor.* press Download/);
      sent.forEach((key) => keys.add(key));
    }
    await expectSound(failureIn(page));

    await page.reload();
    await page.getByText('did not arrive. Submit it again.').waitFor();
    await expect.poll(() => textIn(editorIn(page))).toBe(DRAFT);
    await interceptSubmits(page, (route) => route.fallback());
    await press(page, 'Submit');
    await receiptIn(page).waitFor();
    const attempts = await handedIn(lab);
    expect(attempts.map(({ source }) => source)).toEqual([DRAFT]);
    expect(attempts.map(({ idempotencyKey }) => idempotencyKey)).toEqual([...keys]);

    await page.reload();
    await expectAbsent(page.getByRole('alert'), { beside: receiptIn(page) });
    for (const { id } of attempts) {
      await finish(service().store, { kind: 'submission', id }, reportOf({ score: 1 }));
    }
    await page.getByRole('heading', { name: 'All 2 cases passed' }).waitFor();
    await page.getByText('10 of 10 points').waitFor();
    await expect.poll(() => textIn(editorIn(page))).toBe(DRAFT);
  });

  test('a full queue, an ended session and a close each say what to do', async () => {
    await using strict = await startApp({ queued: 1 });
    const lab = await newClass(strict);
    const { id } = await ok(
      lab.student.post('/v1/submissions', { exercise: 'twice', source: SOURCE }),
    );
    const page = await atWork(lab, strict);
    await press(page, 'Submit');
    await expect
      .poll(() => failureIn(page).innerText())
      .toMatch(/^Your code was not handed in\..* Send it again when one has finished\./);
    await finish(strict.store, { kind: 'submission', id }, reportOf({ score: 0 }));
    await retype(editorIn(page), '/* mended */');
    await press(page, 'Submit again');
    await receiptIn(page).waitFor();
    expect((await handedIn(lab, strict)).map(({ source }) => source)).toEqual([
      SOURCE,
      '/* mended */',
    ]);

    await retype(editorIn(page), DRAFT);
    await ok(strict.admin.delete(`/v1/tokens/${lab.student.tokenId}`));
    await press(page, 'Submit');
    await expect
      .poll(() => failureIn(page).innerText())
      .toMatch(/was not handed in.* Sign in again/s);
    await expectAbsent(page.getByRole('button', { name: /again/ }), {
      beside: page.getByText('for a new sign-in link. Saved drafts are kept.'),
    });
    await page.reload();
    await page.getByText('Any saved drafts are kept').waitFor();
    await page.goto(await signInLink(strict, lab.student.id));
    await press(page, 'Sign in');
    await page.getByRole('link', { name: 'Twice' }).first().click();
    await page.getByText('did not arrive. Submit it again.').waitFor();
    await expect.poll(() => textIn(editorIn(page))).toBe(DRAFT);

    // It closes while the code is on its way. Any sooner, and Submit would be off.
    await interceptSubmits(page, async (route) => {
      await ok(lab.instructor.patch(lab.assignment, { closesAt: '2020-02-03T23:59:00Z' }));
      await route.fallback();
    });
    await press(page, 'Submit');
    await expect
      .poll(() => failureIn(page).innerText())
      .toMatch(/closed at Mon, Feb 3, 2020, 11:59\sPM UTC\./);
    await follow(page, 'practise the exercise');
    await page.getByText('Practice, not graded').waitFor();
    await page.close();
  });
});
