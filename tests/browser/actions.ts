// What the tests of the pages do again and again.
import type { Browser, BrowserContextOptions, Frame, Page } from 'playwright-core';
import type { TestApp } from '../support/app.ts';
import type { Person } from '../support/course.ts';
import { newVisitor } from '../support/pages.ts';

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
