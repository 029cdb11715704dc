// Each change is held at the course's lock, after its first checks, while what it needs is deleted.
import { expect, test } from 'vitest';
import type { Prisma } from '../../api/database/generated/client.ts';
import { lockCourse } from '../../api/database/locks.ts';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, newClass, ok, type Person } from '../support/course.ts';

const service = useApp({ worker: false });

async function newWorld() {
  const lab = await newClass(service(), { dueAt: fromNow(DAY) });
  const section = await ok(lab.instructor.post(`${lab.course}/sections`, { name: 'Monday' }));
  return { ...lab, sectionId: section.id, newcomer: await service().newStudent() };
}

type World = Awaited<ReturnType<typeof newWorld>>;
type Deletion = (transaction: Prisma.TransactionClient, world: World) => Promise<unknown>;

const DELETIONS = {
  course: ({ course }, { courseId }) => course.delete({ where: { id: courseId } }),
  section: ({ section }, { sectionId }) => section.delete({ where: { id: sectionId } }),
  assignment: ({ assignment }, { assignmentId: id }) => assignment.delete({ where: { id } }),
  person: ({ user }, { student, newcomer }) =>
    user.deleteMany({ where: { id: { in: [student.id, newcomer.id] } } }),
} satisfies Record<string, Deletion>;

const reason = 'Sample';
const CHANGES: [string, (keyof typeof DELETIONS)[], (world: World) => ReturnType<Person['get']>][] =
  [
    ['changing the course', ['course'], (w) => w.instructor.patch(w.course, { title: 'New' })],
    [
      'adding a section',
      ['course'],
      (w) => w.instructor.post(`${w.course}/sections`, { name: 'New' }),
    ],
    [
      'renaming a section',
      ['course', 'section'],
      (w) => w.instructor.patch(`/v1/sections/${w.sectionId}`, { name: 'New' }),
    ],
    [
      'deleting a section',
      ['course', 'section'],
      (w) => w.instructor.delete(`/v1/sections/${w.sectionId}`),
    ],
    [
      'adding a member',
      ['course', 'person'],
      (w) => w.instructor.put(`${w.course}/members/${w.newcomer.id}`, { role: 'student' }),
    ],
    [
      'adding a member to a section',
      ['course', 'section', 'person'],
      (w) =>
        w.instructor.put(`${w.course}/members/${w.newcomer.id}`, {
          role: 'student',
          sectionId: w.sectionId,
        }),
    ],
    [
      'dropping a member',
      ['course', 'person'],
      (w) => w.instructor.delete(`${w.course}/members/${w.student.id}`),
    ],
    [
      'erasing a member',
      ['course', 'person'],
      (w) => w.instructor.delete(`${w.course}/members/${w.student.id}/data`),
    ],
    [
      'importing a roster',
      ['course'],
      (w) =>
        w.instructor.post(`${w.course}/roster`, {
          csv: 'Name,Email,Section\nSample C,c@example.com,Friday',
        }),
    ],
    [
      'adding an assignment',
      ['course'],
      (w) =>
        w.instructor.post(`${w.course}/assignments`, {
          title: 'New',
          exercises: [{ slug: 'twice', points: 1 }],
        }),
    ],
    [
      'changing an assignment',
      ['course', 'assignment'],
      (w) => w.instructor.patch(w.assignment, { title: 'New' }),
    ],
    ['deleting an assignment', ['course', 'assignment'], (w) => w.instructor.delete(w.assignment)],
    [
      'extending',
      ['course', 'assignment', 'person'],
      (w) =>
        w.instructor.put(`${w.assignment}/extensions/${w.student.id}`, { dueAt: fromNow(2 * DAY) }),
    ],
    [
      'overriding',
      ['course', 'assignment', 'person'],
      (w) =>
        w.instructor.put(`${w.assignment}/overrides/${w.student.id}`, {
          exercise: 'twice',
          points: 1,
          reason,
        }),
    ],
    [
      'excusing',
      ['course', 'assignment', 'person'],
      (w) => w.instructor.put(`${w.assignment}/excusals/${w.student.id}`, { reason }),
    ],
    [
      'starting a regrade',
      ['course', 'assignment'],
      (w) => w.instructor.post(`${w.assignment}/regrades`, { exercise: 'twice' }),
    ],
    ['submitting', ['course', 'assignment', 'person'], (w) => w.submit(w.student)],
    ['making a key', ['course'], (w) => w.instructor.post(`${w.course}/api-keys`, {})],
    [
      'adding a webhook',
      ['course'],
      (w) => w.instructor.post(`${w.course}/webhooks`, { url: 'http://127.0.0.1/hook' }),
    ],
    [
      'issuing a sign-in link',
      ['course', 'person'],
      (w) => w.instructor.post(`${w.course}/sign-in-links`, { userIds: [w.student.id] }),
    ],
  ];

async function whileDeleting(
  world: World,
  deletion: Deletion,
  send: () => ReturnType<Person['get']>,
) {
  const { prisma } = service().store;
  const waiting = () => prisma.$queryRaw`
    SELECT 1 FROM pg_locks JOIN pg_database ON pg_database.oid = database
    WHERE locktype = 'advisory' AND NOT granted AND datname = current_database()`;
  const { sending } = await prisma.$transaction(
    async (transaction) => {
      await lockCourse(transaction, world.courseId);
      const sent = Promise.resolve(send());
      await expect.poll(waiting, { interval: 10 }).toHaveLength(1);
      await deletion(transaction, world);
      return { sending: sent };
    },
    { timeout: 120_000 },
  );
  return sending;
}

test.each(
  CHANGES.flatMap(([name, deleted, send]) => deleted.map((what) => ({ name, what, send }))),
)('$name is refused in words while its $what is deleted', async ({ what, send }) => {
  const world = await newWorld();
  const reply = await whileDeleting(world, DELETIONS[what], () => send(world));
  expect(reply.json()).toMatchObject({
    status: expect.toBeOneOf([404, 409]),
    detail: expect.stringMatching(/has no|is no|just been deleted/),
  });
});

test('an account is erased even while one of its courses is deleted', async () => {
  const world = await newWorld();
  const user = `/v1/users/${world.student.id}`;
  const reply = await whileDeleting(world, DELETIONS.course, () => service().admin.delete(user));
  expect([reply.statusCode, (await service().admin.get(user)).statusCode]).toEqual([204, 404]);
});
