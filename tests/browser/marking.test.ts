// The marking view, by its keys.
import type { Page } from 'playwright-core';
import { describe, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { hasChromium } from '../support/browser.ts';
import { newClass, ok, reportOf, type Person } from '../support/course.ts';
import { expectAbsent, expectSound, useBrowser } from '../support/pages.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { follow, NARROW, press, returning } from './actions.ts';

const RUBRIC = [
  { text: 'Unclear names', points: -1 },
  { text: 'Repeated code', points: -0.5 },
];

function opened(page: Page, name: string): Promise<void> {
  return page.getByRole('region', { name }).getByText('int twice').waitFor();
}

describe.runIf(hasChromium)('marking', () => {
  const service = useApp({ worker: false });
  const browser = useBrowser();

  /** The assistant has both students as their share, so Sample A comes first. */
  async function markedLab(markedPoints = 4) {
    const exercises = [{ slug: 'twice', points: 10, markedPoints }];
    const lab = await newClass(service(), { exercises });
    const { instructor, student, other } = lab;
    const assistant = await service().newStudent({ name: 'Sample assistant' });
    await ok(instructor.put(`${lab.course}/members/${assistant.id}`, { role: 'assistant' }));
    const marking = `${lab.assignment}/marking/twice`;
    await ok(instructor.put(`${marking}/rubric`, { items: RUBRIC }));
    await ok(instructor.put(`${marking}/markers`, { markerIds: [assistant.id] }));
    await lab.attempt(student, { score: 0.5 });
    await lab.attempt(other, { score: 1 });
    const entryOf = ({ id }: Person) => ok(instructor.get(`${marking}/queue/${id}`));
    const path = `/dashboard/courses/${lab.courseId}/assignments/${lab.assignmentId}`;
    return {
      ...lab,
      assistant,
      markOf: async (who: Person) => (await entryOf(who)).mark,
      async mark(who: Person, mark: object) {
        const { submissionId, revision } = await entryOf(who);
        const address = `${marking}/marks/${who.id}?ifRevision=${revision}`;
        await ok(instructor.put(address, { submissionId, ...mark }));
      },
      open: (who: Person, view = '/marking/twice', options = {}) =>
        returning(browser(), service(), who, path + view, options),
    };
  }

  test('an assistant marks by keys, which rest while they type, with names hidden', async () => {
    const lab = await markedLab();
    const page = await lab.open(lab.assistant, '');
    await follow(page, 'Mark Twice');
    await opened(page, 'Sample A');
    await page.keyboard.type('121a-0.25\nwNo. 1 is bad');
    await page.getByText('3.25 of 4 points').waitFor();
    await expectSound(page.getByRole('list', { name: 'Keys' }));
    await page.keyboard.press('Escape');
    await page.keyboard.type('n1n');
    await page.getByText('2 of 2 marked').waitFor();
    expect(await lab.markOf(lab.student)).toMatchObject({ points: 3.25, note: 'No. 1 is bad' });
    await page.keyboard.type('b2n');
    await expect.poll(() => lab.markOf(lab.other)).toMatchObject({ points: 2.5 });

    await lab.attempt(lab.student, { score: 1 });
    await page.getByText('1 of 2 marked, and 1 changed since').waitFor();
    await page.getByLabel('Hide names').check();
    await page.getByText('Changed since it was marked').waitFor();
    await page.keyboard.type('g');
    const list = page.getByRole('list', { name: 'Students' });
    await expectAbsent(page.getByText(/Sample [AB]$/), { beside: list });
    expect(page.url()).not.toContain(lab.student.id);
    await expectSound(list);
  });

  test('a mark outlasts a lost reply, a change meanwhile, and a reload', async () => {
    const lab = await markedLab();
    const page = await lab.open(lab.assistant);
    await opened(page, 'Sample A');
    await page.route('**/graphql', async (route) => {
      const response = await route.fetch();
      const isSave = route.request().postData()?.includes('mutation SaveMark');
      await (isSave ? route.abort() : route.fulfill({ response }));
    });
    await page.keyboard.type('1n');
    await page.getByText('1 mark has not reached the server yet').waitFor();
    await page.keyboard.type('b2n2');
    await page.unrouteAll({ behavior: 'ignoreErrors' });
    await page.reload();
    await expect.poll(() => lab.markOf(lab.student)).toMatchObject({ points: 2.5 });
    await opened(page, 'Sample B');
    await page.getByText('3.5 of 4 points').waitFor();
    await follow(page, 'Lab');
    await page.getByText('You have marks for Twice that are not saved yet').waitFor();
    expect(await lab.markOf(lab.other)).toBeNull();
  });

  test("a colleague's mark is shown, and stays unless the marker chooses their own", async () => {
    const lab = await markedLab();
    const page = await lab.open(lab.assistant, undefined, NARROW);
    await opened(page, 'Sample A');
    await lab.mark(lab.student, { adjustment: -2, note: 'Theirs' });
    await expectSound(page.getByText('Sample instructor gave this 2 points'));
    await page.keyboard.type('1n');
    await page.getByText('Your mark for Sample A could not be saved').waitFor();
    expect(await lab.markOf(lab.student)).toMatchObject({ points: 2 });
    await page.keyboard.type('u');
    await page.getByText('Note: Theirs').waitFor();
    await page.keyboard.type('r2');
    await expect.poll(() => lab.markOf(lab.student)).toMatchObject({ points: 3, note: null });

    await lab.mark(lab.other, { adjustment: -3 });
    await page.getByText('Sample instructor gave this 1 point').waitFor();
    await page.keyboard.type('k');
    await page.getByText('1 of 4 points').waitFor();
    await page.keyboard.type('n');
    await page.getByText('Nothing is left to mark here').waitFor();
    expect(await lab.markOf(lab.other)).toMatchObject({ points: 1 });
  });

  test('an instructor changes the rubric, releases the marks and takes them back', async () => {
    const lab = await markedLab();
    const page = await lab.open(lab.instructor);
    await page.getByText('int twice').waitFor();
    await page.keyboard.type('gSample A\n');
    await opened(page, 'Sample A');
    await page.keyboard.type('1n');
    await page.getByText('1 of 2 marked').waitFor();
    await press(page, 'Edit the rubric');
    await page.getByLabel('Points of item 1').fill('-3');
    await expectSound(page.getByText('This changes the points of 1 student: 0 up and 1 down.'));
    await press(page, 'Save the rubric');
    await page.getByText('−3').waitFor();

    await press(page, 'Release the marks for Twice');
    await page.getByText('1 of 2 students is unmarked').waitFor();
    await press(page, 'Release the marks and comments');
    await expect.poll(async () => (await lab.grade(lab.student)).points).toBe(4);
    await press(page, 'Take back the marks for Twice');
    await press(page, 'Take them back');
    await expect.poll(async () => (await lab.grade(lab.student)).points).toBe(3);

    await press(page, 'Share the marking');
    await page.getByLabel('Sample instructor').check();
    await press(page, 'Save the shares');
    await page.getByText('1 of 1 marked').waitFor();
  });

  test("one section's answer of several files is read by key, and its mark is removed", async () => {
    const { store } = service();
    await publish(store, parseExercise('split', SPLIT), undefined);
    const exercises = [{ slug: 'split', points: 10, markedPoints: 4 }];
    const lab = await newClass(service(), { exercises });
    const { instructor, assignmentId: assignment } = lab;
    const section = await ok(instructor.post(`${lab.course}/sections`, { name: 'Monday' }));
    const member = { role: 'student', sectionId: section.id };
    await ok(instructor.put(`${lab.course}/members/${lab.other.id}`, member));
    for (const who of [lab.student, lab.other]) {
      const answer = { exercise: 'split', files: SPLIT_ANSWER, assignment };
      const { id } = await ok(who.post('/v1/submissions', answer));
      await finish(store, { kind: 'submission', id }, reportOf({ score: 1 }));
    }
    const path = `/dashboard/courses/${lab.courseId}/assignments/${assignment}/marking/split`;
    const page = await returning(browser(), service(), instructor, path);
    await page.getByText('0 of 2 marked').waitFor();
    await page.getByLabel('Whose work').selectOption('Monday');
    await page.getByRole('region', { name: 'Sample B' }).getByText('int main').waitFor();
    await page.keyboard.type('f');
    await page.getByRole('tab', { name: 'twice.c', selected: true }).waitFor();
    await page.keyboard.type('aone\nn');
    await page.getByText('The adjustment must be a number').waitFor();
    await page.getByLabel('Adjustment').fill('-1,5');
    await page.keyboard.press('Control+Enter');
    await page.getByText('1 of 1 marked').waitFor();
    await page.keyboard.type('b');
    await page.getByText('Marked: 2.5').waitFor();
    await press(page, 'Remove the mark');
    await press(page, 'Remove it');
    await page.getByText('0 of 1 marked').waitFor();
    await page.getByText('4 of 4 points').waitFor();
    const entry = await ok(instructor.get(`${lab.assignment}/marking/split/queue/${lab.other.id}`));
    expect(entry).toMatchObject({ state: 'unmarked', mark: null });
  });

  test('comments are released for an exercise that has no marked points', async () => {
    const lab = await markedLab(0);
    const page = await lab.open(lab.instructor, '');
    await press(page, 'Release the comments for Twice');
    await press(page, 'Release the comments');
    await expectSound(page.getByText('Released: students see each change'));
    await follow(page, 'Comment on Twice');
    await opened(page, 'Sample A');
    await page.keyboard.type('c\nName it better');
    await page.keyboard.press('Control+Enter');
    await page.getByRole('button', { name: /^Delete/ }).waitFor();
    await page.keyboard.type('n');
    await opened(page, 'Sample B');
    expect(await lab.markOf(lab.student)).toBeNull();
  });
});
