// The workbench in an LMS's frame, and on a phone.
import type { Locator } from 'playwright-core';
import { assert, describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass } from '../support/course.ts';
import { expectSound, newVisitor, retype, useBrowser } from '../support/pages.ts';
import { chooseTab, inMoodle, press, returning, shareInSight } from './actions.ts';

const PHONE = { viewport: { width: 375, height: 667 }, isMobile: true, hasTouch: true };

const FAULTY_LINE = '    rows[1][8] = value;';
/** Its picture is wide, with the fault at the far right, and its line is far down. */
const OVERRUN = `#include <stdlib.h>
${'\n'.repeat(50)}int twice(int value)
{
    int **rows = malloc(2 * sizeof *rows);
    rows[0] = calloc(8, sizeof(int));
    rows[1] = calloc(8, sizeof(int));
${FAULTY_LINE}
    return 2 * value;
}
`;

function expectInSight(part: Locator): Promise<void> {
  return expect.poll(() => shareInSight(part)).toBe(1);
}

/** Whether the badge on the fault is inside the picture's box, by where the SVG itself puts it. */
async function showsBadge(box: Locator): Promise<boolean> {
  const image = box.getByRole('img');
  // oxlint-disable-next-line pages/polled-reads -- its callers poll
  const svg = decodeURIComponent((await image.getAttribute('src')) ?? '');
  const [, x, y] = /<text x="([\d.]+)" y="([\d.]+)"[^>]*>bad write</.exec(svg) ?? [];
  const [drawn, room] = [await image.boundingBox(), await box.boundingBox()];
  assert(drawn && room);
  const scale = drawn.width / Number(/ width="(\d+)"/.exec(svg)?.[1]);
  const [left, top] = [drawn.x + Number(x) * scale - room.x, drawn.y + Number(y) * scale - room.y];
  return left > 0 && left < room.width && top > 0 && top < room.height;
}

describe.runIf(hasChromium)('the workbench', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser('--test-third-party-cookie-phaseout');

  test("fits Moodle's frame: 16 lines of code, the result, and the whole picture", async () => {
    const frame = await inMoodle(service(), await newVisitor(browser()));
    const editor = frame.getByLabel('Your code');
    await retype(editor, OVERRUN);
    const heightOf = async (selector: string) =>
      (await frame.locator(selector).first().boundingBox())?.height ?? NaN;
    await expect
      .poll(async () => (await heightOf('.cm-scroller')) / (await heightOf('.cm-line')))
      .toBeGreaterThan(16);
    await expectInSight(frame.getByRole('region', { name: 'Editor' }));

    await press(frame, 'Submit');
    await expectInSight(frame.getByRole('list', { name: 'Diagnoses' }).locator('> li').first());
    await chooseTab(frame, 'Memory');
    const picture = frame.getByLabel('Memory picture').getByRole('img');
    await expectInSight(picture);
    await expectInSight(frame.getByRole('slider'));
    await expectInSight(frame.getByRole('button', { name: 'Submit', exact: true }));
    await expectSound(picture);
  });

  test('on a phone the fault is in sight at once, and Enlarge shows its line', async () => {
    const lab = await newClass(service());
    await lab.submit(lab.student, OVERRUN, 'twice', '?wait=60');
    const desk = `/workbench/assignments/${lab.assignmentId}`;
    const page = await returning(browser(), service(), lab.student, desk, PHONE);
    await chooseTab(page, 'Memory');
    const box = page.getByLabel('Memory picture').last();
    await expectInSight(box);
    await expect.poll(() => shareInSight(box.getByRole('img'))).toBeLessThan(0.8);
    await expect.poll(() => showsBadge(box)).toBe(true);
    await expectSound(box);
    await press(page, 'Show it all');
    await expectInSight(box.getByRole('img'));

    await press(page, 'Enlarge');
    const line = page.getByRole('dialog').locator('[aria-current]');
    await expect.poll(() => line.textContent()).toBe(FAULTY_LINE);
    await expectInSight(line);
    await expect.poll(() => showsBadge(box)).toBe(true);
  });
});
