import { onTestFinished } from 'vitest';
import { onTutorFailure, type TutorFailure } from '../../grader/tutor/failures.ts';

// A worker loads this once, whereas it runs a setup file again for each test file.
const reported: TutorFailure[] = [];
onTutorFailure((failure) => reported.push(failure));

/** Those since the last call. A test that expects some takes them, or else it fails. */
export function takeTutorFailures(): TutorFailure[] {
  return reported.splice(0);
}

export function brokenRule(): never {
  throw new RangeError('on purpose');
}

/** Puts a rule before all the others, until the test ends. */
export function addRule<Rule>(rules: Rule[], rule: Rule): void {
  rules.unshift(rule);
  onTestFinished(() => void rules.shift());
}
