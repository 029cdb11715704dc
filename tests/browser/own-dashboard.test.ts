// The page in docs/integrators/dashboard.md, served from another origin.
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { packagePath } from '../../sandbox/package-files.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { appAllowing } from '../support/other-origins.ts';
import { newVisitor, useBrowser } from '../support/pages.ts';
import { startReceiver } from '../support/receiver.ts';

describe.runIf(hasChromium)('a dashboard on another origin', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('the documented page queries and subscribes, and can read REST and its events', async () => {
    const lab = await newClass(service());
    await lab.attempt(lab.student, { score: 0, misconception: 'count-as-bytes' });
    const { token } = await ok(lab.instructor.post(`${lab.course}/api-keys`, {}));
    const manual = await readFile(packagePath('docs/integrators/dashboard.md'), 'utf8');
    let html = '';
    using site = await startReceiver((reply) =>
      reply.setHeader('content-type', 'text/html').end(html),
    );
    await using app = await appAllowing(service(), site.url);
    const address = await app.listen({ host: '127.0.0.1', port: 0 });
    html = (/```html\n(.*?)```/s.exec(manual)?.[1] ?? '')
      .replace('http://127.0.0.1:3000', address)
      .replace('API_KEY', token)
      .replace('COURSE_ID', lab.courseId);

    await using page = await (await newVisitor(browser())).newPage();
    await page.goto(site.url);
    await page.getByText(/malloc counts bytes.*: 1/).waitFor();
    // Nothing says when a subscription has begun, so results are made until one shows.
    const afterAResult = async () => {
      await lab.attempt(lab.other, { score: 1 });
      return page.locator('#results').textContent();
    };
    await expect.poll(afterAResult).toContain('Sample B, twice: PASSED');

    const call = (base: string, path: string) =>
      page.evaluate(`fetch('${base}${path}', { headers: { authorization: 'Bearer ${token}' } }).then(
        async ({ headers, body }) => [
          headers.has('x-ratelimit-remaining'),
          new TextDecoder().decode((await body.getReader().read()).value),
        ],
        ({ name }) => name,
      )`);
    await expect
      .poll(() => call(address, lab.course))
      .toEqual([true, expect.stringContaining('Sample course')]);
    await expect
      .poll(() => call(address, `${lab.course}/events`))
      .toEqual([true, ': listening\n\n']);
    await expect.poll(async () => call(await service().address(), lab.course)).toBe('TypeError');
  });
});
