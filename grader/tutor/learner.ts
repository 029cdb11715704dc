// The model of a student's progress. docs/contributors/tutor.md describes it.
import { z } from 'zod';
import { misconceptions } from './misconceptions.ts';

export interface Topic {
  slug: string;
  difficulty: number | undefined;
  concepts: string[];
  prerequisites: string[];
  /** The misconceptions that its marked mistakes show. */
  pitfalls: string[];
}

export interface History {
  /** The best score on each exercise that has been tried. */
  best: Map<string, number>;
  /** The latest graded submissions, newest first, each with its first diagnosis. */
  recent: { slug: string; misconception: string | null }[];
  /** The exercises at which they can make no attempt just now. */
  barred?: string[];
}

export const progressSchema = z
  .object({
    exercises: z
      .array(
        z.object({ exercise: z.string(), bestScore: z.number() }).meta({ id: 'ExerciseProgress' }),
      )
      .describe('Those that have been tried.'),
    concepts: z.array(
      z
        .object({
          concept: z.string(),
          mastery: z.number().describe('From 0 to 1.'),
          passed: z.int(),
          exercises: z.int(),
        })
        .meta({ id: 'ConceptProgress' }),
    ),
    recurring: z.array(
      z
        .object({
          misconception: z.string(),
          title: z.string(),
          submissions: z.int(),
          exercises: z.array(z.string()),
        })
        .meta({ id: 'RecurringMisconception' }),
    ),
    next: z
      .object({ exercise: z.string(), reason: z.string() })
      .meta({ id: 'Recommendation' })
      .nullable()
      .describe('Null when every exercise that they can attempt is passed.'),
  })
  .meta({ id: 'Progress' });

export type Progress = z.infer<typeof progressSchema>;

function masteryOf(topics: Topic[], { best }: History): Progress['concepts'] {
  return [...new Set(topics.flatMap(({ concepts }) => concepts))].toSorted().map((concept) => {
    const scores = topics
      .filter(({ concepts }) => concepts.includes(concept))
      .map(({ slug }) => best.get(slug) ?? 0);
    const mastery = scores.reduce((sum, score) => sum + score, 0) / scores.length;
    return {
      concept,
      mastery,
      passed: scores.filter((score) => score === 1).length,
      exercises: scores.length,
    };
  });
}

function recurringIn({ recent }: History): Progress['recurring'] {
  return [...Map.groupBy(recent, ({ misconception }) => misconception)]
    .flatMap(([misconception, seen]) => {
      const title = misconceptions().get(misconception ?? '')?.title;
      const exercises = [...new Set(seen.map(({ slug }) => slug))];
      return misconception !== null && title !== undefined && seen.length > 1
        ? { misconception, title, submissions: seen.length, exercises }
        : [];
    })
    .toSorted((left, right) => right.submissions - left.submissions);
}

function recommend(
  topics: Topic[],
  { best, recent, barred = [] }: History,
  recurring: Progress['recurring'],
): Progress['next'] {
  const open = topics
    .filter(({ slug }) => best.get(slug) !== 1 && !barred.includes(slug))
    .toSorted((left, right) => (left.difficulty ?? 3) - (right.difficulty ?? 3));
  const isOpen = (slug: string): boolean => open.some((topic) => topic.slug === slug);
  const ready = open.filter(({ prerequisites }) => !prerequisites.some(isOpen));

  const current = open.find(({ slug }) => slug === recent[0]?.slug);
  const groundwork = ready.find(({ slug }) => current?.prerequisites.includes(slug));
  if (current && groundwork) {
    return {
      exercise: groundwork.slug,
      reason: `${current.slug}, which you are working on, builds on it.`,
    };
  }
  if (current) {
    return { exercise: current.slug, reason: 'You have started it, and not passed it yet.' };
  }
  for (const { misconception, title } of recurring) {
    const practice = ready.find(({ pitfalls }) => pitfalls.includes(misconception));
    if (practice) {
      return {
        exercise: practice.slug,
        reason: `It practises something that has caught you more than once: ${title}.`,
      };
    }
  }
  const easiest = ready[0] ?? open[0];
  return easiest
    ? { exercise: easiest.slug, reason: 'It is the easiest one that you are ready for.' }
    : null;
}

export function progressOf(topics: Topic[], history: History): Progress {
  const recurring = recurringIn(history);
  return {
    exercises: [...history.best].map(([exercise, bestScore]) => ({ exercise, bestScore })),
    concepts: masteryOf(topics, history),
    recurring,
    next: recommend(topics, history, recurring),
  };
}
