import { pino } from 'pino';
import { assert, beforeAll, expect, test } from 'vitest';
import { beginRound, finishRound } from '../../api/classroom/similarity/rounds.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { workOnComparisons } from '../../api/jobs/comparer.ts';
import { sampleCopy, sampleProgram } from '../../bench/generated-programs.ts';
import { compareAnswers } from '../../grader/similarity/compare.ts';
import { startApp, useApp } from '../support/app.ts';
import { newClass, ok, type Class, type Person } from '../support/course.ts';
import { handIn } from '../support/similarity.ts';

const [ORIGINAL, COPY, UNLIKE] = [sampleProgram(1, 2), sampleCopy(1, 2), sampleProgram(2, 2)];
const service = useApp({ worker: false });
beforeAll(() =>
  workOnComparisons(service().store, pino({ enabled: false }), new AbortController().signal),
);

const ask = (lab: Class, who: Person, more = {}, wait = 60) =>
  who.post(`${lab.assignment}/similarity?wait=${wait}`, { exercise: 'twice', ...more });

test('counted attempts are compared, no grade changes, and asking again is current', async () => {
  const lab = await newClass(service());
  const { instructor, student, other } = lab;
  await handIn(service(), lab, student, ORIGINAL);
  await handIn(service(), lab, instructor, ORIGINAL);
  const counted = await handIn(service(), lab, other, COPY, 0.5);
  await handIn(service(), lab, other, UNLIKE, 0.25);
  const grade = await lab.grade(other);

  const found = await ok(ask(lab, instructor));
  expect(found).toMatchObject({ status: 'graded', answerCount: 2, isCurrent: true });
  expect(found.pairs).toMatchObject([
    { userIds: [student.id, other.id], similarity: 1, right: { submissionId: counted } },
  ]);
  const { parts } = await ok(instructor.get(`/v1/similar-pairs/${found.pairs[0].id}`));
  expect(parts).toHaveLength(2);
  expect(await lab.grade(other)).toEqual(grade);
  expect(await ok(ask(lab, instructor))).toEqual(found);
  expect(await lab.auditLog('action=work-compared')).toMatchObject([
    { actorId: instructor.id, exercise: 'twice', after: { answers: 2 } },
  ]);

  await handIn(service(), lab, other, UNLIKE, 1);
  expect((await ok(instructor.get(`/v1/comparisons/${found.id}`))).isCurrent).toBe(false);
  expect(await ok(ask(lab, instructor))).toMatchObject({ isCurrent: true, pairs: [] });
});

test('another course is for its instructors only, and erasing a student there reaches here', async () => {
  const [lab, earlier] = [await newClass(service()), await newClass(service())];
  const { instructor, student, other: assistant } = lab;
  await ok(instructor.put(`${lab.course}/members/${assistant.id}`, { role: 'assistant' }));
  await handIn(service(), lab, student, COPY);
  await handIn(service(), earlier, earlier.student, ORIGINAL);
  await handIn(service(), earlier, earlier.other, ORIGINAL);
  const both = { otherCourseIds: [earlier.courseId] };
  const join = (who: Person, role: string) =>
    ok(earlier.instructor.put(`${earlier.course}/members/${who.id}`, { role }));

  expect((await ask(lab, instructor, both)).statusCode).toBe(404);
  await ok(
    service().admin.put(`${earlier.course}/members/${instructor.id}`, { role: 'assistant' }),
  );
  expect((await ask(lab, instructor, both)).statusCode).toBe(403);
  await join(instructor, 'instructor');
  const { id, pairs, groups } = await ok(ask(lab, instructor, both));
  expect(pairs).toMatchObject([
    { userIds: [student.id, earlier.student.id], right: { otherCourse: 'Sample course' } },
    { userIds: [student.id, earlier.other.id], left: { otherCourse: null } },
  ]);
  expect(groups).toMatchObject([{ userIds: [student.id, earlier.student.id, earlier.other.id] }]);
  expect(await earlier.auditLog('action=work-compared')).toHaveLength(1);

  expect((await assistant.get(`/v1/comparisons/${id}`)).statusCode).toBe(404);
  expect((await assistant.get(`/v1/similar-pairs/${pairs[0].id}`)).statusCode).toBe(404);
  expect((await ok(assistant.get(`${lab.assignment}/similarity`))).items).toEqual([]);
  expect(await ok(ask(lab, assistant))).toMatchObject({ answerCount: 1, pairs: [] });

  await ok(instructor.delete(`${earlier.course}/members/${earlier.student.id}/data`));
  const after = await ok(instructor.get(`/v1/comparisons/${id}`));
  expect(after).toMatchObject({ pairs: [{ id: pairs[1].id }], groups: [] });
  expect(await service().store.prisma.similarPair.count({ where: { comparisonId: id } })).toBe(1);
});

test('an overtaken round stores nothing, a failed one can be asked again, and a worker does it', async () => {
  await using own = await startApp();
  const lab = await newClass(own);
  const { instructor, student, other } = lab;
  await handIn(own, lab, student, ORIGINAL);
  const waiting = await ask(lab, instructor, {}, 0);
  const { id } = waiting.json();
  expect([waiting.statusCode, waiting.headers.location]).toEqual([202, `/v1/comparisons/${id}`]);
  const statusNow = async () => (await ok(instructor.get(`/v1/comparisons/${id}`))).status;

  const task = await beginRound(own.store, { id, round: 1 });
  assert(task);
  const { id: ungraded } = await ok(lab.submit(other, COPY.replace(';', '')));
  await finish(own.store, { kind: 'submission', id: ungraded }, undefined);
  await ok(ask(lab, instructor, {}, 0));
  await finishRound(own.store, { id, round: 1 }, await compareAnswers(task));
  expect(await statusNow()).toBe('queued');
  await finishRound(own.store, { id, round: 2 }, undefined);
  expect(await statusNow()).toBe('errored');

  await own.addWorker();
  expect((await ok(ask(lab, instructor))).pairs).toMatchObject([
    { userIds: [student.id, other.id] },
  ]);
});
