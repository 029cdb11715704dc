// Several sessions in one browser, and the pages for accounts, integrations and personal data.
import { text } from 'node:stream/consumers';
import type { Locator, Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { ADMIN } from '../../api/classroom/accounts/authentication.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, type Class } from '../support/course.ts';
import { expectAbsent, expectSound, newVisitor, signedIn, useBrowser } from '../support/pages.ts';
import { startReceiver } from '../support/receiver.ts';
import { follow, NARROW, press, returning } from './actions.ts';

async function secretIn(box: Locator): Promise<string> {
  let secret = '';
  await expect.poll(async () => (secret = await box.inputValue())).not.toBe('');
  return secret;
}

async function signInBy(page: Page, link: string): Promise<void> {
  await page.goto(link);
  await press(page, 'Sign in');
  await page.getByRole('link', { name: 'Playground' }).waitFor();
}

describe.runIf(hasChromium)('accounts', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();
  const statusWith = async (token: string) =>
    (await service().client(token).get('/v1/me')).statusCode;

  async function courseLink({ course }: Class, userId: string): Promise<string> {
    const { host } = new URL(await service().address());
    const issuing = service().admin.post(
      `${course}/sign-in-links`,
      { userIds: [userId] },
      { host },
    );
    return (await ok(issuing)).items[0].url;
  }

  test('a second link keeps the first session, and signing out ends all of one person', async () => {
    const first = await newClass(service());
    const second = await newClass(service(), { title: 'Second lab' });
    const { student, instructor } = first;
    await ok(service().admin.patch(second.course, { title: 'Second course' }));
    await ok(service().admin.put(`${second.course}/members/${student.id}`, { role: 'student' }));
    const link = await courseLink(first, student.id);
    // This stores the instructor's session as release 0.1 did.
    const page = await returning(browser(), service(), instructor, '/', NARROW);
    const lab = (name: string) => page.getByRole('heading', { name, exact: true });
    await signInBy(page, link);
    await signInBy(page, await courseLink(second, student.id));
    await lab('Second lab').waitFor();
    await expectSound(page.getByRole('button', { name: 'Sample instructor' }));
    await press(page, 'Sample A · Sample course');
    await lab('Lab').waitFor();

    const later = await page.context().newPage();
    await later.goto(await service().address());
    await press(later, 'Sample instructor');
    await later.getByRole('link', { name: 'Gradebook' }).waitFor();
    await later.goto(link);
    await later.getByRole('heading', { name: 'Lab', exact: true }).waitFor();

    await press(page, 'Sample A');
    await press(page, 'Sign out');
    await page.getByText('You are not signed in').waitFor();
    await expect
      .poll(() =>
        service().store.prisma.token.count({ where: { userId: student.id, kind: 'session' } }),
      )
      .toBe(0);
    await page.goto(link);
    await press(page, 'Sign in');
    await page.getByText('used already').waitFor();
    await press(page, 'Sample instructor');
    await page.getByRole('link', { name: 'Gradebook' }).waitFor();
  });

  test('the admin adds an instructor, who creates a course and makes a token', async () => {
    const admin = await signedIn(browser(), service(), ADMIN.id);
    await follow(admin, 'Accounts');
    await press(admin, 'Add an instructor');
    await admin.getByLabel('Name', { exact: true }).fill('Sample newcomer');
    await admin.getByLabel('Email').fill('newcomer@example.edu');
    await press(admin, 'Add them');
    await press(admin, 'Make a link');
    const link = await secretIn(admin.getByLabel('The link'));
    await press(admin, 'Close');
    await expectSound(admin.getByRole('link', { name: 'Sample newcomer' }));

    const page = await (await newVisitor(browser(), NARROW)).newPage();
    await signInBy(page, link);
    await press(page, 'New course');
    await page.getByLabel('Title').fill('My first course');
    await press(page, 'Create the course');
    await page.getByRole('heading', { name: 'My first course' }).waitFor();
    await press(page, 'Sample newcomer');
    await follow(page, 'Your tokens and data');
    await press(page, 'New token');
    await page.getByLabel('Label').fill('Laptop');
    await press(page, 'Make the token');
    const token = await secretIn(page.getByLabel('The token'));
    await expect.poll(() => statusWith(token)).toBe(200);
    await press(page, 'Close');
    await expectSound(page.getByRole('button', { name: 'Revoke Laptop' }));

    await follow(admin, 'Sample newcomer');
    await press(admin, 'Revoke Laptop');
    await press(admin, 'Revoke it');
    await expectSound(admin.getByRole('cell', { name: /^Revoked/ }));
    await expect.poll(() => statusWith(token)).toBe(401);
  });

  test('an instructor in one course manages its keys, webhooks and student data', async () => {
    using receiver = await startReceiver((reply, _, count) =>
      reply.writeHead(count === 1 ? 500 : 200).end(),
    );
    await service().addCaller();
    const lab = await newClass(service());
    const page = await (await newVisitor(browser())).newPage();
    await signInBy(page, await courseLink(lab, lab.instructor.id));
    await follow(page, 'Integrations');
    await press(page, 'New key');
    await page.getByLabel('Label').fill('Registry');
    await press(page, 'Make the key');
    const key = await secretIn(page.getByLabel('The key'));
    await expect.poll(() => statusWith(key)).toBe(200);
    await press(page, 'Close');
    await press(page, 'New webhook');
    await page.getByRole('textbox', { name: 'Address' }).fill(receiver.url);
    await page.getByLabel('submission.graded').uncheck();
    await press(page, 'Add the webhook');
    await expect.poll(() => page.getByLabel('The signing secret').inputValue()).toMatch(/^whsec_/);
    await press(page, 'Close');
    await press(page, 'Revoke Registry');
    await press(page, 'Revoke it');
    await expectSound(page.getByRole('cell', { name: /^Revoked/ }));
    await expect.poll(() => statusWith(key)).toBe(401);

    await lab.attempt(lab.student, { score: 1 });
    await expect.poll(() => receiver.received.length).toBeGreaterThan(0);
    await page.getByRole('link', { name: /^Log of/ }).click();
    await page.getByRole('button', { name: /^Send again: grade.changed/ }).click();
    await expectSound(page.getByRole('cell', { name: /Delivered/ }));
    await page.getByRole('button', { name: /^Details/ }).click();
    await page.getByRole('dialog').getByText('Answered 500').waitFor();
    await press(page, 'Close');

    await follow(page, 'People');
    await follow(page, 'Sample A');
    const [saved] = await Promise.all([page.waitForEvent('download'), press(page, 'Export')]);
    const exported = JSON.parse(await text(await saved.createReadStream()));
    await expect
      .poll(() => exported)
      .toMatchObject({ user: { name: 'Sample A' }, submissions: [{ score: 1 }] });
    await press(page, 'Erase Sample A');
    await page.getByLabel('to confirm').fill('yes');
    await press(page, 'Erase for good');
    await expectSound(page.getByText('Nothing was erased'));
    await page.getByLabel('to confirm').fill('erase');
    await press(page, 'Erase for good');
    await page.getByText('1 student', { exact: true }).waitFor();
    await page.getByRole('link', { name: 'Sample B' }).waitFor();

    await follow(page, 'All courses');
    await expectAbsent(page.getByRole('button', { name: 'New course' }), {
      beside: page.getByText('you cannot create another'),
    });
  });
});
