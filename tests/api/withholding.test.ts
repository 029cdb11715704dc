// What an exam keeps from a student, by every route.
import { describe, expect, test } from 'vitest';
import { finishPublication } from '../../api/classroom/exercises/publications.ts';
import { finish, finishUngraded } from '../../api/classroom/submissions/results.ts';
import { ExerciseError } from '../../grader/catalog/exercise-error.ts';
import type { Report } from '../../grader/grading/report.ts';
import type { Diagnosis } from '../../grader/tutor/diagnosis.ts';
import { openActivity } from '../support/activity.ts';
import { startApp, useApp } from '../support/app.ts';
import { fromNow, HOUR, newClass, ok, SOURCE, type Person } from '../support/course.ts';
import { beginSearch } from '../support/pinpoints.ts';
import { TWICE } from '../support/sandbox.ts';
import { subscribe } from '../support/subscribe.ts';
import { TABLE } from './access/table.ts';

const service = useApp({ worker: false });
const EXAM = { hints: false, diagnoses: false, pinpoint: false, hiddenResults: false };

function diagnosisIn(name: string, misconception: string | null): Diagnosis {
  return {
    misconception,
    kind: 'leak',
    severity: 'error',
    line: 1,
    title: `${name}-diagnosis`,
    explanation: 'Sample',
    evidence: [{ tool: 'gcc', line: 1, message: 'gcc-marker' }],
    cases: [name],
  };
}

const VISIBLE = { name: 'shown', hidden: false, outcome: 'leak', note: 'note-marker' } as const;
const RUN: Report = {
  verdict: 'failed',
  score: 0,
  cases: [{ name: 'run', hidden: false, outcome: 'leak' }],
  diagnoses: [diagnosisIn('run', null)],
  toolchain: null,
};
const REPORT: Report = {
  ...RUN,
  score: 0.4375,
  cases: [VISIBLE, { name: 'secret-case', hidden: true, outcome: 'crash' }],
  diagnoses: [diagnosisIn('secret-case', 'double-free'), diagnosisIn('shown', 'use-after-free')],
};

const SIGNS = {
  compiler: /gcc-marker/,
  hint: /"Add\."|note-marker/,
  diagnosis: /(shown|case)-diagnosis|use-after-free|double-free/,
  runDiagnosis: /run-diagnosis/,
  trace: /trace-marker|<svg/,
  line: /found-marker|off-by-one/,
  hiddenCase: /secret-case|double-free/,
  score: /0\.4375|\b4\.38\b/,
};

const REPORT_FIELDS =
  'verdict score cases { name note } diagnoses { misconception title evidence { message } }';
const SUBMISSION_FIELDS = `verdict score misconception report { ${REPORT_FIELDS} }
  results { report { ${REPORT_FIELDS} } } pinpoint { diagnoses { title } }
  grade { points earnedPoints submission { score } }`;

async function handIn(who: Person, report: Report, assignment?: string): Promise<string> {
  const { id } = await ok(
    who.post('/v1/submissions', { exercise: 'twice', source: SOURCE, assignment }),
  );
  await finish(service().store, { kind: 'submission', id }, report);
  return id;
}

