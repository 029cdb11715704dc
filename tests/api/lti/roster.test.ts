import { beforeAll, expect, test } from 'vitest';
import { queueDueRosters } from '../../../api/classroom/lms/roster-sync.ts';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import type { Kind, Person } from '../../support/lms/lms.ts';
import { KINDS, openSchool } from '../../support/school.ts';

const service = useApp({ worker: false });
beforeAll(() => service().addCaller());

/** It returns once the sync that the first launch starts is over. */
async function openCourse(kind: Kind, options?: { servesGroups: boolean }) {
  const school = await openSchool(service(), kind, options);
  const link = await school.pick();
  const staff = await school.enter(school.teacher, link);
  const status = () => ok(staff.get(`${staff.course}/lms`));
  async function settled(start: () => Promise<unknown>) {
    const before = await status();
    await start();
    await expect.poll(status).not.toEqual(before);
  }
  await expect.poll(async () => (await status()).rosterSyncedAt).not.toBeNull();
  return {
    ...school,
    link,
    staff,
    status,
    settled,
    sync: () => settled(() => ok(staff.post(`${staff.course}/lms/roster-sync`))),
    sectionOf: async ({ name }: Person): Promise<string | undefined> => {
      const members = (await ok(staff.get(`${staff.course}/members`))).items;
      const { sectionId } = members.find((one: { name: string }) => one.name === name);
      const sections = (await ok(staff.get(`${staff.course}/sections`))).items;
      return sections.find(({ id }: { id: string }) => id === sectionId)?.name;
    },
    roles: async (): Promise<Record<string, string>> =>
      Object.fromEntries(
        (await ok(staff.get(`${staff.course}/members`))).items.map(
          ({ name, role }: Record<string, string>) => [name, role],
        ),
      ),
  };
}

test.each(KINDS)(
  'every page of a roster from %s is read, and a student who launches later is the same person',
  async (kind) => {
    await using school = await openCourse(kind);
    school.lms.pageSize = 2;
    const late = Array.from({ length: 5 }, (_, n) =>
      school.course.enrol({ name: `Sample late ${n}`, studentNumber: `00${kind}${n}` }),
    );
    await school.sync();
    await Promise.all(late.map((person) => school.enter(person, school.link)));
    const { items } = await ok(school.staff.get(`${school.staff.course}/members?search=late`));
    expect(items.map(({ externalId }: { externalId: string }) => externalId).toSorted()).toEqual(
      late.map(({ studentNumber }) => studentNumber),
    );
  },
);

test.each(KINDS)(
  'a student whom %s drops keeps their work, and someone added by hand stays',
  async (kind) => {
    await using school = await openCourse(kind);
    const { staff, student } = school;
    const learner = await school.enter(student, school.link);
    await learner.earn(1);
    await ok(
      staff.put(`${staff.course}/members/${(await service().newStudent({ name: 'By hand' })).id}`, {
        role: 'student',
      }),
    );
    await expect.poll(school.status).toMatchObject({ sent: 1 });
    school.course.drop(student);
    await school.sync();
    expect(await school.roles()).toEqual({
      [school.teacher.name]: 'instructor',
      'By hand': 'student',
    });
    expect((await learner.get(learner.assignment)).statusCode).toBe(401);

    school.course.enrol(student);
    await school.sync();
    expect((await ok(staff.get(`${staff.course}/gradebook?search=sample`))).items).toMatchObject([
      { userId: learner.id, points: 10 },
    ]);
  },
);

test.each(KINDS)(
  'groups from %s become sections, which staff can rename or overrule',
  async (kind) => {
    await using school = await openCourse(kind, { servesGroups: kind === 'moodle' });
    const { staff, course, teacher, student, sectionOf } = school;
    const other = course.enrol({ section: 'Lab B, Tuesday' });
    const placed = course.enrol({ section: 'Lab B, Tuesday' });
    const { id: sectionId } = await ok(staff.post(`${staff.course}/sections`, { name: 'Own' }));
    const { id } = await school.enter(placed, school.link);
    await ok(staff.put(`${staff.course}/members/${id}`, { role: 'student', sectionId }));
    await school.sync();
    expect(await Promise.all([teacher, student, other, placed].map(sectionOf))).toEqual([
      undefined,
      'Sample section',
      'Lab B, Tuesday',
      'Own',
    ]);

    const [labB] = (await ok(staff.get(`${staff.course}/sections`))).items;
    await ok(staff.patch(`/v1/sections/${labB.id}`, { name: 'Tuesday' }));
    student.section = 'Lab B, Tuesday';
    // Canvas also names them in each launch.
    await (kind === 'canvas' ? school.enter(student, school.link) : school.sync());
    expect(await Promise.all([student, other].map(sectionOf))).toEqual(['Tuesday', 'Tuesday']);
  },
);

test('a roster whose groups cannot be read is stored, and says so', async () => {
  await using school = await openCourse('moodle', { servesGroups: true });
  const late = school.course.enrol();
  school.lms.fail({ match: '/groups', as: 503 });
  await school.sync();
  await expect.poll(async () => (await school.status()).rosterError).toContain('503');
  expect(await school.roles()).toMatchObject({ [late.name]: 'student' });
});

test("Moodle's roster calls a non-editing teacher a learner, which undoes no launch", async () => {
  await using school = await openCourse('moodle');
  const assistant = school.course.enrol({ role: 'assistant' });
  await school.enter(assistant, school.link);
  await school.sync();
  expect((await school.roles())[assistant.name]).toBe('assistant');
});

test('a Moodle teacher who may no longer edit stops being an instructor, without a launch', async () => {
  await using school = await openCourse('moodle');
  const colleague = school.course.enrol({ role: 'teacher' });
  await school.enter(colleague, school.link);
  school.course.enrol({ ...colleague, role: 'assistant' });
  await school.sync();
  expect(await school.roles()).toMatchObject({
    [school.teacher.name]: 'instructor',
    [colleague.name]: 'assistant',
  });
});

test('a roster that breaks off, or lists nobody, drops nobody and says so', async () => {
  await using school = await openCourse('canvas');
  const before = await school.roles();
  school.lms.pageSize = 1;
  school.lms.fail({ match: 'page=2', as: 503 });
  await school.sync();
  expect((await school.status()).rosterError).toContain('503');
  school.course.people = [];
  await school.sync();
  expect((await school.status()).rosterError).toContain('nobody');
  expect(await school.roles()).toEqual(before);
});

test('a roster is fetched again when it is due, by one worker, and not for a course that is over', async () => {
  await using school = await openCourse('moodle');
  const { store } = service();
  const fetches = () =>
    school.lms.requests.filter(({ path }) => path.includes('memberships')).length;
  const update = (data: object) =>
    store.prisma.lmsCourse.update({ where: { courseId: school.staff.courseId }, data });
  const before = fetches();
  await update({ rosterDueAt: new Date(0), launchedAt: new Date(0) });
  await queueDueRosters(store);
  expect((await update({ launchedAt: new Date() })).rosterDueAt).toEqual(new Date(0));
  await school.settled(() => Promise.all([queueDueRosters(store), queueDueRosters(store)]));
  expect(fetches()).toBe(before + 1);
});
