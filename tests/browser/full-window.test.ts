// Moving from an LMS's frame to a window of its own.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { SOURCE } from '../support/course.ts';
import {
  expectAbsent,
  expectSound,
  newVisitor,
  retype,
  textIn,
  useBrowser,
} from '../support/pages.ts';
import { toolUrl } from '../support/school.ts';
import { chooseTab, inMoodle, press, returning } from './actions.ts';

const FORBID_STORAGE = `for (const area of ['localStorage', 'sessionStorage']) {
  Object.defineProperty(window, area, { get() { throw new DOMException('', 'SecurityError'); } });
}`;

describe.runIf(hasChromium)("from Moodle's frame", () => {
  const service = useApp({ worker: true });
  const browser = useBrowser('--test-third-party-cookie-phaseout');

  test('a full window takes the session and the code, and keeps both through a reload', async () => {
    const context = await newVisitor(browser());
    await context.addInitScript(`if (top !== window) { ${FORBID_STORAGE} }`);
    const addresses: string[] = [];
    const tokens = new Set<string>();
    context.on('request', (request) => {
      addresses.push(request.url());
      const [, token] = request.headers()['authorization']?.split(' ') ?? [];
      return token && tokens.add(token);
    });
    const frame = await inMoodle(service(), context);
    await chooseTab(frame, 'Try it');
    await retype(frame.getByLabel('Your own main'), '/* my main */');
    await retype(frame.getByLabel('Your code'), SOURCE);
    const [full] = await Promise.all([context.waitForEvent('page'), press(frame, 'Full window')]);
    const editor = full.getByLabel('Your code');
    await expect.poll(() => textIn(editor)).toBe(SOURCE);
    await expectSound(frame.getByText('Pointerlab is open in its own window'));

    await full.reload();
    await chooseTab(full, 'Try it');
    await expect.poll(() => textIn(full.getByLabel('Your own main'))).toBe('/* my main */');
    await retype(editor, `/* later */ ${SOURCE}`);
    await press(full, 'Submit');
    await full.getByText('10 of 10 points').waitFor();
    const [token = '', another] = tokens;
    expect([token, another]).toEqual([expect.stringMatching(/.{20}/), undefined]);
    await expect.poll(() => full.evaluate('JSON.stringify(localStorage)')).not.toContain(token);
    expect([full.url(), ...addresses, ...service().logLines].join()).not.toContain(token);

    await full.close();
    await press(frame, 'Work here again');
    await expect.poll(() => textIn(frame.getByLabel('Your code'))).toBe(`/* later */ ${SOURCE}`);
  });

  test('a blocked window is offered as a link, which takes no other session for its own', async () => {
    const context = await newVisitor(browser());
    await context.addInitScript(`window.open = () => null; ${FORBID_STORAGE}`);
    const frame = await inMoodle(service(), context);
    await retype(frame.getByLabel('Your code'), '/* mine */');
    await press(frame, 'Full window');
    const link = frame.getByRole('link', { name: 'Open the full window' });
    await expectSound(link);
    const [full] = await Promise.all([context.waitForEvent('page'), link.click()]);
    await full.getByLabel('Your code').waitFor();
    await full.reload();
    await expect.poll(() => textIn(full.getByLabel('Your code'))).toBe('/* mine */');

    const other = await returning(browser(), service(), await service().newStudent(), '/');
    await other.goto(full.url().replace(await toolUrl(service()), await service().address()));
    await expectAbsent(other.getByRole('link', { name: 'Playground' }), {
      beside: other.getByText('This window could not take over your session'),
    });
  });

  test('code that cannot be saved stays in the frame, and so does the session', async () => {
    const context = await newVisitor(browser());
    const frame = await inMoodle(service(), context);
    await context.route('**/v1/drafts/**', (route) => route.abort());
    await retype(frame.getByLabel('Your code'), '/* mine */');
    const [full] = await Promise.all([context.waitForEvent('page'), press(frame, 'Full window')]);
    await full.getByText('This window could not take over your session').waitFor();
    await frame.getByRole('dialog', { name: 'Your work is still here' }).waitFor();
    await expect.poll(() => textIn(frame.getByLabel('Your code'))).toBe('/* mine */');
  });
});
