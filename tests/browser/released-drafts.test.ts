// What the pages of release 0.1 left in a student's browser.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { SOURCE } from '../support/course.ts';
import { textIn, useBrowser } from '../support/pages.ts';
import { chooseTab, press, returning } from './actions.ts';

describe.runIf(hasChromium)('what release 0.1 stored', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('its drafts open, and a submission that had no answer keeps its key', async () => {
    const student = await service().newStudent();
    const stored = {
      [`draft:${student.id}:practice:twice`]: { text: SOURCE, savedAt: 1 },
      [`draft:${student.id}:stdin:twice`]: { text: '21', savedAt: 1 },
      [`unanswered:${student.id}:practice:twice`]: { source: SOURCE, key: '1-2-3-4' },
    };
    const page = await returning(browser(), service(), student, '/workbench/practice/twice', {
      prepare: (blank) =>
        blank.addInitScript(`for (const [name, value] of Object.entries(${JSON.stringify(stored)})) {
          localStorage['pointerlab:' + name] ??= JSON.stringify(value);
        }`),
    });
    await expect.poll(() => textIn(page.getByLabel('Your code'))).toBe(SOURCE);
    await page.getByText('The code that you last submitted did not arrive.').waitFor();
    await chooseTab(page, 'Try it');
    await expect.poll(() => page.getByRole('textbox', { name: 'Input' }).inputValue()).toBe('21');

    await press(page, 'Submit');
    const keys = () =>
      service().store.prisma.submission.findMany({ select: { idempotencyKey: true } });
    await expect.poll(keys).toEqual([{ idempotencyKey: '1-2-3-4' }]);
  });
});
