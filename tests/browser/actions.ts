// What the tests of the pages do again and again.
import type {
  Browser,
  BrowserContext,
  BrowserContextOptions,
  Frame,
  Locator,
  Page,
} from 'playwright-core';
import { assert, onTestFinished } from 'vitest';
import type { TestApp } from '../support/app.ts';
import type { Person } from '../support/course.ts';
import { newVisitor } from '../support/pages.ts';
import { openSchool } from '../support/school.ts';

export const NARROW = { viewport: { width: 360, height: 640 } };

/** The last of that name, which is the one in a dialog. */
export function press(view: Page | Frame, name: string): Promise<void> {
  return view.getByRole('button', { name, exact: true }).last().click();
}

export function follow(view: Page | Frame, name: string): Promise<void> {
  return view.getByRole('link', { name, exact: true }).click();
}

export function chooseTab(view: Page | Frame, name: string): Promise<void> {
  return view.getByRole('tab', { name, exact: true }).click();
}

/** How much of it no edge of the window, a frame or a scrolling box cuts off, from 0 to 1. */
export async function shareInSight(part: Locator): Promise<number> {
  const element = await part.elementHandle();
  const view = await element?.ownerFrame();
  const measure = await view?.evaluateHandle<(element: unknown) => Promise<number>>(
    `(0, (element) => new Promise((resolve) => {
      new IntersectionObserver(([seen]) => resolve(seen.intersectionRatio)).observe(element);
    }))`,
  );
  const share = await measure?.evaluate((call, given) => call(given), element);
  return Math.round(100 * (share ?? 0)) / 100;
}

/** A visitor who signed in on an earlier day, and opens this view. */
export async function returning(
  browser: Browser,
  service: TestApp,
  { token }: Person,
  path: string,
  {
    prepare,
    ...options
  }: BrowserContextOptions & { prepare?: (page: Page) => Promise<unknown> } = {},
): Promise<Page> {
  const page = await (await newVisitor(browser, options)).newPage();
  await page.addInitScript(`if (!localStorage.visited) {
    localStorage.visited = true;
    localStorage['pointerlab:session'] = '${JSON.stringify({ token })}';
  }`);
  await prepare?.(page);
  await page.goto(`${await service.address()}/#${path}`);
  return page;
}

/** A student's launch of two exercises, in a frame of the size that Moodle gives it on a laptop. */
export async function inMoodle(service: TestApp, visitor: BrowserContext): Promise<Frame> {
  const school = await openSchool(service, 'moodle');
  onTestFinished(() => school[Symbol.asyncDispose]());
  const link = await school.pick({ exercise: ['twice', 'twice-program'] });
  const page = await visitor.newPage();
  await page.goto(school.lms.pageUrl(school.student, link));
  await page.frameLocator('#tool').getByLabel('Your code').waitFor();
  await page.addStyleTag({
    content: '#tool { width: 971px !important; height: 521px !important }',
  });
  const frame = page.frame('tool');
  assert(frame);
  return frame;
}
