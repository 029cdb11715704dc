// The catalogue in misconceptions/: a lesson for each id, and programs that test its rules.
import { parse } from 'yaml';
import { z } from 'zod';
import { packagePath, readFolder } from '../../sandbox/package-files.ts';
import { COMPILE_KINDS } from './compile/kinds.ts';

export const misconceptionSchema = z
  .object({
    id: z.string(),
    title: z.string(),
    group: z.enum([
      'indirection',
      'arrays',
      'dimensions',
      'lifetime',
      'allocation',
      'bytes-and-strings',
      'sorting',
      'shared-memory',
      'compiling',
    ]),
    lesson: z.string().describe('Markdown.'),
    faulty: z
      .array(z.string())
      .describe('Sample programs with the mistake. None for the group `compiling`.'),
    correct: z.string().nullable().describe('A sample program that looks alike, and is right.'),
  })
  .meta({ id: 'Misconception' });

export type Misconception = z.infer<typeof misconceptionSchema>;

let catalogue: Map<string, Misconception> | undefined;

function load(): Misconception[] {
  const fromFiles = [...readFolder(packagePath('misconceptions'))].map(([file, bytes]) => {
    const content: unknown = parse(bytes.toString());
    return {
      id: file.replace(/\.yaml$/, ''),
      ...misconceptionSchema.omit({ id: true }).parse(content),
    };
  });
  const fromGcc = COMPILE_KINDS.map(({ id, title, lesson }): Misconception => ({
    id,
    title,
    lesson,
    group: 'compiling',
    faulty: [],
    correct: null,
  }));
  return [...fromFiles, ...fromGcc].toSorted((left, right) => (left.id < right.id ? -1 : 1));
}

/** By id, in the order of their ids. */
export function misconceptions(): Map<string, Misconception> {
  return (catalogue ??= new Map(load().map((entry) => [entry.id, entry])));
}
