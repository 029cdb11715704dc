import { expect } from 'vitest';
import { finish } from '../../api/classroom/submissions/results.ts';
import type { Report } from '../../grader/grading/report.ts';
import type { TestApp } from './app.ts';

export const HOUR = 60 * 60 * 1000;
export const DAY = 24 * HOUR;
export const SOURCE = 'int twice(int value) { return 2 * value; }\n';

export type Person = Awaited<ReturnType<TestApp['newStudent']>>;

export function fromNow(ms: number): string {
  return new Date(Date.now() + ms).toISOString();
}

/** The body of a reply that must have succeeded. */
export async function ok(sending: ReturnType<Person['get']>) {
  const reply = await sending;
  expect(reply.statusCode, reply.body).toBeLessThan(300);
  return reply.body === '' ? undefined : reply.json();
}

export interface Outcome {
  score: number;
  misconception?: string;
  failing?: string[];
}

/** For tests of what follows grading. Those of grading itself use a worker. */
export function reportOf({ score, misconception, failing = ['large'] }: Outcome): Report {
  const diagnosis = {
    kind: null,
    severity: 'error',
    line: 1,
    title: 'Sample',
    explanation: 'Sample',
  } as const;
  return {
    verdict: score === 1 ? 'passed' : 'failed',
    score,
    cases: ['small', 'large'].map((name) => ({
      name,
      hidden: false,
      outcome: score < 1 && failing.includes(name) ? 'wrong-answer' : 'passed',
    })),
    diagnoses: misconception ? [{ ...diagnosis, misconception, evidence: [], cases: [] }] : [],
    toolchain: null,
  };
}

/** A course with an instructor, two students, and an assignment of `twice` for 10 points. */
export async function newClass(service: TestApp, policy: object = {}) {
  const instructor = await service.newStudent({ name: 'Sample instructor' });
  const student = await service.newStudent({ name: 'Sample A' });
  const other = await service.newStudent({ name: 'Sample B' });
  const courseId = await service.newCourse({
    [instructor.id]: 'instructor',
    [student.id]: 'student',
    [other.id]: 'student',
  });
  const course = `/v1/courses/${courseId}`;
  const { id: assignmentId } = await ok(
    instructor.post(`${course}/assignments`, {
      title: 'Lab',
      exercises: [{ slug: 'twice', points: 10 }],
      ...policy,
    }),
  );
  const submit = (who: Person, source = SOURCE, exercise = 'twice', query = '') =>
    who.post(`/v1/submissions${query}`, { exercise, source, assignment: assignmentId });

  return {
    instructor,
    student,
    other,
    courseId,
    course,
    assignmentId,
    assignment: `/v1/assignments/${assignmentId}`,
    submit,
    /** Submits, and stores the outcome as a worker would. Returns the submission's id. */
    attempt: async (
      who: Person,
      outcome: Outcome & { receivedAt?: string; exercise?: string; source?: string },
    ): Promise<string> => {
      const { id } = await ok(submit(who, outcome.source, outcome.exercise));
      if (outcome.receivedAt) {
        await service.store.prisma.submission.update({
          where: { id },
          data: { receivedAt: outcome.receivedAt },
        });
      }
      await finish(service.store, { kind: 'submission', id }, reportOf(outcome));
      return id;
    },
    grade: async (who: Person) =>
      (await ok(instructor.get(`${course}/members/${who.id}/grades`))).grades[0],
    auditLog: async (query = '') =>
      (await ok(instructor.get(`${course}/audit-log?${query}`))).items,
  };
}

export type Class = Awaited<ReturnType<typeof newClass>>;
