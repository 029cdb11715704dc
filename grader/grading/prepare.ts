// Makes an exercise ready to grade with, in a jail that no student's code ever enters.
import { basename } from 'node:path';
import { locateIn, type Finding } from '../../sandbox/finding.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { printable } from '../../sandbox/output-text.ts';
import { contentHash } from '../../sandbox/package-files.ts';
import type { ListedCase } from '../../sandbox/protocol/records.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import {
  BuildFailure,
  compileDriver,
  compileStudent,
  link,
  type Compiled,
} from '../../sandbox/run/build.ts';
import { execute } from '../../sandbox/run/execute.ts';
import { runLane, type Execution, type LaneRun } from '../../sandbox/run/lane-run.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import type { Exercise, FunctionExercise, ProgramExercise } from '../catalog/exercise.ts';
import type { AnswerKey, KeyCase } from './answer-key.ts';
import { callFindings } from './call-rules.ts';
import { judge, observationsOf } from './judge.ts';

export interface Drivers {
  visible: Compiled;
  hidden: Compiled;
}

export interface Prepared {
  exercise: Exercise;
  key: AnswerKey;
  drivers: Drivers | undefined;
}

type Model = Omit<Execution, 'task'>;

function describe({ place, message }: Finding): string {
  return printable(place ? `line ${place.line}: ${message}` : message);
}

async function blaming<Value>(
  { slug }: Exercise,
  file: string,
  build: Promise<Value>,
): Promise<Value> {
  try {
    return await build;
  } catch (error) {
    const first =
      error instanceof BuildFailure && error.findings.find(({ severity }) => severity === 'error');
    throw first ? new ExerciseError(slug, file, describe(first)) : error;
  }
}

async function compileDrivers(jail: Supervisor, exercise: FunctionExercise): Promise<Drivers> {
  const driver = { source: exercise.driver, build: exercise.build };
  return {
    visible: await blaming(exercise, 'driver.c', compileDriver(jail, { ...driver, hidden: false })),
    hidden: await blaming(exercise, 'driver.c', compileDriver(jail, { ...driver, hidden: true })),
  };
}

function compileSolution(jail: Supervisor, exercise: Exercise): Promise<Compiled> {
  const { solution = {}, build } = exercise;
  return blaming(exercise, 'solution.c', compileStudent(jail, solution, build));
}

async function linkModel(jail: Supervisor, exercise: Exercise, parts: Compiled[]): Promise<Model> {
  const locate = locateIn(exercise.solution ?? {});
  const library = await blaming(exercise, 'solution.c', link(jail, parts, locate));
  return { library, locate, invocation: withStdin(), limits: exercise.manifest.limits };
}

function checkCalls(exercise: Exercise, solution: Compiled, entryPoints: string[]): void {
  const [broken] = callFindings(solution.symbols, { ...exercise.manifest, entryPoints });
  if (broken) {
    throw new ExerciseError(exercise.slug, 'solution.c', describe(broken));
  }
}

/** The solution must be clean, and the lanes must agree, or no student could pass the case. */
function expectedFrom(
  exercise: Exercise,
  name: string,
  runs: [LaneRun, ...LaneRun[]],
): KeyCase['expected'] {
  const expected = observationsOf(runs[0], exercise.kind);
  const { outcome, findings, mismatch } = judge(runs, expected, exercise.manifest);
  if (outcome === 'passed') {
    return expected;
  }
  const reason = mismatch
    ? `"${printable(mismatch.label, 200)}" differs from one run to the next`
    : findings.slice(0, 1).map(describe).join();
  const [missing] = runs.flatMap(({ records }) => records.notFound);
  const cause = missing === undefined ? '' : ` It could not open "${printable(missing, 200)}".`;
  throw new ExerciseError(
    exercise.slug,
    'solution.c',
    `it fails the case "${name}" (${outcome}): ${reason}${cause}`,
  );
}

/**
 * A case may test a file that is missing. A solution that never finds any file has lost its data,
 * and its complaint must not become the right answer. The same goes for a file left in the folder.
 */
function requireDataFiles({ slug, ignored }: Exercise, runs: LaneRun[]): void {
  const missing = runs.flatMap(({ records }) => records.notFound);
  const isStranded = (path: string): boolean =>
    ignored.some((one) => basename(one) === basename(path));
  const lost = runs.some(({ records }) => records.opened.length > 0)
    ? missing.find(isStranded)
    : missing[0];
  if (lost !== undefined) {
    throw new ExerciseError(
      slug,
      'solution.c',
      `it cannot open "${printable(lost, 200)}". A case starts in an empty folder, so give it its data on stdin or from the driver. To test a missing file, write that case's .out file yourself.`,
    );
  }
}

