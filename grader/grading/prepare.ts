// Makes an exercise ready to grade with, in a jail that no student's code ever enters.
import { basename } from 'node:path';
import type { Build } from '../../sandbox/build.ts';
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
  type Compiled,
} from '../../sandbox/run/build.ts';
import { runLane, type Execution, type LaneRun } from '../../sandbox/run/lane-run.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { ExerciseError } from '../catalog/exercise-error.ts';
import {
  CHECKER,
  type Exercise,
  type FunctionExercise,
  type ProgramExercise,
} from '../catalog/exercise.ts';
import type { AnswerKey, KeyCase } from './answer-key.ts';
import { buildAnswer, holdToRules, linkAnswer } from './build-answer.ts';
import { buildChecker, type Checker } from './checker.ts';
import { compareObservations } from './compare.ts';
import { planCases, type Drivers, type PlannedCase } from './plan.ts';
import { runCase, type CaseRun } from './run-case.ts';
import { unityKey } from './unity/key.ts';

export interface Prepared {
  exercise: Exercise;
  key: AnswerKey;
  drivers?: Drivers | undefined;
  checker?: Checker | undefined;
}

type Model = Pick<Execution, 'library' | 'locate'>;

function describe({ place, message }: Finding): string {
  return printable(place ? `line ${place.line}: ${message}` : message);
}

/** The path of the solution's file that a finding is in. */
export function solutionPath({ files }: Exercise, finding?: Finding): string {
  const path = `solution/${finding?.place?.file}`;
  return path in files ? path : 'solution.c' in files ? 'solution.c' : 'solution';
}

async function blaming<Value>(
  exercise: Exercise,
  build: Promise<Value>,
  file?: string,
): Promise<Value> {
  try {
    return await build;
  } catch (error) {
    const first =
      error instanceof BuildFailure && error.findings.find(({ severity }) => severity === 'error');
    throw first
      ? new ExerciseError(exercise.slug, file ?? solutionPath(exercise, first), describe(first))
      : error;
  }
}

async function compileDrivers(jail: Supervisor, exercise: FunctionExercise): Promise<Drivers> {
  const driver = { source: exercise.driver, build: driverBuild(exercise) };
  const compile = (hidden: boolean): Promise<Compiled> =>
    blaming(exercise, compileDriver(jail, { ...driver, hidden }), 'driver.c');
  return { visible: await compile(false), hidden: await compile(true) };
}

/** A driver is compiled once, so it gets the solution's copy of any header that students hand in. */
export function driverBuild({ build, solution }: FunctionExercise): Build {
  const headers = Object.entries(solution).filter(([name]) => name.endsWith('.h'));
  return { ...build, provided: { ...build.provided, ...Object.fromEntries(headers) } };
}

function buildSolution(
  jail: Supervisor,
  exercise: Exercise,
  entryPoints: string[],
): Promise<Compiled> {
  const { solution = {}, build, manifest } = exercise;
  return blaming(exercise, buildAnswer(jail, solution, build, { ...manifest, entryPoints }));
}

async function linkModel(
  jail: Supervisor,
  exercise: Exercise,
  solution: Compiled,
  driver?: Compiled,
): Promise<Model> {
  const locate = locateIn(exercise.solution ?? {});
  return { locate, library: await blaming(exercise, linkAnswer(jail, solution, driver, locate)) };
}

/**
 * What the solution does is the right answer. It must be clean, and the lanes must agree, or no
 * student could pass the case.
 */
async function solve(
  jail: Supervisor,
  exercise: Exercise,
  model: Model,
  planned: PlannedCase,
): Promise<{ expected: KeyCase['expected']; runs: CaseRun['runs'] }> {
  const rules = { ...exercise.manifest, entryPoints: [], memoryErrors: 'fail' as const };
  const { runs, judgement } = await runCase(jail, model, planned, rules);
  const [expected = [], other = expected] = judgement.answers;
  const { compare = rules.compare } = planned.rules ?? {};
  const disagreement =
    compare === 'checker' ? undefined : compareObservations(expected, other, { ...rules, compare });
  const { outcome, findings, mismatch } = judgement;
  if (outcome === 'passed' && !disagreement) {
    return { expected, runs };
  }
  const isFaulty = outcome !== 'passed';
  const [finding] = findings.filter(({ severity }) => severity === 'error');
  const reason = !isFaulty
    ? `"${printable(disagreement?.label ?? '', 200)}" differs from one run to the next`
    : finding
      ? describe(finding)
      : `its ${printable(mismatch?.label ?? '', 200)} is not the expected one.`;
  const [missing] = runs.flatMap(({ records }) => records.notFound);
  const cause = missing === undefined ? '' : ` It could not open "${printable(missing, 200)}".`;
  throw new ExerciseError(
    exercise.slug,
    solutionPath(exercise, finding),
    `it fails the case "${planned.name}" (${isFaulty ? outcome : 'wrong-answer'}): ${reason}${cause}`,
  );
}

/**
 * A case may test a file that is missing. A solution that never finds any file has lost its data,
 * and its complaint must not become the right answer. The same goes for a file left in the folder.
 */
function requireDataFiles(exercise: Exercise, runs: LaneRun[]): void {
  const { slug, ignored } = exercise;
  const missing = runs.flatMap(({ records }) => records.notFound);
  const isStranded = (path: string): boolean =>
    ignored.some((one) => basename(one) === basename(path));
  const lost = runs.some(({ records }) => records.opened.length > 0)
    ? missing.find(isStranded)
    : missing[0];
  if (lost !== undefined) {
    throw new ExerciseError(
      slug,
      solutionPath(exercise),
      `it cannot open "${printable(lost, 200)}". Put the file in files/, or in cases/NAME.files/. To test a missing file, write that case's .out file yourself.`,
    );
  }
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
