// Comments on lines, as staff write them and a student reads them.
import { describe, expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok } from '../support/course.ts';
import { expectSound, useBrowser } from '../support/pages.ts';
import { SLIP } from '../support/pinpoints.ts';
import { follow, NARROW, press, returning } from './actions.ts';

const MARKUP = '<img src=x> **as typed**';

describe.runIf(hasChromium)('comments on lines', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  async function openWork() {
    const lab = await newClass(service());
    const { instructor, student, courseId, assignmentId } = lab;
    const id = await lab.attempt(student, { score: 0.5, misconception: 'leak', source: SLIP });
    const path = `/dashboard/courses/${courseId}/gradebook?work=${student.id}_${assignmentId}_twice`;
    const comments = async (on = id) =>
      (await ok(instructor.get(`/v1/submissions/${on}/comments`))).items;
    return { ...lab, comments, page: await returning(browser(), service(), instructor, path) };
  }

  test("are written by keyboard from the bank, and never over a colleague's edit", async () => {
    const { page, instructor, course, comments } = await openWork();
    for (const text of ['Avoid magic numbers', 'Choose a better name']) {
      await ok(instructor.post(`${course}/saved-comments`, { text }));
    }
    await page.getByRole('button', { name: 'Comment on line 1' }).press('ArrowDown');
    await page.keyboard.press('Enter');
    await page.keyboard.type('name bet');
    await page.keyboard.press('Escape');
    await page.keyboard.press('Enter');
    await page.getByText('This is as you left it.').waitFor();
    const suggestions = page.getByLabel('From the bank');
    await expect.poll(() => suggestions.innerText()).toBe('Choose a better name');
    await expectSound(suggestions);
    for (const key of ['End', 'ArrowDown', 'Enter', 'Control+Enter']) {
      await page.keyboard.press(key);
    }
    await page.getByText('Not released', { exact: true }).waitFor();
    await expect
      .poll(() => page.locator(':focus').getAttribute('aria-label'))
      .toBe('Comment on line 2');
    const [comment] = await comments();
    expect(comment).toMatchObject({ line: 2, text: 'Choose a better name' });

    await press(page, 'Edit');
    await page.getByLabel('New wording').fill('Mine');
    const path = `/v1/comments/${comment.id}?ifRevision=${comment.revision}`;
    await ok(instructor.patch(path, { text: 'Theirs' }));
    await press(page, 'Save');
    await page.getByText('The comment has changed since you read it').waitFor();
    await page.getByText('Theirs').waitFor();
    const [{ revision }] = await comments();
    await ok(instructor.delete(`/v1/comments/${comment.id}?ifRevision=${revision}`));
    await page.getByText('Deleted by someone else').waitFor();
    await press(page, 'Keep it in the bank');
    await page.getByText('It is in the bank').waitFor();
    await press(page, 'Cancel');
    await page.getByText('Theirs').waitFor({ state: 'detached' });
    await press(page, 'Comment bank');
    await page.getByLabel('Search the bank').fill('mine');
    await press(page, 'Edit');
    await page.getByLabel('New wording').fill('Mine, mended');
    await press(page, 'Save');
    await expectSound(page.getByRole('paragraph').filter({ hasText: 'Mine, mended' }));
  });

  test('go to all who made a mistake, and reach an open page once they are released', async () => {
    const lab = await openWork();
    const { page, student, assignment, assignmentId } = lab;
    await lab.attempt(lab.other, { score: 0, misconception: 'leak' });
    await lab.attempt(student, { score: 0 });
    const desk = `/workbench/assignments/${assignmentId}`;
    const own = await returning(browser(), service(), student, desk);
    await own.setViewportSize(NARROW.viewport);

    await page.getByRole('button', { name: /^Attempt 2/ }).waitFor();
    await press(page, 'Comments by mistake');
    await press(page, 'Write to 2 students');
    await page.getByLabel('Comment for everyone who made it').fill(MARKUP);
    await press(page, 'Send to 2 students');
    await expectSound(page.getByText('Sent to 2 students'));
    await own.getByLabel('Your code').waitFor();
    await expect.poll(() => own.getByText(/commented on/).count()).toBe(0);

    await ok(lab.instructor.put(`${assignment}/marking/twice/release`));
    await press(own, 'Read 1 comment on attempt 1');
    await expectSound(own.locator('[role=note]:focus').getByText(MARKUP));
    await follow(own, 'Exercises');
    await own.getByText('1 comment', { exact: true }).waitFor();
    await press(page, 'Take it back');
    await press(page, 'Yes, take it back');
    await own.getByText('1 comment', { exact: true }).waitFor({ state: 'detached' });
  });
});
