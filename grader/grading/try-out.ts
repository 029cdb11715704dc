// What an author sees of an exercise before it is published.
import { mapFiles, type FileSet } from '../../common/files.ts';
import { decodeText } from '../../common/text-file.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import type { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise } from '../catalog/exercise.ts';
import { listFiles } from '../catalog/public-view.ts';
import { grade } from './grade.ts';
import { prepare } from './prepare.ts';
import { orProblem, verify, type TriedAnswer } from './verify.ts';

const MOST_REPORTS = 30;

/** Verifies it, and keeps the reports for its author. Given an answer, it only grades that. */
export async function tryOut(
  pool: Pool,
  exercise: Exercise,
  answer: FileSet<Uint8Array> | undefined,
): Promise<{ problems: ExerciseError[]; answers: TriedAnswer[] }> {
  const answers: TriedAnswer[] = [];
  async function gradeOnly(files: FileSet<Uint8Array>): Promise<ExerciseError[]> {
    const report = await grade(pool, await prepare(pool, exercise), files);
    const texts = listFiles(mapFiles(files, decodeText));
    answers.push({ path: 'answer', variant: 0, files: texts, report });
    return [];
  }
  const problems = await (answer
    ? orProblem(gradeOnly(answer))
    : verify(pool, exercise, { onTried: (tried) => answers.push(tried) }));
  return { problems, answers: answers.slice(0, MOST_REPORTS) };
}
