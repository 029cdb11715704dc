// Refuses source that would switch a checker off. It looks at what gcc made of the source,
// not at its text, so macros and token pasting hide nothing and a comment is never a match.
import { ownFinding, type Finding } from '../finding.ts';
import type { Symbols } from './objdump.ts';

const ATTRIBUTES = [
  'no_sanitize',
  'no_sanitize_address',
  'no_sanitize_undefined',
  'no_address_safety_analysis',
  // What gcc 14's __has_feature is asked, to tell the lanes apart.
  'address_sanitizer',
  'undefined_behavior_sanitizer',
].flatMap((name) => [name, `__${name}__`]);

/** Included before the student's source. */
export const GUARD_HEADER = `#pragma GCC poison ${ATTRIBUTES.join(' ')}\n`;

const CHECKER_SYMBOL =
  /^(__(asan|ubsan|lsan|sanitizer|interceptor|wrap|real|pointerlab)_|_vg[rw]\d)/;
const LOOKUPS = new Set(['dlsym', 'dlvsym', 'dlopen', 'dlmopen']);
const HEAP_FUNCTIONS = new Set(['malloc', 'calloc', 'realloc', 'free']);

/** The no-op rotations that announce a valgrind client request, on x86-64 and on arm64. */
const CLIENT_REQUESTS = ['48c1c70348c1c70d48c1c73d48c1c733', '8c0dcc938c35cc938ccdcc938cf5cc93'];

function refusal(reason: string, place?: Finding['place']): Finding {
  return ownFinding('checker-disabled', reason, place);
}

/** Rewords gcc's error for a name that the guard header poisons. */
export function explainPoison(finding: Finding): Finding {
  const name = /^attempt to use poisoned ["'](\w+)/.exec(finding.message)?.[1];
  return name !== undefined && ATTRIBUTES.includes(name)
    ? refusal(`${name} keeps the sanitizers from checking your code.`, finding.place)
    : finding;
}

export function guardFindings(objects: Buffer[], symbols: Symbols): Finding[] {
  const findings: Finding[] = [];
  const references = [...symbols.referencesFrom.values()].flat();
  for (const name of new Set([...symbols.imported, ...symbols.exported])) {
    const defined = symbols.exported.has(name);
    const use = (): Finding['place'] => references.find(({ target }) => target === name)?.place;
    if (CHECKER_SYMBOL.test(name)) {
      findings.push(
        refusal(`${name} belongs to the checkers, and is not for programs to use.`, use()),
      );
    } else if (LOOKUPS.has(name) && !defined) {
      findings.push(refusal(`${name} can reach the checkers' own controls.`, use()));
    } else if (HEAP_FUNCTIONS.has(name) && defined) {
      findings.push(
        refusal(
          `Defining your own ${name} hides the heap from the checkers. Give it another name.`,
        ),
      );
    }
  }
  if (objects.some((object) => CLIENT_REQUESTS.some((code) => object.includes(code, 0, 'hex')))) {
    findings.push(refusal('The code makes a valgrind client request, which can silence valgrind.'));
  }
  return findings;
}
