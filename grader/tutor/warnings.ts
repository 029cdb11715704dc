// The warnings of gcc's that can account for a failure. The rest are about tidiness.
import type { Finding, FindingKind } from '../../sandbox/finding.ts';
import { BAD_ACCESS, RUNS_ON, type Spoilt } from './rules/rule.ts';
import type { Expression, Program } from './syntax/program.ts';
import { callsOf, functionAt, onLine } from './syntax/queries.ts';

/** Each says that its line does not do what it seems to. With it, the faults that can follow. */
const MISLEADING: Record<string, readonly FindingKind[]> = {
  '-Wformat': BAD_ACCESS,
  '-Wparentheses': RUNS_ON,
  '-Wempty-body': RUNS_ON,
  '-Wmisleading-indentation': RUNS_ON,
  '-Wunused-value': RUNS_ON,
  '-Wbool-compare': RUNS_ON,
  '-Wtype-limits': RUNS_ON,
  '-Wtautological-compare': RUNS_ON,
  '-Wsequence-point': [],
  '-Wabsolute-value': [],
  '-Woverflow': [],
  '-Wmultichar': [],
  '-Waddress': [],
  '-Wpointer-compare': [],
  '-Wint-conversion': [],
  '-Wint-in-bool-context': [],
  '-Wlogical-not-parentheses': [],
  '-Wimplicit-fallthrough': [],
  '-Wswitch-unreachable': [],
};

/** gcc gives these the same options, but the line nearly always does what its author meant. */
const MATTERS_OF_STYLE = /around '&&' within '\|\|'|flag/;

/** The calls that use what a function returns. One that is the whole test of an `if` has no parent. */
function usedResults({ place }: Finding, program: Program): Expression[] {
  const isTest = (call: Expression): boolean =>
    call.owner?.expressions.some(
      ({ branch, loop }) => branch?.condition === call || loop?.condition === call,
    ) ?? false;
  return callsOf(functionAt(program, place)).filter((call) => call.parent ?? isTest(call));
}

export function spoiltBy(warning: Finding, program: Program): Spoilt | undefined {
  const { option = '', message, place } = warning;
  if (option === '-Wreturn-type' && /^(control reaches|no return|'return' with no)/.test(message)) {
    const owner = functionAt(program, place);
    const isCalledByTheTest = owner?.uses.length === 0 && owner.name !== 'main';
    return { what: isCalledByTheTest ? [owner] : usedResults(warning, program), seenAs: [] };
  }
  const seenAs = MISLEADING[option];
  // As in `for (i; ...)`, which is idle but harms nothing.
  const isBareName =
    option === '-Wunused-value' &&
    onLine(program, place).some(({ variable, parent, loop }) => variable && !parent && !loop);
  if (!seenAs || isBareName || MATTERS_OF_STYLE.test(message)) {
    return undefined;
  }
  return { what: onLine(program, place), seenAs };
}
