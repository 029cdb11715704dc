import { expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { openActivity } from '../support/activity.ts';
import { useApp } from '../support/app.ts';
import { fromNow, HOUR, ok, reportOf, type Person } from '../support/course.ts';
import { newMarkedClass } from '../support/marking.ts';
import { startReceiver } from '../support/receiver.ts';

const service = useApp({ worker: false });

type Lab = Awaited<ReturnType<typeof newMarkedClass>>;

/** All that a student can read of their points, and the export that staff would hand them. */
async function seenBy({ student, instructor, course, assignment }: Lab): Promise<string> {
  const own = `${course}/members/${student.id}`;
  const paths = [
    assignment,
    `${course}/my-outlooks`,
    `${own}/grades`,
    `${own}/data`,
    `/v1/users/${student.id}/data`,
  ];
  const replies = [
    ...paths.map((path) => ok(student.get(path))),
    ok(instructor.get(`${own}/data`)),
  ];
  return JSON.stringify(await Promise.all(replies), (key, value) =>
    key === 'exportedAt' ? 0 : value,
  );
}

test('a mark reaches the student, the gradebook, its export and webhooks only while it is released', async () => {
  using receiver = await startReceiver();
  const lab = await newMarkedClass(service(), { dueAt: fromNow(-HOUR), latePercentPerDay: 10 });
  const { instructor, student, course, grade, marking } = lab;
  await lab.attempt(student, { score: 0.5 });
  const hook = await ok(instructor.post(`${course}/webhooks`, { url: receiver.url }));
  const sent = async () =>
    (
      await service().store.prisma.delivery.findMany({
        where: { webhookId: hook.id },
        orderBy: { id: 'asc' },
      })
    ).map(({ body }) => JSON.parse(body).data.points);

  const unmarked = await seenBy(lab);
  await lab.mark(student, { note: 'First thoughts' });
  await lab.mark(student, { rubricItemIds: [lab.names], note: 'Name it for what it holds' });
  expect(await seenBy(lab)).toBe(unmarked);
  expect(await grade(student)).toMatchObject({
    points: 2.7,
    markedPoints: null,
    maxMarkedPoints: 4,
  });
  expect(await sent()).toEqual([]);

  await lab.release();
  expect(await grade(student)).toMatchObject({ points: 5.4, testedPoints: 2.7, markedPoints: 2.7 });
  const [outlook] = (await ok(student.get(`${course}/my-outlooks`))).items;
  const shown = {
    rubricItems: [{ text: 'Unclear names' }],
    note: 'Name it for what it holds',
    points: 3,
  };
  expect(outlook.mark).toMatchObject({ ...shown, latePenalty: 0.3 });
  expect((await ok(student.get(`/v1/users/${student.id}/data`))).marks).toMatchObject([shown]);
  expect(await seenBy(lab)).not.toMatch(/First thoughts|Repeats/);
  expect((await instructor.get(`${course}/gradebook.csv`)).body).toContain(
    'Sample A,,,,5.4,5.4,10',
  );

  await lab.mark(student, { adjustment: -2 });
  await ok(instructor.delete(`${marking}/release`));
  expect(await sent()).toEqual([5.4, 4.5, 2.7]);
  expect((await ok(student.get(`${course}/my-outlooks`))).items[0].mark).toBeNull();
  expect((await lab.auditLog('action=release-changed')).length).toBe(2);
});

test('an exam withholds a released mark with the rest of the grade', async () => {
  const lab = await newMarkedClass(service(), { hiddenResults: false, closesAt: fromNow(HOUR) });
  await lab.attempt(lab.student, { score: 1 });
  await lab.release();
  const unmarked = await seenBy(lab);
  await lab.mark(lab.student, { rubricItemIds: [lab.names], note: 'Early' });
  expect(await seenBy(lab)).toBe(unmarked);
  expect(await lab.grade(lab.student)).toMatchObject({ points: 9 });
});

test('a mark stands through a later attempt and a regrade, and its student returns to the queue', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, student, grade } = lab;
  const first = await lab.attempt(student, { score: 0.5 });
  await lab.mark(student, { rubricItemIds: [lab.repeats] });
  await lab.release();
  expect(await grade(student)).toMatchObject({ points: 6.5 });
  const second = await lab.attempt(student, { score: 1 });
  expect(await grade(student)).toMatchObject({ points: 9.5 });
  expect(await lab.entry(student)).toMatchObject({
    state: 'changed',
    submission: { id: second, report: { score: 1 } },
    files: { 'submission.c': expect.stringContaining('twice') },
    mark: { submissionId: first, points: 3.5, markerName: 'Sample assistant' },
  });

  const regrade = await ok(instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
  for (const { id } of await service().store.prisma.rerun.findMany({
    where: { regradeId: regrade.id },
  })) {
    await finish(service().store, { kind: 'rerun', id }, reportOf({ score: 0 }));
  }
  expect((await ok(instructor.get(`/v1/regrades/${regrade.id}/preview`))).changes).toMatchObject([
    { before: 9.5, after: 3.5 },
  ]);
  await ok(instructor.post(`/v1/regrades/${regrade.id}/apply`));
  expect(await grade(student)).toMatchObject({ points: 3.5, markedPoints: 3.5 });
});

