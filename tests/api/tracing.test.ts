// Traces through the API and the command line. What they hold is tested in trace*.test.ts.
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { GRADING_QUEUE } from '../../api/database/queue.ts';
import { startApp, useApp } from '../support/app.ts';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { newClass, ok, SOURCE } from '../support/course.ts';

const service = useApp({ worker: true });

const OVERRUN = `#include <stdlib.h>
int twice(int value) {
  int *pair = malloc(2 * sizeof *pair);
  pair[2] = value; /* <script> */
  return 2 * value;
}
`;
const PROGRAM = `${OVERRUN}int main(void) { return twice(7); }\n`;

test('a program is traced, and its moment of failure is drawn', async () => {
  const student = await service().newStudent();
  const { id, trace } = await ok(student.post('/v1/traces?wait=120', { source: PROGRAM }));
  expect(trace.steps[trace.keyStep]).toMatchObject({
    line: 4,
    fault: { access: 'write', target: { offset: 8 } },
  });
  const picture = await student.get(`/v1/traces/${id}/picture.svg?theme=dark`);
  expect(picture.headers['content-type']).toBe('image/svg+xml; charset=utf-8');
  expect([
    picture.body.startsWith('<svg'),
    picture.body.includes('pair[2] = value;'),
    picture.body.includes('<script'),
  ]).toEqual([true, true, false]);
  expect((await student.get(`/v1/traces/${id}/picture.svg?step=999`)).statusCode).toBe(404);
  expect((await student.get(`/v1/runs/${id}`)).statusCode).toBe(404);
});

test('the failing visible case of a submission is traced once, and a hidden one for no student or assistant', async () => {
  const lab = await newClass(service());
  const { id } = await ok(lab.submit(lab.student, OVERRUN, 'twice', '?wait=120'));
  const reply = await lab.student.graphql(
    `mutation { traceSubmission(id: "${id}", wait: 120) { id case trace { outcome steps } picture { text } } }`,
  );
  const { traceSubmission: first } = reply.data;
  expect(first).toMatchObject({
    case: 'small',
    trace: { outcome: 'FAULT' },
    picture: { text: expect.stringContaining('pair') },
  });
  expect(JSON.stringify(reply)).not.toMatch(/marker|7654321/);

  const path = `/v1/submissions/${id}/traces`;
  expect((await ok(lab.student.post(path, { case: 'small' }))).id).toBe(first.id);
  await ok(lab.instructor.put(`${lab.course}/members/${lab.other.id}`, { role: 'assistant' }));
  const assistant = service().client(
    (await ok(service().admin.post(`/v1/users/${lab.other.id}/tokens`))).token,
  );
  const refusals = [
    await lab.student.post(path, { case: 'large' }),
    await assistant.post(path, { case: 'large' }),
    await lab.student.post(path, { case: 'none' }),
  ];
  expect(refusals.map(({ statusCode }) => statusCode)).toEqual([403, 403, 404]);
});

test('traces wait behind grading, and never use up the room for submissions', async () => {
  await using idle = await startApp({ queued: 1 });
  const student = await idle.newStudent();
  const statuses: number[] = [];
  for (let count = 0; count < 6; count += 1) {
    statuses.push((await student.post('/v1/traces?wait=0', { source: PROGRAM })).statusCode);
  }
  expect(statuses).toEqual([202, 202, 202, 202, 202, 429]);
  const { id } = await ok(student.post('/v1/submissions', { exercise: 'twice', source: SOURCE }));
  expect(await idle.store.boss.fetch(GRADING_QUEUE)).toMatchObject([{ data: { id } }]);
});

test('`trace --svg` says what went wrong, and writes the picture', async () => {
  const cwd = await scratchFolder({ 'program.c': PROGRAM });
  const { status, stdout } = await pointerlab(['trace', 'program.c', '--svg', 'memory.svg'], {
    cwd,
  });
  expect([status, stdout]).toEqual([1, expect.stringMatching(/^program.c went wrong[^]*pair/)]);
  expect(await readFile(join(cwd, 'memory.svg'), 'utf8')).toContain('pair[2] = value;');
});
