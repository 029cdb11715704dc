import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, type Class } from '../support/course.ts';

const service = useApp({ worker: false });
const SLUGS = ['twice', 'twice-program'];
const reason = 'Sample';

function worth(...points: number[]) {
  return points.map((one, index) => ({ slug: SLUGS[index], points: one }));
}

async function assign(lab: Class, settings: object): Promise<string> {
  const { id } = await ok(
    lab.instructor.post(`${lab.course}/assignments`, { title: 'Next', ...settings }),
  );
  return `/v1/assignments/${id}`;
}

/** The cells of the first student, after the four that say who they are. */
async function exported(lab: Class, query: string): Promise<string[]> {
  const { body } = await lab.instructor.get(`${lab.course}/gradebook.csv?${query}`);
  return parse(body, { bom: true })[1]?.slice(4) ?? [];
}

test('the spreadsheet gives a partly excused student the points that they have', async () => {
  const lab = await newClass(service(), { exercises: worth(20, 10) });
  const { instructor, student } = lab;
  await lab.attempt(student, { score: 0.9 });
  await ok(
    instructor.put(`${lab.assignment}/excusals/${student.id}`, { exercise: SLUGS[1], reason }),
  );
  const next = await assign(lab, { exercises: worth(5) });
  await ok(
    instructor.put(`${next}/overrides/${student.id}`, { exercise: 'twice', points: 1.25, reason }),
  );
  expect(await exported(lab, 'columns=assignments')).toEqual(['18', '1.25', '19.25', '25']);
});

test('an assignment joins every total when it opens', async () => {
  const lab = await newClass(service());
  const { instructor, student, courseId } = lab;
  await lab.attempt(student, { score: 0.9 });
  const next = await assign(lab, { exercises: worth(11.5), opensAt: fromNow(DAY) });
  const own = `${lab.course}/members/${student.id}/grades`;
  async function totals(): Promise<string[]> {
    const { data } = await instructor.graphql(`{ course(id: "${courseId}") {
      gradebook { nodes { points maxPoints } }
      member(userId: "${student.id}") { grades { points maxPoints } } } }`);
    const rows = [
      await ok(student.get(own)),
      await ok(instructor.get(own)),
      (await ok(instructor.get(`${lab.course}/gradebook`))).items[0],
      data.course.gradebook.nodes[0],
      data.course.member.grades,
    ];
    const files = [await exported(lab, ''), await exported(lab, 'columns=assignments')];
    return [
      ...rows.map(({ points, maxPoints }) => `${points} of ${maxPoints}`),
      ...files.map((cells) => cells.slice(-2).join(' of ')),
    ];
  }
  expect(await totals()).toEqual(Array(7).fill('9 of 10'));
  await ok(instructor.patch(next, { opensAt: null }));
  expect(await totals()).toEqual(Array(7).fill('9 of 21.5'));
});

test('the columns of the spreadsheet add up to its total, which is that of the gradebook', async () => {
  const lab = await newClass(service(), { exercises: worth(1, 1) });
  const { instructor, student } = lab;
  const paths = [lab.assignment, await assign(lab, { exercises: worth(1, 1) })];
  // In hundredths, so that the expected sums are exact.
  const cell = fc.nat(5000).chain((most) =>
    fc.record({
      most: fc.constant(most),
      given: fc.option(fc.nat(most), { freq: 2 }),
      isExcused: fc.nat(3).map((one) => one === 0),
    }),
  );
  const assignment = fc.record({ isOpen: fc.boolean(), cells: fc.tuple(cell, cell) });
  const sum = (values: number[]) => values.reduce((total, one) => total + one, 0);

  await fc.assert(
    fc.asyncProperty(fc.tuple(assignment, assignment), async (assignments) => {
      await service().store.prisma.adjustment.deleteMany({ where: { userId: student.id } });
      for (const [index, { isOpen, cells }] of assignments.entries()) {
        const path = paths[index] ?? '';
        const exercises = worth(...cells.map(({ most }) => most / 100));
        await ok(instructor.patch(path, { exercises, opensAt: isOpen ? null : fromNow(DAY) }));
        for (const [place, { given, isExcused }] of cells.entries()) {
          const body = { exercise: SLUGS[place], reason };
          if (given !== null) {
            await ok(
              instructor.put(`${path}/overrides/${student.id}`, { ...body, points: given / 100 }),
            );
          }
          if (isExcused) {
            await ok(instructor.put(`${path}/excusals/${student.id}`, body));
          }
        }
      }
      const counted = assignments.flatMap(({ isOpen, cells }) =>
        cells.filter(({ given, isExcused }) => !isExcused && (isOpen || given !== null)),
      );
      const hundredths = sum(counted.map(({ given }) => given ?? 0));
      const total = {
        points: hundredths / 100,
        maxPoints: sum(counted.map(({ most }) => most)) / 100,
      };
      expect((await ok(instructor.get(`${lab.course}/gradebook`))).items[0]).toMatchObject(total);
      for (const columns of ['exercises', 'assignments']) {
        const cells = (await exported(lab, `columns=${columns}`)).map((text) =>
          text === 'EX' ? 0 : Number(text),
        );
        expect(cells.slice(-2)).toEqual([total.points, total.maxPoints]);
        expect(sum(cells.slice(0, -2).map((points) => Math.round(points * 100)))).toBe(hundredths);
      }
    }),
    // Each run is a dozen requests.
    { numRuns: Math.ceil((fc.readConfigureGlobal().numRuns ?? 0) / 5) },
  );
});
