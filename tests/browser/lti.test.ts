// The whole flow in Chromium, with Pointerlab in a frame on another site.
import type { IncomingMessage, ServerResponse } from 'node:http';
import type { BrowserContext } from 'playwright-core';
import { assert, describe, expect, onTestFinished, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { SOURCE } from '../support/course.ts';
import { startLms } from '../support/lms/lms.ts';
import { expectSound, retype, textIn, useBrowser } from '../support/pages.ts';
import { invitation, KINDS, openSchool } from '../support/school.ts';

describe.runIf(hasChromium)('in Chromium', () => {
  const service = useApp({ worker: true });
  // Blocks third-party cookies, and leaves partitioned ones.
  const browser = useBrowser('--test-third-party-cookie-phaseout');

  async function open(context: BrowserContext, url: string, { frameCookies = true } = {}) {
    const page = await context.newPage();
    page.setDefaultTimeout(90_000);
    // As in a browser without partitioned cookies, the answers to a frame lose theirs.
    const withhold = (request: IncomingMessage, response: ServerResponse) => {
      if (request.headers['sec-fetch-dest'] === 'iframe') {
        const writeHead = response.writeHead.bind(response);
        response.writeHead = (status, headers) =>
          writeHead(status, { ...Object(headers), 'set-cookie': [] });
      }
    };
    if (!frameCookies) {
      service().app.server.prependListener('request', withhold);
      onTestFinished(() => void service().app.server.off('request', withhold));
    }
    await page.goto(url);
    return { page, tool: page.frameLocator('#tool') };
  }

  test.each(KINDS)('%s: register, pick, fail, mend, and the grade arrives', async (kind) => {
    await using lms = await startLms(kind);
    await using context = await browser().newContext({ timezoneId: 'Europe/Paris' });
    const problems: string[] = [];
    context.on('weberror', (error) => problems.push(error.error().message));
    context.on(
      'console',
      (message) =>
        message.text().includes('Content Security Policy') && problems.push(message.text()),
    );
    await (
      await open(context, lms.registrationPageUrl(await invitation(service())))
    ).page
      .locator('#closed')
      .waitFor();
    lms.tool.activate();
    const course = lms.addCourse();
    const [teacher, student] = [course.enrol({ role: 'teacher' }), course.enrol()];

    const { tool: picker } = await open(context, lms.pageUrl(teacher, { deepLink: course }));
    await picker.locator('[value=twice]').check();
    await picker.getByLabel('Opens').fill('2020-02-01T08:00');
    await picker.getByLabel('Due').fill('2099-02-01T23:59');
    await expectSound(picker.getByLabel("The course's time zone"));
    await picker.getByRole('button', { name: 'Add to the course' }).click();
    await picker.locator('#added').waitFor();
    const [link] = course.links;
    assert(link);
    link.publish();

    const { tool } = await open(context, lms.pageUrl(student, link));
    await tool.getByText('Due Sun, Feb 1, 2099, 11:59 PM GMT+1').waitFor();
    const editor = tool.getByLabel('Your code');
    await retype(editor, 'int twice(int value) { return value > 999 ? 2 * value : 0; }');
    await tool.getByRole('button', { name: 'Submit' }).click();
    await tool.getByRole('heading', { name: '1 of 2 cases passed' }).waitFor();
    await retype(editor, SOURCE);
    await editor.press('Control+Enter');
    await tool.getByText('10 of 10 points').waitFor();
    await expect.poll(() => course.gradeOf(student, link.column)?.score).toBe(10);

    const { tool: again } = await open(
      context,
      lms.pageUrl(teacher, { deepLink: course }, { editing: link }),
    );
    await expectSound(again.getByText('These are the choices of "Twice"'));
    await expect
      .poll(() => again.getByLabel('Due, in Europe/Paris').inputValue())
      .toBe('2099-02-01T23:59');
    expect((await context.cookies()).filter(({ partitionKey }) => !partitionKey)).toEqual([]);
    expect(problems).toEqual([]);
  });

  test("with no cookies in the frame, Canvas's storage carries the launch", async () => {
    await using school = await openSchool(service(), 'canvas');
    await using context = await browser().newContext();
    const { tool } = await open(context, school.lms.pageUrl(school.student, await school.pick()), {
      frameCookies: false,
    });
    await tool.getByLabel('Your code').waitFor();
    expect([context.pages().length, await context.cookies()]).toEqual([1, []]);
  });

  test.each([
    ['moodle', true],
    ['canvas', 'silent'],
  ] as const)('with no cookies and no storage, %s goes on in a new tab', async (kind, storage) => {
    await using school = await openSchool(service(), kind);
    await using context = await browser().newContext();
    const { tool } = await open(
      context,
      school.lms.pageUrl(school.student, await school.pick(), { storage }),
      { frameCookies: false },
    );
    const [tab] = await Promise.all([
      context.waitForEvent('page'),
      tool.getByRole('button', { name: 'Continue in a new tab' }).click(),
    ]);
    await retype(tab.getByLabel('Your code'), '/* kept */');
    await tab.reload();
    await expect.poll(() => textIn(tab.getByLabel('Your code'))).toBe('/* kept */');
  });
});
