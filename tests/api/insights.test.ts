import { beforeAll, expect, test } from 'vitest';
import { publish } from '../../api/classroom/exercises/versions.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok, type Class, type Person } from '../support/course.ts';
import { TWICE } from '../support/sandbox.ts';

const service = useApp({ worker: false });
let lab: Class;
let third: Person;
let sectionId: string;
let latest: string;

// In New York this is still Sunday, in the week before.
const MONDAY_IN_UTC = '2026-03-02T03:00:00Z';

beforeAll(async () => {
  const withConcepts = (slug: string, concepts: string) =>
    publish(
      service().store,
      parseExercise(slug, {
        ...TWICE,
        'exercise.yaml': `title: Sample\nkind: function\nconcepts: [${concepts}]`,
      }),
      undefined,
    );
  await withConcepts('twice', 'addresses, strides');
  await withConcepts('again', 'strides');
  lab = await newClass(service(), {
    exercises: [
      { slug: 'twice', points: 10 },
      { slug: 'again', points: 10 },
    ],
  });
  const { instructor, student, other, course, attempt } = lab;
  const [dropped, idle] = [await service().newStudent(), await service().newStudent()];
  third = await service().newStudent({ name: 'Sample C' });
  sectionId = (await ok(instructor.post(`${course}/sections`, { name: 'Early' }))).id;
  for (const { id } of [third, dropped, idle]) {
    await ok(instructor.put(`${course}/members/${id}`, { role: 'student', sectionId }));
  }

  await attempt(student, { score: 1 });
  await attempt(student, { score: 0.5, misconception: 'leak', exercise: 'again' });
  await attempt(other, {
    score: 0,
    misconception: 'leak',
    failing: ['small', 'large'],
    receivedAt: MONDAY_IN_UTC,
  });
  await attempt(other, { score: 0.5, misconception: 'leak', receivedAt: '2026-03-03T12:00:00Z' });
  await attempt(other, { score: 0.5 });
  await attempt(other, { score: 1 });
  await attempt(third, { score: 0.5, misconception: 'leak' });
  await attempt(third, { score: 0.5, misconception: 'count-as-bytes' });
  latest = await attempt(third, { score: 0, misconception: 'count-as-bytes' });
  await attempt(instructor, { score: 0, misconception: 'leak' });
  await attempt(dropped, { score: 0, misconception: 'leak' });
  await ok(instructor.delete(`${course}/members/${dropped.id}`));
});

async function insight(fields: string) {
  const { data, errors } = await lab.instructor.graphql(
    `{ course(id: "${lab.courseId}") { insights { it: ${fields} } } }`,
  );
  expect(errors).toBeUndefined();
  return data.course.insights.it;
}

test("an exercise's figures count active students only", async () => {
  const [twice] = await insight(
    'exercises { studentCount attempted passed passRate submissionCount medianAttemptsToPass failingCases { name studentCount } }',
  );
  expect(twice).toEqual({
    studentCount: 4,
    attempted: 3,
    passed: 2,
    passRate: 2 / 3,
    submissionCount: 8,
    medianAttemptsToPass: 2.5,
    failingCases: [
      { name: 'large', studentCount: 2 },
      { name: 'small', studentCount: 1 },
    ],
  });
  expect(await insight(`exercises(sectionId: "${sectionId}") { attempted passRate }`)).toEqual([
    { attempted: 1, passRate: 0 },
    { attempted: 0, passRate: null },
  ]);
});

test('misconceptions are ranked by the students whom they caught', async () => {
  const { nodes } = await insight(
    'misconceptions { nodes { misconception studentCount submissionCount students { nodes { name } } } }',
  );
  expect(nodes).toMatchObject([
    {
      misconception: 'leak',
      studentCount: 3,
      submissionCount: 4,
      students: { nodes: [{ name: 'Sample A' }, { name: 'Sample B' }, { name: 'Sample C' }] },
    },
    { misconception: 'count-as-bytes', studentCount: 1, submissionCount: 2 },
  ]);
});

