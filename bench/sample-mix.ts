// Twenty answers of our own, in about the shares of a first course: most have 3 to 6 cases, a
// fifth are right, and a third have a memory error, which is mostly an unset value.
import { loneSource, mapFiles, sameFiles, type FileSet } from '../common/files.ts';
import type { Exercise } from '../grader/catalog/exercise.ts';
import { findExercise } from '../grader/catalog/folders.ts';
import { packagePath } from '../sandbox/package-files.ts';
import type { Answer, Outcome, Workload } from './answers.ts';

const FOLDER = packagePath('bench/exercises');

/** An exercise's solution as it is, with one slip made in it, or a file from its mistakes/. */
interface Recipe extends Pick<Answer, 'sort' | 'foolsValgrind'> {
  slug: string;
  outcome: Outcome;
  slip?: [right: string, wrong: string];
  mistake?: string;
}

/** In the order that they are sent, which spreads out the costly ones. */
const RECIPES: Recipe[] = [
  {
    slug: 'sample-marks',
    outcome: 'wrong output',
    slip: ['(double)total / count', '(double)(total / count)'],
  },
  { slug: 'sample-primes', outcome: 'unset value', slip: ['int found = 0;', 'int found;'] },
  { slug: 'sample-words', outcome: 'right' },
  {
    slug: 'list-remove',
    outcome: 'other memory error',
    mistake: 'frees-before-unlinking.c',
    sort: 'function',
  },
  { slug: 'sample-loan', outcome: 'compile error', slip: ['int months;', 'int months'] },
  {
    slug: 'sample-primes',
    outcome: 'wrong output',
    slip: ['divisor <= number', 'divisor < number'],
  },
  {
    slug: 'sample-loan',
    outcome: 'unset value',
    slip: ['double interest = 0;', 'double interest;'],
  },
  { slug: 'number-lines', outcome: 'right', sort: 'reads and writes files' },
  { slug: 'sample-primes', outcome: 'endless loop', slip: ['divisor++;', 'divisor + 1;'] },
  {
    slug: 'sample-words',
    outcome: 'wrong output',
    slip: ['strlen(word) > most', 'strlen(word) >= most'],
  },
  { slug: 'sample-marks', outcome: 'other memory error', slip: ['next < count', 'next <= count'] },
  {
    slug: 'sample-brackets',
    outcome: 'wrong output',
    slip: ['pop(&open) != next', 'pop(&open) == 0'],
    sort: 'several files',
  },
  { slug: 'sample-words', outcome: 'unset value', slip: ["backwards[most] = '\\0';", ''] },
  { slug: 'sample-marks', outcome: 'right' },
  { slug: 'sample-primes', outcome: 'compile error', slip: ['found++;', 'count++;'] },
  {
    slug: 'digit-map',
    outcome: 'other memory error',
    mistake: 'no-room-for-the-terminator.c',
    foolsValgrind: true,
  },
  { slug: 'sample-loan', outcome: 'wrong output', slip: ['Interest: %.2f', 'Interest: %f'] },
  { slug: 'alloc-2d', outcome: 'right', sort: 'function' },
  { slug: 'sample-marks', outcome: 'unset value', slip: ['int total = 0;', 'int total;'] },
  { slug: 'sample-words', outcome: 'wrong output', slip: ['%zu letters', '%zu letter'] },
];

function filesOf({ slug, slip, mistake }: Recipe, { files, solution = {} }: Exercise): FileSet {
  if (mistake !== undefined) {
    return loneSource(files[`mistakes/${mistake}`] ?? '');
  }
  const answer = mapFiles(solution, (text) => (slip ? text.replace(...slip) : text));
  if (slip && sameFiles(answer, solution)) {
    throw new Error(`The solution of ${slug} has no "${slip[0]}".`);
  }
  return answer;
}

export async function sampleMix(): Promise<Workload> {
  const exercises = new Map<string, Exercise>();
  const answers: Answer[] = [];
  for (const recipe of RECIPES) {
    const exercise = exercises.get(recipe.slug) ?? (await findExercise(recipe.slug, FOLDER));
    exercises.set(recipe.slug, exercise);
    const name = `${recipe.slug}, ${recipe.outcome}`;
    answers.push({ ...recipe, name, exercise, files: filesOf(recipe, exercise) });
  }
  return { answers, folder: FOLDER };
}
