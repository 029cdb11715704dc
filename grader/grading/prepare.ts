// Makes an exercise ready to grade with, in a jail that no student's code ever enters.
import { headersIn } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { printable } from '../../sandbox/output-text.ts';
import { contentHash } from '../../sandbox/package-files.ts';
import type { ListedCase } from '../../sandbox/protocol/records.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { compileDriver, compileStudent, type Compiled } from '../../sandbox/run/build.ts';
import { runLane, type LaneRun } from '../../sandbox/run/lane-run.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import {
  CHECKER,
  type Exercise,
  type FunctionExercise,
  type ProgramExercise,
} from '../catalog/exercise.ts';
import type { AnswerKey, KeyCase } from './answer-key.ts';
import { holdToRules } from './build-answer.ts';
import { buildChecker, type Checker } from './checker.ts';
import { planCases, type Drivers } from './plan.ts';
import {
  blaming,
  buildSolution,
  linkModel,
  requireDataFiles,
  solve,
  type Model,
} from './solution.ts';
import { unityKey } from './unity/key.ts';

export interface Prepared {
  exercise: Exercise;
  key: AnswerKey;
  drivers?: Drivers | undefined;
  checker?: Checker | undefined;
}

async function compileDrivers(jail: Supervisor, exercise: FunctionExercise): Promise<Drivers> {
  const driver = { source: exercise.driver, build: driverBuild(exercise) };
  const compile = (hidden: boolean): Promise<Compiled> =>
    blaming(exercise, compileDriver(jail, { ...driver, hidden }), 'driver.c');
  return { visible: await compile(false), hidden: await compile(true) };
}

/** A driver is compiled once, so it gets the solution's copy of any header that students hand in. */
export function driverBuild({ build, solution }: FunctionExercise): Build {
  return { ...build, provided: { ...build.provided, ...headersIn(solution) } };
}

async function programKey(pool: Pool, exercise: ProgramExercise): Promise<AnswerKey> {
  const cases = exercise.cases.map(({ name, hidden, weight, stdout }): KeyCase => ({
    name,
    hidden,
    weight,
    input: '',
    expected: stdout === undefined ? [] : [{ label: 'output', value: stdout }],
  }));
  if (exercise.solution && cases.some(({ expected }) => expected.length === 0)) {
    await pool.use(async (jail) => {
      const model = await linkModel(jail, exercise, await buildSolution(jail, exercise, ['main']));
      const allRuns: LaneRun[] = [];
      for (const [index, planned] of planCases(exercise, cases).entries()) {
        const keyCase = cases[index];
        if (keyCase && !planned.expected) {
          const { expected, runs } = await solve(jail, exercise, model, planned);
          keyCase.expected = expected;
          // A case that expects a failing status may well be about a missing file.
          allRuns.push(...(exercise.cases[index]?.exitStatus ? [] : runs));
        }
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
    const model = await linkModel(
      jail,
      exercise,
      solution,
      hidden ? drivers.hidden : drivers.visible,
    );
    const { records, stderr } = await runLane(jail, 'sanitizers', {
      ...model,
      task: { action: 'list' },
      invocation: withStdin(),
      limits: exercise.manifest.limits,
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
  const solution = await blaming(exercise, compileStudent(jail, exercise.solution, exercise.build));
  const callers = [drivers.visible.symbols, drivers.hidden.symbols, solution.providedSymbols];
  const entryPoints = [...solution.symbols.exported].filter((name) =>
    callers.some((caller) => caller?.imported.has(name)),
  );
  const cases = await listCases(jail, exercise, solution, drivers);
  const answer = { sources: exercise.solution, build: exercise.build, compiled: solution };
  await blaming(exercise, holdToRules(jail, answer, { ...exercise.manifest, entryPoints }));

  const variants: KeyCase[][] = [];
  const allRuns: LaneRun[] = [];
  for (let variant = 0; variant < exercise.manifest.variants; variant += 1) {
    const wanted = onlyVariant === undefined || variant === onlyVariant;
    const keyCases: KeyCase[] = [];
    for (const { name, hidden, weight, note, position, model } of wanted ? cases : []) {
      // Drawn from the driver's text, which students never see, and not from the public version.
      const seed = contentHash([[`${variant} ${name}`, exercise.driver]]).slice(0, 16);
      const keyCase = {
        name,
        hidden,
        weight,
        note: note || undefined,
        input: '',
        driver: { position, seed },
        expected: [],
      };
      const planned = {
        ...keyCase,
        expected: undefined,
        invocation: { ...withStdin(), files: exercise.data },
      };
      const { expected, runs } = await solve(jail, exercise, model, planned);
      allRuns.push(...runs);
      keyCases.push({ ...keyCase, expected, input: runs[0].records.inputs.join('\n') });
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
    const { checker: source } = exercise;
    const checker =
      source === undefined
        ? undefined
        : await pool.use((jail) =>
            blaming(exercise, buildChecker(jail, exercise, source), CHECKER),
          );
    return { exercise, checker, key: storedKey ?? (await programKey(pool, exercise)) };
  }
  if (exercise.kind === 'unity') {
    const key =
      storedKey ??
      (await pool.use(async (jail) =>
        unityKey(jail, exercise, await buildSolution(jail, exercise, [])),
      ));
    return { exercise, key };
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
