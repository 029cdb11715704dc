// What an answer must define, and what it may call.
import type { FileSet, Place } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { ownFinding, type Finding } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { symbolsAsWritten, type Compiled } from '../../sandbox/run/build.ts';
import { reachableImports, type Symbols } from '../../sandbox/toolchain/objdump.ts';

export interface CallRules {
  /** What the student must define. Code that these never reach, such as a leftover main, is free. */
  entryPoints: string[];
  /** A main that the student adds to try their functions. Its own calls are free too. */
  needsMain?: boolean;
  bannedCalls: string[];
  requiredCalls: string[];
  allowedCalls?: string[] | undefined;
}

/** What macros of the C library call. */
const WRITTEN_AS: Record<string, string> = {
  __assert_fail: 'assert',
  __errno_location: 'errno',
  _setjmp: 'setjmp',
};
/** These are not calls. */
const ALWAYS_ALLOWED = /^(std(in|out|err)|errno|environ|opt(arg|ind|opt|err))$/;

export function missingFunctions(
  { symbols, providedSymbols }: Compiled,
  names: string[],
): Finding[] {
  return names
    .filter((name) => !symbols.exported.has(name) && !providedSymbols?.exported.has(name))
    .map((name) => ownFinding('missing-function', `The code does not define \`${name}\`.`));
}

/** The student's own calls, from whatever the exercise or its provided code can reach. */
function callsFrom(
  symbols: Symbols,
  { providedSymbols }: Compiled,
  entryPoints: string[],
): Map<string, Place | undefined> {
  const roots = [...entryPoints, ...(providedSymbols?.imported ?? [])];
  return reachableImports(symbols, roots);
}

async function callsNotAllowed(
  jail: Supervisor,
  { sources, build, compiled }: Answer,
  { entryPoints, allowedCalls, requiredCalls }: CallRules,
): Promise<Finding[]> {
  if (!allowedCalls) {
    return [];
  }
  const calls = callsFrom(await symbolsAsWritten(jail, sources, build), compiled, entryPoints);
  // gcc makes calls of its own, as to copy a large struct. No source names those.
  const words = new Set(
    Object.values({ ...build.provided, ...sources })
      .join('\n')
      .match(/\w+/g),
  );
  const allowed =
    allowedCalls.length > 0
      ? `It may call only ${allowedCalls.join(', ')}.`
      : 'It may call no library function.';
  return [...calls].flatMap(([symbol, place]) => {
    const name = Object.hasOwn(WRITTEN_AS, symbol) ? (WRITTEN_AS[symbol] ?? symbol) : symbol;
    const isFree =
      !words.has(name) ||
      ALWAYS_ALLOWED.test(name) ||
      [...allowedCalls, ...requiredCalls].includes(name) ||
      compiled.providedSymbols?.exported.has(name);
    return isFree ? [] : ownFinding('banned-call', `The code uses \`${name}\`. ${allowed}`, place);
  });
}

export interface Answer {
  sources: FileSet;
  build: Build;
  compiled: Compiled;
}

export async function callFindings(
  jail: Supervisor,
  answer: Answer,
  rules: CallRules,
): Promise<Finding[]> {
  const { entryPoints, bannedCalls, requiredCalls, needsMain } = rules;
  const wanted = new Set([...entryPoints, ...(needsMain ? ['main'] : [])]);
  const missing = missingFunctions(answer.compiled, [...wanted]);
  if (missing.length > 0) {
    return missing;
  }
  const calls = callsFrom(answer.compiled.symbols, answer.compiled, entryPoints);
  return [
    ...bannedCalls
      .filter((name) => calls.has(name))
      .map((name) => ownFinding('banned-call', `The code uses \`${name}\`.`, calls.get(name))),
    ...(await callsNotAllowed(jail, answer, rules)),
    ...requiredCalls
      .filter((name) => !calls.has(name))
      .map((name) => ownFinding('required-call-missing', `The code never calls \`${name}\`.`)),
  ];
}
