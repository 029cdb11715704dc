import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { termsOf } from '../core/terms.ts';
import { gradeOf, type Attempt, type Policy, type Standing } from './policy.ts';

const HOUR = 60 * 60 * 1000;
const DUE = Date.parse('2027-03-27T23:59:00+01:00');
const at = (hours: number) => new Date(DUE + Math.round(hours * HOUR));
const POLICY: Policy = {
  dueAt: at(0),
  closesAt: null,
  attemptLimit: null,
  latePercentPerDay: 10,
  counting: 'best',
};

/** Each attempt is its hours after the due time, and its score. */
function points(
  attempts: [number, number | null][],
  policy: Partial<Policy> = {},
  more: Partial<Standing> = {},
) {
  return gradeOf({
    maxPoints: 10,
    policy: { ...POLICY, ...policy },
    attempts: attempts.map(([hours, score], index) => ({
      id: `${index}`,
      receivedAt: at(hours),
      score,
      isFree: false,
    })),
    ...more,
  }).points;
}

test.each([
  [0, 10],
  [1 / HOUR, 9],
  [24, 9],
  [24 + 1 / HOUR, 8],
  [24 * 15, 0],
])('a perfect attempt %d hours late earns %d of 10, at 10%% a day', (hours, earned) => {
  expect(points([[hours, 1]])).toBe(earned);
});

test('the latest attempt counts when the policy says so, even if it is worse', () => {
  const attempts: [number, number][] = [
    [-2, 0.8],
    [-1, 0.5],
  ];
  expect([points(attempts), points(attempts, { counting: 'latest' })]).toEqual([8, 5]);
});

test('an attempt with no result is no zero', () => {
  expect(points([[-1, null]])).toBeNull();
  expect(
    points(
      [
        [-2, 0.8],
        [-1, null],
      ],
      { counting: 'latest' },
    ),
  ).toBe(8);
});

test('attempts past the limit or the close earn nothing', () => {
  expect(
    points(
      [
        [-3, 0.2],
        [-2, 0.4],
        [-1, 1],
      ],
      { attemptLimit: 2 },
    ),
  ).toBe(4);
  expect(
    points(
      [
        [-1, 0.2],
        [5, 1],
      ],
      { closesAt: at(4) },
    ),
  ).toBe(2);
});

test('an attempt whose grading once went wrong uses up none', () => {
  const attempts = [
    { id: 'a', receivedAt: at(-2), score: 0.1, isFree: true },
    { id: 'b', receivedAt: at(-1), score: 1, isFree: false },
  ];
  expect(points([], { attemptLimit: 1 }, { attempts })).toBe(10);
});

test('an extended due time also holds the assignment open', () => {
  const extension = { dueAt: at(48), closesAt: null, extraAttempts: 1 };
  expect(termsOf({ dueAt: at(0), closesAt: at(24), attemptLimit: 2 }, extension)).toEqual({
    dueAt: at(48),
    closesAt: at(48),
    attemptLimit: 3,
  });
});

test('points are rounded to hundredths, half up', () => {
  expect([points([[0, 2 / 3]]), points([[0, 0.1005]])]).toEqual([6.67, 1.01]);
});

describe('for any attempts and policy', () => {
  const time = fc.integer({ min: -100, max: 300 }).map(at);
  const share = fc.integer({ min: 0, max: 12 }).map((twelfths) => twelfths / 12);
  const attempt: fc.Arbitrary<Attempt> = fc.record({
    id: fc.uuid(),
    receivedAt: time,
    score: fc.option(share),
    isFree: fc.boolean(),
  });
  const extensions = fc.record({
    dueAt: fc.option(time),
    closesAt: fc.option(time),
    extraAttempts: fc.nat(3),
  });
  const standings = fc.record({
    maxPoints: fc.nat(10_000).map((hundredths) => hundredths / 100),
    attempts: fc.array(attempt, { maxLength: 8 }),
    policy: fc.record({
      dueAt: fc.option(time),
      closesAt: fc.option(time),
      attemptLimit: fc.option(fc.integer({ min: 1, max: 5 })),
      latePercentPerDay: fc.nat(100),
      counting: fc.constantFrom('best', 'latest'),
    }),
  });
  const bestCounts = standings.map((one): Standing => ({
    ...one,
    policy: { ...one.policy, counting: 'best' },
  }));
  const earned = (standing: Standing) => gradeOf(standing).points ?? 0;

  test('the grade is between 0 and what the best score is worth', () => {
    fc.assert(
      fc.property(standings, (standing) => {
        const best = Math.max(0, ...standing.attempts.map(({ score }) => score ?? 0));
        expect(earned(standing)).toBeGreaterThanOrEqual(0);
        expect(earned(standing)).toBeLessThanOrEqual(
          Math.min(standing.maxPoints, best * standing.maxPoints + 0.00501),
        );
      }),
    );
  });

  test('the order in which attempts are graded makes no difference', () => {
    fc.assert(
      fc.property(standings, (standing) => {
        expect(gradeOf({ ...standing, attempts: standing.attempts.toReversed() })).toEqual(
          gradeOf(standing),
        );
      }),
    );
  });

  test('a further late attempt never lowers the grade', () => {
    fc.assert(
      fc.property(standings, attempt, (any, further) => {
        const standing = { ...any, policy: { ...any.policy, dueAt: any.policy.dueAt ?? at(0) } };
        const attempts = [...standing.attempts, { ...further, receivedAt: at(301) }];
        expect(earned({ ...standing, attempts })).toBeGreaterThanOrEqual(earned(standing));
      }),
    );
  });

  test('the best attempt is worth at least the latest', () => {
    fc.assert(
      fc.property(bestCounts, (standing) => {
        expect(earned(standing)).toBeGreaterThanOrEqual(
          earned({ ...standing, policy: { ...standing.policy, counting: 'latest' } }),
        );
      }),
    );
  });

  test('when the best counts, an extension or a milder penalty never lowers the grade', () => {
    fc.assert(
      fc.property(bestCounts, extensions, (standing, extension) => {
        const policy = {
          ...standing.policy,
          latePercentPerDay: standing.policy.latePercentPerDay / 2,
        };
        expect(earned({ ...standing, extension })).toBeGreaterThanOrEqual(earned(standing));
        expect(earned({ ...standing, policy })).toBeGreaterThanOrEqual(earned(standing));
      }),
    );
  });

  test('an override decides the points, an excusal outranks it, and what was earned is still known', () => {
    fc.assert(
      fc.property(standings, (standing) => {
        const { earnedPoints } = gradeOf(standing);
        const overridden = { ...standing, override: { share: 1, reason: 'Oral' } };
        expect(gradeOf(overridden)).toMatchObject({
          status: 'overridden',
          points: standing.maxPoints,
          reason: 'Oral',
          earnedPoints,
        });
        expect(gradeOf({ ...overridden, excusal: { reason: 'Ill' } })).toMatchObject({
          status: 'excused',
          points: null,
          reason: 'Ill',
          earnedPoints,
        });
      }),
    );
  });
});