/** A student with one of everything, from before the assignment became an exam. */
async function busyStudent() {
  const lab = await newClass(service(), { closesAt: fromNow(HOUR) });
  const { student, instructor } = lab;
  const homework = await ok(
    instructor.post(`${lab.course}/assignments`, {
      title: 'Homework',
      exercises: [{ slug: 'twice', points: 10 }],
    }),
  );
  const submission = await handIn(student, REPORT, lab.assignmentId);
  const practice = await handIn(student, REPORT);
  await handIn(student, REPORT, homework.id);
  for (const id of [submission, practice]) {
    const store = await beginSearch(service(), id);
    await store();
  }
  await ok(student.put('/v1/exercises/twice/hints/1', {}));
  const run = (await ok(student.post('/v1/runs?wait=0', { source: SOURCE }))).id;
  await finishUngraded(service().store, { kind: 'run', id: run }, RUN);
  const trace = (await ok(student.post(`/v1/submissions/${submission}/traces?wait=0`))).id;
  const steps = [{ line: 1, event: 'line', frames: [], blocks: [], outputLength: 0 }];
  const traced = { steps, keyStep: 0, output: 'trace-marker', capsReached: [], diagnoses: [] };
  await finishUngraded(
    service().store,
    { kind: 'run', id: trace },
    { outcome: 'finished', ...traced },
  );

  const ids: Record<string, string> = {
    submission,
    practice,
    run,
    trace,
    student: student.id,
    course: lab.courseId,
    assignment: lab.assignmentId,
  };
  const fill = (text: string) => text.replaceAll(/\$(\w+)/g, (whole, name) => ids[name] ?? whole);
  // The catalogue of lessons is public, and names every misconception.
  const isTheirs = (request: string) =>
    !/\$|\/v1\/misconceptions|^\{ misconceptions?\b/.test(request);
  const paths = TABLE.flatMap(({ rest }) =>
    rest?.startsWith('GET /v1/') ? fill(rest.slice(4)) : [],
  );
  const queries = [
    ...TABLE.flatMap(({ graphql }) => (graphql?.startsWith('{') ? graphql : [])),
    `{ submissions(first: 5) { nodes { ${SUBMISSION_FIELDS} } } }`,
    `{ run(id: "$run") { report { ${REPORT_FIELDS} } } }`,
    '{ hints(slug: "twice") { revealed { text } } }',
    '{ me { progress { exercises { bestScore } recurring { misconception } } } }',
    '{ course(id: "$course") { me { grades { points grades { points earnedPoints } } } } }',
  ].map(fill);

  /** Which of the signs turn up anywhere. */
  async function seenBy(who: Person): Promise<string[]> {
    const texts: string[] = [];
    for (const path of paths.filter(isTheirs)) {
      // A stream that they may follow never ends. A student's carries nothing but the time.
      if (!(who === student ? /my-coursework/ : /courses.*events/).test(path)) {
        texts.push((await who.get(path)).body);
      }
    }
    for (const query of queries.filter(isTheirs)) {
      texts.push(JSON.stringify(await who.graphql(query)));
    }
    const subscription = `subscription { submissionProgress(id: "${submission}") { ${SUBMISSION_FIELDS} } }`;
    await using stream = subscribe(await service().address(), who.token, subscription);
    expect(await stream.ended).toEqual([]);
    texts.push(JSON.stringify(stream.events));
    texts.push((await who.post(`/v1/submissions/${submission}/pinpoint?wait=0`)).body);
    texts.push((await who.post(`/v1/submissions/${submission}/traces?wait=0`)).body);
    texts.push((await who.put('/v1/exercises/twice/hints/1', {})).body);
    const all = texts.join('\n');
    return Object.entries(SIGNS).flatMap(([name, sign]) => (sign.test(all) ? name : []));
  }
  return { ...lab, seenBy };
}

describe('by every route', () => {
  const everything = Object.keys(SIGNS);
  const isPrivate = (sign: string) => sign === 'runDiagnosis' || sign === 'trace';

  test('each switch withholds its own part, and never what the compiler said', async () => {
    const { instructor, student, assignment, seenBy } = await busyStudent();
    const missingWith = async (off: string) => {
      const on = Object.fromEntries(Object.keys(EXAM).map((name) => [name, name !== off]));
      await ok(instructor.patch(assignment, on));
      const seen = await seenBy(student);
      return everything.filter((sign) => !seen.includes(sign));
    };
    expect(await missingWith('hints')).toEqual(['hint']);
    expect(await missingWith('diagnoses')).toEqual(['diagnosis', 'runDiagnosis', 'trace', 'line']);
    expect(await missingWith('pinpoint')).toEqual(['line']);
    expect(await missingWith('hiddenResults')).toEqual(['line', 'hiddenCase', 'score']);
  });

  test('staff see it all, and a student does once the last extension has closed', async () => {
    const { instructor, student, other, assignment, seenBy } = await busyStudent();
    await ok(instructor.patch(assignment, EXAM));
    expect(await seenBy(student)).toEqual(['compiler']);
    expect(await seenBy(instructor)).toEqual(everything.filter((sign) => !isPrivate(sign)));

    const extension = `${assignment}/extensions/${other.id}`;
    const closesAt = fromNow(2 * HOUR);
    await ok(instructor.put(extension, { closesAt }));
    await ok(instructor.patch(assignment, { closesAt: fromNow(-1) }));
    expect((await ok(instructor.get(assignment))).lastClosesAt).toBe(closesAt);
    expect((await ok(student.get(assignment))).lastClosesAt).toBeNull();
    // They can no longer submit, so only their own runs are explained again.
    expect(await seenBy(student)).toEqual(['compiler', 'runDiagnosis']);
    await ok(instructor.delete(extension));
    expect(await seenBy(student)).toEqual(everything);
  });
});

test('no filter, and no being dropped, tells how an attempt went', async () => {
  const lab = await newClass(service(), EXAM);
  const id = await handIn(lab.student, REPORT, lab.assignmentId);
  for (const filter of ['verdict=failed', 'misconception=double-free']) {
    const path = `/v1/submissions?courseId=${lab.courseId}&${filter}`;
    expect((await ok(lab.student.get(path))).items).toEqual([]);
    expect((await ok(lab.instructor.get(path))).items).toMatchObject([{ id }]);
  }
  expect(await ok(lab.student.get(`${lab.course}/members/${lab.student.id}/grades`))).toMatchObject(
    {
      maxPoints: 0,
      grades: [{ isWithheld: true, attempts: 1, points: null, passed: false, submissionId: null }],
    },
  );
  await ok(lab.instructor.delete(`${lab.course}/members/${lab.student.id}`));
  expect(await ok(lab.student.get(`/v1/submissions/${id}`))).toMatchObject({
    verdict: null,
    score: null,
    withheld: ['hints', 'diagnoses', 'pinpoint', 'hidden-results'],
  });
});

test('while their time runs, no other exercise or program is explained either', async () => {
  const { student, assignment } = await newClass(service(), { ...EXAM, timeLimitMinutes: 60 });
  const { id } = await ok(
    student.post('/v1/submissions', { exercise: 'twice-program', source: SOURCE }),
  );
  await finish(service().store, { kind: 'submission', id }, REPORT);
  const state = async () => [
    (await ok(student.get(`/v1/submissions/${id}`))).withheld,
    (await student.post('/v1/traces?wait=0', { source: SOURCE })).statusCode,
  ];
  expect(await state()).toEqual([[], 202]);
  await ok(student.post(`${assignment}/sittings`));
  expect(await state()).toEqual([['diagnoses', 'pinpoint'], 403]);
});

describe('a student who teaches elsewhere', () => {
  async function teachingStudent() {
    const [exam, own] = [await newClass(service(), EXAM), await newClass(service())];
    await ok(
      exam.instructor.put(`${exam.course}/members/${own.instructor.id}`, { role: 'student' }),
    );
    const close = () => ok(exam.instructor.patch(exam.assignment, { closesAt: fromNow(-1000) }));
    return { own, close };
  }

  test("learns nothing by handing it in to their own course, and still sees their students' work", async () => {
    const { own, close } = await teachingStudent();
    const theirs = await handIn(own.instructor, REPORT, own.assignmentId);
    const students = await handIn(own.student, REPORT, own.assignmentId);
    const read = (id: string) => ok(own.instructor.get(`/v1/submissions/${id}`));
    expect(JSON.stringify(await read(theirs))).not.toMatch(/-diagnosis|secret-case|0\.4375/);
    expect((await own.grade(own.instructor)).isWithheld).toBe(true);
    expect((await read(students)).score).toBe(REPORT.score);
    await close();
    expect((await read(theirs)).score).toBe(REPORT.score);
  });

  test('gets no diagnosis by verifying or publishing it', async () => {
    const { own, close } = await teachingStudent();
    const { store } = service();
    const send = async (path: string) =>
      (await ok(own.instructor.post(`${path}?wait=0`, { slug: 'probe', files: TWICE }))).id;
    const [verified, published] = [await send('/v1/verifications'), await send('/v1/exercises')];
    const message = 'it gets a diagnosis: double-free on line 1.';
    await finishUngraded(
      store,
      { kind: 'run', id: verified },
      {
        problems: [{ file: 'solution.c', message }],
        answers: [{ path: 'solution.c', variant: 0, files: [], report: RUN }],
      },
    );
    await finishPublication(store, published, [new ExerciseError('probe', 'solution.c', message)]);
    async function seen() {
      const { body } = await own.instructor.get(`/v1/verifications/${verified}`);
      const publication = await own.instructor.get(`/v1/publications/${published}`);
      return (body + publication.body)
        .match(/double-free|run-diagnosis|(?<="message":")gcc-marker|rejected/g)
        ?.toSorted();
    }
    expect(await seen()).toEqual(['gcc-marker', 'rejected']);
    await close();
    expect(await seen()).toEqual([
      'double-free',
      'double-free',
      'gcc-marker',
      'rejected',
      'run-diagnosis',
    ]);
  });
});

test('answers that differ only in a hidden case look the same, and gcc is still heard', async () => {
  await using real = await startApp();
  await real.addWorker();
  const lab = await newClass(real, { hiddenResults: false });
  const graded = (source: string) => ok(lab.submit(lab.student, source, 'twice', '?wait=120'));
  const failingAbove = (most: number) =>
    graded(`int twice(int value) {
      int unused;
      int *none = 0;
      return value > ${most} ? *none : 2 * value;
    }`);
  const [right, wrong] = [await failingAbove(9_999_999), await failingAbove(9999)];
  const verdictOf = async ({ id }: { id: string }) =>
    (await ok(lab.instructor.get(`/v1/submissions/${id}`))).verdict;
  expect([await verdictOf(right), await verdictOf(wrong)]).toEqual(['passed', 'failed']);
  expect(wrong.report).toEqual(right.report);
  expect(right.report.diagnoses).toMatchObject([
    { line: 2, severity: 'warning', explanation: expect.stringContaining('unused variable') },
  ]);

  await ok(lab.instructor.patch(lab.assignment, { diagnoses: false }));
  expect(await graded('int twice(int value) {\n  return 2 * valeu;\n}\n')).toMatchObject({
    verdict: 'compile-error',
    misconception: null,
    report: {
      diagnoses: expect.arrayContaining([
        expect.objectContaining({
          misconception: null,
          severity: 'error',
          line: 2,
          explanation: expect.stringContaining('undeclared'),
        }),
      ]),
    },
  });
});

test('the LMS gets the grade only once it has closed', async () => {
  await using own = await startApp();
  await own.addCaller();
  await using activity = await openActivity(own, 'moodle');
  const { staff, learner } = activity;
  await ok(staff.patch(staff.assignment, { hiddenResults: false, closesAt: fromNow(HOUR) }));
  await learner.earn(0.8);
  const putOff = () =>
    own.store.prisma.$queryRaw`
      SELECT 1 AS one FROM pgboss.job
      WHERE data->>'userId' = ${learner.id} AND start_after > now() + interval '30 minutes'`;
  await expect.poll(putOff).toHaveLength(1);
  expect([activity.score(), (await activity.passback()).status]).toEqual([undefined, 'pending']);

  await ok(staff.patch(staff.assignment, { closesAt: fromNow(500) }));
  await expect.poll(activity.score).toBe(8);
});
