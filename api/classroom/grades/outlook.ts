// What is said of a grade: what each attempt earns, and what one more could do. It has no rules of its
// own. It tries attempts on the functions that work out the grade, and so cannot disagree with them.
import { z } from 'zod';
import { roundPoints } from '../../../common/points.ts';
import { isClosed, termsOf } from '../core/terms.ts';
import { showMark, shownMarkSchema } from './marks.ts';
import {
  gradeOf,
  judgeAttempts,
  keptAfter,
  REASONS_LEFT_OUT,
  testedWorth,
  type Attempt,
  type Standing,
} from './policy.ts';

export const judgedAttemptSchema = z
  .object({
    submissionId: z.uuid(),
    points: z
      .number()
      .nullable()
      .describe(
        'What its tests earn, after any late penalty. Null without a result, or if left out.',
      ),
    latePenalty: z.number().nullable().describe('The points that it lost by being late.'),
    daysLate: z.int(),
    leftOut: z
      .enum(REASONS_LEFT_OUT)
      .meta({ id: 'ReasonLeftOut' })
      .nullable()
      .describe("Why it can earn nothing under the student's present terms."),
    counts: z.boolean().describe("Whether it earns the grade's `testedPoints`."),
  })
  .meta({ id: 'JudgedAttempt' });

const nextAttemptSchema = z
  .object({
    daysLate: z.int(),
    mostPoints: z
      .number()
      .describe('What it earns if it passes every case, and gets any marked points in full.'),
    canRaise: z.boolean().describe('Whether it could raise the grade.'),
    canLower: z.boolean().describe('Whether it could lower the grade.'),
  })
  .meta({ id: 'NextAttempt' });

export const outlookSchema = z
  .object({
    assignmentId: z.uuid(),
    exercise: z.string(),
    attempts: z
      .array(judgedAttemptSchema)
      .describe('Oldest first. While an exam withholds results, none has points or counts.'),
    attemptsLeft: z.int().nullable().describe('Null without a limit.'),
    mark: shownMarkSchema.nullable().describe('Null until it is released, and while withheld.'),
    nextAttempt: nextAttemptSchema
      .nullable()
      .describe(
        'Of one that arrived now. Null if it would be refused. A result that is still to come, ' +
          'or is withheld, is taken to be any score.',
      ),
  })
  .meta({ id: 'Outlook' });

export type Outlook = z.infer<typeof outlookSchema>;

/** It sorts after every UUID, so it is the latest even of those that came in the same millisecond. */
const NEXT_ID = 'next';

export function whatEachEarns(standing: Standing): Outlook['attempts'] {
  const { attempts } = standing;
  const maxPoints = testedWorth(standing);
  const countedId = gradeOf(standing).submissionId;
  const scores = new Map(attempts.map(({ id, score }) => [id, score ?? 0]));
  return judgeAttempts(standing).map(({ id, days, share, leftOut }) => {
    const points = share === null ? null : roundPoints(share * maxPoints);
    const onTime = roundPoints((scores.get(id) ?? 0) * maxPoints);
    return {
      submissionId: id,
      points,
      latePenalty: points === null ? null : roundPoints(onTime - points),
      daysLate: days,
      leftOut,
      counts: id === countedId,
    };
  });
}

function nextAttemptOf(
  standing: Standing,
  now: Date,
  isUnknown: (attempt: Attempt) => boolean,
): Outlook['nextAttempt'] {
  const next = (score: number): Attempt => ({ id: NEXT_ID, receivedAt: now, score, isFree: false });
  const [alone] = whatEachEarns({ ...standing, attempts: [next(1)] });

  const earlierAt = (score: number): Attempt[] =>
    standing.attempts.map((one) => (isUnknown(one) ? { ...one, score } : one));
  const daysLate = alone?.daysLate ?? 0;
  const mostMarked = roundPoints(
    (standing.marking?.markedPoints ?? 0) * keptAfter(daysLate, standing.policy),
  );
  // Marked points take work to mark, so a first attempt opens them even if the tests earn nothing.
  const bringsWorkToMark =
    mostMarked > 0 && gradeOf({ ...standing, attempts: earlierAt(0) }).status === 'ungraded';

  /** A higher score never gives a lower grade, so the two extremes cover every score. */
  function gain(unknownScore: number, nextScore: number): number {
    const earlier = earlierAt(unknownScore);
    const pointsFor = (attempts: Attempt[]): number =>
      gradeOf({ ...standing, attempts }).points ?? 0;
    return pointsFor([...earlier, next(nextScore)]) - pointsFor(earlier);
  }
  return {
    daysLate,
    mostPoints: roundPoints((alone?.points ?? 0) + mostMarked),
    canRaise: bringsWorkToMark || gain(0, 1) > 0,
    canLower: gain(1, 0) < 0,
  };
}

/** With `isWithheld`, nothing in the answer depends on a score, a mark or an override. */
export function outlookOf(
  whole: Standing,
  now: Date,
  { isWithheld = false } = {},
): Omit<Outlook, 'assignmentId' | 'exercise'> {
  const standing = {
    ...whole,
    ...(isWithheld && { override: undefined }),
    ...(whole.marking &&
      (isWithheld || !whole.marking.marksReleasedAt) && {
        marking: { ...whole.marking, mark: undefined },
      }),
  };
  const { policy, extension, beganAt, attempts } = standing;
  const terms = termsOf(policy, extension, beganAt);
  const used = attempts.filter(({ isFree }) => !isFree).length;
  const attemptsLeft = terms.attemptLimit === null ? null : Math.max(0, terms.attemptLimit - used);
  const isUnknown = ({ score, isFree }: Attempt): boolean =>
    score === null ? !isFree : isWithheld;
  const shown = attempts.map((one) => (isWithheld ? { ...one, score: null } : one));
  return {
    attempts: whatEachEarns({ ...standing, attempts: shown }),
    attemptsLeft,
    mark: showMark(standing),
    nextAttempt:
      attemptsLeft === 0 || isClosed(terms, now) ? null : nextAttemptOf(standing, now, isUnknown),
  };
}
