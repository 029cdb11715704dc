import { beforeAll, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import type { Diagnosis } from '../../grader/tutor/diagnosis.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok, reportOf, SOURCE, type Person } from '../support/course.ts';
import { beginSearch, FOUND } from '../support/pinpoints.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { subscribe } from '../support/subscribe.ts';

const service = useApp({ worker: false });
const exercise = 'split';

beforeAll(async () => {
  await publish(service().store, parseExercise(exercise, SPLIT), undefined);
});

function asRead(kind: string, { id, revision }: { id: string; revision: string }): string {
  return `/v1/${kind}/${id}?ifRevision=${revision}`;
}

async function newLab() {
  const lab = await newClass(service(), { exercises: [{ slug: exercise, points: 10 }] });
  const { instructor, assignment } = lab;
  const commentsOn = async (id: string, reader = instructor) =>
    (await ok(reader.get(`/v1/submissions/${id}/comments`))).items;
  return {
    ...lab,
    commentsOn,
    release: `${assignment}/marking/${exercise}/release`,
    async handIn(who: Person, score: number, ...mistakes: Partial<Diagnosis>[]): Promise<string> {
      const body = { exercise, files: SPLIT_ANSWER, assignment: lab.assignmentId };
      const { id } = await ok(who.post('/v1/submissions', body));
      const { mend: _, ...sample } = FOUND;
      const diagnoses = mistakes.map((one) => ({ ...sample, misconception: 'leak', ...one }));
      const report = { ...reportOf({ score }), diagnoses };
      await finish(service().store, { kind: 'submission', id }, report);
      return id;
    },
    comment: (id: string, text: string, place: object = { file: 'twice.c', line: 2 }) =>
      instructor.post(`/v1/submissions/${id}/comments`, { ...place, text }),
    share: (text: string, misconception = 'leak') =>
      instructor.post(`${assignment}/shared-comments`, { exercise, misconception, text }),
    mistakes: async () =>
      (await ok(instructor.get(`${assignment}/shared-mistakes?exercise=${exercise}`))).items,
    shownOn: async (id: string): Promise<string[]> =>
      (await commentsOn(id)).map(
        (one: { file: string; line: number; text: string }) =>
          `${one.file}:${one.line} ${one.text}`,
      ),
  };
}

test('a comment needs a line that is there, in work for an assignment', async () => {
  const lab = await newLab();
  const id = await lab.handIn(lab.student, 1);
  for (const [text, place, words] of [
    ['Why?', { line: 1 }, '"main.c", "twice.c", "twice.h"'],
    ['Why?', { file: 'show.c', line: 1 }, 'Name one'],
    ['Why?', { file: 'twice.c', line: 3 }, 'ends at line 2'],
    ['Why?', { file: 'twice.c', line: 0 }, 'line'],
    [' ', undefined, 'must not be empty'],
    ['a\0b', undefined, 'control characters'],
  ] as const) {
    expect((await lab.comment(id, text, place)).json()).toMatchObject({
      status: 400,
      detail: expect.stringContaining(words),
    });
  }
  const practice = await ok(
    lab.student.post('/v1/submissions', { exercise: 'twice', source: SOURCE }),
  );
  const path = `/v1/submissions/${practice.id}/comments`;
  expect((await service().admin.post(path, { line: 1, text: 'Why?' })).statusCode).toBe(409);

  await ok(lab.comment(id, 'Two\nlines', { file: 'twice.h', line: 1 }));
  await ok(lab.comment(id, '<b>bold</b>', { file: 'main.c', line: 4 }));
  expect(await lab.shownOn(id)).toEqual(['main.c:4 <b>bold</b>', 'twice.h:1 Two\nlines']);
});

test('of two changes from one reading, the second is refused, and the log has the rest', async () => {
  const lab = await newLab();
  const { instructor } = lab;
  const id = await lab.handIn(lab.student, 1);
  const first = await ok(lab.comment(id, 'First'));
  const path = asRead('comments', first);
  const replies = await Promise.all(['A', 'B'].map((text) => instructor.patch(path, { text })));
  expect(replies.filter(({ statusCode }) => statusCode === 409)).toHaveLength(1);
  expect((await instructor.delete(path)).statusCode).toBe(409);
  expect((await instructor.delete(`/v1/comments/${first.id}`)).statusCode).toBe(400);

  const [standing] = await lab.commentsOn(id);
  await ok(instructor.delete(asRead('comments', standing)));
  expect(await lab.commentsOn(id)).toEqual([]);
  expect(await lab.auditLog('action=comment-changed')).toMatchObject([
    { before: { text: standing.text }, after: null },
    { before: { text: 'First' }, after: { text: standing.text } },
    { userId: lab.student.id, before: null, after: { file: 'twice.c', line: 2, text: 'First' } },
  ]);
});

test('a student reads a comment only while it is released, and it is erased with them', async () => {
  const lab = await newLab();
  const { instructor, student, course, courseId } = lab;
  const id = await lab.handIn(student, 0, { file: 'main.c', line: 4 });
  const member = `${course}/members/${student.id}`;
  const query = `{
    submission(id: "${id}") { comments { text } }
    course(id: "${courseId}") { myComments { text } }
  }`;
  const routes = async () => [
    ...(await Promise.all(
      [
        student.get(`/v1/submissions/${id}/comments`),
        student.get(`${course}/my-comments`),
        student.get(`/v1/users/${student.id}/data`),
        instructor.get(`${member}/data`),
      ].map(async (reply) => JSON.stringify(await ok(reply))),
    )),
    JSON.stringify((await student.graphql(query)).data),
  ];
  const markers = async () => (await routes()).map((text) => text.match(/\w+-remark/g) ?? []);
  await using news = subscribe(
    await service().address(),
    student.token,
    `subscription { myCourseworkChanges(courseId: "${courseId}") { at } }`,
  );
  await expect.poll(() => news.events).toHaveLength(1);

  const draft = await ok(lab.comment(id, 'hasty-remark'));
  const kept = await ok(instructor.patch(asRead('comments', draft), { text: 'own-remark' }));
  await ok(lab.share('shared-remark'));
  expect((await markers()).flat()).toEqual([]);
  expect(news.events).toHaveLength(1);

  await ok(instructor.put(lab.release));
  for (const found of await markers()) {
    expect(new Set(found)).toEqual(new Set(['own-remark', 'shared-remark']));
  }
  expect(await lab.commentsOn(id, student)).toMatchObject([
    { authorName: 'Sample instructor', sharedCommentId: null, isReleased: true },
    { text: 'own-remark' },
  ]);
  expect((await ok(lab.other.get(`${course}/my-comments`))).items).toEqual([]);
  await expect.poll(() => news.events).toHaveLength(2);
  await ok(instructor.patch(asRead('comments', kept), { text: 'later-remark' }));
  await expect.poll(() => news.events).toHaveLength(3);

  await ok(instructor.delete(lab.release));
  expect((await markers()).flat()).toEqual([]);

  await ok(instructor.delete(`${member}/data`));
  expect(await service().store.prisma.comment.count({ where: { submissionId: id } })).toBe(0);
  expect(await lab.auditLog('action=comment-changed')).toEqual([]);
});

test('a shared comment goes once to each counted attempt with the mistake, on its own line', async () => {
  const lab = await newLab();
  const { instructor, student, other, course } = lab;
  async function enrol(): Promise<Person> {
    const person = await service().newStudent();
    await ok(instructor.put(`${course}/members/${person.id}`, { role: 'student' }));
    return person;
  }
  const [mended, dropped, late] = [await enrol(), await enrol(), await enrol()];
  const leak = { file: 'main.c', line: 4 };
  const best = await lab.handIn(student, 0.5, leak, { file: 'main.c', line: 1 });
  const second = await lab.handIn(
    other,
    0.5,
    { ...leak, misconception: 'off-by-one' },
    { file: 'twice.c', line: 2 },
  );
  const passedOver = [
    await lab.handIn(student, 0, leak),
    await lab.handIn(mended, 0, leak),
    await lab.handIn(mended, 1),
    await lab.handIn(dropped, 0, leak),
    await lab.handIn(instructor, 0, leak),
  ];
  await ok(instructor.delete(`${course}/members/${dropped.id}`));
  expect(await lab.mistakes()).toMatchObject([
    { misconception: 'leak', students: 2, comments: [] },
    { misconception: 'off-by-one', students: 1 },
  ]);
  expect((await lab.share('Free it', 'no-such-thing')).statusCode).toBe(400);

  const [shared, again] = await Promise.all([ok(lab.share('Free it')), ok(lab.share('Free it'))]);
  expect(again).toEqual(shared);
  expect(shared).toMatchObject({ students: 2, unreached: 0 });
  expect(await lab.shownOn(best)).toEqual(['main.c:4 Free it']);
  expect(await lab.shownOn(second)).toEqual(['twice.c:2 Free it']);
  expect((await Promise.all(passedOver.map(lab.shownOn))).flat()).toEqual([]);

  const better = await lab.handIn(student, 0.75, leak);
  const lineless = await lab.handIn(late, 0, { file: undefined, line: null });
  expect((await lab.mistakes())[0].comments).toMatchObject([{ students: 2, unreached: 1 }]);
  await ok(lab.share('Free it'));
  expect(await lab.shownOn(lineless)).toEqual(['main.c:1 Free it']);
  expect(await lab.shownOn(better)).toEqual([]);

  const [copy] = await lab.commentsOn(second);
  await ok(instructor.patch(asRead('comments', copy), { text: 'For you' }));
  const path = asRead('shared-comments', shared);
  const reworded = await ok(instructor.patch(path, { text: 'Free each' }));
  expect(reworded).toMatchObject({ students: 2, unreached: 0 });
  expect(await lab.shownOn(best)).toEqual(['main.c:4 Free each']);
  expect((await instructor.delete(path)).statusCode).toBe(409);
  await ok(instructor.delete(asRead('shared-comments', reworded)));
  expect(await Promise.all([best, second, lineless].map(lab.shownOn))).toEqual([
    [],
    ['twice.c:2 For you'],
    [],
  ]);
  expect(await lab.auditLog('action=shared-comment-changed')).toMatchObject([
    { before: { text: 'Free each', students: 2 }, after: null },
    { before: { text: 'Free it' }, after: { text: 'Free each' } },
    { before: null, after: { students: 1 } },
    { before: null, after: { misconception: 'leak', students: 2 } },
  ]);
});

test('a shared comment follows the line that a pinpoint proved', async () => {
  const lab = await newLab();
  const id = await lab.handIn(lab.student, 0, { misconception: null, line: null });
  await (
    await beginSearch(service(), id)
  )([{ ...FOUND, file: 'twice.c', line: 2 }]);
  await ok(lab.share('Count again', 'off-by-one'));
  expect(await lab.shownOn(id)).toEqual(['twice.c:2 Count again']);
});

test('the bank holds a text once, and goes along when the course is copied', async () => {
  const { instructor, course, auditLog } = await newLab();
  const save = (text: string) => ok(instructor.post(`${course}/saved-comments`, { text }));
  const [names, magic, spare] = [await save('Names'), await save('Magic'), await save('Spare')];
  expect(await save('Names')).toEqual(names);
  const path = asRead('saved-comments', magic);
  expect((await instructor.patch(path, { text: 'Names' })).statusCode).toBe(409);
  await ok(instructor.patch(path, { text: 'Magic numbers' }));
  expect((await instructor.patch(path, { text: 'Stale' })).statusCode).toBe(409);
  await ok(instructor.delete(asRead('saved-comments', spare)));
  expect(await auditLog('action=saved-comment-changed')).toHaveLength(5);

  const copy = await ok(instructor.post(`${course}/copies`, { title: 'Next year' }));
  expect((await ok(instructor.get(`/v1/courses/${copy.id}/saved-comments`))).items).toMatchObject([
    { text: 'Names' },
    { text: 'Magic numbers' },
  ]);
});