test.each([
  'by: EXERCISE',
  'by: SECTION',
  'by: WEEK',
  'by: [WEEK, SECTION, EXERCISE]',
  'by: WEEK, since: "2026-03-03"',
])(
  'the students and submissions behind each count are those that were counted (%s)',
  async (args) => {
    const { nodes } = await insight(
      `misconceptions(${args}) { nodes { studentCount submissionCount students { totalCount } submissions { nodes { id } } } }`,
    );
    expect(nodes.length).toBeGreaterThan(2);
    for (const { studentCount, submissionCount, students, submissions } of nodes) {
      expect([students.totalCount, submissions.nodes.length]).toEqual([
        studentCount,
        submissionCount,
      ]);
    }
  },
);

test("weeks begin on Monday in the course's time zone", async () => {
  const weeks = async () =>
    (
      await ok(
        lab.instructor.get(
          `${lab.course}/insights/misconceptions?by=week,exercise&until=2026-03-31`,
        ),
      )
    ).items;
  expect(await weeks()).toMatchObject([
    { week: '2026-03-02', exercise: 'twice', submissionCount: 2 },
  ]);
  expect((await lab.instructor.patch(lab.course, { timeZone: 'UTC+2' })).statusCode).toBe(400);
  await ok(lab.instructor.patch(lab.course, { timeZone: 'America/New_York' }));
  expect(await weeks()).toMatchObject([{ week: '2026-02-23' }, { week: '2026-03-02' }]);
  const behind = await ok(
    lab.instructor.get(`/v1/submissions?courseId=${lab.courseId}&until=2026-03-01`),
  );
  expect(behind.items).toMatchObject([{ receivedAt: '2026-03-02T03:00:00.000Z' }]);
});

test('who is stuck is who keeps failing, with the cause of their latest attempt', async () => {
  expect(
    (
      await insight(
        'stuck { nodes { name exercise attempts bestScore misconception failedCases submission { id } } }',
      )
    ).nodes,
  ).toEqual([
    {
      name: 'Sample C',
      exercise: 'twice',
      attempts: 3,
      bestScore: 0.5,
      misconception: 'count-as-bytes',
      failedCases: ['large'],
      submission: { id: latest },
    },
  ]);
});

test('mastery is the mean best score over the exercises of a concept', async () => {
  expect(await insight('mastery { concept exerciseCount mastery masteryWhereTried }')).toEqual([
    { concept: 'strides', exerciseCount: 2, mastery: 3 / 8, masteryWhereTried: 3 / 4 },
    { concept: 'addresses', exerciseCount: 1, mastery: 2.5 / 4, masteryWhereTried: 2.5 / 3 },
  ]);
  expect((await ok(third.get(`${lab.course}/members/${third.id}/mastery`))).items).toMatchObject([
    { concept: 'strides', mastery: 0.25 },
    { concept: 'addresses', mastery: 0.5 },
  ]);
});

test('a class of hundreds is counted exactly, whole and by section', async () => {
  const { instructor, course, courseId, assignmentId } = await newClass(service());
  const rows = Array.from({ length: 300 }, (_, n) => `Sample,large-${n},${n < 170 ? 'A' : 'B'}`);
  const roster = ['Name,ID,Section', ...rows].join('\n');
  const { people } = await ok(
    instructor.post(`${course}/roster`, roster, { 'content-type': 'text/csv' }),
  );
  const { prisma } = service().store;
  const { id: itemId } = await prisma.item.findFirstOrThrow({ where: { assignmentId } });
  const tally = { itemId, misconception: 'leak', submissions: 1, running: Array(7).fill(1) };
  await prisma.misconceptionTally.createMany({
    data: people
      .slice(0, 300)
      .flatMap(({ userId }) =>
        ['2026-03-02', '2026-03-09'].map((week) => ({ ...tally, userId, week: new Date(week) })),
      ),
  });
  const counts = async (by: string) => {
    const { data } = await instructor.graphql(`{ course(id: "${courseId}") { insights {
      misconceptions(by: [${by}]) { nodes { sectionName studentCount submissionCount } } } } }`);
    return data.course.insights.misconceptions.nodes.map(Object.values);
  };
  expect(await counts('')).toEqual([[null, 300, 600]]);
  expect(await counts('SECTION')).toEqual([
    ['A', 170, 340],
    ['B', 130, 260],
  ]);
});
