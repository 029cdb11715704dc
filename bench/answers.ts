// What the grading benchmark submits, and how it names what became of each.
import type { FileSet } from '../common/files.ts';
import type { Exercise } from '../grader/catalog/exercise.ts';
import type { Report } from '../grader/grading/report.ts';

export const OUTCOMES = [
  'right',
  'wrong output',
  'unset value',
  'other memory error',
  'compile error',
  'endless loop',
  'other failure',
] as const;

export type Outcome = (typeof OUTCOMES)[number];

export interface Answer {
  name: string;
  exercise: Exercise;
  files: FileSet;
  /** What it must get. A real submission states none. */
  outcome?: Outcome;
  /** Its row in the tables, if not that of its outcome. */
  sort?: string;
  /** It overruns an array on the stack, which valgrind alone does not see. */
  foolsValgrind?: true;
}

export interface Workload {
  answers: Answer[];
  /** Holds those of their exercises that are not built in. */
  folder: string;
}

export function exercisesOf(answers: Answer[]): Exercise[] {
  return [...new Set(answers.map(({ exercise }) => exercise))];
}

export function outcomeOf({ verdict, cases, diagnoses }: Report): Outcome {
  if (verdict !== 'failed') {
    return verdict === 'passed' ? 'right' : 'compile error';
  }
  const outcomes = new Set(cases.map(({ outcome }) => outcome));
  if (outcomes.has('time-limit')) {
    return 'endless loop';
  }
  if (outcomes.has('memory-error')) {
    const isUnset = diagnoses.some(({ kind }) => kind === 'uninitialised-value');
    return isUnset ? 'unset value' : 'other memory error';
  }
  return outcomes.has('wrong-answer') ? 'wrong output' : 'other failure';
}

let serial = 0;

/** Never the same twice, even once compiled, so that no cache can answer. */
export function freshCopy({ files }: Answer): FileSet {
  return Object.fromEntries(
    Object.entries(files).map(([name, text]) => {
      serial += 1;
      const mark = `\nint serial_number_${serial}(void) { return ${serial}; }\n`;
      return [name, name.endsWith('.c') ? text + mark : text];
    }),
  );
}

/** The answers in turn, starting again as often as it takes. */
export function inRotation(answers: Answer[], count: number): Answer[] {
  return Array.from({ length: Math.ceil(count / answers.length) }, () => answers)
    .flat()
    .slice(0, count);
}
