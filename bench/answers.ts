// What the benchmarks submit: a right and a wrong answer, to a function and to a program exercise.
import { readFileSync } from 'node:fs';
import { packagePath } from '../sandbox/package-files.ts';

export interface Answer {
  name: string;
  slug: string;
  isRight: boolean;
  /** It overruns an array on the stack, which valgrind alone does not see. */
  foolsValgrind?: true;
  /** Never the same twice, even once compiled, so that no cache can answer. */
  nextSource(): string;
}

let serial = 0;

function answer(name: string, slug: string, file: string): Answer {
  const source = readFileSync(packagePath('exercises', slug, file), 'utf8');
  return {
    name,
    slug,
    isRight: file === 'solution.c',
    nextSource() {
      serial += 1;
      return `${source}\nint serial_number(void) { return ${serial}; }\n`;
    },
  };
}

export const ANSWERS: Answer[] = [
  answer('function, right', 'alloc-2d', 'solution.c'),
  answer('function, wrong', 'alloc-2d', 'mistakes/frees-table-first.c'),
  answer('program, right', 'digit-map', 'solution.c'),
  {
    ...answer('program, wrong', 'digit-map', 'mistakes/no-room-for-the-terminator.c'),
    foolsValgrind: true,
  },
];

/** The answers in turn. */
export function mixOf(count: number): Answer[] {
  return Array.from({ length: Math.ceil(count / ANSWERS.length) }, () => ANSWERS)
    .flat()
    .slice(0, count);
}
