// Who is shown what a search finds, and what it counts for. The searches themselves are in pinpoint-queue.test.ts.
import { expect, test } from 'vitest';
import { pinpointTopic } from '../../api/classroom/submissions/pinpoint-queue.ts';
import { finish } from '../../api/classroom/submissions/results.ts';
import { useApp } from '../support/app.ts';
import {
  HOUR,
  fromNow,
  newClass,
  ok,
  reportOf,
  SOURCE,
  type Class,
  type Person,
} from '../support/course.ts';
import { beginSearch, FOUND } from '../support/pinpoints.ts';
import { startReceiver } from '../support/receiver.ts';
import { subscribe } from '../support/subscribe.ts';

const service = useApp({ worker: false });
const FAILURE = { score: 0.5, misconception: 'leak' };
const DIAGNOSES = 'diagnoses { title mend { text } }';

const pinpointOf = (id: string) => `/v1/submissions/${id}/pinpoint`;

async function pinpointed(lab: Class): Promise<string> {
  const id = await lab.attempt(lab.student, FAILURE);
  await (
    await beginSearch(service(), id)
  )();
  return id;
}

async function failedPractice(who: Person): Promise<string> {
  const { id } = await ok(who.post('/v1/submissions', { exercise: 'twice', source: SOURCE }));
  await finish(service().store, { kind: 'submission', id }, reportOf(FAILURE));
  return id;
}

function shownIn(text: string): string {
  return text.includes('mend-marker') ? 'edit' : text.includes('found-marker') ? 'line' : 'nothing';
}

/** The different things that the routes to a submission's diagnoses show this token. */
async function shownTo(token: string, id: string): Promise<string[]> {
  const client = service().client(token);
  const address = await service().address();
  const texts: string[] = [];
  for (const path of ['', '/results', '/pinpoint', '/pinpoint/events']) {
    texts.push((await client.get(`/v1/submissions/${id}${path}`)).body);
  }
  const fields = [
    `report { ${DIAGNOSES} }`,
    `results { report { ${DIAGNOSES} } }`,
    `pinpoint { ${DIAGNOSES} }`,
  ];
  for (const field of fields) {
    texts.push(JSON.stringify(await client.graphql(`{ submission(id: "${id}") { ${field} } }`)));
  }
  for (const field of [
    `submissionProgress(id: "${id}") { report { ${DIAGNOSES} } }`,
    `pinpointProgress(id: "${id}") { ${DIAGNOSES} }`,
  ]) {
    await using stream = subscribe(address, token, `subscription { ${field} }`);
    expect(await stream.ended).toEqual([]);
    texts.push(JSON.stringify(stream.events));
  }
  texts.push((await client.post(pinpointOf(id))).body);
  const mutation = `mutation { pinpointSubmission(id: "${id}") { ${DIAGNOSES} } }`;
  texts.push(JSON.stringify(await client.graphql(mutation)));
  return [...new Set(texts.map(shownIn))];
}

async function counted({ instructor, course }: Class) {
  const { items } = await ok(instructor.get(`${course}/insights/misconceptions`));
  return items.map(({ misconception, submissionCount }: Record<string, unknown>) => [
    misconception,
    submissionCount,
  ]);
}

test('by every route a student is shown the line, and only staff the edit', async () => {
  const lab = await newClass(service());
  const id = await pinpointed(lab);
  const key = await ok(lab.instructor.post(`${lab.course}/api-keys`, { readOnly: false }));
  expect(await shownTo(lab.student.token, id)).toEqual(['line']);
  expect(await shownTo(lab.instructor.token, id)).toEqual(['edit']);
  expect(await shownTo(key.token, id)).toEqual(['edit']);

  const exports = [
    await lab.student.get(`/v1/users/${lab.student.id}/data`),
    await lab.instructor.get(`${lab.course}/members/${lab.student.id}/data`),
    await service().admin.get(`/v1/users/${lab.student.id}/data`),
  ];
  expect(exports.map(({ body }) => shownIn(body))).toEqual(['line', 'line', 'line']);
});

test('nobody but the admin is staff of practice, even one who teaches', async () => {
  const { instructor } = await newClass(service());
  const id = await failedPractice(instructor);
  await (
    await beginSearch(service(), id)
  )();
  expect(await shownTo(instructor.token, id)).toEqual(['line']);
  expect(await ok(service().admin.get(pinpointOf(id)))).toEqual({
    status: 'graded',
    isFound: true,
    diagnoses: [FOUND],
  });
});

test('what cannot be searched is refused with its reason', async () => {
  const lab = await newClass(service());
  const handIn = async (): Promise<string> => (await ok(lab.submit(lab.student))).id;
  const [waiting, unbuilt, errored] = [await handIn(), await handIn(), await handIn()];
  const notBuilt = { ...reportOf({ score: 0 }), verdict: 'compile-error' as const, cases: [] };
  await finish(service().store, { kind: 'submission', id: unbuilt }, notBuilt);
  await finish(service().store, { kind: 'submission', id: errored }, undefined);
  for (const [id, reason] of [
    [await lab.attempt(lab.student, { score: 1 }), 'passed every case'],
    [unbuilt, 'did not compile'],
    [errored, 'could not be graded'],
    [waiting, 'not been graded yet'],
  ] as const) {
    const reply = await lab.student.post(`${pinpointOf(id)}?wait=0`);
    expect(reply.json()).toMatchObject({ status: 409, detail: expect.stringContaining(reason) });
    expect((await ok(lab.student.get(pinpointOf(id)))).status).toBe('unavailable');
  }
});

