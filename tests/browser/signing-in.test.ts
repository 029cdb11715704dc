import { describe, expect, test } from 'vitest';
import { ADMIN } from '../../api/classroom/accounts/authentication.ts';
import { listed } from '../support/addresses.ts';
import { startApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass } from '../support/course.ts';
import { linksIn, startMailServer } from '../support/mail-server.ts';
import { expectSound, newVisitor, signedIn, useBrowser } from '../support/pages.ts';
import { startProvider } from '../support/provider.ts';
import { follow, press, returning } from './actions.ts';

describe.runIf(hasChromium)('signing in by an address', () => {
  const browser = useBrowser();

  test('a student gets in by mail and by single sign-on, and staff have the links mailed', async () => {
    await using post = await startMailServer();
    using provider = await startProvider();
    const settings = { mail: post.settings, oidc: provider.settings };
    await using service = await startApp({}, undefined, undefined, settings);
    await service.addCaller();
    provider.register(await service.address());
    const [lab, second] = [await newClass(service), await newClass(service)];
    const email = 'ada@example.org';
    const [userId] = await listed(lab, `Sample Ada,${email},a1,student`);
    await listed(second, `Sample Ada,${email},a1,student`);
    const sessions = () => service.store.prisma.token.count({ where: { userId, kind: 'session' } });

    const page = await (await newVisitor(browser())).newPage();
    await page.goto(await service.address());
    await page.getByLabel('Email address').fill(email);
    await press(page, 'Email me a link');
    await expectSound(page.getByText('a link is on its way'));
    const [link = ''] = linksIn(await post.take(email));
    await page.goto(link);
    await page.getByText('Stay signed in').waitFor();
    await expect.poll(sessions).toBe(0);
    await press(page, 'Sign in');
    await page.getByRole('heading', { name: 'Exercises' }).waitFor();
    await expect.poll(sessions).toBe(2);

    const laptop = await (await newVisitor(browser())).newPage();
    await laptop.goto(await service.address());
    await laptop.getByRole('link', { name: 'Use single sign-on' }).click();
    await expectSound(laptop.getByText('The sign-in was cancelled'));
    await laptop.getByRole('link', { name: 'Back to signing in' }).click();
    await service.newStudent({ name: 'Sample namesake', email });
    provider.expect({ sub: 'ada', email, email_verified: true });
    await laptop.getByRole('link', { name: 'Use single sign-on' }).click();
    await expectSound(laptop.getByRole('heading', { name: 'Choose an account' }));
    await laptop.getByRole('link', { name: 'Sample Ada' }).click();
    await press(laptop, 'Sign in');
    await laptop.getByRole('button', { name: 'Sample Ada · Sample course' }).waitFor();

    const renewed = await (await newVisitor(browser())).newPage();
    async function comeWithNewSubject(): Promise<void> {
      await renewed.goto(await service.address());
      provider.expect({ sub: 'ada-again', email, email_verified: true });
      await renewed.getByRole('link', { name: 'Use single sign-on' }).click();
    }
    await comeWithNewSubject();
    await renewed.getByText('reset your single sign-on').waitFor();
    const admin = await signedIn(browser(), service, ADMIN.id);
    await follow(admin, 'Accounts');
    await follow(admin, 'Sample Ada');
    await press(admin, 'Reset single sign-on');
    await expectSound(admin.getByRole('button', { name: 'Reset it' }));
    await press(admin, 'Reset it');
    await admin.getByText('It is reset.').waitFor();
    await comeWithNewSubject();
    await press(renewed, 'Sign in');
    await renewed.getByRole('button', { name: 'Sample Ada · Sample course' }).waitFor();

    const overview = `/dashboard/courses/${lab.courseId}`;
    const staff = await returning(browser(), service, lab.instructor, overview);
    await staff.getByText('Students use single sign-on').waitFor();
    await press(staff, 'Sign-in links for all');
    await press(staff, 'Email the links');
    await staff.getByText('Not sent to Sample A, Sample B.').waitFor();
    await expectSound(staff.getByText('Mail is on its way to 1 person'));
    await post.take(email);
  });
});
