// How the dashboard's gradebook behaves in Chromium, with a large class.
// Usage: npm run bench:gradebook -- PATH_TO_CHROMIUM. It takes about a minute.
import { chromium, type Page } from 'playwright-core';
import type { Context } from '../api/classroom/core/access.ts';
import { issueSignInLink } from '../api/classroom/sign-in/sign-in-links.ts';
import { addAttempts, createClass, EXERCISES, STUDENTS } from './generated-class.ts';
import { withScratchApi } from './scratch-api.ts';

const FRAMES = 300;
/** About a row in each frame, and a hard flick of three. */
const PIXELS_A_FRAME = [30, 100];

async function describeScrolling(page: Page, pixels: number): Promise<string> {
  const times = await page.evaluate<number[]>(`(async () => {
    const grid = document.querySelector('[role=grid]');
    const frame = () => new Promise(requestAnimationFrame);
    const times = [];
    grid.scrollTop = 0;
    await frame();
    for (let last = await frame(); times.length < ${FRAMES}; ) {
      grid.scrollTop += ${pixels};
      const now = await frame();
      times.push(now - last);
      last = now;
    }
    return times.sort((left, right) => left - right);
  })()`);
  const at = (share: number): string => (times[Math.ceil(FRAMES * share) - 1] ?? NaN).toFixed(0);
  return `Frames at ${pixels} pixels each: median ${at(0.5)} ms, p95 ${at(0.95)} ms, longest ${at(1)} ms.`;
}

async function measurePage(page: Page, link: string): Promise<void> {
  await page.goto(link);
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.locator('.heat-map').waitFor();

  const clickedAt = await page.evaluate<number>(
    `document.querySelector('a[href$=gradebook]').click(), performance.now()`,
  );
  async function msUntil(condition: string): Promise<number> {
    // Not `waitForFunction`, whose eval the page's security policy forbids.
    const time = await page.evaluate<number>(`(async () => {
      while (!(${condition})) await new Promise(requestAnimationFrame);
      return performance.now();
    })()`);
    return Math.round(time - clickedAt);
  }
  const first = await msUntil(`document.querySelector('[role=gridcell]')`);
  const all = await msUntil(
    `!document.querySelector('small > [role=status]').textContent.includes('of')`,
  );
  console.log(`${STUDENTS} students, ${EXERCISES} exercises.`);
  console.log(`The first rows show after ${first} ms, and all are in after ${all} ms.`);
  for (const pixels of PIXELS_A_FRAME) {
    console.log(await describeScrolling(page, pixels));
  }
  console.log(`The page holds ${await page.locator('*').count()} elements.`);
}

async function measure(context: Context, publicUrl: string): Promise<void> {
  await addAttempts(context, await createClass(context), 1);
  const { url } = await issueSignInLink({ ...context, publicUrl }, context.actor.id);
  await using browser = await chromium.launch({ executablePath: process.argv[2] });
  await measurePage(await browser.newPage({ viewport: { width: 1280, height: 900 } }), url);
}

await withScratchApi(measure);
