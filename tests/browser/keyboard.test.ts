// A student's whole path, with no mouse.
import type { Locator, Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass } from '../support/course.ts';
import { newVisitor, signInLink, textIn, useBrowser } from '../support/pages.ts';

const MOST_STOPS = 40;

const LEAK = `#include <stdlib.h>
int twice(int value)
{
    int *kept = malloc(sizeof *kept);
    *kept = 2 * value;
    return *kept;
}`;
const MENDED = 'int twice(int value) { return 2 * value; }';

/** What is wrong with where the focus is. Nothing must cover it, and it must have a ring. */
const FOCUS_FAULT = `(() => {
  const part = document.activeElement.closest('.editor') ?? document.activeElement;
  const isSeen = [...part.getClientRects()].some(({ x, y, width, height }) =>
    [2, height / 2, height - 2].some((down) =>
      part.contains(document.elementFromPoint(x + width / 2, y + down))));
  const hasRing = getComputedStyle(part).outlineStyle !== 'none';
  return isSeen && hasRing ? '' : part.outerHTML.slice(0, 200);
})()`;

function hasFocus(part: Locator): Promise<boolean> {
  return part.evaluate((element) => element.matches(':focus'));
}

/** Looks at every stop on the way. */
async function tabTo(part: Locator, key: 'Tab' | 'Shift+Tab' = 'Tab'): Promise<void> {
  const page = part.page();
  for (let stops = 0; !(await hasFocus(part)); stops++) {
    expect(stops).toBeLessThan(MOST_STOPS);
    // oxlint-disable-next-line pages/polled-reads -- the last key has been dealt with
    if (await page.evaluate('document.activeElement.matches(".cm-content")')) {
      await page.keyboard.press('Escape');
    }
    await page.keyboard.press(key);
    await expect.poll(() => page.evaluate(FOCUS_FAULT)).toBe('');
  }
}

async function use(part: Locator, key?: 'Shift+Tab'): Promise<void> {
  await tabTo(part, key);
  await part.page().keyboard.press('Enter');
}

async function type({ keyboard }: Page, text: string): Promise<void> {
  await keyboard.press('Control+a');
  await keyboard.press('Delete');
  await keyboard.insertText(text);
}

describe.runIf(hasChromium)('by keyboard alone', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();

  test('a student signs in, runs, fails, reads why, mends, and looks back', async () => {
    const lab = await newClass(service(), { attemptLimit: 2 });
    const visitor = await newVisitor(browser(), { viewport: { width: 971, height: 521 } });
    const page = await visitor.newPage();
    const { keyboard } = page;
    const button = (name: string | RegExp) => page.getByRole('button', { name, exact: true });
    const editor = page.getByLabel('Your code');
    const openTab = (list: string) =>
      page.getByRole('tablist', { name: list }).getByRole('tab', { selected: true });
    const expectFocusOn = (part: Locator) => expect.poll(() => hasFocus(part)).toBe(true);

    await page.goto(await signInLink(service(), lab.student.id));
    await use(button('Sign in'));
    await use(page.getByRole('link', { name: 'Twice' }).first());
    await use(button('Show hint 1 of 1'));
    await page.getByText('Add.').waitFor();
    await use(button('Skip to the editor'), 'Shift+Tab');
    await type(page, 'x');
    await keyboard.press('Tab');
    await expect.poll(() => textIn(editor)).toBe('    x');
    await type(page, LEAK);
    await use(button('Run'), 'Shift+Tab');
    await page.getByRole('heading', { name: /0 of 1 visible case/ }).waitFor();

    await use(button('Submit'), 'Shift+Tab');
    await use(button('Submit anyway'));
    await page.getByRole('heading', { name: '0 of 2 cases passed' }).waitFor();
    await use(page.getByText('What the tools said'), 'Shift+Tab');
    await page.getByText(/valgrind, line 4/).waitFor();
    await use(button('See it in memory'));
    await expectFocusOn(page.getByRole('tab', { name: 'Memory' }));
    await tabTo(page.getByRole('slider'));
    await keyboard.press('Home');
    await use(button('Forward'));
    await page.getByText(/Step 2 of \d+: line 5 is about to run/).waitFor();
    await use(button('Enlarge'));
    await expectFocusOn(page.getByRole('dialog').getByRole('slider'));
    await keyboard.press('ArrowRight');
    await keyboard.press('Escape');
    await expectFocusOn(button('Enlarge'));
    await page.getByText(/Step 3 of/).waitFor();

    await tabTo(openTab('Exercise'), 'Shift+Tab');
    await keyboard.press('ArrowLeft');
    await use(button('Go to line 4'));
    await expectFocusOn(editor);
    await type(page, MENDED);
    await keyboard.press('Control+Enter');
    await page.getByRole('dialog').getByText('This is your last attempt').waitFor();
    await keyboard.press('Escape');
    await expectFocusOn(editor);
    await keyboard.press('Control+Enter');
    await use(button('Submit anyway'));
    await page.getByRole('heading', { name: 'All 2 cases passed' }).waitFor();

    await tabTo(openTab('Exercise'), 'Shift+Tab');
    await keyboard.press('End');
    await use(button(/^Attempt 1/));
    await page.getByRole('heading', { name: /^Attempt 1/ }).waitFor();
    await tabTo(openTab('Attempt 1'));
    await keyboard.press('ArrowLeft');
    await keyboard.press('ArrowLeft');
    await use(button('See it in memory'));
    // The button has gone, and the focus stays where it stood.
    await page.getByLabel('Task and results').locator(':focus').waitFor();
    await page.getByRole('slider').waitFor();
    await tabTo(page.getByRole('slider'));
    await use(button('Put it in the editor'), 'Shift+Tab');
    await expect.poll(() => textIn(editor)).toBe(LEAK);
    await use(button('Undo'));
    await expect.poll(() => textIn(editor)).toBe(MENDED);

    await use(button('Sample A'), 'Shift+Tab');
    await use(button('Sign out'));
    await page.getByText('You are not signed in').waitFor();
  });
});
