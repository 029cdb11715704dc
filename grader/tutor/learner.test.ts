import { expect, test } from 'vitest';
import { progressOf, type History, type Topic } from './learner.ts';

const TOPICS: Topic[] = [
  {
    slug: 'hard',
    difficulty: 4,
    concepts: ['heap'],
    prerequisites: ['middle'],
    pitfalls: ['leak'],
  },
  { slug: 'middle', difficulty: 3, concepts: ['heap'], prerequisites: [], pitfalls: ['leak'] },
  { slug: 'easy', difficulty: 1, concepts: ['heap', 'arrays'], prerequisites: [], pitfalls: [] },
  { slug: 'simple', difficulty: 2, concepts: ['arrays'], prerequisites: [], pitfalls: [] },
];

function progress(best: Record<string, number>, recent: History['recent'] = []) {
  return progressOf(TOPICS, { best: new Map(Object.entries(best)), recent });
}

test("mastery is the mean of a concept's best scores, with untried exercises as 0", () => {
  expect(progress({ easy: 1, middle: 0.5 }).concepts).toEqual([
    { concept: 'arrays', mastery: 0.5, passed: 1, exercises: 2 },
    { concept: 'heap', mastery: 0.5, passed: 1, exercises: 3 },
  ]);
});

test('the next exercise is groundwork, then the one in hand, then practice, then the easiest', () => {
  const leak = { slug: 'easy', misconception: 'leak' };
  expect(progress({ hard: 0 }, [{ slug: 'hard', misconception: null }]).next?.exercise).toBe(
    'middle',
  );
  expect(progress({ middle: 0.5 }, [{ slug: 'middle', misconception: null }]).next?.exercise).toBe(
    'middle',
  );
  expect(progress({ easy: 1 }, [leak, leak]).next).toEqual({
    exercise: 'middle',
    reason: expect.stringContaining('more than once'),
  });
  expect(progress({ easy: 1 }, [leak]).next?.exercise).toBe('simple');
  expect(progress({ easy: 1, simple: 1, middle: 1, hard: 1 }).next).toBeNull();
});
