import { expect, test } from 'vitest';
import { useApp } from '../../support/app.ts';
import { ok } from '../../support/course.ts';
import { newBrowser, type Kind, type Person } from '../../support/lms/lms.ts';
import { openSchool, sessionOf } from '../../support/school.ts';

const service = useApp({ worker: false });

async function openCourse(kind: Kind) {
  const school = await openSchool(service(), kind);
  const link = await school.pick();
  async function roleOf(person: Partial<Person>) {
    const page = await school.lms.launch(newBrowser(), school.course.enrol(person), link);
    if (page.status === 403) {
      return 'refused';
    }
    const session = await sessionOf(service(), page);
    return (await ok(session.get(session.course))).myRole;
  }
  return { ...school, link, roleOf };
}

test.each<[Kind, Partial<Person>, string]>([
  ['canvas', { role: 'none', administers: 'site' }, 'instructor'],
  ['canvas', { role: 'none', administers: 'elsewhere' }, 'refused'],
  ['canvas', { role: 'none' }, 'refused'],
  ['canvas', { role: 'student', administers: 'elsewhere' }, 'student'],
  ['canvas', { role: 'observer', administers: 'elsewhere' }, 'refused'],
  ['moodle', { role: 'none', administers: 'site' }, 'instructor'],
  ['moodle', { role: 'none' }, 'instructor'],
])('in %s, %o is %s', async (kind, person, role) => {
  await using school = await openCourse(kind);
  expect(await school.roleOf(person)).toBe(role);
});

test('a Canvas administrator can pick and open, under a key that has no custom fields', async () => {
  await using school = await openCourse('canvas');
  school.lms.tool.settings.custom = {};
  const administrator = school.course.enrol({ role: 'none', administers: 'site' });
  expect((await school.lms.deepLink(newBrowser(), administrator, school.course)).status).toBe(200);
  expect(await school.roleOf(administrator)).toBe('instructor');
});

test("Moodle's non-editing teacher cannot drop the real one, even at the course's first launch", async () => {
  await using school = await openCourse('moodle');
  const assistant = await school.enter(school.course.enrol({ role: 'assistant' }), school.link);
  const teacher = await school.enter(school.teacher, school.link);
  expect((await assistant.delete(`${teacher.course}/members/${teacher.id}`)).statusCode).toBe(403);
});

test("while Moodle's roster is down, an instructor stays one and nobody becomes one", async () => {
  await using school = await openCourse('moodle');
  school.lms.fail({ match: 'memberships', as: 503, times: Infinity });
  expect(await school.roleOf(school.teacher)).toBe('instructor');
  expect(await school.roleOf({ role: 'assistant' })).toBe('assistant');
});
