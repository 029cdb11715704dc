// What is to be run for one submission, and how it is judged.
import type { FileSet } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { withStdin, type Invocation } from '../../sandbox/invocation.ts';
import { outputText } from '../../sandbox/output-text.ts';
import type { Compiled } from '../../sandbox/run/build.ts';
import type { Exercise } from '../catalog/exercise.ts';
import type { Manifest } from '../catalog/manifest.ts';
import type { KeyCase } from './answer-key.ts';
import type { BuildRules } from './build-answer.ts';
import type { Checker } from './checker.ts';
import type { JudgeRules } from './judge.ts';

export interface PlannedCase extends Omit<KeyCase, 'input' | 'expected'> {
  invocation: Invocation;
  /** How a report shows its inputs, if not as its stdin. */
  input?: string;
  /** Compiled as the end of the answer's file. */
  code?: string | undefined;
  expected?: KeyCase['expected'] | undefined;
  expectedFiles?: FileSet<Buffer>;
  /** Where this case has rules of its own. */
  rules?: Partial<Pick<JudgeRules, 'compare' | 'exitStatus'>>;
}

export interface Plan {
  /** Visible cases first. */
  cases: PlannedCase[];
  rules: JudgeRules & BuildRules & Pick<Manifest, 'limits' | 'prompts'>;
  build: Build;
  drivers?: Drivers | undefined;
  /** A unity exercise's tests.c, from which drivers are made for each answer. */
  tests?: string | undefined;
  checker?: Checker | undefined;
  /** For those who may read the hidden cases: each is then reported as if it were visible. */
  showsHidden?: boolean;
}

export interface Drivers {
  visible: Compiled;
  hidden: Compiled;
}

function codeAndInput(code: string, { stdin }: Invocation): string {
  return stdin.length === 0
    ? code
    : `${code.trimEnd()}\n\nStandard input:\n${outputText(Buffer.from(stdin))}`;
}

/** An answer key holds only what the solution had to supply. The rest comes from the exercise. */
export function planCases(exercise: Exercise, keyCases: KeyCase[]): PlannedCase[] {
  if (exercise.kind !== 'program') {
    return keyCases.map((one) => ({
      ...one,
      invocation: { ...withStdin(), files: exercise.data },
    }));
  }
  const answers = new Map(keyCases.map(({ name, expected }) => [name, expected]));
  return exercise.cases.map(
    ({ name, hidden, weight, note, invocation, code, expectedFiles, compare, exitStatus }) => {
      const expected = answers.get(name);
      return {
        name,
        hidden,
        weight,
        note,
        invocation,
        ...(code !== undefined && { code, input: codeAndInput(code, invocation) }),
        expected: expected?.length ? expected : undefined,
        expectedFiles,
        rules: { compare, ...(exitStatus !== undefined && { exitStatus }) },
      };
    },
  );
}
