import { describe, expect, test } from 'vitest';
import { sampleCopy, sampleProgram } from '../../bench/generated-programs.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { expectSound, useBrowser } from '../support/pages.ts';
import { handIn } from '../support/similarity.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('copied work', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();

  test('an instructor compares with an earlier course, and reads a pair by keyboard', async () => {
    const [lab, earlier] = [await newClass(service()), await newClass(service())];
    const { admin } = service();
    await ok(admin.put(`${earlier.course}/members/${lab.instructor.id}`, { role: 'instructor' }));
    await ok(admin.patch(earlier.course, { title: 'Last year' }));
    await handIn(service(), lab, lab.student, sampleProgram(1, 2));
    await handIn(service(), lab, lab.other, sampleCopy(1, 2));
    await handIn(service(), earlier, earlier.student, sampleProgram(1, 2));
    const path = `/dashboard/courses/${lab.courseId}/assignments/${lab.assignmentId}`;
    const page = await returning(browser(), service(), lab.instructor, path);

    await page.getByRole('link', { name: /^Look for copied work in/ }).click();
    await page.getByText('This is evidence for a person to read').waitFor();
    await page.getByLabel('Include Last year').check();
    await press(page, 'Compare the answers');
    await expectSound(page.getByText('Sample A, Sample B and Sample A (Last year)'));

    await follow(page, 'Sample A and Sample B');
    const match = page.getByRole('status').filter({ hasText: 'Match' });
    await expectSound(match.filter({ hasText: 'Match 1 of 2: lines 1 to' }));
    for (const key of ['Tab', 'Tab', 'Tab', 'Tab', 'Enter']) {
      await page.keyboard.press(key);
    }
    await match.filter({ hasText: 'Match 2 of 2' }).waitFor();
    const current = (name: string) =>
      page.getByRole('group', { name: `The code of ${name}` }).locator('[aria-current]');
    await expect.poll(() => current('Sample A').textContent()).toContain('value_step1');
    await expect.poll(() => current('Sample B').textContent()).toContain('mine_step1');

    await follow(page, 'All pairs');
    await expect.poll(() => page.locator(':focus').textContent()).toBe('Sample A and Sample B');
  });
});
