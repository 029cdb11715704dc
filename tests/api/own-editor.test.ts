// The starter download, the token of a submit command, and results in words.
import { execFile, spawnSync } from 'node:child_process';
import { mkdtempDisposable, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { beforeAll, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { localName, submitCommand } from '../../common/own-editor.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { openActivity } from '../support/activity.ts';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, HOUR, newClass, ok, reportOf, SOURCE } from '../support/course.ts';
import type { Person } from '../support/course.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { filesInZip } from '../support/zip.ts';

const service = useApp({ worker: false });
const run = promisify(execFile);
const hasMake = spawnSync('make', ['--version']).status === 0;
const IN_WORDS = { accept: 'text/plain' };

beforeAll(async () => {
  await publish(service().store, parseExercise('split', SPLIT), undefined);
});

async function submitterFor(who: Pick<Person, 'post'>, assignmentId?: string) {
  const issued = await ok(who.post('/v1/submit-tokens', { exercise: 'twice', assignmentId }));
  const client = service().client(issued.token);
  const body = { exercise: 'twice', source: SOURCE, assignment: assignmentId };
  const submit = (other = {}) => client.post('/v1/submissions', { ...body, ...other }, IN_WORDS);
  return { ...client, ...issued, submit };
}

test.runIf(hasMake).each([
  {
    slug: 'split',
    names: ['main.c', 'twice.c', 'twice.h', 'show.c', 'show.h'],
    answer: SPLIT_ANSWER,
    command: 'make -s && ./program 21',
  },
  {
    slug: 'twice',
    names: ['twice.c', 'exercise.h'],
    answer: {
      'twice.c': `#include <stdio.h>\n#include "exercise.h"\n${SOURCE}int main(void) { printf("%d\\n", twice(21)); }`,
    },
    command: 'make -s && make -s program && ./program',
  },
])(
  "$slug's download holds nothing secret, and builds",
  async ({ slug, names, answer, command }) => {
    const student = await service().newStudent();
    const files = await filesInZip(
      (await student.get(`/v1/exercises/${slug}/starter.zip`)).rawPayload,
    );
    expect(Object.keys(files).toSorted()).toEqual(
      ['Makefile', 'README.md', ...names].map((name) => `${slug}/${name}`).toSorted(),
    );
    await using folder = await mkdtempDisposable(join(tmpdir(), 'pointerlab-starter-'));
    for (const [path, content] of Object.entries({ ...files, ...answer })) {
      await writeFile(join(folder.path, path.replace(`${slug}/`, '')), content);
    }
    const env = { ...process.env, ASAN_OPTIONS: 'detect_leaks=0' };
    expect(await run('sh', ['-c', command], { cwd: folder.path, env })).toEqual({
      stdout: '42\n',
      stderr: '',
    });
  },
);

test('a shell hands curl each word of the command as it is', async () => {
  const site = new URL("https://example.edu/it's/$HOME/a;b&c!/");
  const names = ['a+b.c', localName('submission.c', 'list', ['List.c'])];
  const handover = { site, token: 'pl_a-b', slug: 'list', assignmentId: undefined, names };
  const command = submitCommand({ ...handover, isWindows: false });
  const { stdout } = await run('sh', ['-c', `curl() { printf '%s\\n' "$@"; }; ${command}`]);
  expect(stdout.split('\n').filter((word) => !/^-|^$/.test(word))).toEqual([
    'Authorization: Bearer pl_a-b',
    'Accept: text/plain',
    'exercise=list',
    'file=@a+b.c',
    'file=@submission.c',
    `${site.href}v1/submissions?wait=120`,
  ]);
});

test('a submit token does nothing but submit its own exercise to its own assignment', async () => {
  const lab = await newClass(service(), { attemptLimit: 1 });
  const submitter = await submitterFor(lab.student, lab.assignmentId);
  for (const other of [{ assignment: undefined }, { exercise: 'twice-program' }]) {
    expect((await submitter.submit(other)).body).toBe(
      `Refused: This token can only submit twice, to the assignment ${lab.assignmentId}.\n`,
    );
  }
  const stored = await submitter.submit();
  expect(stored.statusCode).toBe(202);
  expect(stored.body).toMatch(
    /^twice: stored, and number \d+ in the queue\. Do not submit it again/,
  );
  expect(stored.body).toContain('\nHanded in to "Lab".\nAttempts left: 0.\n');
  const refused = await submitter.submit();
  expect([refused.statusCode, refused.body]).toEqual([
    409,
    'Refused: You have used all your attempts at twice: the limit is 1. This was not stored.\n',
  ]);

  const elsewhere = await Promise.all([
    submitter.get(stored.headers.location),
    submitter.get('/v1/submissions'),
    submitter.get('/v1/drafts/twice'),
    submitter.post('/v1/tokens'),
    submitter.post('/v1/submit-tokens', { exercise: 'twice' }),
    submitter.post(`/v1/users/${lab.student.id}/sign-in-links`),
    submitter.post('/graphql', { query: '{ me { id } }' }),
  ]);
  expect(elsewhere.map(({ statusCode }) => statusCode)).toEqual(elsewhere.map(() => 403));
});

test('it ends when revoked or replaced, with all sessions, and with the token that made it', async () => {
  const student = await service().newStudent();
  const endings = [
    () => student.delete('/v1/submit-tokens?exercise=twice'),
    () => student.post('/v1/submit-tokens', { exercise: 'twice' }),
    () => student.delete(`/v1/users/${student.id}/sessions`),
    () => student.delete(`/v1/tokens/${student.tokenId}`),
  ];
  for (const end of endings) {
    const submitter = await submitterFor(student);
    expect(Date.parse(submitter.expiresAt)).toBeLessThanOrEqual(Date.now() + 30 * DAY);
    expect((await submitter.submit()).body).toContain('This is practice, which earns no points.');
    await ok(end());
    expect((await submitter.submit()).body).toBe(
      "Refused: This token has been revoked. Make a new command on the exercise's page.\n",
    );
  }
});

test("one from an LMS's session lasts as long as that, and the course's staff can end it", async () => {
  await using activity = await openActivity(service(), 'moodle');
  const { learner, staff } = activity;
  const submitter = await submitterFor(learner, learner.assignment.split('/').at(-1));
  expect(Date.parse(submitter.expiresAt)).toBeLessThanOrEqual(Date.now() + 12 * HOUR);
  expect((await submitter.submit()).statusCode).toBe(202);
  await ok(staff.delete(`${staff.course}/sessions`));
  expect((await submitter.submit()).statusCode).toBe(401);
});

test('a result in words gives the points, and no control character', async () => {
  const lab = await newClass(service(), { dueAt: fromNow(-HOUR), latePercentPerDay: 20 });
  const { id } = await ok(lab.submit(lab.student, '\u001b[2J int a;\n'));
  const report = reportOf({ score: 0.5, misconception: 'leak' });
  report.cases[1].stdout = '\u001b]0;title\u0007\r\u009b';
  await finish(service().store, { kind: 'submission', id }, report);
  const read = (accept: string) =>
    lab.student.send('GET', `/v1/submissions/${id}`, undefined, { accept });
  expect((await read('text/plain')).body).toBe(`twice: failed, 1 of 2 cases, score 50%
  ✓ small
  ✗ large: wrong answer
      printed   \\x1b]0;title\\x07\\r\\u009b

  error Line 1: Sample
    1 | \\x1b[2J int a;
    Sample

Handed in to "Lab".
Your points for this exercise: 4 of 10.
See it at http://localhost/#/workbench/assignments/${lab.assignmentId}/twice
`);
  expect((await read('application/json, text/plain, */*')).json()).toMatchObject({ id });
});

test('a result in words keeps back what an exam does', async () => {
  const lab = await newClass(service(), { hiddenResults: false, closesAt: fromNow(DAY) });
  const { id } = await ok(lab.submit(lab.student));
  const report = reportOf({ score: 0.5 });
  report.cases[1].hidden = true;
  await finish(service().store, { kind: 'submission', id }, report);
  const { body } = await lab.student.send('GET', `/v1/submissions/${id}`, undefined, IN_WORDS);
  expect(body).toContain('These are the visible cases only.');
  expect(body).not.toMatch(/large|points|50%/);
});
