import { describe, expect, test } from 'vitest';
import { finishPublication } from '../../api/classroom/exercises/publications.ts';
import { linksForVisitor } from '../../api/classroom/sign-in/single-sign-on.ts';
import { listed, sessionsFrom } from '../support/addresses.ts';
import { form, useApp } from '../support/app.ts';
import { pointerlab, scratchFolder } from '../support/command.ts';
import { fromNow, HOUR, newClass, ok, SOURCE, type Class, type Person } from '../support/course.ts';
import { bank, question } from '../support/question-bank.ts';
import { TWICE, TWICE_PROGRAM } from '../support/sandbox.ts';
import { zipOf } from '../support/zip.ts';

const MENDED = { ...TWICE, 'statement.md': 'Mended.' };

async function statuses(...requests: ReturnType<Person['get']>[]): Promise<number[]> {
  return (await Promise.all(requests)).map(({ statusCode }) => statusCode);
}

async function assign(lab: Class, slug: string, who = lab.instructor, policy = {}) {
  const body = { title: slug, exercises: [{ slug, points: 10 }], ...policy };
  return ok(who.post(`${lab.course}/assignments`, body));
}

describe('who has an exercise', () => {
  const service = useApp({ worker: false });

  /** As if a worker had found it sound. */
  async function publish(who: Pick<Person, 'get' | 'post'>, slug: string, rest = {}) {
    const { id } = await ok(who.post('/v1/exercises?wait=0', { slug, files: TWICE, ...rest }));
    await finishPublication(service().store, id, []);
    return ok(who.get(`/v1/publications/${id}`));
  }
  async function join(lab: Class, role: string, person?: Person): Promise<Person> {
    const member = person ?? (await service().newStudent());
    await ok(service().admin.put(`${lab.course}/members/${member.id}`, { role }));
    return member;
  }
  async function latestIn(lab: Class, id = lab.assignmentId): Promise<string> {
    return (await ok(lab.instructor.get(`/v1/assignments/${id}`))).exercises[0].latestVersion;
  }

  test('one for assignments is reached only through one that has opened', async () => {
    const lab = await newClass(service());
    const { instructor, student } = lab;
    const colleague = await join(lab, 'instructor');
    await publish(instructor, 'exam', { visibility: 'assigned' });
    async function expectUnseenBy(who: Person) {
      expect(
        await statuses(
          who.get('/v1/exercises/exam'),
          who.get('/v1/exercises/exam/hints'),
          who.put('/v1/exercises/exam/hints/1', {}),
          who.post('/v1/submissions', { exercise: 'exam', source: SOURCE }),
        ),
      ).toEqual([404, 404, 404, 404]);
      const lists = [await who.get('/v1/exercises'), await who.get(`/v1/users/${who.id}/progress`)];
      expect(lists.map(({ body }) => body.includes('"exam"'))).toEqual([false, false]);
    }
    await expectUnseenBy(student);
    await expectUnseenBy(colleague);

    const { id } = await assign(lab, 'exam', instructor, { opensAt: fromNow(HOUR) });
    const through = () =>
      statuses(
        student.get(`/v1/assignments/${id}/exercises/exam`),
        student.get(`/v1/exercises/exam/hints?assignmentId=${id}`),
        student.post('/v1/submissions', { exercise: 'exam', source: SOURCE, assignment: id }),
      );
    expect(await through()).toEqual([404, 404, 409]);
    expect((await colleague.get('/v1/exercises')).body).toContain('"exam"');
    await ok(instructor.patch(`/v1/assignments/${id}`, { opensAt: null }));
    expect(await through()).toEqual([200, 200, 202]);

    await publish(instructor, 'exam', { files: MENDED });
    await expectUnseenBy(student);
    await publish(instructor, 'exam', { visibility: 'practice' });
    expect(await statuses(student.get('/v1/exercises/exam'))).toEqual([200]);
  });

  test('after the close, practice is suggested only where there is any', async () => {
    const lab = await newClass(service(), { closesAt: fromNow(-HOUR) });
    await publish(lab.instructor, 'over', { visibility: 'assigned' });
    const { id } = await assign(lab, 'over', lab.instructor, { closesAt: fromNow(-HOUR) });
    const late = { exercise: 'over', source: SOURCE, assignment: id };
    expect((await lab.student.post('/v1/submissions', late)).json().detail).toContain(
      'Ask for an extension. This was not stored.',
    );
    expect((await lab.submit(lab.student)).json().detail).toContain('to practise');
  });

  test.each(['link', 'address'])(
    'whoever gave a colleague their %s is not the author of what they wrote elsewhere',
    async (way) => {
      const lab = await newClass(service());
      const email = `${way}@example.org`;
      const [userId] = await listed(lab, `Sample C,${email},${way},instructor`);
      const { token } = await ok(service().admin.post(`/v1/users/${userId}/tokens`));
      const [draft, here] = [`draft-${way}`, `here-${way}`];
      await publish(service().client(token), draft, { visibility: 'assigned' });

      const visitor = { issuer: 'https://example.org', subject: way, address: email };
      const [{ url }] =
        way === 'link'
          ? (await ok(lab.instructor.post(`${lab.course}/sign-in-links`, { userIds: [userId] })))
              .items
          : await linksForVisitor(service().store, visitor, '');
      const [session] = await sessionsFrom(service(), url);
      const shared = service().client(session.token);
      const exercises = [{ slug: draft, points: 1 }];
      expect(
        await statuses(
          shared.get(`/v1/exercises/${draft}`),
          shared.get(`/v1/exercises/${draft}/files`),
          shared.post(`${lab.course}/assignments`, { title: 'Taken', exercises }),
          shared.post('/v1/exercises?wait=0', { slug: draft, files: MENDED }),
          shared.delete(`/v1/exercises/${draft}`),
        ),
      ).toEqual([404, 404, 404, 409, 404]);

      await publish(shared, here, { visibility: 'assigned' });
      await publish(shared, here, { files: MENDED });
      for (const who of [shared, service().client(token)]) {
        expect(await ok(who.get(`/v1/exercises/${here}/files`))).toMatchObject({
          right: 'author',
          files: MENDED,
        });
      }
    },
  );

  test('its files come back as they were sent, binary ones too', async () => {
    const { instructor, student } = await newClass(service());
    const files = { ...TWICE, 'files/a.bin.base64': Buffer.of(255, 0).toString('base64') };
    await publish(instructor, 'bytes', { files });
    expect((await ok(instructor.get('/v1/exercises/bytes/files'))).files).toEqual(files);
    expect(await statuses(student.get('/v1/exercises/bytes/files'))).toEqual([403]);
  });

  test("a co-instructor mends an exercise for the course, and not for its author's other one", async () => {
    const [shared, apart] = [await newClass(service()), await newClass(service())];
    const author = await join(apart, 'instructor', shared.instructor);
    const colleague = await join(shared, 'instructor');
    const { version } = await publish(author, 'joint');
    expect(await statuses(colleague.get('/v1/exercises/joint/files'))).toEqual([403]);
    const [here, there] = [await assign(shared, 'joint', colleague), await assign(apart, 'joint')];

    const mended = await publish(colleague, 'joint', { files: MENDED, visibility: 'assigned' });
    expect(mended).toMatchObject({ status: 'published', courseIds: [shared.courseId] });
    expect([await latestIn(shared, here.id), await latestIn(apart, there.id)]).toEqual([
      mended.version,
      version,
    ]);
    expect((await ok(apart.student.get('/v1/exercises/joint'))).version).toBe(version);
    expect((await ok(author.get('/v1/exercises/joint/files'))).files).toEqual(MENDED);
    expect((await ok(apart.instructor.get('/v1/exercises/joint/files'))).files).toEqual(TWICE);
    expect((await shared.auditLog('exercise=joint'))[0]).toMatchObject({
      actorId: colleague.id,
      before: { latestVersion: version },
      after: { latestVersion: mended.version },
    });

    const later = await publish(author, 'joint', { files: { ...TWICE, 'statement.md': 'Later.' } });
    expect(await latestIn(shared, here.id)).toBe(later.version);
    await ok(service().admin.delete(`${shared.course}/members/${author.id}`));
    expect((await ok(colleague.get('/v1/exercises/joint/files'))).version).toBe(version);
  });

  test("a course's version of a built-in exercise is pinned by that course alone", async () => {
    const [lab, other] = [await newClass(service()), await newClass(service())];
    const original = await latestIn(lab);
    const { version } = await publish(lab.instructor, 'twice', { files: MENDED });
    expect((await assign(lab, 'twice')).exercises[0].version).toBe(version);
    expect((await assign(other, 'twice')).exercises[0].version).toBe(original);
    const exercises = [{ slug: 'twice', points: 1, version }];
    expect(
      await statuses(
        other.instructor.post(`${other.assignment}/regrades`, { exercise: 'twice', version }),
        other.instructor.post(`${other.course}/assignments`, { title: 'Taken', exercises }),
        other.instructor.get(`/v1/exercises/twice/files?courseId=${lab.courseId}`),
        other.instructor.post('/v1/exercises', {
          slug: 'twice',
          files: TWICE,
          courseId: lab.courseId,
        }),
      ),
    ).toEqual([404, 404, 404, 404]);
    await publish(lab.instructor, 'twice');
    expect(await latestIn(lab)).toBe(original);
  });

  test("assigning a stranger's exercise hands over nothing, even with its author enrolled", async () => {
    const [theirs, mine] = [await newClass(service()), await newClass(service())];
    const taker = await join(theirs, 'student', mine.instructor);
    await publish(theirs.instructor, 'secret');
    const { id: assignment } = await assign(mine, 'secret');
    const work = await ok(
      taker.post('/v1/submissions', { exercise: 'secret', source: SOURCE, assignment }),
    );
    const tries = () =>
      statuses(
        taker.get('/v1/exercises/secret/files'),
        taker.post(`/v1/submissions/${work.id}/runs?wait=0`),
        taker.post('/v1/exercises?wait=0', { slug: 'secret', files: MENDED }),
      );
    expect(await tries()).toEqual([403, 403, 409]);
    await join(mine, 'student', theirs.instructor);
    await ok(taker.put(`${mine.course}/members/${theirs.instructor.id}`, { role: 'instructor' }));
    expect(await tries()).toEqual([403, 403, 409]);
    // `twice` is built in, and is assigned to them as a student.
    expect(await statuses(taker.get('/v1/exercises/twice/files'))).toEqual([403]);

    await assign(mine, 'secret', theirs.instructor);
    expect(await statuses(taker.get('/v1/exercises/secret/files'))).toEqual([200]);
  });

  test('a zip, CodeRunner XML, a VPL file and Unity tests become files to edit', async () => {
    const { instructor } = await newClass(service());
    const upload = (source: string | Buffer) =>
      instructor.post('/v1/exercise-imports', form({ source }));
    const found = async (source: string | Buffer) => (await ok(upload(source))).exercises;
    const inFolder = Object.entries(TWICE).map(([path, text]) => [`Lab 1/${path}`, text]);
    const zip = zipOf({
      ...Object.fromEntries(inFolder),
      'Lab 1/files/a.bin': { content: Buffer.of(255, 0) },
      'Lab 1/notes.txt': 'Mine.',
      'broken/exercise.yaml': 'title: Broken',
    });
    expect(await found(zip)).toEqual([
      {
        name: 'Lab 1',
        slug: 'lab-1',
        files: { ...TWICE, 'files/a.bin.base64': '/wA=' },
        notes: ['Left out, as no part of it: notes.txt.'],
      },
      {
        name: 'broken',
        slug: 'broken',
        files: { 'exercise.yaml': 'title: Broken' },
        notes: [expect.stringContaining('exercise.yaml: kind')],
      },
    ]);
    expect(await found(bank(question(), question()))).toMatchObject([
      { slug: 'sample', files: { 'exercise.yaml': expect.stringContaining('kind: program') } },
      { slug: 'sample-2' },
    ]);
    const cases = 'case = one\ninput = 2\noutput = 4\n';
    expect(await found(zipOf({ 'double/vpl_evaluate.cases': cases }))).toMatchObject([
      { slug: 'double', files: { 'checker.c': expect.any(String) } },
    ]);
    const unity = zipOf({
      'leap/leap.h': 'int leap(int year);\n',
      'leap/leap.c': '#include "leap.h"\n',
      'leap/.meta/example.c': 'int leap(int year) { return year % 4 == 0; }\n',
      'leap/test_leap.c':
        '#include "unity.h"\n#include "leap.h"\nvoid test_even(void) { TEST_ASSERT_TRUE(leap(4)); }\n',
    });
    expect(JSON.stringify(await found(unity))).toMatch(
      /kind: unity.*year % 4|year % 4.*kind: unity/,
    );
    const unusable = ['Dear class', Buffer.of(0, 1, 2, 0, 255), zipOf({ '../a.c': '' }), zipOf({})];
    expect(await statuses(...unusable.map(upload))).toEqual([422, 422, 422, 422]);
  });
});

