// CodeRunner's graders, as our comparisons.
import { patternProblem } from '../../catalog/patterns.ts';
import { ImportError } from '../imported.ts';
import { endingInNewline, type Rules } from '../program-files.ts';
import { NEAR_EQUALITY_CHECKER } from './checker.ts';
import type { Question } from './question.ts';

export interface Grader {
  rules: Rules;
  checker?: string;
  /** The .out file for the expected text of the test with this number. */
  outFile(expected: string, number: number): string;
}

/** There, a dot also matches a newline. */
function patternFor(expected: string, number: number): string {
  const pattern = `(?s)${expected.trimEnd()}\n`;
  const problem = patternProblem(pattern);
  if (problem !== undefined) {
    throw new ImportError(`The pattern of test ${number} cannot be used: ${problem}`);
  }
  return pattern;
}

export function graderOf(question: Question): Grader {
  const name = question.setting('grader') || 'EqualityGrader';
  switch (name) {
    case 'EqualityGrader':
      return { rules: {}, outFile: endingInNewline };
    case 'NearEqualityGrader':
      return {
        rules: { compare: 'checker' },
        checker: NEAR_EQUALITY_CHECKER,
        outFile: endingInNewline,
      };
    case 'RegexGrader':
      return { rules: { compare: 'regex' }, outFile: patternFor };
    default:
      throw new ImportError(`It is marked by ${name}, which has no counterpart here.`);
  }
}
