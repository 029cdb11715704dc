import type { TestApp } from './app.ts';
import { ok } from './course.ts';
import type { Kind } from './lms/lms.ts';
import { openSchool } from './school.ts';

/** A school with one activity, which its teacher and its student have opened. */
export async function openActivity(
  service: TestApp,
  kind: Kind,
  { picked = {}, byHand = false } = {},
) {
  const school = await openSchool(service, kind);
  const { course } = school;
  const link = byHand
    ? course.addLink({ title: 'By hand', custom: { exercises: 'twice' } })
    : await school.pick(picked);
  const [teacher, student] = [
    await school.enter(school.teacher, link),
    await school.enter(school.student, link),
  ];
  const grade = () => course.gradeOf(school.student, course.columns[0]);
  return {
    ...school,
    link,
    staff: teacher,
    learner: student,
    grade,
    score: () => grade()?.score,
    passback: async () =>
      (await ok(teacher.get(`${teacher.course}/lms/passbacks?userId=${student.id}`))).items[0],
    sync: () => ok(teacher.get(`${teacher.course}/lms`)),
    check: () => ok(teacher.post(`${teacher.course}/lms/check`)),
    resend: (filter?: object) => ok(teacher.post(`${teacher.course}/lms/resend`, filter)),
    override: (points: number) =>
      ok(
        teacher.put(`${teacher.assignment}/overrides/${student.id}`, {
          exercise: 'twice',
          points,
          reason: 'Sample',
        }),
      ),
  };
}
