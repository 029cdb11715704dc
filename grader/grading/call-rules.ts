import { ownFinding, type Finding } from '../../sandbox/finding.ts';
import { reachableImports, type Symbols } from '../../sandbox/toolchain/objdump.ts';

export interface CallRules {
  /** What the student must define. Code that these never reach, such as a leftover main, is free. */
  entryPoints: string[];
  bannedCalls: string[];
  requiredCalls: string[];
}

export function callFindings(
  symbols: Symbols,
  { entryPoints, bannedCalls, requiredCalls }: CallRules,
): Finding[] {
  const missing = entryPoints.filter((name) => !symbols.exported.has(name));
  if (missing.length > 0) {
    return missing.map((name) =>
      ownFinding('missing-function', `The code does not define \`${name}\`.`),
    );
  }
  const calls = reachableImports(symbols, entryPoints);
  return [
    ...bannedCalls
      .filter((name) => calls.has(name))
      .map((name) => ownFinding('banned-call', `The code uses \`${name}\`.`, calls.get(name))),
    ...requiredCalls
      .filter((name) => !calls.has(name))
      .map((name) => ownFinding('required-call-missing', `The code never calls \`${name}\`.`)),
  ];
}
