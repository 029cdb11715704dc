// Real processes, started, stopped and killed.
import { exec } from 'node:child_process';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import fastify from 'fastify';
import { expect, test } from 'vitest';
import { findEmbedded } from '../../api/database/embedded.ts';
import { ADMIN_TOKEN } from '../support/app.ts';
import { pointerlab, scratchFolder, start } from '../support/command.ts';
import { freshDatabase, query } from '../support/database.ts';
import { c, TWICE_PROGRAM } from '../support/sandbox.ts';
import { subscribe } from '../support/subscribe.ts';

const SLOW_ANSWER = c(
  'int main(void) { int n; scanf("%d", &n); usleep(400000); printf("%d", 2 * n); }',
);

async function serve(args: string[], env: Record<string, string> = {}) {
  const server = start(['serve', '--port', '0', ...args], { env });
  const curl = await server.waitFor(/^(curl .*)\n/m);
  const url = await server.waitFor(/serving at (\S+)/);
  async function call(path: string, token: string, body?: object) {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' };
    const reply = await fetch(
      url + path,
      body ? { method: 'POST', headers, body: JSON.stringify(body) } : { headers },
    );
    return JSON.parse(await reply.text());
  }
  return { ...server, curl, url, call };
}

async function withSampleExercise() {
  const files = Object.entries(TWICE_PROGRAM).map(([path, text]) => [`twice/${path}`, text]);
  const folder = await scratchFolder({
    ...Object.fromEntries(files),
    'broken/exercise.yaml': 'title: Broken\n',
  });
  return {
    DATABASE_URL: await freshDatabase(),
    POINTERLAB_ADMIN_TOKEN: ADMIN_TOKEN,
    POINTERLAB_EXERCISES: folder,
  };
}

async function startWorker(env: Record<string, string>) {
  const worker = start(['worker'], { env });
  await worker.waitFor(/is grading/);
  return worker;
}

test('the printed curl line gets a grade, which outlasts a SIGKILL, as does the admin token', async () => {
  const data = join(await scratchFolder(), 'a folder with spaces');
  const first = await serve(['--data', data]);
  const adminToken = await first.waitFor(/only this once:\n +(\S+)/);
  const [curled, rival] = await Promise.all([
    promisify(exec)(first.curl, { cwd: '/' }),
    pointerlab(['serve', '--port', '0', '--data', data]),
  ]);
  const submission = JSON.parse(curled.stdout);
  expect(submission).toMatchObject({
    status: 'graded',
    report: { diagnoses: [{ kind: 'use-after-free' }] },
  });
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect(rival).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Another Pointerlab is using'),
  });

  await first.stop('SIGKILL');
  // The sample course is graded all the while, and would otherwise take every core.
  const second = await serve(['--data', data, '--demo'], { POINTERLAB_CONCURRENCY: '1' });
  expect(await second.call(`/v1/submissions/${submission.id}`, adminToken)).toEqual(submission);
  expect(JSON.parse((await promisify(exec)(second.curl)).stdout).status).toBe('graded');

  const instructor = await second.waitFor(/"Bearer (\S+)"/);
  const fromOperator = await pointerlab(['sign-in-link', 'sample-03', '--data', data]);
  const links = [
    ...`${second.output.stdout}${fromOperator.stdout}`.matchAll(/(\S+)\/#\/sign-in\/(\S+)/g),
  ];
  const people = links.map(async ([, url, secret]) => {
    const { token } = await second.call('/v1/sessions', '', { secret });
    return [url, (await second.call('/v1/me', token)).name];
  });
  expect(await Promise.all(people)).toEqual(
    ['student 01', 'instructor', 'student 03'].map((who) => [second.url, `Sample ${who}`]),
  );
  const sample = async () =>
    (
      await second.call('/graphql', instructor, {
        query:
          '{ courses { nodes { title members { totalCount } insights { misconceptions(first: 1) { nodes { title } } } } } }',
      })
    ).data.courses.nodes;
  await expect.poll(sample).toMatchObject([
    {
      title: expect.stringContaining('Sample'),
      members: { totalCount: 11 },
      insights: { misconceptions: { nodes: [{ title: expect.any(String) }] } },
    },
  ]);

  const { status, stdout, stderr } = await second.stop('SIGTERM');
  expect(status).toBe(0);
  expect(await findEmbedded(data)).toBeUndefined();
  expect(stdout).not.toContain('only this once');
  const logLines = stderr
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(logLines).toContainEqual(expect.objectContaining({ msg: 'graded', verdict: 'failed' }));
  for (const secret of [adminToken, await readFile(join(data, 'postgres.password'), 'utf8')]) {
    expect(first.output.stderr + stdout + stderr).not.toContain(secret);
  }
});

