// Lists a unity exercise's cases, by running its tests' main with the solution.
import { locateIn } from '../../../sandbox/finding.ts';
import { withStdin } from '../../../sandbox/invocation.ts';
import { printable } from '../../../sandbox/output-text.ts';
import type { Supervisor } from '../../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../../sandbox/run/build-tools.ts';
import type { Compiled, Library } from '../../../sandbox/run/build.ts';
import { runLane } from '../../../sandbox/run/lane-run.ts';
import { functionsIn, type Definition } from '../../catalog/c-outline.ts';
import { ExerciseError } from '../../catalog/exercise-error.ts';
import type { UnityExercise } from '../../catalog/exercise.ts';
import { MANIFEST } from '../../catalog/read-manifest.ts';
import { TESTS } from '../../catalog/unity-tests.ts';
import type { AnswerKey, KeyCase } from '../answer-key.ts';
import { linkAnswer } from '../build-answer.ts';
import { unityDriver } from './driver.ts';
import { compileTests } from './link-tests.ts';

/** As in harness/unity-run.c. */
const MOST_TESTS = 200;
/** Unity tests draw nothing from the harness's random numbers. */
const SEED = '0';
const IGNORE_LINE = /^[ \t]*TEST_IGNORE\(\);.*\n/gm;

async function linkLister(
  jail: Supervisor,
  { slug, tests, solution, build }: UnityExercise,
  compiled: Compiled,
): Promise<{ driver: Compiled; library: Library }> {
  try {
    const source = unityDriver(tests, [[0, undefined]], solution, build);
    const driver = await compileTests(jail, source, [...compiled.symbols.exported]);
    return { driver, library: await linkAnswer(jail, compiled, driver, () => undefined) };
  } catch (error) {
    const first =
      error instanceof BuildFailure && error.findings.find(({ severity }) => severity === 'error');
    if (!first) {
      throw error;
    }
    const where = first.place ? `line ${first.place.line}: ` : '';
    throw new ExerciseError(slug, TESTS, printable(where + first.message));
  }
}

async function listTests(
  jail: Supervisor,
  exercise: UnityExercise,
  library: Library,
): Promise<string[]> {
  const { records, stderr, findings } = await runLane(jail, 'sanitizers', {
    library,
    locate: locateIn(exercise.solution),
    task: { action: 'case', position: 0, seed: SEED },
    invocation: { ...withStdin(), files: exercise.data },
    limits: exercise.manifest.limits,
  });
  const refuse = (problem: string): ExerciseError =>
    new ExerciseError(exercise.slug, TESTS, problem);
  if (!records.finished || records.observations.some(({ label }) => label !== 'test')) {
    const why = records.loadError ?? findings[0]?.message ?? stderr;
    throw refuse(`its main fails outside any test. ${printable(why, 300)}`.trim());
  }
  const names = [...new Set(records.observations.map(({ value }) => printable(value)))];
  if (names.length === 0) {
    throw refuse(
      'it runs no test. Give main a RUN_TEST, or leave main out and name the tests test_….',
    );
  }
  if (names.length > MOST_TESTS) {
    throw refuse(`it has more than ${MOST_TESTS} tests.`);
  }
  return names;
}

function checkListed(
  { slug, manifest }: UnityExercise,
  names: string[],
  functions: Map<string, Definition>,
): void {
  for (const [name, { hidden }] of Object.entries(manifest.cases)) {
    if (!names.includes(name)) {
      throw new ExerciseError(slug, MANIFEST, `cases: ${TESTS} runs no test called "${name}".`);
    }
    if (hidden && !functions.has(name)) {
      const problem = `cases: "${name}" can be hidden only if ${TESTS} defines it as a plain function.`;
      throw new ExerciseError(slug, MANIFEST, problem);
    }
  }
}

/** The tests know what is right, so the key holds no answers. */
export async function unityKey(
  jail: Supervisor,
  exercise: UnityExercise,
  solution: Compiled,
): Promise<AnswerKey> {
  const { driver, library } = await linkLister(jail, exercise, solution);
  const names = await listTests(jail, exercise, library);
  const functions = functionsIn(exercise.tests);
  checkListed(exercise, names, functions);

  const listed = new Map(Object.entries(exercise.manifest.cases));
  const cases = names.map((name, position): KeyCase => {
    const { weight = 1, hidden = false, note } = listed.get(name) ?? {};
    const { start = 0, end = 0 } = functions.get(name) ?? {};
    const input = exercise.tests.slice(start, end).replaceAll(IGNORE_LINE, '');
    return { name, hidden, weight, note, input, driver: { position, seed: SEED }, expected: [] };
  });
  return {
    entryPoints: [...solution.symbols.exported].filter((name) =>
      [driver.symbols, solution.providedSymbols].some((caller) => caller?.imported.has(name)),
    ),
    variants: [cases.toSorted((left, right) => Number(left.hidden) - Number(right.hidden))],
  };
}
