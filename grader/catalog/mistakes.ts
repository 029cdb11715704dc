import type { FileSet } from '../../common/files.ts';
import { ExerciseError } from './exercise-error.ts';
import { answerAt, type Exercise } from './exercise.ts';

/** What a wrong answer is marked as getting: a misconception on a line, or a failed case. */
export type Mark = { misconception: string; file?: string; line: number } | { fails: string };

export function markOf(source: string, file?: string): Mark | undefined {
  for (const [index, line] of source.split('\n').entries()) {
    const [, word, value = ''] = /\/\/ (MISTAKE|FAILS): (.*)/.exec(line) ?? [];
    if (word !== undefined) {
      return word === 'FAILS'
        ? { fails: value.trim() }
        : { misconception: value.trim(), file, line: index + 1 };
    }
  }
  return undefined;
}

export interface SampleMistake {
  path: string;
  /** The solution, with the mistake's files in place of its own. */
  answer: FileSet;
  mark: Mark | undefined;
}

/** Each is `mistakes/NAME.c`, or a folder `mistakes/NAME/` with just the files that differ. */
export function mistakesOf({ slug, files, manifest, solution }: Exercise): SampleMistake[] {
  const stems = Object.keys(files).flatMap(
    (path) => /^mistakes\/[^/]+?(?=\.c$|\/)/.exec(path)?.[0] ?? [],
  );
  const refuse = (path: string, problem: string): ExerciseError =>
    new ExerciseError(slug, path, problem);
  return [...new Set(stems)]
    .map((stem) => {
      const own = answerAt(stem, files, manifest, refuse);
      return {
        path: `${stem}.c` in files ? `${stem}.c` : stem,
        answer: { ...solution, ...own },
        mark: Object.entries(own)
          .map(([name, text]) => markOf(text, name))
          .find(Boolean),
      };
    })
    .toSorted((left, right) => (left.path < right.path ? -1 : 1));
}