async function programKey(pool: Pool, exercise: ProgramExercise): Promise<AnswerKey> {
  const cases = exercise.cases.map(({ stdin, stdout, ...rest }): KeyCase => {
    return {
      ...rest,
      input: stdin,
      expected: stdout === undefined ? [] : [{ label: 'output', value: stdout }],
    };
  });
  const unanswered = cases.filter(({ expected }) => expected.length === 0);
  if (unanswered.length > 0) {
    await pool.use(async (jail) => {
      const solution = await compileSolution(jail, exercise);
      checkCalls(exercise, solution, ['main']);
      const model = await linkModel(jail, exercise, [solution]);
      const allRuns: LaneRun[] = [];
      for (const keyCase of unanswered) {
        const runs = await execute(jail, {
          ...model,
          task: { action: 'main' },
          invocation: withStdin(keyCase.input),
        });
        allRuns.push(...runs);
        keyCase.expected = expectedFrom(exercise, keyCase.name, runs);
      }
      requireDataFiles(exercise, allRuns);
    });
  }
  return { entryPoints: ['main'], variants: [cases] };
}

interface DriverCase extends ListedCase {
  hidden: boolean;
  model: Model;
}

async function listCases(
  jail: Supervisor,
  exercise: Exercise,
  solution: Compiled,
  drivers: Drivers,
): Promise<DriverCase[]> {
  const fail = (problem: string): ExerciseError =>
    new ExerciseError(exercise.slug, 'driver.c', problem);
  const cases: DriverCase[] = [];
  for (const hidden of [false, true]) {
    const model = await linkModel(jail, exercise, [
      solution,
      hidden ? drivers.hidden : drivers.visible,
    ]);
    const { records, stderr } = await runLane(jail, 'sanitizers', {
      ...model,
      task: { action: 'list' },
    });
    if (!records.finished) {
      throw fail(`its cases could not be listed. ${printable(records.loadError ?? stderr, 300)}`);
    }
    const inOrder = records.cases.toSorted((left, right) => left.position - right.position);
    cases.push(
      ...inOrder.map((listed) => ({ ...listed, name: printable(listed.name), hidden, model })),
    );
  }

  if (cases.length === 0) {
    throw fail('it has no CASE.');
  }
  for (const [index, { name, weight }] of cases.entries()) {
    if (cases.findIndex((other) => other.name === name) !== index) {
      throw fail(`two cases are called "${name}".`);
    }
    if (!(weight > 0 && weight <= 1e6)) {
      throw fail(`the weight of "${name}" must be above 0, and at most a million.`);
    }
  }
  return cases;
}

async function functionKey(
  jail: Supervisor,
  exercise: FunctionExercise,
  drivers: Drivers,
  onlyVariant?: number,
): Promise<AnswerKey> {
  const solution = await compileSolution(jail, exercise);
  const entryPoints = [...solution.symbols.exported].filter(
    (name) =>
      drivers.visible.symbols.imported.has(name) || drivers.hidden.symbols.imported.has(name),
  );
  const cases = await listCases(jail, exercise, solution, drivers);
  checkCalls(exercise, solution, entryPoints);

  const variants: KeyCase[][] = [];
  const allRuns: LaneRun[] = [];
  for (let variant = 0; variant < exercise.manifest.variants; variant += 1) {
    const wanted = onlyVariant === undefined || variant === onlyVariant;
    const keyCases: KeyCase[] = [];
    for (const { name, hidden, weight, note, position, model } of wanted ? cases : []) {
      // Drawn from the driver's text, which students never see, and not from the public version.
      const seed = contentHash([[`${variant} ${name}`, exercise.driver]]).slice(0, 16);
      const runs = await execute(jail, { ...model, task: { action: 'case', position, seed } });
      allRuns.push(...runs);
      const expected = expectedFrom(exercise, name, runs);
      const input = runs[0].records.inputs.join('\n');
      keyCases.push({
        name,
        hidden,
        weight,
        note: note || undefined,
        input,
        driver: { position, seed },
        expected,
      });
    }
    variants.push(keyCases);
  }
  requireDataFiles(exercise, allRuns);
  return { entryPoints, variants };
}

export interface PrepareOptions {
  storedKey?: AnswerKey | undefined;
  /** Leaves the other variants without cases. Never store such a key. */
  onlyVariant?: number;
}

/** Compiles the drivers, and works out the answer key unless one is stored already. */
export async function prepare(
  pool: Pool,
  exercise: Exercise,
  { storedKey, onlyVariant }: PrepareOptions = {},
): Promise<Prepared> {
  if (exercise.kind === 'program') {
    return { exercise, key: storedKey ?? (await programKey(pool, exercise)), drivers: undefined };
  }
  return pool.use(async (jail) => {
    const drivers = await compileDrivers(jail, exercise);
    return {
      exercise,
      drivers,
      key: storedKey ?? (await functionKey(jail, exercise, drivers, onlyVariant)),
    };
  });
}
