// What the dashboard opens on, and how a course begins.
import { readFile } from 'node:fs/promises';
import { describe, expect, test } from 'vitest';
import { daysOf } from '../../web/dashboard/overview/periods.ts';
import { toCsv } from '../../web/dashboard/people/csv.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow, newClass, ok } from '../support/course.ts';
import { expectAbsent, expectSound, newVisitor, useBrowser } from '../support/pages.ts';
import { openSchool } from '../support/school.ts';
import { NARROW, press, returning } from './actions.ts';

test("a week begins on Monday by the course's clock", () => {
  const sundayNight = new Date('2027-03-28T22:30:00Z');
  expect(daysOf('this-week', 'UTC', sundayNight)).toEqual({ since: '2027-03-22' });
  expect(daysOf('this-week', 'Europe/Paris', sundayNight)).toEqual({ since: '2027-03-29' });
  expect(daysOf('last-week', 'Europe/Paris', sundayNight)).toEqual({
    since: '2027-03-22',
    until: '2027-03-28',
  });
});

test('a name in a CSV file stays text', () => {
  expect(toCsv([['=1+1', 'a;@b', 'Say "hi", then']])).toBe(
    `\ufeff"'=1+1","a;'@b","Say ""hi"", then"\r\n`,
  );
});

describe.runIf(hasChromium)('the dashboard', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  test('falls back on last week, follows results live, and leads to the code', async () => {
    const { instructor, student, other, attempt } = await newClass(service());
    await attempt(other, {
      score: 0,
      misconception: 'array-assigned',
      receivedAt: fromNow(-7 * DAY),
    });
    const page = await returning(browser(), service(), instructor, '/', {
      viewport: { width: 380, height: 800 },
    });
    await page.getByText('Nothing has been seen yet this week, so this is last week.').waitFor();
    await page.getByText('Nobody is stuck').waitFor();

    const mistake = { score: 0.5, misconception: '2d-array-as-double-pointer' };
    for (const who of [other, student, student, student]) {
      await attempt(who, mistake);
    }
    const { title } = await ok(instructor.get(`/v1/misconceptions/${mistake.misconception}`));
    const bars = page.getByRole('region', { name: 'What to teach next' }).getByRole('link');
    await expect
      .poll(() => bars.allTextContents())
      .toEqual([`${title.replaceAll('`', '')}2 students100% · 4 attempts`]);
    const stuck = page.getByRole('region', { name: 'Stuck now' }).getByRole('listitem');
    await expect
      .poll(() => stuck.allTextContents())
      .toEqual([expect.stringMatching(/^Sample A3 attempts/)]);
    await expect.poll(() => page.getByLabel('Period').inputValue()).toBe('this-week');
    await expectSound(stuck);

    await page.getByRole('table').getByRole('link', { name: '2 students' }).click();
    await page.getByRole('button', { name: 'Sample B' }).click();
    await page.getByRole('heading', { name: 'Attempt 2' }).waitFor();
    await expect
      .poll(() => page.getByLabel('The submitted code').textContent())
      .toContain('2 * value');
    await expectSound(page.getByLabel('The submitted code'));

    await attempt(other, { score: 1 });
    await page.getByRole('link', { name: 'Progress' }).click();
    await page.getByRole('cell', { name: '50% 1 of 2' }).waitFor();
    await expect.poll(() => page.getByRole('cell').last().textContent()).toBe('large (2 students)');
    await expectSound(page.getByRole('cell', { name: '50% 1 of 2' }));
  });

  test('guides a new course from its roster to its links', async () => {
    const { instructor } = await newClass(service());
    const page = await returning(browser(), service(), instructor, '/', {
      timezoneId: 'Europe/Paris',
    });
    await page.getByRole('link', { name: 'All courses' }).click();
    await page.getByRole('button', { name: 'New course' }).click();
    await page.getByLabel('Title').fill('Sample <b>course</b>');
    await expectSound(page.getByRole('button', { name: 'Create the course' }));
    await page.getByRole('button', { name: 'Create the course' }).click();
    await page.getByRole('heading', { name: 'Get the course ready' }).waitFor();
    await expect.poll(() => page.locator('h1').textContent()).toBe('Sample <b>course</b>');
    const [created] = (await ok(instructor.get('/v1/courses'))).items;
    expect(created.timeZone).toBe('Europe/Paris');
    await expectSound(page.getByRole('heading', { name: 'Get the course ready' }));

    await page.getByRole('button', { name: 'Course settings' }).click();
    await page.getByLabel('Title').fill('Sample renamed');
    await page.keyboard.press('Enter');
    await expect.poll(() => page.locator('h1').textContent()).toBe('Sample renamed');

    const names = async () =>
      (await ok(instructor.get(`/v1/courses/${created.id}/members?role=student`))).items.map(
        ({ name }: { name: string }) => name,
      );
    const choose = (...rows: string[]) =>
      page.getByLabel('Roster file').setInputFiles({
        name: 'roster.csv',
        mimeType: 'text/csv',
        buffer: Buffer.from(['Name,Email', ...rows].join('\n'), 'latin1'),
      });
    await page.getByRole('link', { name: 'Import a roster' }).click();
    await choose('Sample C,nonsense', 'Sample D,nonsense too');
    await expect
      .poll(() => page.getByRole('alert').getByRole('listitem').allTextContents())
      .toEqual([expect.stringMatching(/^Row 2/), expect.stringMatching(/^Row 3/)]);
    await choose('Sample É,e@example.com', 'Sample F,f@example.com');
    await page.getByText('2 to add, 0 to update, 0 unchanged, 0 not in the file.').waitFor();
    expect(await names()).toEqual([]);
    await page.getByRole('button', { name: 'Import the roster' }).click();
    await page.getByText('The roster is in: 2 added').waitFor();
    await choose('Sample É,e@example.com');
    await page.getByLabel('Drop the 1 student').check();
    await expectSound(page.getByRole('row', { name: 'Sample F To be dropped' }));
    await page.getByRole('button', { name: 'Import the roster' }).click();
    await expect.poll(names).toEqual(['Sample É']);

    await page.getByRole('button', { name: 'Sign-in links for all' }).click();
    const [file] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download the links' }).click(),
    ]);
    expect(await readFile(await file.path(), 'utf8')).toMatch(
      /"Expires"\r\n"Sample É","e@example.com","http:[^"]+#\/sign-in\/[^"]+","[^"]+"\r\n$/,
    );
    await expectSound(page.getByText('Saved 1 link as sign-in-links.csv.'));
  });

  test('a launch shows its activity, and a refused grade until it is resent', async () => {
    await service().addCaller();
    await using school = await openSchool(service(), 'canvas');
    const link = await school.pick();
    const { earn, assignmentId } = await school.enter(school.student, link);
    link.unpublish();
    await earn(1);
    const page = await (await newVisitor(browser())).newPage();
    await page.goto(school.lms.pageUrl(school.teacher, link));
    const tool = page.frameLocator('#tool');
    const refusal = tool.getByText('The LMS refused 1 grade.');
    await expect
      .poll(() => tool.getByRole('link', { name: 'Try it as a student' }).getAttribute('href'))
      .toBe(`#/workbench/assignments/${assignmentId}`);
    await expectAbsent(tool.getByRole('link', { name: 'All courses' }), { beside: refusal });
    await expectSound(refusal);

    await tool.getByRole('link', { name: 'See the details' }).click();
    await expectSound(tool.getByRole('row', { name: /10 of 10 Refused .*still unpublished/ }));
    link.publish();
    await tool.getByRole('button', { name: 'Resend now' }).click();
    await expectAbsent(tool.getByRole('alert'), {
      beside: tool.getByText('1 in the LMS, 0 on their way, 0 refused.'),
    });
    expect(school.course.gradeOf(school.student, link.column)?.score).toBe(10);
  });

  test('adds, moves, drops and restores a member, and ends sessions', async () => {
    const { instructor, student, other, course } = await newClass(service());
    const page = await returning(browser(), service(), instructor, '/', NARROW);
    const member = async () =>
      (await ok(instructor.get(`${course}/members?status=all&search=g@example`))).items[0];
    await page.getByRole('link', { name: 'People' }).click();
    const links = await ok(
      instructor.post(`${course}/sign-in-links`, { userIds: [student.id, other.id] }),
    );
    const sessions = await Promise.all(
      links.items.map(async ({ url }: { url: string }) => {
        const secret = url.split('/').at(-1);
        return service().client(
          (await ok(service().client(undefined).post('/v1/sessions', { secret }))).token,
        );
      }),
    );
    const stillIn = async () => {
      const replies = await Promise.all(sessions.map((session) => session.get('/v1/me')));
      return replies.flatMap((reply) => (reply.statusCode === 200 ? reply.json().name : []));
    };
    await press(page, 'End sessions for Sample A');
    await press(page, 'End their sessions');
    await page.getByText('The sessions have ended.').waitFor();
    expect(await stillIn()).toEqual(['Sample B']);
    await expectSound(page.getByText('The sessions have ended.'));
    await press(page, 'Close');
    await press(page, 'End sessions for all');
    await press(page, "End every student's sessions");
    await page.getByText('The sessions have ended.').waitFor();
    expect(await stillIn()).toEqual([]);
    await press(page, 'Close');

    await press(page, 'Sections');
    await page.getByLabel('New section').fill('Sample lab');
    await press(page, 'Add the section');
    await expectSound(page.getByRole('button', { name: 'Rename Sample lab' }));
    await press(page, 'Close');

    await press(page, 'Add a person');
    const dialog = page.getByRole('dialog');
    await dialog.getByLabel('Name').fill('Sample G');
    await dialog.getByLabel('Email').fill('g@example.com');
    await dialog.getByLabel('Role').selectOption('Assistant');
    await dialog.getByLabel('Section').selectOption('Sample lab');
    await expectSound(page.getByRole('button', { name: 'Add them' }));
    await press(page, 'Add them');
    await expect
      .poll(member)
      .toMatchObject({ name: 'Sample G', role: 'assistant', sectionName: 'Sample lab' });
    await press(page, 'Drop Sample G');
    await press(page, 'Drop them');
    await expect.poll(member).toMatchObject({ droppedAt: expect.any(String) });
    await page.getByLabel('Status').selectOption('Dropped');
    await press(page, 'Restore Sample G');
    await dialog.getByLabel('Role').selectOption('Student');
    await press(page, 'Restore them');
    await page.getByText('Nobody matches').waitFor();
    await expect.poll(member).toMatchObject({
      droppedAt: null,
      role: 'student',
      sectionName: 'Sample lab',
    });
    await page.getByRole('link', { name: 'Audit log' }).click();
    await page.getByRole('rowheader', { name: 'Sessions ended Sample B' }).waitFor();
  });
});