test('changing or deleting a rubric item changes everyone who has it, and says how many', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, student, other, names, repeats, marking } = lab;
  for (const [who, rubricItemIds] of [
    [student, [names, repeats]],
    [other, [repeats]],
  ] as const) {
    await lab.attempt(who, { score: 1 });
    await lab.mark(who, { rubricItemIds });
  }
  const { rubricRevision, rubric } = await lab.release();
  expect(rubric).toMatchObject([{ uses: 1 }, { uses: 2 }]);
  async function afterSetting(body: object) {
    const { affectedMarks } = await ok(instructor.put(`${marking}/rubric`, body));
    return [affectedMarks, (await lab.grade(student)).points, (await lab.grade(other)).points];
  }
  const unclear = { id: names, text: 'Unclear names', points: -1 };
  const repeating = { id: repeats, text: 'Repeats', points: -2 };
  expect(await afterSetting({ items: [unclear, repeating] })).toEqual([2, 7, 8]);
  expect(await afterSetting({ items: [{ text: 'New', points: 1 }, repeating, unclear] })).toEqual([
    0, 7, 8,
  ]);
  expect(await afterSetting({ items: [repeating] })).toEqual([1, 8, 8]);
  expect(await afterSetting({ start: 'zero', items: [repeating] })).toEqual([2, 6, 6]);

  const { submissionId, revision } = await lab.entry(student);
  const refused = [
    await instructor.put(`${marking}/rubric?ifRevision=${rubricRevision}`, { items: [] }),
    await instructor.put(`${marking}/rubric`, { items: [unclear] }),
    await instructor.put(`${marking}/rubric`, { items: [repeating, repeating] }),
    await instructor.put(`${marking}/marks/${student.id}?ifRevision=${revision}`, {
      submissionId,
      rubricItemIds: [names],
    }),
  ];
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([409, 409, 400, 409]);
  expect((await lab.entry(student)).revision).toBe(revision);
});

test('of two markers who read the same mark, the second is refused and loses the first nothing', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, assistant, student } = lab;
  const submissionId = await lab.attempt(student, { score: 1 });
  const path = `${lab.marking}/marks/${student.id}`;
  const save = (who: Person, note: string) =>
    who.put(`${path}?ifRevision=none`, { submissionId, note });
  const replies = await Promise.all([save(instructor, 'One'), save(assistant, 'Two')]);
  expect(
    replies.map(({ statusCode }) => statusCode).toSorted((left, right) => left - right),
  ).toEqual([200, 409]);
  const { mark, revision } = await lab.entry(student);
  expect(replies.find(({ statusCode }) => statusCode === 200)?.json()).toEqual({ mark, revision });
  expect(await ok(save(assistant, mark.note))).toEqual({ mark, revision });

  const classmates = await lab.attempt(lab.other, { score: 1 });
  const refused = [
    await assistant.put(path, { submissionId }),
    await assistant.delete(`${path}?ifRevision=none`),
    await assistant.put(`${path}?ifRevision=${revision}`, { submissionId: classmates }),
  ];
  expect(refused.map(({ statusCode }) => statusCode)).toEqual([400, 409, 404]);
  expect(await ok(assistant.delete(`${path}?ifRevision=${revision}`))).toEqual({
    mark: null,
    revision: 'none',
  });
  expect(await lab.auditLog('action=mark-changed')).toMatchObject([
    { userId: student.id, before: { points: 4, note: mark.note }, after: null },
    { actorId: mark.markerId, before: null },
  ]);
});

