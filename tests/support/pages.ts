// Driving the web pages in Chromium. Every page is watched for faults that a user would not see.
import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Frame, Locator, Page } from 'playwright-core';
import { assert, beforeAll, expect, onTestFinished } from 'vitest';
import type { TestApp } from './app.ts';
import { launchBrowser } from './browser.ts';
import { ok } from './course.ts';

/** One Chromium for the enclosing suite. */
export function useBrowser(...args: string[]): () => Browser {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser(...args);
    return () => browser.close();
  });
  return () => browser;
}

/** The test fails on an uncaught error, a breach of the security policy, or a request to another host. */
export async function newVisitor(browser: Browser, options: BrowserContextOptions = {}) {
  const context = await browser.newContext({ locale: 'en-US', timezoneId: 'UTC', ...options });
  context.setDefaultTimeout(90_000);
  const faults: string[] = [];
  context.on('weberror', (error) => faults.push(error.error().message));
  context.on('dialog', (dialog) => void dialog.dismiss().then(() => faults.push(dialog.message())));
  context.on('console', (message) => {
    if (/Content Security Policy|Trusted/.test(message.text())) {
      faults.push(message.text());
    }
  });
  context.on('request', (request) => {
    if (!['127.0.0.1', 'localhost', ''].includes(new URL(request.url()).hostname)) {
      faults.push(`A request to ${request.url()}`);
    }
  });
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  return context;
}

export async function signInLink(service: TestApp, userId: string): Promise<string> {
  const { host } = new URL(await service.address());
  return (await ok(service.admin.post(`/v1/users/${userId}/sign-in-links`, {}, { host }))).url;
}

/** A new visitor, signed in by a link from the admin. */
export async function signedIn(
  browser: Browser,
  service: TestApp,
  userId: string,
  options?: BrowserContextOptions,
): Promise<Page> {
  const page = await (await newVisitor(browser, options)).newPage();
  await page.goto(await signInLink(service, userId));
  await page.getByRole('button', { name: 'Sign in' }).click();
  await page.getByRole('link', { name: 'Playground' }).waitFor();
  return page;
}

/** Replaces all that is in an editor. */
export async function retype(editor: Locator, text: string): Promise<void> {
  // Typing over coloured text makes Chromium try an inline style, which the policy refuses.
  await editor.press('Control+a');
  await editor.press('Delete');
  await editor.page().keyboard.insertText(text);
}

export async function textIn(editor: Locator): Promise<string> {
  await editor.waitFor();
  return (await editor.locator('.cm-line').allTextContents()).join('\n');
}

/** What axe rates serious or critical in the view as it stands, in light and in dark. */
async function seriousViolations(view: Frame): Promise<string[]> {
  await view.evaluate(`globalThis.axe ?? void (function () { ${axe.source} })()`);
  return view.evaluate(`(async () => {
    const { dataset } = document.documentElement;
    const theme = dataset.theme;
    dataset.theme = theme === 'dark' ? 'light' : 'dark';
    const other = await axe.run({ runOnly: ['color-contrast'], resultTypes: ['violations'] });
    dataset.theme = theme;
    const own = await axe.run({ resultTypes: ['violations'] });
    return [...own.violations, ...other.violations]
      .filter(({ impact }) => impact === 'serious' || impact === 'critical')
      .flatMap(({ id, nodes }) => nodes.map(({ html }) => id + ': ' + html));
  })()`);
}

// An absence is true of a page that has not been drawn yet, and polling for one would forgive what
// comes and goes. So each of these waits for a sign of the state in question, and then looks once.

export async function expectAbsent(unwanted: Locator, { beside }: { beside: Locator }) {
  await beside.waitFor();
  expect(await unwanted.count()).toBe(0);
}

/** Accessible, and no wider than the window. */
export async function expectSound(sign: Locator): Promise<void> {
  await sign.waitFor();
  const view = await (await sign.elementHandle())?.ownerFrame();
  assert(view);
  await view.locator('.loading').first().waitFor({ state: 'detached' });
  expect(await seriousViolations(view)).toEqual([]);
  expect(await view.evaluate('document.documentElement.scrollWidth > innerWidth')).toBe(false);
}
