import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, type Person } from '../support/course.ts';

const service = useApp({ worker: false });

const PRACTICE = '/v1/drafts/twice';
const KIB = 1024;

const sourceAt = async (who: Person, path = PRACTICE) => (await ok(who.get(path))).source;
const statusOfPut = async (who: Person, body: object, path = PRACTICE) =>
  (await who.put(path, body)).statusCode;

async function setAsideOf(who: Person): Promise<string[]> {
  const { setAside } = await ok(who.get(PRACTICE));
  return setAside.flatMap(({ files }: { files: object }) => Object.values(files));
}

test('a draft comes back exactly as it was put, through either door', async () => {
  const student = await service().newStudent();
  expect((await student.get(PRACTICE)).statusCode).toBe(404);
  for (const source of ['', '\ufeffa\0b\r\n\r\u2028 é \ud800 \\u0000 \n\n']) {
    await ok(student.put(PRACTICE, { source }));
    expect(await sourceAt(student)).toBe(source);
  }

  const files = { 'z.c': 'a\0\r', 'a.h': '' };
  const { data } = await student.graphql(
    'mutation($files: JSON) { saveDraft(slug: "twice", input: { files: $files }) { revision } }',
    { files },
  );
  expect((await student.graphql('{ draft(slug: "twice") { files revision } }')).data).toEqual({
    draft: { files, revision: data.saveDraft.revision },
  });
  await ok(student.delete(PRACTICE));
  expect((await student.get(PRACTICE)).statusCode).toBe(404);
});

test('practice, each assignment and the playground have a draft each, which is no attempt', async () => {
  const { student, assignmentId } = await newClass(service(), { closesAt: fromNow(-DAY) });
  const paths = [PRACTICE, `${PRACTICE}?assignmentId=${assignmentId}`, '/v1/drafts/_playground'];
  for (const path of paths) {
    await ok(student.put(path, { source: path }));
  }
  expect(await Promise.all(paths.map((path) => sourceAt(student, path)))).toEqual(paths);
  expect((await ok(student.get('/v1/submissions'))).items).toEqual([]);
});

test('there is no draft of what the student may not see', async () => {
  const source = { source: 'a' };
  const student = await service().newStudent();
  expect(await statusOfPut(student, source, '/v1/drafts/no-such')).toBe(404);
  for (const [policy, slug] of [
    [{}, 'twice-program'],
    [{ opensAt: fromNow(DAY) }, 'twice'],
    [{ timeLimitMinutes: 30 }, 'twice'],
  ] as const) {
    const lab = await newClass(service(), policy);
    const path = `/v1/drafts/${slug}?assignmentId=${lab.assignmentId}`;
    expect(await statusOfPut(lab.student, source, path)).toBe(404);
  }
});

test('a save that has not seen the last one is refused, and only one of two wins', async () => {
  const student = await service().newStudent();
  const { revision } = await ok(student.put(PRACTICE, { source: 'first', ifRevision: 'none' }));
  expect(await statusOfPut(student, { source: 'other', ifRevision: 'none' })).toBe(409);
  const sides = ['left', 'right'];
  const statuses = await Promise.all(
    sides.map((source) => statusOfPut(student, { source, ifRevision: revision })),
  );
  expect(statuses.toSorted((left, right) => left - right)).toEqual([200, 409]);
  const winner = sides[statuses.indexOf(200)];
  expect(await statusOfPut(student, { source: winner, ifRevision: revision })).toBe(200);

  const parting = { source: 'parting', ifRevision: revision, setAsideOnConflict: true };
  expect(await statusOfPut(student, parting)).toBe(409);
  expect([await sourceAt(student), await setAsideOf(student)]).toEqual([winner, ['parting']]);
});

test("one writer's saves may arrive in any order, and the last that it sent stands", async () => {
  const student = await service().newStudent();
  const save = (id: string, sequence: number) =>
    statusOfPut(student, { source: id + sequence, ifRevision: 'none', writer: { id, sequence } });
  expect([await save('a', 1), await save('a', 3), await save('a', 2), await save('b', 9)]).toEqual([
    200, 200, 200, 409,
  ]);
  expect(await sourceAt(student)).toBe('a3');
});

test('the last 20 texts that were set aside are kept, each once', async () => {
  const student = await service().newStudent();
  const texts = Array.from({ length: 22 }, (_, index) => `text\0${index}`);
  for (const text of [...texts, texts[10]]) {
    const setAside = [{ files: { 'a.c': text }, reason: 'Sample' }];
    await ok(student.put(PRACTICE, { source: 'now', setAside }));
  }
  await ok(student.put(PRACTICE, { source: 'later' }));
  const older = texts.slice(2).filter((text) => text !== texts[10]);
  expect(await setAsideOf(student)).toEqual([texts[10], ...older.toReversed()]);
});

test('a draft that is too large, or one too many, is refused and changes nothing', async () => {
  const student = await service().newStudent();
  const full = 'é'.repeat(128 * KIB);
  const filesOf = (count: number, text: string) => ({
    files: Object.fromEntries(Array.from({ length: count }, (_, index) => [`${index}.c`, text])),
  });
  await ok(student.put(PRACTICE, { source: full }));
  const bodies = [{ source: `${full}a` }, filesOf(5, full), filesOf(33, ''), {}];
  expect(await Promise.all(bodies.map((body) => statusOfPut(student, body)))).toEqual([
    413, 413, 400, 400,
  ]);

  const { draft } = service().store.prisma;
  const filler = { userId: student.id, slug: 'sample', files: '{}', savedAt: new Date() };
  await draft.createMany({
    data: Array.from({ length: 999 }, (_, index) => ({ ...filler, name: `sample-${index}` })),
  });
  expect(await statusOfPut(student, { source: '' }, '/v1/drafts/twice-program')).toBe(413);
  expect(await statusOfPut(student, { source: 'small' })).toBe(200);
  await draft.updateMany({
    where: { userId: student.id, name: 'sample-0' },
    data: { files: 'a'.repeat(16 * KIB * KIB - 100 * KIB) },
  });
  expect(await statusOfPut(student, { source: full })).toBe(413);
  expect(await sourceAt(student)).toBe('small');
});

test("drafts are in their owner's exports and not in staff's, and go with their assignment or course", async () => {
  const [lab, other] = [await newClass(service()), await newClass(service())];
  const { student, instructor } = lab;
  await ok(other.instructor.put(`${other.course}/members/${student.id}`, { role: 'student' }));
  await ok(student.put(PRACTICE, { source: 'practice' }));
  await ok(student.put(`${PRACTICE}?assignmentId=${lab.assignmentId}`, { source: 'lab\0' }));
  await ok(student.put(`${PRACTICE}?assignmentId=${other.assignmentId}`, { source: 'other' }));
  const exported = async (who: Person, path = `/v1/users/${student.id}/data`) =>
    (await ok(who.get(path))).drafts.map(({ source }: { source: string }) => source);

  const inCourse = `${lab.course}/members/${student.id}/data`;
  expect(await exported(student)).toEqual(['lab\0', 'other', 'practice']);
  expect(await exported(student, inCourse)).toEqual(['lab\0']);
  expect(await exported(instructor, inCourse)).toEqual([]);
  await ok(instructor.delete(lab.assignment));
  await ok(other.instructor.delete(other.course));
  expect(await exported(student)).toEqual(['practice']);
});