test('SIGTERM answers those who wait, and lets the grade in hand finish', async () => {
  const env = await withSampleExercise();
  const api = await serve(['--no-worker'], env);
  const waiting = api.call('/v1/submissions?wait=120', ADMIN_TOKEN, {
    exercise: 'twice',
    source: SLOW_ANSWER,
  });
  const statuses = () => query(env.DATABASE_URL, 'SELECT status FROM "Submission"');
  await expect.poll(statuses).toEqual([{ status: 'queued' }]);
  expect((await api.stop('SIGTERM')).status).toBe(0);
  expect((await waiting).status).toBe('queued');
  expect(api.output.stderr).toContain('Not published: broken/exercise.yaml: kind:');

  const worker = await startWorker(env);
  await expect.poll(statuses).toEqual([{ status: 'running' }]);
  expect((await worker.stop('SIGTERM')).status).toBe(0);
  expect(await statuses()).toEqual([{ status: 'graded' }]);
});

test('servers that start together make one sample course and one admin token', async () => {
  const DATABASE_URL = await freshDatabase();
  const both = await Promise.all(
    [1, 2].map(() => serve(['--no-worker', '--demo'], { DATABASE_URL })),
  );
  const rowsOf = (table: string) => query(DATABASE_URL, `SELECT 1 FROM "${table}"`);
  expect(await rowsOf('Course')).toHaveLength(1);
  expect(await rowsOf('Assignment')).toHaveLength(3);
  expect(both.filter(({ output }) => output.stdout.includes('only this once'))).toHaveLength(1);
  for (const server of both) {
    const instructor = await server.waitFor(/"Bearer (\S+)"/);
    expect((await server.call('/v1/courses', instructor)).items).toHaveLength(1);
  }
});

test('a port that is taken is named, and no admin token is made unseen', async () => {
  const DATABASE_URL = await freshDatabase();
  await using occupant = fastify();
  const { port } = new URL(await occupant.listen({ host: '127.0.0.1', port: 0 }));
  const refused = await pointerlab(['serve', '--no-worker', '--port', port], {
    env: { DATABASE_URL },
  });
  expect(refused).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('Choose another with --port'),
  });
  expect(await query(DATABASE_URL, 'SELECT id FROM "Token"')).toEqual([]);
});

test('subscriptions hear of what a worker in another process grades, and do not hold up a stop', async () => {
  const env = await withSampleExercise();
  const api = await serve(['--no-worker'], env);
  const course = await api.call('/v1/courses', ADMIN_TOKEN, { title: 'Sample course' });
  const exercises = [{ slug: 'twice', points: 4 }];
  const assignment = await api.call(`/v1/courses/${course.id}/assignments`, ADMIN_TOKEN, {
    title: 'Lab',
    exercises,
  });
  const { id } = await api.call('/v1/submissions', ADMIN_TOKEN, {
    exercise: 'twice',
    source: SLOW_ANSWER,
    assignment: assignment.id,
  });

  await using results = subscribe(
    api.url,
    ADMIN_TOKEN,
    `subscription { courseResults(courseId: "${course.id}") { id grade { points } } }`,
  );
  await using progress = subscribe(
    api.url,
    ADMIN_TOKEN,
    `subscription { submissionProgress(id: "${id}") { status queuePosition report { score } } }`,
  );
  const plain = await fetch(`${api.url}/v1/courses/${course.id}/events`, {
    headers: { authorization: `Bearer ${ADMIN_TOKEN}` },
  });
  await expect.poll(() => progress.events).toHaveLength(1);
  await startWorker(env);

  expect(await progress.ended).toEqual([]);
  // A look just as the worker takes the job finds it still queued, but at another place.
  const [first, ...later] = progress.events;
  expect(first).toMatchObject({ status: 'QUEUED', report: null });
  expect(
    later.filter((one) => one.status !== 'QUEUED' || one.queuePosition === first.queuePosition),
  ).toEqual([
    { status: 'RUNNING', queuePosition: null, report: null },
    { status: 'GRADED', queuePosition: null, report: { score: 1 } },
  ]);
  await expect.poll(() => results.events).toEqual([{ id, grade: { points: 4 } }]);
  expect((await api.stop('SIGTERM')).status).toBe(0);
  expect(JSON.parse(/^data: (.*)/m.exec(await plain.text())?.[1] ?? '')).toMatchObject({
    id,
    score: 1,
  });
});
