// Messages that say gcc has lost its way, and messages that only follow from another.
import type { Finding } from '../../../sandbox/finding.ts';
import { startingWith } from './rule.ts';

/** After one of these errors, gcc is reading a program that nobody wrote. */
export const SYNTAX_ERROR = startingWith([
  /expected |stray |missing terminating|unterminated |'else' without|#include expects/,
  /invalid (?:suffix|preprocessing|storage class for function)|two or more data types/,
  /storage class specified for parameter|declaration for parameter|old-style parameter/,
  /parameter '\w+' (?:is initialized|has just a forward)/,
]);

/** A standard type whose header is missing. A cast to it then reads as bad syntax. */
export const UNKNOWN_CAST = /^'\w+_t' undeclared/;

/** After this one, gcc skips to the next semicolon and reads on correctly. */
export const MENDED = /^expected ';' before/;

/** What gcc says about a function whose braces are not where they were meant to be. */
const MISJUDGED = /^(?:unused variable|variable .* set but not used|control reaches end)/;

/** A further complaint about a name that gcc did not know. */
export const ABOUT_NAME = startingWith(
  [
    /conflicting types for|static declaration of|undefined reference to|unknown type name/,
    /incompatible implicit declaration of built-in function|implicit declaration of function/,
    /unused variable|variable|/,
  ],
  / ?[`']([^']+)'(?! redeclared| has no)/,
);

export function isMisjudged({ message }: Finding): boolean {
  return MISJUDGED.test(message);
}
