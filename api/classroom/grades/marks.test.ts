import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { pointsOfMark, roundPoints } from '../../../common/points.ts';
import { showMark } from './marks.ts';
import { outlookOf } from './outlook.ts';
import { gradeOf, type Marking, type Standing } from './policy.ts';

const HOUR = 60 * 60 * 1000;
const at = (hours: number) => new Date(Date.parse('2027-03-01T00:00:00Z') + hours * HOUR);
const NOW = at(100);

const RUBRIC = [
  { id: 'leak', text: 'Leaks', points: -1.5 },
  { id: 'mess', text: 'Unreadable', points: -4 },
  { id: 'neat', text: 'Neat', points: 1 },
];

test.each([
  ['full', [], 0, 4],
  ['full', ['leak'], 0.25, 2.75],
  ['full', ['leak', 'mess'], 0, 0],
  ['full', ['neat'], 0, 4],
  ['zero', ['neat', 'gone'], 0.5, 1.5],
] as const)('from %s of 4, %j and %d more come to %d', (rubricStart, ids, adjustment, points) => {
  const rubric = { markedPoints: 4, rubricStart, rubric: RUBRIC };
  expect(pointsOfMark(rubric, { rubricItemIds: [...ids], adjustment })).toBe(points);
});

/** Of 10 points 4 are marked, and the first attempt has 2.5. Each is its hours late, and its score. */
function standingOf(attempts: [number, number][], more: Partial<Marking> = {}): Standing {
  return {
    maxPoints: 10,
    policy: {
      dueAt: at(0),
      closesAt: null,
      attemptLimit: null,
      latePercentPerDay: 10,
      counting: 'best',
    },
    attempts: attempts.map(([hours, score], index) => ({
      id: `${index}`,
      receivedAt: at(hours),
      score,
      isFree: false,
    })),
    marking: {
      markedPoints: 4,
      rubricStart: 'full',
      rubric: RUBRIC,
      marksReleasedAt: NOW,
      mark: { submissionId: '0', rubricItemIds: ['leak'], adjustment: 0, note: null },
      ...more,
    },
  };
}

test('a mark loses the late penalty of the attempt that was marked, and of no other', () => {
  expect(gradeOf(standingOf([[30, 1]]))).toMatchObject({ points: 6.8, markedPoints: 2 });
  expect(
    gradeOf(
      standingOf([
        [0, 0.5],
        [30, 1],
      ]),
    ),
  ).toMatchObject({ points: 7.3, markedPoints: 2.5, submissionId: '1' });
});

test('a mark lapses with its attempt, when the closing time moves before it', () => {
  const standing = standingOf([
    [5, 1],
    [0, 0.5],
  ]);
  const closed = { ...standing, policy: { ...standing.policy, closesAt: at(1) } };
  expect(gradeOf(closed)).toMatchObject({ points: 3, markedPoints: null });
  expect(showMark(closed)).toMatchObject({ points: 2.5, counts: false });
});

test('marked points call for a first attempt, and for no further one', () => {
  const next = (attempts: [number, number][], markedPoints: number) =>
    outlookOf(standingOf(attempts, { markedPoints, mark: undefined }), at(0)).nextAttempt;
  expect(next([], 10)).toMatchObject({ canRaise: true, mostPoints: 10 });
  expect(next([[0, 0.5]], 10)).toMatchObject({ canRaise: false });
  expect(next([[0, 1]], 4)).toMatchObject({ canRaise: false });
  expect(next([[0, 0.5]], 4)).toMatchObject({ canRaise: true });
});

