// Each way of backing up that docs/operators/backups.md gives, with its very commands.
import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbedded } from '../../api/database/embedded.ts';
import { choosePostgres } from '../../api/database/postgres-programs.ts';
import { startApp, type TestApp } from '../support/app.ts';
import { scratchFolder } from '../support/command.ts';
import { newClass, ok } from '../support/course.ts';
import { c } from '../support/sandbox.ts';

const run = promisify(execFile);
const EXERCISE = 'twice-program';
const RIGHT = c('int main(void) { int n; scanf("%d", &n); printf("%d", 2 * n); }');
const BROKEN = 'This is not C, café.';

async function startPostgres(data: string) {
  const postgres = await startEmbedded(data, () => {});
  onTestFinished(() => postgres.stop());
  return postgres;
}

function appOn(url: string) {
  return startApp({}, undefined, url);
}

/** A course in which one student has a grade, and a key for signing LTI messages. */
async function gradeOneStudent(url: string) {
  await using service = await appOn(url);
  await service.addWorker();
  const taught = await newClass(service, { exercises: [{ slug: EXERCISE, points: 10 }] });
  await ok(service.admin.post('/v1/lti/keys', {}));
  const { id } = await ok(taught.submit(taught.student, RIGHT, EXERCISE, '?wait=60'));
  return { ...taught, gradedId: id };
}
type Taught = Awaited<ReturnType<typeof gradeOneStudent>>;

/** People read with their own tokens, which must last too. */
async function readAll(service: TestApp, taught: Taught, queuedIds: string[]) {
  const { course, student, other, gradedId } = taught;
  const instructor = service.client(taught.instructor.token);
  return {
    users: await ok(service.admin.get('/v1/users')),
    ltiKeys: await ok(service.admin.get('/lti/jwks')),
    assignments: await ok(instructor.get(`${course}/assignments`)),
    auditLog: await ok(instructor.get(`${course}/audit-log`)),
    gradebook: (await instructor.get(`${course}/gradebook.csv`)).body,
    grades: await ok(instructor.get(`${course}/members/${student.id}/grades`)),
    graded: await ok(service.client(student.token).get(`/v1/submissions/${gradedId}`)),
    queued: await Promise.all(
      queuedIds.map((id) => ok(service.client(other.token).get(`/v1/submissions/${id}`))),
    ),
  };
}

/** Leaves two submissions of the other student queued, and returns all that can then be read. */
async function queueTwo(service: TestApp, taught: Taught) {
  const submit = (source: string) =>
    service.client(taught.other.token).post('/v1/submissions?wait=0', {
      exercise: EXERCISE,
      assignment: taught.assignmentId,
      source,
    });
  const ids = [(await ok(submit(BROKEN))).id, (await ok(submit(RIGHT))).id];
  const state = await readAll(service, taught, ids);
  expect(state).toMatchObject({
    gradebook: expect.stringContaining('Sample A'),
    grades: { grades: [{ points: 10 }] },
    graded: { status: 'graded', report: { verdict: 'passed' } },
    queued: [{ status: 'queued' }, { status: 'queued' }],
  });
  expect(state.ltiKeys.keys).not.toEqual([]);
  return state;
}

/** Reads everything, then lets a worker grade what was queued. */
async function resume(url: string, taught: Taught, queued: { id: string }[]) {
  await using service = await appOn(url);
  const ids = queued.map(({ id }) => id);
  const state = await readAll(service, taught, ids);
  await service.addWorker();
  const results = await Promise.all(
    ids.map((id) => ok(service.admin.get(`/v1/submissions/${id}?wait=60`))),
  );
  const { grades } = await ok(
    service.admin.get(`${taught.course}/members/${taught.other.id}/grades`),
  );
  return {
    state,
    verdicts: results.map(({ report }) => report?.verdict),
    points: grades[0].points,
  };
}

const BOTH_GRADED = { verdicts: ['compile-error', 'passed'], points: 10 };

test('an archive of the embedded data folder restores everything, and queued work is graded', async () => {
  const folder = await scratchFolder();
  const [data, restored] = [join(folder, 'data'), join(folder, 'restored')];
  const archive = join(folder, 'pointerlab.tar');
  const lost = await startPostgres(data);
  const taught = await gradeOneStudent(lost.url);
  const service = await appOn(lost.url);
  const state = await queueTwo(service, taught).finally(() => service[Symbol.asyncDispose]());
  await lost.stop();

  await run('tar', ['--create', '--file', archive, '--directory', data, '.']);
  await rm(data, { recursive: true });
  await mkdir(restored, { mode: 0o700 });
  await run('tar', ['--extract', '--file', archive, '--directory', restored, '--no-same-owner']);

  const { url } = await startPostgres(restored);
  expect(await resume(url, taught, state.queued)).toEqual({ state, ...BOTH_GRADED });
});

test('pg_dump of a running service restores into an empty Postgres, and queued work is graded', async ({
  skip,
}) => {
  const programs = await choosePostgres(undefined, () => {});
  skip(
    !existsSync(join(programs.folder, 'pg_dump')) &&
      process.env['POINTERLAB_TEST_PG_CLIENT'] !== 'required',
    "npm's copy of Postgres has no pg_dump.",
  );
  const emptyPostgres = async () => startPostgres(await scratchFolder());
  const dump = join(await scratchFolder(), 'pointerlab.dump');
  const [lost, empty] = await Promise.all([emptyPostgres(), emptyPostgres()]);
  const taught = await gradeOneStudent(lost.url);
  await using service = await appOn(lost.url);
  const state = await queueTwo(service, taught);

  await run(join(programs.folder, 'pg_dump'), ['--format=custom', '--file', dump, lost.url]);
  const options = ['--no-owner', '--no-privileges', '--single-transaction'];
  await run(join(programs.folder, 'pg_restore'), [...options, '--dbname', empty.url, dump]);

  expect(await resume(empty.url, taught, state.queued)).toEqual({ state, ...BOTH_GRADED });
});
