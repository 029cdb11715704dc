// The student's pages. The way from a mistake to a grade is in story.test.ts.
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { startApp, useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { DAY, fromNow, newClass, ok, SOURCE, type Class } from '../support/course.ts';
import {
  expectAbsent,
  expectSound,
  newVisitor,
  retype,
  signInLink,
  textIn,
  useBrowser,
} from '../support/pages.ts';
import { TWICE, TWICE_PROGRAM } from '../support/sandbox.ts';
import { chooseTab, follow, NARROW, press, returning } from './actions.ts';

const MARKUP = '<img src=x onerror=alert(1)>';

const deskOf = ({ assignmentId }: Class) => `/workbench/assignments/${assignmentId}`;

describe.runIf(hasChromium)('the workbench', () => {
  const service = useApp({ worker: true });
  const browser = useBrowser();
  const newcomerAt = async (path: string, options = {}) =>
    returning(browser(), service(), await service().newStudent(), path, options);
  beforeAll(async () => {
    const files = {
      ...TWICE_PROGRAM,
      'exercise.yaml': `title: ${MARKUP}\nkind: program\nconcepts: [bytes]\nhints: [First., Second.]\n`,
      'statement.md': `${MARKUP} [a](javascript:alert(1)) ![b](http://example.org/b.png)\n\n| a |\n| -: |\n| 1 |`,
      'starter.c': '/* start */\n',
    };
    await publish(service().store, parseExercise('marked-up', files), undefined);
  });

  test('a link signs in once, the session outlasts a reload, and signing out ends it', async () => {
    const { id } = await service().newStudent({ name: MARKUP });
    const link = await signInLink(service(), id);
    const page = await (await newVisitor(browser(), NARROW)).newPage();
    await page.goto(link);
    await expectSound(page.getByRole('button', { name: 'Sign in' }));
    await page.keyboard.press('Enter');
    await page.getByRole('heading', { name: 'Exercises' }).waitFor();
    await page.reload();
    await press(page, MARKUP);
    await press(page, 'Make a sign-in link');
    let spare = '';
    await expect
      .poll(async () => (spare = await page.getByLabel('Your sign-in link').inputValue()))
      .toContain('#/sign-in/');
    await expectSound(page.getByLabel('Your sign-in link'));
    await press(page, 'Sign out');
    await page.getByText('You are not signed in').waitFor();
    await expect
      .poll(() => service().store.prisma.token.count({ where: { userId: id, kind: 'session' } }))
      .toBe(0);

    await page.goto(link);
    await press(page, 'Sign in');
    await expect.poll(() => page.getByRole('alert').textContent()).toContain('used already');
    await page.goto(spare);
    await press(page, 'Sign in');
    await page.getByRole('heading', { name: 'Exercises' }).waitFor();

    const kept = await signInLink(service(), id);
    await press(page, MARKUP);
    await page.getByText('Still signed in on another computer?').click();
    await press(page, 'Sign out everywhere');
    await page.getByText('You are not signed in').waitFor();
    const secret = kept.split('/').at(-1);
    expect((await service().client(undefined).post('/v1/sessions', { secret })).statusCode).toBe(
      401,
    );
  });

  test('a session for one course is told who can end it elsewhere', async () => {
    const { instructor, student, course } = await newClass(service());
    const links = await ok(instructor.post(`${course}/sign-in-links`, { userIds: [student.id] }));
    const [{ url, name }] = links.items;
    const page = await (await newVisitor(browser(), NARROW)).newPage();
    await page.goto(new URL(new URL(url).hash, await service().address()).href);
    await press(page, 'Sign in');
    await page.getByRole('heading', { name: 'Exercises' }).waitFor();
    await page.reload();
    await press(page, name);
    await page.getByText('Still signed in on another computer?').click();
    await expectAbsent(page.getByRole('button', { name: 'Sign out everywhere' }), {
      beside: page.getByText('Ask its instructor to end your sessions'),
    });
  });

  test('the list shows concepts, progress and due dates, and leads to where points are earned', async () => {
    const lab = await newClass(service(), { dueAt: fromNow(3.5 * DAY) });
    await lab.attempt(lab.student, { score: 0.5 });
    const page = await returning(browser(), service(), lab.student, '/', NARROW);
    const card = (name: string) =>
      page.locator('.card', { has: page.getByRole('heading', { name, exact: true }) });
    await expect
      .poll(() => card('Lab').innerText())
      .toMatch(/Due .*\(in 3 days\)\s+Twice\s+5 of 10 points/);
    await expect
      .poll(() => card('Other').innerText())
      .toMatch(/0 of 2 passed\s+Twice\s+Due in 3 days\s+Best 50%/);
    await expect.poll(() => card('Bytes').getByRole('link').textContent()).toBe(MARKUP);
    await expectSound(card('Recommended for you'));
    await card('Recommended for you').getByRole('link').click();
    await expect
      .poll(() => page.url())
      .toContain(`/workbench/assignments/${lab.assignmentId}/twice`);
    await expect.poll(() => textIn(page.getByLabel('Your code'))).toBe(SOURCE);
  });

  test('a draft outlasts a reload, an upload and a reset', async () => {
    const page = await newcomerAt('/workbench/practice/marked-up');
    const editor = page.getByLabel('Your code');
    await retype(editor, '/* mine */');
    await page.reload();
    await expect.poll(() => textIn(editor)).toBe('/* mine */');

    const upload = (buffer: Buffer) =>
      page.locator('[type=file]').setInputFiles({ name: 'a.c', mimeType: 'text/plain', buffer });
    await upload(Buffer.from('%PDF-1.7'));
    await expect
      .poll(() => page.getByRole('alert').textContent())
      .toBe('a.c is a PDF, not plain text.');
    await upload(iconv.encode('/* é */\r\nint a;', 'utf-16le', { addBOM: true }));
    await expect.poll(() => textIn(editor)).toBe('/* é */\nint a;');
    await press(page, 'Reset');
    await expect.poll(() => textIn(editor)).toBe('/* start */\n');
    await press(page, 'Undo');
    await follow(page, 'Exercises');
    await page.getByRole('link', { name: MARKUP }).first().click();
    await expect.poll(() => textIn(editor)).toBe('/* é */\nint a;');
  });

  test('statements, source and output stay text, and hints come one at a time', async () => {
    const page = await newcomerAt('/workbench/practice/marked-up', NARROW);
    await expect
      .poll(() => page.locator('.prose p').textContent())
      .toBe(`${MARKUP} [a](javascript:alert(1)) !b`);
    await press(page, 'Show hint 1 of 2');
    await expectAbsent(page.getByText('Second.'), { beside: page.getByText('First.') });
    await expectSound(page.getByText('First.'));

    await retype(
      page.getByLabel('Your code'),
      `#include <stdio.h>\nint main(void) { puts("${MARKUP}"); }`,
    );
    await press(page, 'Submit');
    await expect.poll(() => page.getByLabel('Actual output').textContent()).toBe(`${MARKUP}\n`);
    await expect.poll(() => page.getByLabel('Expected output').textContent()).toBe('42\n');
    await expect
      .poll(() => page.getByLabel('Diagnoses').textContent())
      .toContain(`Line 2 prints ${MARKUP} where the expected output has 42.`);
    await expectSound(page.getByLabel('Actual output'));
    await press(page, 'See it in memory');
    await expect.poll(() => page.getByLabel('Printed so far').textContent()).toBe(`${MARKUP}\n`);
    await expectSound(page.getByLabel('Printed so far'));
    await expectAbsent(page.locator('img[src=x]'), { beside: page.getByLabel('Printed so far') });
  });

  test('an assignment keeps its own hints, and an exercise that has been withdrawn', async () => {
    const publishWith = (hint: string) => {
      const files = {
        ...TWICE_PROGRAM,
        'exercise.yaml': `title: Retired\nkind: program\nconcepts: [bytes]\nhints: [${hint}]\n`,
      };
      return publish(service().store, parseExercise('retired', files), undefined);
    };
    await publishWith('The pinned hint.');
    const lab = await newClass(service(), { exercises: [{ slug: 'retired', points: 10 }] });
    await publishWith('A newer hint.');
    await ok(service().admin.delete('/v1/exercises/retired'));

    const page = await returning(browser(), service(), lab.student, '/workbench/practice/retired');
    await page.getByText('This exercise is not open for practice').waitFor();
    await follow(page, 'Open it in Lab');
    await page.getByText('Show hint 1 of 1').waitFor();
    const asked: string[] = [];
    page.on('request', (request) =>
      asked.push(/\w+ \w+/.exec(request.postDataJSON()?.query)?.[0] ?? ''),
    );
    await press(page, 'Show hint 1 of 1');
    await page.getByText('The pinned hint.').waitFor();
    expect(asked).toEqual(['mutation HintReveal', 'query Hints']);
    await retype(page.getByLabel('Your code'), 'int main(void) { return 0; }');
    await press(page, 'Submit');
    await page.getByText('0 of 10 points').waitFor();
    await page.getByRole('tabpanel', { name: 'Result' }).getByText('The pinned hint.').waitFor();

    await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(-DAY) }));
    await page.getByText('Ask for an extension. You can still run your code.').waitFor();
    await follow(page, 'Exercises');
    await page.getByRole('heading', { name: 'By concept' }).waitFor();
    // Until the course has been read again, the assignment still shows as open.
    await page.getByRole('heading', { name: 'Due next' }).waitFor({ state: 'detached' });
    await expect
      .poll(() => page.getByRole('link', { name: 'Retired' }).getAttribute('href'))
      .toBe(`#${deskOf(lab)}/retired`);
  });

  test("a function runs with the student's own main and input, from the keyboard", async () => {
    const page = await newcomerAt('/workbench/practice/twice');
    await retype(page.getByLabel('Your code'), `#include "exercise.h"\n${SOURCE}`);
    await page.keyboard.press('Escape');
    await page.keyboard.press('Shift+Tab');
    await expect.poll(() => page.locator(':focus').textContent()).toBe('Reset');
    await page.getByRole('tab', { name: 'Task' }).press('End');
    await page.keyboard.press('ArrowLeft');
    await retype(
      page.getByLabel('Your own main'),
      '#include <stdio.h>\nint main(void) { int n = 0; scanf("%d", &n); printf("%d", twice(n)); }',
    );
    await page.getByLabel('Input').fill('21');
    await page.keyboard.press('Control+Shift+Enter');
    await expect.poll(() => page.getByLabel('Printed').textContent()).toBe('42');
    await expectSound(page.getByLabel('Printed'));
    await press(page, 'Draw its memory');
    await expect
      .poll(() => page.getByLabel('Memory picture').getByRole('img').getAttribute('alt'))
      .toContain('n is 21');
  });

  test('a mark in the playground follows its line, and goes when the line is changed', async () => {
    const page = await newcomerAt('/');
    await follow(page, 'Playground');
    const editor = page.getByLabel('Your code');
    const marked = editor.locator('.marked-bad');
    await retype(editor, 'int main(void) {\nint *p = 0;\nreturn *p; }');
    await editor.press('Control+Enter');
    const line = 'return *p; }';
    await expect.poll(() => marked.textContent()).toBe(line);
    await expectSound(page.getByRole('button', { name: /Go to line/ }));
    await editor.press('Control+Home');
    await editor.press('Enter');
    await expect.poll(() => textIn(editor)).toMatch(/^\nint main/);
    await expect.poll(() => marked.textContent()).toBe(line);
    await page.getByRole('button', { name: /Go to line/ }).click();
    await page.keyboard.type('x');
    await expect.poll(() => textIn(editor)).toContain(`x${line}`);
    await marked.waitFor({ state: 'detached' });
  });

  test('with no WebSocket, a lost reply costs no attempt, the last is asked about, and attempts can be compared', async () => {
    const lab = await newClass(service(), { attemptLimit: 2 });
    const page = await returning(browser(), service(), lab.student, deskOf(lab), {
      prepare: (fresh) => fresh.routeWebSocket('**/graphql', (socket) => socket.close()),
    });
    const editor = page.getByLabel('Your code');
    await retype(editor, 'int twice(int value) { return value }');
    await page.getByText('Show hint').waitFor();
    await page.route('**/graphql', (route) => route.fetch().then(() => route.abort()), {
      times: 1,
    });
    await press(page, 'Submit');
    await page.getByRole('heading', { name: 'It could not be built' }).waitFor();
    await page.getByText('1 attempt left').waitFor();

    await retype(editor, SOURCE);
    await press(page, 'Submit');
    await expect
      .poll(() => page.getByRole('dialog').textContent())
      .toContain('This is your last attempt');
    await press(page, 'Submit anyway');
    await page.getByText('You have used all your attempts').waitFor();
    await chooseTab(page, 'Attempts');
    await chooseTab(page, 'Changes');
    await expect
      .poll(() => page.locator('del').textContent())
      .toBe('int twice(int value) { return value }');
    await expect.poll(() => page.locator('ins').textContent()).toBe(SOURCE.trim());
    await expectSound(page.locator('ins'));
  });

  test('the place in the queue moves, and then the result arrives', async () => {
    await using idle = await startApp();
    const lab = await newClass(idle);
    const { id } = await ok(lab.submit(lab.other));
    await ok(lab.submit(lab.instructor));
    const page = await returning(browser(), idle, lab.student, deskOf(lab));
    await retype(page.getByLabel('Your code'), TWICE['solution.c']);
    await press(page, 'Submit');
    const result = page.getByRole('tabpanel');
    await result.getByText('number 3 in the queue').waitFor();
    expect((await idle.store.boss.fetch('grading'))[0]?.data).toMatchObject({ id });
    await result.getByText('number 2 in the queue').waitFor();
    await idle.addWorker();
    await page.getByText('10 of 10 points').waitFor();
    await page.close();
  });
});
