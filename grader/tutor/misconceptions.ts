// The catalogue in misconceptions/: a lesson for each id, and programs that test its rules.
import { parse } from 'yaml';
import { z } from 'zod';
import { packagePath, readFolder } from '../../sandbox/package-files.ts';
import { KINDS } from './compile/kinds.ts';
import { OUTPUT_KINDS } from './output/kinds.ts';
import { LOGIC_SLIPS } from './slips.ts';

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
      'input-and-files',
      'output',
      'logic',
    ]),
    lesson: z.string().describe('Markdown.'),
    faulty: z
      .array(z.string())
      .describe('Sample programs with the mistake. None for the groups `compiling` and `output`.'),
    correct: z.string().nullable().describe('A sample program that looks alike, and is right.'),
  })
  .meta({ id: 'Misconception' });

export type Misconception = z.infer<typeof misconceptionSchema>;

const fileSchema = misconceptionSchema
  .omit({ id: true })
  .extend({ refines: z.array(z.string()).default([]) });

let files: Map<string, Buffer> | undefined;
let catalogue: Map<string, Misconception> | undefined;

/** These have no sample programs, since no program shows them by being run alone. */
const IN_CODE = [
  ...KINDS.map(({ id, title, lesson }) => ({ id, title, lesson, group: 'compiling' as const })),
  ...Object.entries(OUTPUT_KINDS).map(([id, kind]) => ({ id, ...kind, group: 'output' as const })),
  ...Object.entries(LOGIC_SLIPS).map(([id, { title, lesson }]) => ({
    id,
    title,
    lesson,
    group: 'logic' as const,
  })),
];

const loaded = new Map(
  IN_CODE.map((entry): [string, Misconception] => [
    entry.id,
    { ...entry, faulty: [], correct: null },
  ]),
);

const generalIds = new Map<string, string[]>();

function lessonFiles(): Map<string, Buffer> {
  return (files ??= readFolder(packagePath('misconceptions')));
}

/** Parses only its own file, since parsing them all takes far longer than a diagnosis does. */
export function misconceptionById(id: string): Misconception | undefined {
  const file = loaded.has(id) ? undefined : lessonFiles().get(`${id}.yaml`);
  if (file) {
    const { refines, ...entry } = fileSchema.parse(parse(file.toString()));
    loaded.set(id, { id, ...entry });
    generalIds.set(id, refines);
  }
  return loaded.get(id);
}

/** The more general ids that this mistake was given before it had one of its own. */
export function refinedBy(id: string): string[] {
  return (misconceptionById(id) && generalIds.get(id)) ?? [];
}

function loadAll(): Misconception[] {
  const fromFiles = [...lessonFiles().keys()].map((file) => file.replace(/\.yaml$/, ''));
  const ids = [...fromFiles, ...IN_CODE.map(({ id }) => id)];
  return ids.toSorted().flatMap((id) => misconceptionById(id) ?? []);
}

/** By id, in the order of their ids. */
export function misconceptions(): Map<string, Misconception> {
  return (catalogue ??= new Map(loadAll().map((entry) => [entry.id, entry])));
}