describe('with a sandbox', () => {
  const service = useApp({ worker: true });

  test('a wrong hidden case of a built-in exercise is seen, traced, mended and regraded', async () => {
    const lab = await newClass(service());
    const { instructor, student } = lab;
    const source = 'int twice(int value) { return value > 9999 ? 0 : 2 * value; }\n';
    const { id } = await ok(lab.submit(student, source, 'twice', '?wait=120'));
    const run = await ok(instructor.post(`/v1/submissions/${id}/runs`));
    expect(run.report.cases[1]).toMatchObject({
      name: 'large',
      hidden: true,
      input: expect.stringContaining('twice(7654321)'),
      mismatch: { expected: '15308642', actual: '0' },
    });
    const traced = await ok(instructor.post(`/v1/submissions/${id}/traces`));
    expect([traced.case, JSON.stringify(traced.trace).includes('7654321')]).toEqual([
      'large',
      true,
    ]);
    expect(
      await statuses(student.get(`/v1/runs/${run.id}`), student.get(`/v1/traces/${traced.id}`)),
    ).toEqual([404, 404]);
    const stored = await service().store.prisma.result.findMany({ where: { submissionId: id } });
    expect(JSON.stringify(stored)).not.toMatch(/7654321|15308642|hidden-marker/);

    const { files } = await ok(instructor.get('/v1/exercises/twice/files'));
    files['driver.c'] = files['driver.c'].replace('7654321', '1000');
    await ok(instructor.post('/v1/exercises', { slug: 'twice', files }));
    const regrade = await ok(instructor.post(`${lab.assignment}/regrades`, { exercise: 'twice' }));
    const path = `/v1/regrades/${regrade.id}`;
    await expect
      .poll(async () => (await ok(instructor.get(path))).status, { timeout: 120_000 })
      .toBe('ready');
    await ok(instructor.post(`${path}/apply`));
    expect((await lab.grade(student)).points).toBe(10);
  });

  test('verifying shows the problems and each report, and publishes nothing', async () => {
    const { instructor } = await newClass(service());
    const solution = '#include <stdio.h>\nint main(void) { puts("42"); }\n';
    const files = { ...TWICE_PROGRAM, 'solution.c': solution };
    const { problems, answers } = await ok(
      instructor.post('/v1/verifications', { slug: 'unsound', files }),
    );
    expect(problems).toMatchObject([{ file: 'solution.c' }]);
    expect(answers).toMatchObject([
      { path: 'solution.c', report: { cases: [{ outcome: 'passed' }, { input: '7654321\n' }] } },
      { path: 'starter.c', report: { verdict: 'compile-error' } },
    ]);
    const where = { slug: 'unsound' };
    expect(await service().store.prisma.exerciseVersion.count({ where })).toBe(0);
  });

  test('`exercises publish` sends a folder, and says what is wrong', async () => {
    const { instructor, student } = await newClass(service());
    const cwd = await scratchFolder({
      ...Object.fromEntries(
        Object.entries(TWICE_PROGRAM).map(([path, text]) => [`Lab 9/${path}`, text]),
      ),
      'Lab 9/files/a.bin': Buffer.of(255, 0),
    });
    const url = await service().address();
    const publishAs = ({ token }: Person) =>
      pointerlab(['exercises', 'publish', 'Lab 9', '--visibility', 'assigned'], {
        cwd,
        env: { POINTERLAB_URL: url, POINTERLAB_TOKEN: token },
      });
    expect(await publishAs(student)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('Only an instructor may publish exercises.'),
    });
    expect(await publishAs(instructor)).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('✓ lab-9 is published'),
    });
    expect(await ok(instructor.get('/v1/exercises/lab-9/files'))).toMatchObject({
      visibility: 'assigned',
      files: { 'files/a.bin.base64': '/wA=' },
    });
  });
});
