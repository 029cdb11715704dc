import { printable } from '../../sandbox/output-text.ts';

const LONGEST_PROBLEM = 4000;

/** An exercise is at fault, in a way that its author can mend. */
export class ExerciseError extends Error {
  readonly file: string;
  readonly problem: string;

  constructor(slug: string, file: string, problem: string) {
    super(printable(`${slug}/${file}: ${problem}`, LONGEST_PROBLEM));
    this.file = file;
    this.problem = printable(problem, LONGEST_PROBLEM);
  }
}