describe('for any attempts, policy, rubric and mark', () => {
  const time = fc.nat(100).map(at);
  const share = fc.nat(12).map((twelfths) => twelfths / 12);
  const hundredths = (min: number) => fc.integer({ min, max: 2000 }).map((count) => count / 100);
  const ids = ['a', 'b', 'c', 'd'];
  const standings = fc
    .record({
      tested: hundredths(0),
      attempts: fc.array(
        fc.record({ receivedAt: time, score: fc.option(share), isFree: fc.boolean() }),
        { minLength: 1, maxLength: 4 },
      ),
      policy: fc.record({
        dueAt: time,
        closesAt: fc.option(time, { freq: 2 }),
        attemptLimit: fc.option(fc.integer({ min: 1, max: 5 }), { freq: 2 }),
        latePercentPerDay: fc.nat(60),
        counting: fc.constantFrom('best', 'latest'),
      }),
      marking: fc.record({
        markedPoints: hundredths(1),
        rubricStart: fc.constantFrom('full', 'zero'),
        rubric: fc.tuple(
          ...ids.map((id) => hundredths(-2000).map((points) => ({ id, text: id, points }))),
        ),
        marksReleasedAt: fc.constant(NOW),
        mark: fc.record({
          submissionId: fc.constantFrom('0', '1'),
          rubricItemIds: fc.subarray(ids),
          adjustment: hundredths(-2000),
          note: fc.constant('Note'),
        }),
      }),
    })
    .map(({ tested, attempts, ...rest }) => ({
      ...rest,
      maxPoints: roundPoints(tested + rest.marking.markedPoints),
      attempts: attempts.map((one, index) => ({ ...one, id: `${index}` })),
    }));
  const withAttempt = (standing: Standing, score: number): Standing => ({
    ...standing,
    attempts: [...standing.attempts, { id: 'z', receivedAt: at(101), score, isFree: false }],
  });

  test('with no marked points, the grade is that of the tests alone', () => {
    fc.assert(
      fc.property(standings, ({ marking, ...standing }) => {
        expect(gradeOf({ ...standing, marking: { ...marking, markedPoints: 0 } })).toEqual(
          gradeOf(standing),
        );
      }),
    );
  });

  test('each part stays within its worth, and the grade is their sum', () => {
    fc.assert(
      fc.property(standings, ({ marking, ...standing }) => {
        const { points, markedPoints } = gradeOf({ ...standing, marking });
        const maxPoints = roundPoints(standing.maxPoints - marking.markedPoints);
        const tested = gradeOf({ ...standing, maxPoints }).points;
        expect(points).toBe(tested === null ? null : roundPoints(tested + (markedPoints ?? 0)));
        expect(markedPoints ?? 0).toBeGreaterThanOrEqual(0);
        expect(markedPoints ?? 0).toBeLessThanOrEqual(marking.markedPoints);
        expect(points ?? 0).toBeLessThanOrEqual(standing.maxPoints);
      }),
    );
  });

  test('neither a regrade nor a later attempt changes a mark', () => {
    fc.assert(
      fc.property(standings, share, (standing, score) => {
        const { markedPoints, submissionId } = gradeOf(standing);
        fc.pre(submissionId !== null);
        const attempts = standing.attempts.map((one) => ({ ...one, score }));
        expect(gradeOf({ ...standing, attempts }).markedPoints).toBe(markedPoints);
        expect(gradeOf(withAttempt(standing, score)).markedPoints).toBe(markedPoints);
      }),
    );
  });

  test('a late attempt never lowers the grade', () => {
    fc.assert(
      fc.property(standings, share, (standing, score) => {
        expect(gradeOf(withAttempt(standing, score)).points ?? 0).toBeGreaterThanOrEqual(
          gradeOf(standing).points ?? 0,
        );
      }),
    );
  });

  test('an override or an excusal replaces the mark too', () => {
    fc.assert(
      fc.property(standings, share, (standing, given) => {
        const override = { share: given, reason: 'Oral' };
        expect(gradeOf({ ...standing, override }).points).toBe(
          roundPoints(given * standing.maxPoints),
        );
        expect(gradeOf({ ...standing, excusal: { reason: 'Ill' } }).points).toBeNull();
      }),
    );
  });

  test('nothing that is unreleased, or that an exam withholds, shows in a grade or an outlook', () => {
    fc.assert(
      fc.property(standings, (released) => {
        const held = { ...released, marking: { ...released.marking, marksReleasedAt: null } };
        const unmarked = { ...held, marking: { ...held.marking, rubric: [], mark: undefined } };
        const exam = { isWithheld: true };
        expect(gradeOf(held)).toEqual(gradeOf(unmarked));
        expect(outlookOf(held, NOW)).toEqual(outlookOf(unmarked, NOW));
        expect(outlookOf(released, NOW, exam)).toEqual(outlookOf(unmarked, NOW, exam));
      }),
    );
  });
});
