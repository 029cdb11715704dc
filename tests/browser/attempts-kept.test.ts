// The workbench does not let an attempt go to waste.
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp, type TestApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { fromNow, HOUR, newClass, ok, reportOf, SOURCE, type Class } from '../support/course.ts';
import { expectAbsent, expectSound, retype, useBrowser } from '../support/pages.ts';
import { TWICE_PROGRAM } from '../support/sandbox.ts';
import { follow, press, returning } from './actions.ts';

const DOUBLES =
  '#include <stdio.h>\nint main(void) { int n; scanf("%d", &n); printf("%d\\n", 2 * n); }';

const editorIn = (page: Page) => page.getByLabel('Your code');
const heading = (page: Page, name: string) => page.getByRole('heading', { name, exact: true });
const submitIn = (page: Page) => page.getByRole('button', { name: 'Submit', exact: true });

async function expectQuestion(page: Page, words: string): Promise<void> {
  await press(page, 'Submit');
  await expect.poll(() => page.getByRole('dialog').textContent()).toContain(words);
}

describe.runIf(hasChromium)('before an attempt is spent', () => {
  const browser = useBrowser();
  const deskOf = (service: TestApp, lab: Class, time = Date.now()) =>
    returning(browser(), service, lab.student, `/workbench/assignments/${lab.assignmentId}`, {
      prepare: (fresh) => fresh.clock.install({ time }),
    });

  describe('Run', () => {
    const service = useApp({ worker: true });

    test('tells what Submit would, for nothing, and says when it is out of date', async () => {
      const lab = await newClass(service(), { attemptLimit: 3 });
      const page = await deskOf(service(), lab);
      await retype(editorIn(page), SOURCE.replace('twice', 'Twice'));
      await press(page, 'Run');
      await heading(page, 'It could not be built').waitFor();
      await expectQuestion(page, 'Run showed that this code cannot be built.');
      await expectSound(page.getByRole('dialog'));
      await press(page, 'Close');

      await retype(editorIn(page), SOURCE.replace('2 *', '3 *'));
      await heading(page, 'Before your change: It could not be built').waitFor();
      await press(page, 'Run it again');
      await heading(page, '0 of 1 visible case passed').waitFor();
      await expectSound(page.getByLabel('Expected: the result'));
      await press(page, 'Step through this case');
      await page.getByLabel('Memory picture').waitFor();
      await expectQuestion(page, 'When you ran this code, 0 of 1 visible case passed.');
      expect(await service().store.prisma.submission.count()).toBe(0);
    });

    test("starts from the example's input, asks about the starter, and draws nothing in an exam", async () => {
      const files = { ...TWICE_PROGRAM, 'starter.c': DOUBLES };
      await publish(service().store, parseExercise('started', files), undefined);
      const exercises = [{ slug: 'started', points: 10 }];
      const lab = await newClass(service(), { exercises, diagnoses: false });
      const page = await deskOf(service(), lab);
      await expectQuestion(page, 'This is the starter code.');
      await press(page, 'Run it first, for free');
      await heading(page, '1 of 1 visible case passed').waitFor();
      await press(page, 'Run with this');
      await expect.poll(() => page.getByLabel('Printed').textContent()).toBe('42\n');
      const reason = page.getByText('Memory pictures are off until your exam is over.');
      await expectAbsent(page.getByRole('button', { name: 'Draw its memory' }), { beside: reason });
      await follow(page, 'Playground');
      await page.getByRole('button', { name: 'Draw', disabled: true }).waitFor();
    });
  });

  describe('Submit', () => {
    const service = useApp({ worker: false });
    async function gradeLatest(score: number): Promise<void> {
      const { store } = service();
      const { id } = await store.prisma.submission.findFirstOrThrow({ orderBy: { id: 'desc' } });
      await finish(store, { kind: 'submission', id }, reportOf({ score }));
    }

    test('counts an attempt whose reply was lost, and is off after the last', async () => {
      const lab = await newClass(service(), { attemptLimit: 2 });
      const page = await deskOf(service(), lab);
      await retype(editorIn(page), '/* first */');
      await page.route('**/graphql', async (route) => {
        const isLost = route.request().postDataJSON().query.startsWith('mutation Submit');
        await (isLost ? route.fetch().then(() => route.abort()) : route.fallback());
      });
      await press(page, 'Submit');
      const result = page.getByRole('tabpanel', { name: 'Result' });
      await expectAbsent(result.getByRole('alert'), { beside: result.getByText(/Handed in\./) });
      await page.getByText('1 attempt left').waitFor();
      await page.unrouteAll();

      // The result overtakes a question about it that is still on its way.
      const asked = Promise.withResolvers<void>();
      await page.route('**/graphql', (route) =>
        route.request().postDataJSON().query.startsWith('query Attempt(')
          ? asked.resolve()
          : route.fallback(),
      );
      await page.clock.fastForward(5000);
      await asked.promise;
      await gradeLatest(0.5);
      await expectAbsent(page.getByRole('alert'), { beside: heading(page, '1 of 2 cases passed') });

      await retype(editorIn(page), '\n/* first */  ');
      await expectQuestion(page, 'the same code as your last attempt');
      await expect
        .poll(() => page.getByRole('dialog').textContent())
        .toContain('This is your last attempt.');
      await press(page, 'Submit anyway');
      await page.getByText('Submit is off: you have no attempts left.').waitFor();
      await gradeLatest(0.5);
      await expectSound(page.getByText('You have used all your attempts'));
      await expect.poll(() => submitIn(page).isDisabled()).toBe(true);
      await page.close();
    });

    test("keeps the result under a refusal, and is off from the close by the server's clock", async () => {
      const lab = await newClass(service(), { closesAt: fromNow(HOUR) });
      await lab.attempt(lab.student, { score: 0.5 });
      const page = await deskOf(service(), lab, Date.now() + 2 * HOUR);
      await retype(editorIn(page), '%PDF-1.7');
      await press(page, 'Submit');
      await page.getByText('Your code was not handed in.').waitFor();
      await expectSound(heading(page, '1 of 2 cases passed'));

      await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(1000) }));
      await page.getByText('Submit is off: the assignment has closed.').waitFor();
      const extension = `${lab.assignment}/extensions/${lab.student.id}`;
      await ok(lab.instructor.put(extension, { closesAt: fromNow(HOUR) }));
      await expect.poll(() => submitIn(page).isDisabled()).toBe(false);

      await press(page, 'Run');
      await page.getByRole('alert').getByText('PDF').waitFor();
      await retype(editorIn(page), SOURCE);
      await expectAbsent(page.getByRole('alert'), { beside: heading(page, 'With your own main') });
      await press(page, 'Run');
      await page.getByText(/^Waiting\. It is (next|number \d) in the queue\.$/).waitFor();
      await page.close();
    });
  });
});
