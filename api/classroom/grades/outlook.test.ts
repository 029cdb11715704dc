import fc from 'fast-check';
import { expect, test } from 'vitest';
import { roundPoints } from '../../../common/points.ts';
import { outlookOf } from './outlook.ts';
import { gradeOf, type Standing } from './policy.ts';

const HOUR = 60 * 60 * 1000;
const at = (hours: number) => new Date(Date.parse('2027-03-01T00:00:00Z') + hours * HOUR);
const NOW = at(100);

const time = fc.integer({ min: 0, max: 200 }).map(at);
const share = fc.integer({ min: 0, max: 4 }).map((quarters) => quarters / 4);
const seldom = <Value>(value: fc.Arbitrary<Value>) =>
  fc.oneof({ arbitrary: fc.constant(undefined), weight: 4 }, value);

/** Every result is in. Grading went wrong for those with no score. */
const standings: fc.Arbitrary<Standing> = fc.record({
  maxPoints: fc.nat(2000).map((hundredths) => hundredths / 100),
  attempts: fc.array(
    fc
      .record({ id: fc.uuid(), receivedAt: fc.nat(100).map(at), score: fc.option(share) })
      .map((one) => ({ ...one, isFree: one.score === null })),
    { maxLength: 4 },
  ),
  policy: fc.record({
    dueAt: fc.option(time),
    closesAt: fc.option(time, { freq: 2 }),
    attemptLimit: fc.option(fc.integer({ min: 1, max: 6 })),
    latePercentPerDay: fc.nat(60),
    counting: fc.constantFrom('best', 'latest'),
  }),
  extension: seldom(
    fc.record({ dueAt: fc.option(time), closesAt: fc.option(time), extraAttempts: fc.nat(2) }),
  ),
  override: seldom(fc.record({ share, reason: fc.constant('Oral') })),
  excusal: seldom(fc.constant({ reason: 'Ill' })),
});

function after(standing: Standing, score: number): Standing {
  const next = { id: 'z', receivedAt: NOW, score, isFree: false };
  return { ...standing, attempts: [...standing.attempts, next] };
}

const pointsOf = (standing: Standing) => gradeOf(standing).points ?? 0;

test('what is said of the next attempt is just what making it does', () => {
  fc.assert(
    fc.property(standings, (standing) => {
      const { nextAttempt } = outlookOf(standing, NOW);
      const outcomes = [0, 0.25, 0.5, 0.75, 1].map((score) => pointsOf(after(standing, score)));
      const perfect = outlookOf(after(standing, 1), NOW).attempts.at(-1);
      const effects = {
        canRaise: outcomes.some((points) => points > pointsOf(standing)),
        canLower: outcomes.some((points) => points < pointsOf(standing)),
      };
      expect(nextAttempt).toEqual(
        perfect?.leftOut
          ? null
          : { ...effects, daysLate: perfect?.daysLate, mostPoints: perfect?.points },
      );
    }),
  );
});

test('the attempt that is said to count earns the grade, and lateness is all that it lost', () => {
  fc.assert(
    fc.property(standings, (standing) => {
      const { earnedPoints, submissionId } = gradeOf(standing);
      const score = standing.attempts.find(({ id }) => id === submissionId)?.score ?? 0;
      const counted = outlookOf(standing, NOW)
        .attempts.filter(({ counts }) => counts)
        .map(({ points, latePenalty }) => [
          points,
          roundPoints(Number(points) + Number(latePenalty)),
        ]);
      expect(counted).toEqual(
        earnedPoints === null ? [] : [[earnedPoints, roundPoints(score * standing.maxPoints)]],
      );
    }),
  );
});

test('a result that is still to come keeps no warning and no chance from the student', () => {
  fc.assert(
    fc.property(standings, fc.nat(3), (standing, place) => {
      const attempts = standing.attempts.map((one, index) =>
        index === place ? { ...one, score: null } : one,
      );
      const waiting = outlookOf({ ...standing, attempts }, NOW).nextAttempt;
      const known = outlookOf(standing, NOW).nextAttempt;
      expect(known?.canLower && !waiting?.canLower).toBeFalsy();
      expect(known?.canRaise && !waiting?.canRaise).toBeFalsy();
    }),
  );
});

test('while results are withheld, no score and no override makes a difference', () => {
  fc.assert(
    fc.property(standings, share, (standing, score) => {
      const attempts = standing.attempts.map((one) => (one.isFree ? one : { ...one, score }));
      const other = { ...standing, attempts, override: undefined };
      expect(outlookOf(other, NOW, { isWithheld: true })).toEqual(
        outlookOf(standing, NOW, { isWithheld: true }),
      );
    }),
  );
});