test('the queue is shared evenly, nobody moves as others come and go, and names can be hidden', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, assistant, student, course, marking, queue } = lab;
  const section = await ok(instructor.post(`${course}/sections`, { name: 'Monday' }));
  async function join(name: string): Promise<Person> {
    const who = await service().newStudent({ name });
    await ok(
      instructor.put(`${course}/members/${who.id}`, { role: 'student', sectionId: section.id }),
    );
    await lab.attempt(who, { score: 1 });
    return who;
  }
  const leaver = await join('Sample C');
  await lab.attempt(student, { score: 1 });
  await join('Sample D');
  await join('Sample E');
  await lab.attempt(instructor, { score: 1 });
  await lab.mark(student, {});
  expect((await instructor.put(`${marking}/markers`, { markerIds: [student.id] })).statusCode).toBe(
    400,
  );
  await ok(instructor.put(`${marking}/markers`, { markerIds: [assistant.id, instructor.id] }));
  const namesIn = async (query: string) =>
    (await queue(query)).entries.map(({ name }: { name: string }) => name);
  expect(await namesIn(`?markerId=${instructor.id}`)).toEqual(['Sample C', 'Sample D']);
  expect(await namesIn(`?markerId=${assistant.id}&sectionId=${section.id}`)).toEqual(['Sample E']);

  await ok(instructor.delete(`${course}/members/${leaver.id}`));
  await join('Sample 0');
  expect(await namesIn(`?markerId=${instructor.id}`)).toEqual(['Sample 0', 'Sample D']);
  expect(await queue(`?markerId=${assistant.id}`)).toMatchObject({
    entries: [
      { name: 'Sample A', state: 'marked', points: 4 },
      { name: 'Sample E', state: 'unmarked' },
    ],
    progress: { total: 2, marked: 1, unmarked: 1, changed: 0 },
    classProgress: { total: 4, marked: 1 },
    shares: [{ progress: { marked: 0 } }, { name: 'Sample assistant', progress: { marked: 1 } }],
  });

  const hidden = await queue('?names=hidden');
  const aliases: string[] = hidden.entries.map(({ alias }: { alias: string }) => alias);
  expect(aliases).toEqual([...new Set(aliases)].toSorted());
  expect(JSON.stringify([hidden, await lab.entry(student, '?names=hidden')])).not.toMatch(
    /Sample [A-E0]|Monday/,
  );
});

test('marked points outlast a client that does not know them, and a copy takes them and the rubric', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, assignment } = lab;
  const set = (worth: object) =>
    instructor.patch(assignment, { exercises: [{ slug: 'twice', ...worth }] });
  expect((await ok(set({ points: 20 }))).exercises).toMatchObject([{ markedPoints: 4 }]);
  expect((await ok(set({ points: 3 }))).exercises).toMatchObject([{ markedPoints: 3 }]);
  expect((await set({ points: 3, markedPoints: 4 })).statusCode).toBe(400);

  await lab.release();
  const copy = await ok(instructor.post(`${assignment}/copies`, {}));
  expect(await ok(instructor.get(`/v1/assignments/${copy.id}/marking/twice`))).toMatchObject({
    markedPoints: 3,
    rubric: [{ text: 'Unclear names', points: -1 }, { points: -0.5 }],
    releasedAt: null,
  });
});

test('erasing a student erases their marks, and erasing a marker keeps those that they gave', async () => {
  const lab = await newMarkedClass(service());
  const { instructor, student, other } = lab;
  for (const who of [student, other]) {
    await lab.attempt(who, { score: 1 });
    await lab.mark(who, { note: 'Sample note' });
  }
  await ok(instructor.delete(`${lab.course}/members/${student.id}/data`));
  expect(await service().store.prisma.mark.count({ where: { userId: student.id } })).toBe(0);
  expect(await lab.auditLog('action=mark-changed')).toMatchObject([{ userId: other.id }]);
  await ok(service().admin.delete(`/v1/users/${lab.assistant.id}`));
  const { mark } = await ok(instructor.get(`${lab.marking}/queue/${other.id}`));
  expect(mark).toMatchObject({ points: 4, markerName: null });
});

test('the LMS gets the tested points, and the sum once released, and its copy of the course the rubric', async () => {
  await service().addCaller();
  await using activity = await openActivity(service(), 'moodle');
  const { staff, learner, score } = activity;
  await ok(
    staff.patch(staff.assignment, { exercises: [{ slug: 'twice', points: 10, markedPoints: 4 }] }),
  );
  await learner.earn(0.5);
  const marking = `${staff.assignment}/marking/twice`;
  const { submissionId } = await ok(staff.get(`${marking}/queue/${learner.id}`));
  await ok(staff.put(`${marking}/marks/${learner.id}?ifRevision=none`, { submissionId }));
  await expect.poll(score).toBe(3);
  await ok(staff.put(`${marking}/release`, {}));
  await expect.poll(score).toBe(7);

  await ok(staff.put(`${marking}/rubric`, { items: [{ text: 'Unclear names', points: -1 }] }));
  const copy = activity.course.copy();
  const next = await activity.enter(copy.enrol(activity.teacher), copy.links[0] ?? activity.link);
  expect(await ok(next.get(`${next.assignment}/marking/twice`))).toMatchObject({
    markedPoints: 4,
    rubric: [{ text: 'Unclear names' }],
    releasedAt: null,
  });
});
