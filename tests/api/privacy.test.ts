import { expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok, reportOf, SOURCE, type Person } from '../support/course.ts';
import { query } from '../support/database.ts';
import { startReceiver } from '../support/receiver.ts';

const service = useApp({ worker: false });

/** A course in which the person has one of everything. */
async function courseWithWorkOf(person: Person) {
  using receiver = await startReceiver();
  const lab = await newClass(service(), { attemptLimit: 99 });
  await ok(lab.instructor.post(`${lab.course}/webhooks`, { url: receiver.url }));
  await ok(lab.instructor.put(`${lab.course}/members/${person.id}`, { role: 'student' }));
  await lab.attempt(person, { score: 0.5, misconception: 'leak' });
  await lab.attempt(lab.other, { score: 1 });
  await ok(person.put(`/v1/drafts/twice?assignmentId=${lab.assignmentId}`, { source: SOURCE }));
  const reason = `Private to ${person.id}`;
  await ok(
    lab.instructor.put(`${lab.assignment}/extensions/${person.id}`, { extraAttempts: 1, reason }),
  );
  await ok(lab.instructor.put(`${lab.assignment}/excusals/${person.id}`, { reason }));
  await ok(lab.instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
  return lab;
}

/** Looks through every table there is, the queue's too, so that a new one cannot be forgotten. */
async function tablesMentioning(...texts: string[]): Promise<string[]> {
  const tables = await query(
    service().url,
    `SELECT format('%I.%I', schemaname, tablename) AS name FROM pg_tables WHERE schemaname IN ('public', 'pgboss')`,
  );
  const searches = tables.map(
    ({ name }) => `SELECT '${name}' AS name FROM ${name} t WHERE t::text ~ $1`,
  );
  return (await query(service().url, searches.join(' UNION '), [texts.join('|')])).map(
    ({ name }) => name,
  );
}

test("an export holds all of a student's work, and nothing of anyone else's", async () => {
  const student = await service().newStudent({ name: 'Sample Zoë' });
  await ok(student.post('/v1/runs?wait=0', { source: SOURCE, stdin: '7' }));
  await ok(student.put('/v1/exercises/twice/hints/1', {}));
  const [first, second] = [await courseWithWorkOf(student), await courseWithWorkOf(student)];
  for (let count = 0; count < 22; count += 1) {
    await ok(student.post('/v1/submissions', { exercise: 'twice-program', source: SOURCE }));
  }
  const whole = await student.get(`/v1/users/${student.id}/data`);
  expect(whole.json()).toMatchObject({
    user: { name: 'Sample Zoë' },
    runs: [{ source: SOURCE, stdin: '7' }],
    hints: [{ number: 1 }],
    tokens: [{ id: student.tokenId }],
  });
  expect(whole.json().submissions).toHaveLength(24);
  expect(whole.body).not.toMatch(new RegExp(`${first.other.id}|"hash"`));

  const part = await first.instructor.get(`${first.course}/members/${student.id}/data`);
  expect(part.json()).toMatchObject({
    submissions: [{ source: SOURCE, results: [{ report: { score: 0.5 } }] }],
    grades: [{ status: 'excused', earnedPoints: 5 }],
    extensions: [{ extraAttempts: 1 }],
    adjustments: [{ kind: 'excusal' }],
  });
  expect(part.body).not.toContain(second.courseId);
});

test('erasing a user leaves no trace in any table, and the rest of the class whole', async () => {
  const student = await service().newStudent({
    name: 'Sample Unique',
    email: 'unique@example.org',
    externalId: 'unique-7',
  });
  const lab = await courseWithWorkOf(student);
  const { id: waiting } = await ok(lab.submit(student));
  expect((await tablesMentioning(student.id)).length).toBeGreaterThan(8);
  await ok(service().admin.delete(`/v1/users/${student.id}`));
  await finish(service().store, { kind: 'submission', id: waiting }, reportOf({ score: 1 }));
  expect(await tablesMentioning(student.id, 'Sample Unique', 'unique@', 'unique-7')).toEqual([]);
  expect(await lab.auditLog('limit=1')).toMatchObject([
    { action: 'member-erased', actorName: 'Admin', userId: null },
  ]);
  expect((await lab.grade(lab.other)).points).toBe(10);
});

test('an instructor erases what their own course holds, and the account goes with its last course', async () => {
  const student = await service().newStudent();
  const [first, second] = [await courseWithWorkOf(student), await courseWithWorkOf(student)];
  const erase = (lab: typeof first) =>
    ok(lab.instructor.delete(`${lab.course}/members/${student.id}/data`));
  expect(await erase(first)).toEqual({ accountErased: false });
  expect((await student.get(`/v1/users/${student.id}/data`)).body).not.toContain(first.courseId);
  expect((await second.grade(student)).earnedPoints).toBe(5);

  await ok(student.post(`/v1/users/${student.id}/sign-in-links`));
  await ok(service().admin.delete(`/v1/tokens/${student.tokenId}`));
  expect(await erase(second)).toEqual({ accountErased: true });
  expect(await tablesMentioning(student.id)).toEqual([]);
});
