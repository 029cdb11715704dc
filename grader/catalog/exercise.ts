import { LONE_SOURCE, type FileSet } from '../../common/files.ts';
import { buildWith, EXERCISE_HEADER, type Build } from '../../sandbox/build.ts';
import { invocationProblem, withStdin } from '../../sandbox/invocation.ts';
import { contentHash } from '../../sandbox/package-files.ts';
import { readCases, type ProgramCase } from './case-files.ts';
import { filesIn, realForm } from './data-files.ts';
import { ExerciseError } from './exercise-error.ts';
import { MOST_SOURCE_FILES, sourceNameSchema, usesChecker, type Manifest } from './manifest.ts';
import { MANIFEST, parseManifest } from './read-manifest.ts';
import { TESTS } from './unity-tests.ts';

interface ExerciseBase {
  slug: string;
  /** A hash of the files, so a version can never change. */
  version: string;
  /** By path within its folder, as they are stored. */
  files: FileSet;
  /** Other files in its folder. They are no part of it, and no program can open them. */
  ignored: string[];
  manifest: Manifest;
  statement: string;
  /** By the names that are handed in. So is a solution. */
  starter: FileSet;
  build: Build;
  /** Put in the working folder of every case. */
  data: FileSet<Buffer>;
}

export interface FunctionExercise extends ExerciseBase {
  kind: 'function';
  driver: string;
  solution: FileSet;
}

export interface ProgramExercise extends ExerciseBase {
  kind: 'program';
  cases: ProgramCase[];
  checker: string | undefined;
  solution: FileSet | undefined;
}

export interface UnityExercise extends ExerciseBase {
  kind: 'unity';
  tests: string;
  solution: FileSet;
}

export type Exercise = FunctionExercise | ProgramExercise | UnityExercise;

export const CHECKER = 'checker.c';

type Refuse = (path: string, problem: string) => ExerciseError;

/** The name that a file such as solution.c stands for: the one C file that is handed in, if there is one. */
export function loneSourceName({
  submit = [LONE_SOURCE],
}: Pick<Manifest, 'submit'>): string | undefined {
  const [name, another] = submit.filter((one) => one.endsWith('.c'));
  return another === undefined ? name : undefined;
}

/** Whatever of an answer there is in `solution.c` and `solution/`, or in their like. */
export function answerAt(
  stem: string,
  files: FileSet,
  manifest: Manifest,
  refuse: Refuse,
): FileSet {
  const answer = filesIn(files, stem);
  const stray = Object.keys(answer).find((name) => !manifest.submit?.includes(name));
  if (stray !== undefined) {
    throw refuse(`${stem}/${stray}`, 'exercise.yaml does not list this file under `submit`.');
  }
  const [lone, name] = [files[`${stem}.c`], loneSourceName(manifest)];
  if (lone === undefined) {
    return answer;
  }
  if (name === undefined || name in answer) {
    throw refuse(
      `${stem}.c`,
      `put this answer's files in ${stem}/, under the names in \`submit\`.`,
    );
  }
  return { ...answer, [name]: lone };
}

function buildOf(files: FileSet, manifest: Manifest, refuse: Refuse): Build {
  const header = buildWith(files[EXERCISE_HEADER]).provided;
  const provided = filesIn(files, 'provided');
  const taken = [
    ...Object.keys(header),
    ...(manifest.submit ?? [LONE_SOURCE]),
    'driver.c',
    'pointerlab.h',
    ...(manifest.kind === 'unity' ? ['unity.h', 'unity.c'] : []),
  ];
  for (const name of Object.keys(provided)) {
    if (!sourceNameSchema.safeParse(name).success) {
      throw refuse(`provided/${name}`, 'give it a name of letters, digits, _ and -.');
    }
    if (taken.some((other) => other.toLowerCase() === name.toLowerCase())) {
      throw refuse(`provided/${name}`, 'another file that is compiled with it has this name.');
    }
  }
  if (Object.keys(provided).length > MOST_SOURCE_FILES) {
    throw refuse('provided', `there are more than ${MOST_SOURCE_FILES} files.`);
  }
  if (manifest.submit?.includes(EXERCISE_HEADER)) {
    throw refuse(MANIFEST, `submit: ${EXERCISE_HEADER} is the exercise's own.`);
  }
  return { provided: { ...header, ...provided }, options: { standard: manifest.standard } };
}

