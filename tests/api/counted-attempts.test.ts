import { expect, test } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import { useApp } from '../support/app.ts';
import { newClass, ok, reportOf, type Class, type Person } from '../support/course.ts';
import { filesInZip } from '../support/zip.ts';

const service = useApp({ worker: false });

async function handIn(lab: Class, who: Person, source: string, score: number, exercise = 'twice') {
  const { id } = await ok(lab.submit(who, source, exercise));
  await finish(service().store, { kind: 'submission', id }, reportOf({ score }));
}

async function downloaded(lab: Class, query = '') {
  const reply = await lab.instructor.get(`${lab.assignment}/submissions.zip${query}`);
  expect(reply.headers['content-type']).toBe('application/zip');
  const files = Object.entries(await filesInZip(reply.rawPayload));
  return Object.fromEntries(files.map(([path, content]) => [path, content.toString()]));
}

const folderOf = (name: string, { id }: Person) => `${name}-${id.slice(-8)}`;

test("the zip has each student's counted attempt, by exercise and then by student", async () => {
  const exercises = ['twice', 'twice-program'].map((slug) => ({ slug, points: 10 }));
  const lab = await newClass(service(), { exercises });
  const { instructor, student, other } = lab;
  expect(await downloaded(lab)).toEqual({});

  await handIn(lab, student, '/* best: é */\r\n', 1);
  await handIn(lab, student, '/* later, and worse */', 0.5);
  await handIn(lab, other, '/* a zero */', 0, 'twice-program');
  await handIn(lab, instructor, '/* a try by staff */', 1);
  const reason = 'Sample';
  await ok(
    instructor.put(`${lab.assignment}/overrides/${student.id}`, {
      exercise: 'twice',
      points: 2,
      reason,
    }),
  );
  await ok(
    instructor.put(`${lab.assignment}/overrides/${other.id}`, {
      exercise: 'twice',
      points: 2,
      reason,
    }),
  );

  const first = { [`twice/${folderOf('Sample_A', student)}/submission.c`]: '/* best: é */\r\n' };
  const second = { [`twice-program/${folderOf('Sample_B', other)}/submission.c`]: '/* a zero */' };
  expect(await downloaded(lab)).toEqual({ ...first, ...second });
  expect(await downloaded(lab, '?exercise=twice')).toEqual(first);
  expect((await instructor.get(`${lab.assignment}/submissions.zip?exercise=none`)).statusCode).toBe(
    404,
  );

  await ok(instructor.delete(`${lab.course}/members/${student.id}`));
  expect(await downloaded(lab)).toEqual(second);
  expect(await downloaded(lab, '?status=all')).toEqual({ ...first, ...second });
});

test('a class of several pages, all of one name, loses nobody', async () => {
  const lab = await newClass(service());
  const sources = Array.from({ length: 27 }, (_, index) => `/* ${index} */`);
  for (const source of sources) {
    const student = await service().newStudent({ name: 'Sample' });
    await ok(service().admin.put(`${lab.course}/members/${student.id}`, { role: 'student' }));
    await handIn(lab, student, source, 1);
  }
  expect(Object.values(await downloaded(lab)).toSorted()).toEqual(sources.toSorted());
});
