import { expect, test } from 'vitest';
import { startApp } from '../support/app.ts';
import { hasChromium, launchBrowser } from '../support/browser.ts';
import { newClass } from '../support/course.ts';

test.runIf(hasChromium)(
  'GraphiQL runs its first query, with no request to another host and no error',
  async () => {
    await using service = await startApp();
    const lab = await newClass(service);
    await lab.attempt(lab.student, { score: 0, misconception: 'count-as-bytes' });
    const address = await service.address();
    await using browser = await launchBrowser();
    const page = await browser.newPage();
    const problems: string[] = [];
    page.on('console', (message) => message.type() === 'error' && problems.push(message.text()));
    page.on('pageerror', ({ message }) => problems.push(message));
    await page.route(
      (url) => url.origin !== address,
      (route) => {
        problems.push(route.request().url());
        return route.abort();
      },
    );

    await page.goto(`${address}/graphiql`);
    await page.locator('.graphiql-editor-tool .CodeMirror:visible').click();
    await page.keyboard.press('Control+A');
    await page.keyboard.insertText(
      JSON.stringify({ Authorization: `Bearer ${lab.instructor.token}` }),
    );
    await page.locator('.graphiql-execute-button').click();
    await expect
      .poll(() => page.locator('.result-window').innerText())
      .toContain('malloc counts bytes');
    expect(problems).toEqual([]);
  },
);
