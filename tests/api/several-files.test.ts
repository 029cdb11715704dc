import { beforeAll, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { form, useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok } from '../support/course.ts';
import { SPLIT, SPLIT_ANSWER } from '../support/several-files.ts';
import { zipOf } from '../support/zip.ts';

const service = useApp({ worker: true });
const exercise = 'split';
const LAB = { exercises: [{ slug: exercise, points: 10 }] };
const PROGRAM = {
  ...SPLIT_ANSWER,
  'show.c': SPLIT['provided/show.c'],
  'show.h': SPLIT['provided/show.h'],
};

beforeAll(async () => {
  await publish(service().store, parseExercise(exercise, SPLIT), undefined);
});

function formWith(files: Record<string, string>, fields: Record<string, string> = {}): FormData {
  const data = form(fields);
  for (const [name, text] of Object.entries(files)) {
    data.append('file', new File([text], name));
  }
  return data;
}

test.each([
  ['JSON', { exercise, files: SPLIT_ANSWER }],
  ['a form', formWith({ ...SPLIT_ANSWER, Makefile: 'all:' }, { exercise })],
  ['a zip', form({ exercise, file: zipOf(SPLIT_ANSWER) })],
])('files in %s are graded, and read back', async (_, body) => {
  const student = await service().newStudent();
  const { id, verdict } = await ok(student.post('/v1/submissions?wait=120', body));
  expect(verdict).toBe('passed');
  expect(await ok(student.get(`/v1/submissions/${id}/files`))).toEqual({ files: SPLIT_ANSWER });
  expect((await student.get(`/v1/submissions/${id}/source`)).body).toContain(
    `\n/* twice.h */\n${SPLIT_ANSWER['twice.h']}`,
  );
  const { submissions } = await ok(student.get(`/v1/users/${student.id}/data`));
  expect(submissions[0].files).toEqual(SPLIT_ANSWER);
});

test('GraphQL takes files and gives them back', async () => {
  const { data } = await service().admin.graphql(
    'mutation ($input: SubmitInput!) { submit(input: $input) { files { name text } } }',
    { input: { exercise, source: null, files: SPLIT_ANSWER } },
  );
  expect(data.submit.files).toEqual(
    Object.entries(SPLIT_ANSWER).map(([name, text]) => ({ name, text })),
  );
});

test('what cannot be taken is named, and costs no attempt', async () => {
  const { student, assignmentId } = await newClass(service(), { ...LAB, attemptLimit: 1 });
  const send = async (code: object) =>
    (await student.post('/v1/submissions', { exercise, assignment: assignmentId, ...code })).json();
  const { 'twice.h': _, ...lacking } = SPLIT_ANSWER;
  for (const [code, status, words] of [
    [{ files: lacking }, 422, 'twice.h is missing.'],
    [{ source: SPLIT_ANSWER['main.c'] }, 422, 'main.c, twice.c and twice.h are missing.'],
    [{ files: { ...lacking, 'twice.h': ' ' } }, 422, 'twice.h: The file is empty.'],
    [{ files: { ...lacking, 'twice.h': ';'.repeat(300_000) } }, 413, 'twice.h is 300000 bytes.'],
    [{ files: { ...lacking, '../twice.h': ';' } }, 422, 'leads out'],
    [{ files: SPLIT_ANSWER, source: ';' }, 400, 'not both'],
  ] as const) {
    expect(await send(code)).toMatchObject({ status, detail: expect.stringContaining(words) });
  }
  expect((await ok(student.get('/v1/submissions'))).items).toEqual([]);
  expect(await send({ files: SPLIT_ANSWER })).toMatchObject({ assignmentId });
});

test('an assignment that has not opened does not tell which files it takes', async () => {
  const lab = await newClass(service(), { ...LAB, opensAt: fromNow(DAY) });
  const reply = await lab.submit(lab.student, ';', exercise);
  expect(reply.statusCode).toBe(409);
  expect(reply.body).not.toContain('twice.h');
});

test('a key finds the same files however they are sent, and no others', async () => {
  const student = await service().newStudent();
  const send = (body: object) => student.post('/v1/submissions', body, { 'idempotency-key': 'a' });
  const { id } = await ok(send({ exercise, files: SPLIT_ANSWER }));
  expect((await ok(send(form({ exercise, file: zipOf(SPLIT_ANSWER) })))).id).toBe(id);
  const changed = await send({ exercise, files: { ...SPLIT_ANSWER, 'twice.h': ';' } });
  expect(changed.statusCode).toBe(422);
});

test('a run takes files and arguments, as JSON or as a form', async () => {
  const data = formWith(PROGRAM, { args: 'first' });
  data.append('args', '4');
  for (const body of [{ files: PROGRAM, args: ['first', '4'] }, data]) {
    const { report } = await ok(service().admin.post('/v1/runs', body));
    expect(report.cases[0].stdout).toBe('8\n');
  }
  const refused = await service().admin.post('/v1/runs', { files: PROGRAM, args: ['\0'] });
  expect(refused.json()).toMatchObject({ status: 400, errors: [{ field: 'args' }] });
});

test('a trace takes files and arguments', async () => {
  const { trace } = await ok(service().admin.post('/v1/traces', { files: PROGRAM, args: ['4'] }));
  expect(trace).toMatchObject({ outcome: 'finished', output: '8\n' });
  expect(trace.steps).toContainEqual(expect.objectContaining({ file: 'twice.c', line: 2 }));
});

test('a zip is unpacked to its source files', async () => {
  const file = zipOf({ 'lab/a.c': 'int a;\r\n', 'lab/a.o': 'litter' });
  expect(await ok(service().admin.post('/v1/unpack', form({ file })))).toEqual({
    files: { 'lab/a.c': 'int a;\n' },
  });
});
