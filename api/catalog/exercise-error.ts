/** An exercise is at fault, in a way that its author can mend. */
export class ExerciseError extends Error {
  constructor(slug: string, file: string, problem: string) {
    super(`${slug}/${file}: ${problem}`);
  }
}
