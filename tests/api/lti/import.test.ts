import { expect, test } from 'vitest';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { KINDS, openSchool } from '../../support/school.ts';
import { filesInZip } from '../../support/zip.ts';

const service = useApp({ worker: false });

const unzip = async (archive: Buffer) => Object.values(await filesInZip(archive));

test.each(KINDS)(
  'importing our files into %s brings every grade, and erases none',
  async (kind) => {
    await using school = await openSchool(service(), kind);
    const { course, lms } = school;
    const link = await school.pick({ exercise: ['twice', 'twice-program'], title: 'Lab' });
    const staff = await school.enter(school.teacher, link);
    const [ada, ben, cy] = [school.student, course.enrol(), course.enrol()];
    const [whole, partial] = [await school.enter(ada, link), await school.enter(ben, link)];
    const excused = await school.enter(cy, link);
    await whole.earn(1);
    await whole.earn(0.9, 'twice-program');
    await partial.earn(0);
    await excused.earn(0.4, 'twice-program');
    await ok(
      staff.put(`${staff.assignment}/excusals/${excused.id}`, { exercise: 'twice', reason: 'Ill' }),
    );

    const people = [ada, ben, cy, course.enrol()];
    await school.enter(people[3] ?? ada, link);
    const columns = ['Lab: twice', 'Lab: twice-program'].map((label) =>
      course.addColumn({ label, maximum: 10 }),
    );
    people.forEach((person) => columns.forEach((column) => course.override(person, column, 7)));
    const scores = () =>
      people.map((person) => columns.map((column) => course.gradeOf(person, column)?.score));

    const first = await staff.get(`${staff.course}/gradebook.csv?format=${kind}&blanks=none`);
    const files = await unzip(
      (await staff.get(`${staff.course}/gradebook.zip?format=${kind}&blanks=none`)).rawPayload,
    );
    expect([first.headers['pointerlab-files'], first.rawPayload]).toEqual([
      String(files.length),
      files[0],
    ]);
    files.forEach((file) => lms.importGrades(course, file));
    // Only Canvas can be told of an excusal.
    expect(scores()).toEqual([
      [10, 9],
      [0, 7],
      [kind === 'canvas' ? null : 7, 4],
      [7, 7],
    ]);

    const usual = await unzip(
      (await staff.get(`${staff.course}/gradebook.zip?format=${kind}`)).rawPayload,
    );
    usual.forEach((file) => lms.importGrades(course, file));
    expect(usual).toHaveLength(kind === 'canvas' ? 1 : 2);
    expect(scores()).toEqual([
      [10, 9],
      [0, null],
      [kind === 'canvas' ? null : 7, 4],
      [null, null],
    ]);

    lms.importGrades(
      course,
      (await staff.get(`${staff.course}/gradebook.csv?format=${kind}&blanks=all`)).rawPayload,
    );
    expect(scores()).toEqual([
      [10, 9],
      [0, null],
      [null, 4],
      [null, null],
    ]);
  },
);