test('reading starts nothing, and a search that finds nothing leaves the report alone', async () => {
  const lab = await newClass(service());
  const id = await lab.attempt(lab.student, FAILURE);
  const before = await ok(lab.student.get(`/v1/submissions/${id}`));
  const { diagnoses } = before.report;
  const read = () => ok(lab.student.get(pinpointOf(id)));
  expect(await read()).toEqual({ status: 'unasked', isFound: false, diagnoses });

  const asked = await lab.student.post(`${pinpointOf(id)}?wait=0`);
  expect([asked.statusCode, asked.headers.location]).toEqual([202, pinpointOf(id)]);
  await (
    await beginSearch(service(), id)
  )(diagnoses);
  expect(await read()).toEqual({ status: 'graded', isFound: false, diagnoses });
  expect(await ok(lab.student.get(`/v1/submissions/${id}`))).toEqual(before);
});

test('a line counts once, in place of the first diagnosis, and moves no grade', async () => {
  const lab = await newClass(service());
  using receiver = await startReceiver();
  await ok(lab.instructor.post(`${lab.course}/webhooks`, { url: receiver.url }));
  const id = await lab.attempt(lab.student, FAILURE);
  const record = async () => [
    await lab.grade(lab.student),
    await lab.auditLog(),
    await service().store.prisma.delivery.count(),
  ];
  const before = await record();
  const store = await beginSearch(service(), id);
  const listening = new AbortController();
  const heard = service().store.notifications.follow(pinpointTopic(lab.courseId), listening.signal);
  await store();
  await store([{ ...FOUND, misconception: 'use-after-free' }]);

  expect((await heard.next()).value).toBe(id);
  listening.abort();
  expect(await record()).toEqual(before);
  expect(await counted(lab)).toEqual([['off-by-one', 1]]);
  const behind = `/v1/submissions?courseId=${lab.courseId}&misconception=off-by-one`;
  expect((await ok(lab.instructor.get(behind))).items).toMatchObject([{ id }]);
  await lab.attempt(lab.student, { score: 1 });
  expect(await counted(lab)).toEqual([['off-by-one', 1]]);
});

test('turned off, it is hidden from students even if stored, and staff may still ask', async () => {
  const lab = await newClass(service());
  const { student, instructor } = lab;
  const [stored, unasked] = [await pinpointed(lab), await lab.attempt(student, FAILURE)];
  const { revision } = await ok(instructor.get(lab.assignment));
  const changed = await ok(instructor.patch(lab.assignment, { pinpoint: false }));
  expect(changed.revision).not.toBe(revision);
  expect(await lab.auditLog('action=assignment-changed&limit=1')).toMatchObject([
    { before: { pinpoint: true }, after: { pinpoint: false } },
  ]);

  expect((await student.post(pinpointOf(unasked))).statusCode).toBe(403);
  await ok(instructor.post(`${pinpointOf(unasked)}?wait=0`));
  await (
    await beginSearch(service(), unasked)
  )();
  for (const id of [stored, unasked]) {
    expect(await shownTo(student.token, id)).toEqual(['nothing']);
    expect(await ok(student.get(pinpointOf(id)))).toMatchObject({ status: 'off', isFound: false });
  }
  expect((await student.get(`/v1/users/${student.id}/data`)).body).not.toMatch(
    /off-by-one|-marker/,
  );
  expect(await shownTo(instructor.token, unasked)).toEqual(['edit']);

  await ok(instructor.patch(lab.assignment, { pinpoint: true }));
  expect(await shownTo(student.token, stored)).toEqual(['line']);
  expect(await counted(lab)).toEqual([['off-by-one', 2]]);
});

test('practice is no way round that, until the assignment closes', async () => {
  const lab = await newClass(service(), { pinpoint: false });
  const ask = async (who: Person) =>
    (await who.post(`${pinpointOf(await failedPractice(who))}?wait=0`)).statusCode;
  expect([await ask(lab.student), await ask(await service().newStudent())]).toEqual([403, 202]);
  await ok(lab.instructor.patch(lab.assignment, { closesAt: fromNow(-HOUR) }));
  expect(await ask(lab.student)).toBe(202);
});

test('a regrade leaves a pinpoint behind, even one that finishes afterwards', async () => {
  const lab = await newClass(service());
  const [done, late] = [await pinpointed(lab), await lab.attempt(lab.student, FAILURE)];
  const storeLate = await beginSearch(service(), late);
  const regrade = await ok(
    lab.instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }),
  );
  for (const { id } of await service().store.prisma.rerun.findMany()) {
    await finish(service().store, { kind: 'rerun', id }, reportOf(FAILURE));
  }
  await ok(lab.instructor.post(`/v1/regrades/${regrade.id}/apply`));
  await storeLate();
  for (const id of [done, late]) {
    expect(await ok(lab.instructor.get(pinpointOf(id)))).toMatchObject({
      status: 'unasked',
      diagnoses: [{ misconception: 'leak' }],
    });
  }
  expect(await counted(lab)).toEqual([['leak', 2]]);
});

test('erasing a student erases their pinpoints, and a search in hand then stores nothing', async () => {
  const lab = await newClass(service());
  const stored = () => service().store.prisma.pinpoint.count();
  const before = await stored();
  await pinpointed(lab);
  const storeLate = await beginSearch(service(), await lab.attempt(lab.student, FAILURE));
  expect(await stored()).toBe(before + 2);
  await ok(lab.instructor.delete(`${lab.course}/members/${lab.student.id}/data`));
  await storeLate();
  expect([await stored(), await counted(lab)]).toEqual([before, []]);
});
