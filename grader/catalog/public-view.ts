// What a student may see of an exercise. Fields are named one by one, so nothing slips out.
import { z } from 'zod';
import { onlyFile } from '../../common/files.ts';
import { EXERCISE_HEADER } from '../../sandbox/build.ts';
import type { Exercise } from './exercise.ts';
import { COMPARISONS } from './manifest.ts';

export const exerciseSummarySchema = z
  .object({
    slug: z.string(),
    version: z.string().describe('A hash of the content.'),
    title: z.string(),
    kind: z.enum(['function', 'program']),
    difficulty: z.int().nullable().describe('From 1 to 5.'),
    concepts: z.array(z.string()),
    prerequisites: z.array(z.string()).describe('Slugs of exercises to do first.'),
  })
  .meta({ id: 'ExerciseSummary' });

export const exerciseDetailSchema = exerciseSummarySchema
  .extend({
    statement: z.string().describe('Markdown.'),
    starter: z.string(),
    header: z.string().nullable().describe('exercise.h, which every submission is compiled with.'),
    compare: z.enum(COMPARISONS),
    leaks: z.enum(['fail', 'warn']),
    bannedCalls: z.array(z.string()),
    requiredCalls: z.array(z.string()),
    limits: z.object({ cpuSeconds: z.number(), memoryMiB: z.int(), outputKiB: z.int() }),
  })
  .meta({ id: 'Exercise' });

export type ExerciseSummary = z.infer<typeof exerciseSummarySchema>;
export type ExerciseDetail = z.infer<typeof exerciseDetailSchema>;

export function summarise({ slug, version, manifest }: Exercise): ExerciseSummary {
  const { title, kind, difficulty = null, concepts, prerequisites } = manifest;
  return { slug, version, title, kind, difficulty, concepts, prerequisites };
}

export function detail(exercise: Exercise): ExerciseDetail {
  const { statement, starter, build } = exercise;
  const { compare, leaks, bannedCalls, requiredCalls, limits } = exercise.manifest;
  return {
    ...summarise(exercise),
    statement,
    starter: onlyFile(starter).content,
    header: build.provided[EXERCISE_HEADER] ?? null,
    compare,
    leaks,
    bannedCalls,
    requiredCalls,
    limits,
  };
}