/** A rule that would do nothing for this kind of exercise is a mistake. */
function checkKind(manifest: Manifest, refuse: Refuse): void {
  const isProgram = manifest.kind === 'program';
  const settings = Object.values(manifest.cases).flatMap((one) => Object.keys(one));
  if (isProgram && settings.includes('hidden')) {
    throw refuse(
      MANIFEST,
      'cases: a program exercise hides a case by putting it in cases/hidden/.',
    );
  }
  const unfit = settings.find((setting) => !['weight', 'note', 'hidden'].includes(setting));
  if (manifest.kind === 'unity' && unfit !== undefined) {
    throw refuse(MANIFEST, `cases: ${unfit} is for a program exercise.`);
  }
  if (manifest.kind === 'unity' && manifest.printed === 'compare') {
    throw refuse(MANIFEST, 'printed: this is for a function exercise.');
  }
  if (manifest.kind === 'function' && Object.keys(manifest.cases).length > 0) {
    throw refuse(MANIFEST, 'cases: a function exercise sets weights and notes in driver.c.');
  }
  if (!isProgram && ['contains', 'regex', 'checker'].includes(manifest.compare)) {
    throw refuse(MANIFEST, `compare: ${manifest.compare} is for a program exercise.`);
  }
  if (!isProgram && manifest.prompts === 'ignore') {
    throw refuse(MANIFEST, 'prompts: this is for a program exercise.');
  }
}

export function parseExercise(slug: string, files: FileSet, ignored: string[] = []): Exercise {
  const refuse: Refuse = (path, problem) => new ExerciseError(slug, path, problem);
  function required(path: string): string {
    const content = files[path];
    if (content === undefined) {
      throw refuse(path, 'this file is missing.');
    }
    return content;
  }

  const manifest = parseManifest(slug, required(MANIFEST));
  checkKind(manifest, refuse);
  const names = manifest.submit ?? [LONE_SOURCE];
  const starter = answerAt('starter', files, manifest, refuse);
  const solution = answerAt('solution', files, manifest, refuse);
  const hasSolution = Object.keys(solution).length > 0;
  const lacking = names.find((name) => !(name in solution));
  if (lacking !== undefined && (hasSolution || manifest.kind !== 'program')) {
    throw refuse(manifest.submit ? `solution/${lacking}` : 'solution.c', 'this file is missing.');
  }

  const real = Object.fromEntries(
    Object.entries(files).map(([path, text]) => realForm(path, text)),
  );
  const inOrder = Object.entries(files).toSorted(([left], [right]) => (left < right ? -1 : 1));
  const base: ExerciseBase = {
    slug,
    version: contentHash(inOrder).slice(0, 20),
    files,
    ignored,
    manifest,
    statement: files['statement.md'] ?? '',
    starter: Object.fromEntries(names.map((name) => [name, starter[name] ?? ''])),
    build: buildOf(files, manifest, refuse),
    data: filesIn(real, 'files'),
  };
  if (manifest.kind === 'program') {
    return {
      ...base,
      kind: 'program',
      cases: readCases(slug, real, manifest, hasSolution),
      checker: usesChecker(manifest) ? required(CHECKER) : undefined,
      solution: hasSolution ? solution : undefined,
    };
  }
  const problem = invocationProblem({ ...withStdin(), files: base.data });
  if (problem !== undefined) {
    throw refuse('files', problem);
  }
  if (manifest.kind === 'unity') {
    return { ...base, kind: 'unity', tests: required(TESTS), solution };
  }
  return { ...base, kind: 'function', driver: required('driver.c'), solution };
}
