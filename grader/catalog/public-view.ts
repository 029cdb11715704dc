// What a student may see of an exercise. Fields are named one by one, so nothing slips out.
import { z } from 'zod';
import type { FileSet } from '../../common/files.ts';
import { EXERCISE_HEADER, STANDARDS } from '../../sandbox/build.ts';
import { exampleOf } from './example.ts';
import type { Exercise } from './exercise.ts';
import { COMPARISONS } from './manifest.ts';

export const exerciseSummarySchema = z
  .object({
    slug: z.string(),
    version: z.string().describe('A hash of the content.'),
    title: z.string(),
    kind: z.enum(['function', 'program', 'unity']),
    difficulty: z.int().nullable().describe('From 1 to 5.'),
    concepts: z.array(z.string()),
    prerequisites: z.array(z.string()).describe('Slugs of exercises to do first.'),
  })
  .meta({ id: 'ExerciseSummary' });

export const sourceFileSchema = z
  .object({ name: z.string(), text: z.string() })
  .meta({ id: 'SourceFile' });

export const exerciseDetailSchema = exerciseSummarySchema
  .extend({
    statement: z.string().describe('Markdown.'),
    starter: z.string().describe('The first of `starterFiles`.'),
    submit: z
      .array(z.string())
      .nullable()
      .describe('The files to hand in. Null for one C file, of any name.'),
    starterFiles: z.array(sourceFileSchema).describe('One for each file to hand in.'),
    providedFiles: z
      .array(sourceFileSchema)
      .describe('Built with every answer. `header` is among them.'),
    exampleArgs: z
      .array(z.array(z.string()))
      .describe('The arguments of the first few visible cases that have any.'),
    exampleInput: z
      .object({ args: z.array(z.string()), stdin: z.string() })
      .meta({ id: 'ExampleInput' })
      .nullable()
      .describe('That of a visible case, to start a run from. Null if none has input to type.'),
    header: z.string().nullable().describe('exercise.h, which every submission is compiled with.'),
    compare: z.enum(COMPARISONS),
    ignoreCase: z.boolean(),
    prompts: z.enum(['compare', 'ignore']),
    printed: z.enum(['ignore', 'compare']).describe('Whether what a function prints counts.'),
    standard: z.enum(STANDARDS),
    warnings: z.enum(['warn', 'fail']),
    leaks: z.enum(['fail', 'warn', 'strict']),
    memoryErrors: z.enum(['fail', 'warn']),
    allowedCalls: z
      .array(z.string())
      .nullable()
      .describe('Null if any call is, that is not banned.'),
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

export function listFiles(files: FileSet): z.infer<typeof sourceFileSchema>[] {
  return Object.entries(files).map(([name, text]) => ({ name, text }));
}

const MOST_EXAMPLES = 3;

function exampleArgsOf(exercise: Exercise): string[][] {
  const cases = exercise.kind === 'program' ? exercise.cases : [];
  const lists = cases.filter(({ hidden }) => !hidden).map(({ invocation }) => invocation.args);
  const distinct = new Map(lists.map((args) => [JSON.stringify(args), args]));
  return [...distinct.values()].filter((args) => args.length > 0).slice(0, MOST_EXAMPLES);
}

export function detail(exercise: Exercise): ExerciseDetail {
  const { statement, starter, build, manifest } = exercise;
  const { compare, ignoreCase, prompts, printed, standard, warnings, leaks, memoryErrors } =
    manifest;
  const { submit = null, allowedCalls = null, bannedCalls, requiredCalls, limits } = manifest;
  const example = exampleOf(exercise);
  return {
    ...summarise(exercise),
    statement,
    starter: Object.values(starter)[0] ?? '',
    submit,
    starterFiles: listFiles(starter),
    providedFiles: listFiles(build.provided),
    exampleArgs: exampleArgsOf(exercise),
    exampleInput: example ? { args: example.args, stdin: example.stdin } : null,
    header: build.provided[EXERCISE_HEADER] ?? null,
    compare,
    ignoreCase,
    prompts,
    printed,
    standard,
    warnings,
    leaks,
    memoryErrors,
    allowedCalls,
    bannedCalls,
    requiredCalls,
    limits,
  };
}
