import { expect, test } from 'vitest';
import { useApp } from '../support/app.ts';
import { DAY, fromNow, HOUR, newClass, ok } from '../support/course.ts';

const service = useApp({ worker: false });

test('a breakdown says what each attempt earns, and shows an override under an excusal', async () => {
  const lab = await newClass(service(), { dueAt: fromNow(-5 * DAY), latePercentPerDay: 10 });
  const { instructor, student, other, assignment } = lab;
  const breakdown = ({ id }: { id: string }) =>
    ok(instructor.get(`${assignment}/grade-breakdowns/${id}?exercise=twice`));
  const ids = [];
  for (const [score, ago] of [
    [0.5, 6 * DAY],
    [1, 4 * DAY - HOUR],
    [1, 3 * DAY - HOUR],
    [1, HOUR],
  ] as const) {
    ids.push(await lab.attempt(student, { score, receivedAt: fromNow(-ago) }));
  }
  await ok(instructor.patch(assignment, { closesAt: fromNow(-DAY), attemptLimit: 2 }));
  const override = { points: 7.5, reason: 'By hand' };
  await ok(
    instructor.put(`${assignment}/overrides/${student.id}`, { exercise: 'twice', ...override }),
  );
  await ok(instructor.put(`${assignment}/excusals/${student.id}`, { reason: 'Ill' }));

  expect(await breakdown(student)).toEqual({
    mark: null,
    attempts: [
      {
        submissionId: ids[0],
        points: 5,
        latePenalty: 0,
        daysLate: 0,
        leftOut: null,
        counts: false,
      },
      { submissionId: ids[1], points: 8, latePenalty: 2, daysLate: 2, leftOut: null, counts: true },
      {
        submissionId: ids[2],
        points: null,
        latePenalty: null,
        daysLate: 3,
        leftOut: 'over-limit',
        counts: false,
      },
      {
        submissionId: ids[3],
        points: null,
        latePenalty: null,
        daysLate: 5,
        leftOut: 'after-close',
        counts: false,
      },
    ],
    override,
  });
  expect(await breakdown(other)).toEqual({ attempts: [], override: null, mark: null });
});
