// The visible case that a student's own input starts from.
import { isUtf8 } from 'node:buffer';
import type { Exercise } from './exercise.ts';

const LONGEST_INPUT_BYTES = 4096;

interface Example {
  name: string;
  args: string[];
  stdin: string;
}

/** The first that is given anything, if a student could type it. */
export function exampleOf(exercise: Exercise): Example | undefined {
  const cases = exercise.kind === 'program' ? exercise.cases : [];
  const examples = cases.flatMap(({ name, hidden, invocation: { args, stdin } }) => {
    if (hidden || stdin.length > LONGEST_INPUT_BYTES || stdin.length + args.length === 0) {
      return [];
    }
    const bytes = Buffer.from(stdin);
    return isUtf8(bytes) && !bytes.includes(0) ? { name, args, stdin: bytes.toString() } : [];
  });
  return examples[0];
}
