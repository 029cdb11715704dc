// Gathers the cases of a program exercise from its files and its exercise.yaml.
import type { FileSet } from '../../common/files.ts';
import { invocationProblem, totalBytes, type Invocation } from '../../sandbox/invocation.ts';
import { outputText } from '../../sandbox/output-text.ts';
import { filesIn } from './data-files.ts';
import { ExerciseError } from './exercise-error.ts';
import type { Comparison, Manifest } from './manifest.ts';
import { patternProblem } from './patterns.ts';

export interface ProgramCase {
  name: string;
  hidden: boolean;
  weight: number;
  note: string | undefined;
  invocation: Invocation;
  /** Its NAME.test.c, which is compiled as the end of the answer's file. */
  code: string | undefined;
  /** Missing when the model solution is to supply it, or nothing printed is compared. */
  stdout: string | undefined;
  expectedFiles: FileSet<Buffer>;
  compare: Comparison;
  exitStatus: number | undefined;
}

/** The folder, the case's name, what the file is to the case, and its path within that. */
export const CASE_PATH =
  /^cases\/(hidden\/)?([^/]+)\.(?:(in|out|test\.c)$|(files|expected)\/(.+)$)/;

const MOST_CASES = 1000;
const naturalOrder = new Intl.Collator('en', { numeric: true }).compare;

/** Each is `NAME` or `hidden/NAME`, as under cases/. */
function stemsOf(data: FileSet<Buffer>, manifest: Manifest): string[] {
  const stems = new Set<string>();
  for (const path of Object.keys(data)) {
    const [, hiddenFolder = '', name] = CASE_PATH.exec(path) ?? [];
    if (name !== undefined) {
      stems.add(hiddenFolder + name);
    }
  }
  const onlyListed = Object.keys(manifest.cases).filter((name) => !stems.has(`hidden/${name}`));
  // With the ending, so that 1.5 comes before 1, as the files do.
  return [...new Set([...stems, ...onlyListed])].toSorted((left, right) =>
    naturalOrder(`${left}.in`, `${right}.in`),
  );
}

function checkCase(slug: string, stem: string, one: ProgramCase, manifest: Manifest): void {
  const problem = invocationProblem(one.invocation);
  if (problem !== undefined) {
    throw new ExerciseError(slug, `cases/${stem}`, problem);
  }
  const { outputKiB } = manifest.limits;
  if (totalBytes(one.expectedFiles) > outputKiB * 1024) {
    throw new ExerciseError(
      slug,
      `cases/${stem}.expected`,
      `these are larger than the ${outputKiB} KiB that a case may write. Raise limits.outputKiB.`,
    );
  }
  const flaw = one.compare === 'regex' && patternProblem(one.stdout ?? '');
  if (flaw) {
    throw new ExerciseError(slug, `cases/${stem}.out`, flaw);
  }
}

function checkTestCode(slug: string, cases: ProgramCase[], { submit }: Manifest): void {
  if (cases.every(({ code }) => code === undefined)) {
    return;
  }
  const lacking = cases.find(({ code, stdout }) => code === undefined || stdout === undefined);
  if (lacking) {
    throw new ExerciseError(
      slug,
      `cases/${lacking.name}`,
      'if one case has a .test.c file, each needs a .test.c and a .out.',
    );
  }
  if (submit && submit.filter((name) => name.endsWith('.c')).length !== 1) {
    throw new ExerciseError(slug, 'cases', 'a .test.c file needs an answer of one C file.');
  }
}

/** Visible cases first. A hidden case with a visible one's name is called `hidden/NAME`. */
export function readCases(
  slug: string,
  data: FileSet<Buffer>,
  manifest: Manifest,
  hasSolution: boolean,
): ProgramCase[] {
  const stems = stemsOf(data, manifest);
  if (stems.length === 0) {
    throw new ExerciseError(slug, 'cases', 'a program exercise needs at least one NAME.in here.');
  }
  const hasFolders = Object.keys(data).some((path) => CASE_PATH.exec(path)?.[4] !== undefined);
  if (hasFolders && stems.length > MOST_CASES) {
    throw new ExerciseError(slug, 'cases', `there are more than ${MOST_CASES} cases.`);
  }
  const shared = filesIn(data, 'files');
  const listed = new Map(Object.entries(manifest.cases));

  const cases = stems.map((stem): ProgramCase => {
    const bare = stem.replace(/^hidden\//, '');
    const name = stem !== bare && stems.includes(bare) ? stem : bare;
    const {
      weight = 1,
      note,
      args = [],
      exitStatus,
      compare = manifest.compare,
    } = listed.get(stem) ?? listed.get(name) ?? {};
    const [stdin, stdout] = [data[`cases/${stem}.in`], data[`cases/${stem}.out`]];
    const own = (ending: string): FileSet<Buffer> =>
      hasFolders ? filesIn(data, `cases/${stem}.${ending}`) : {};
    const expectedFiles = own('expected');
    const collect = Object.keys(expectedFiles);
    const checksSomething = collect.length > 0 || exitStatus !== undefined || compare === 'checker';
    if (!stdout && !hasSolution && !checksSomething) {
      throw new ExerciseError(
        slug,
        stdin ? `cases/${stem}.in` : `cases/${stem}`,
        `there is no ${bare}.out beside it, and no solution to work it out.`,
      );
    }
    const one = {
      name,
      hidden: stem !== bare,
      weight,
      note,
      invocation: { args, stdin: stdin ?? '', files: { ...shared, ...own('files') }, collect },
      code: data[`cases/${stem}.test.c`]?.toString(),
      stdout: stdout && outputText(stdout),
      expectedFiles,
      // What a solution prints is no pattern.
      compare: !stdout && compare === 'regex' ? 'lines' : compare,
      exitStatus,
    };
    checkCase(slug, stem, one, manifest);
    return one;
  });
  checkTestCode(slug, cases, manifest);
  return cases.toSorted((left, right) => Number(left.hidden) - Number(right.hidden));
}
