// Turns tests.c into a driver. Its lines keep their numbers.
import { basename } from 'node:path';
import { headersIn, type FileSet } from '../../../common/files.ts';
import type { Build } from '../../../sandbox/build.ts';
import type { DriverSource } from '../../../sandbox/run/build.ts';
import { codeOf, functionsIn } from '../../catalog/c-outline.ts';
import { testFunctionsIn } from '../../catalog/unity-tests.ts';
import { unityHeader } from './header.ts';

const RUNNER = 'pl_unity_main';
const INCLUDE = /^([ \t]*#[ \t]*include[ \t]*)["<]([^">\n]+)[">]/gm;

/** A jail has every header in one folder, wherever the instructor kept it. */
function withFlatIncludes(tests: string, headers: FileSet): string {
  return tests.replaceAll(INCLUDE, (whole, directive: string, path: string) => {
    const name = basename(path).replace('unity_internals.h', 'unity.h');
    const isOurs = name === 'unity.h' || (whole.endsWith('"') && Object.hasOwn(headers, name));
    return isOurs ? `${directive}"${name}"` : whole;
  });
}

/** The tests' main, or the one that Unity would generate, under a name that no answer has. */
function withRunner(tests: string): string {
  const functions = functionsIn(tests);
  const main = functions.get('main');
  if (!main) {
    const calls = [
      ...(functions.has('suiteSetUp') ? ['suiteSetUp();'] : []),
      ...testFunctionsIn(tests).map((name) => `pl_unity_run(${name}, "${name}");`),
      ...(functions.has('suiteTearDown') ? ['suiteTearDown(0);'] : []),
    ];
    return `${tests}\n\n#include "unity.h"\nstatic int ${RUNNER}(void) { ${calls.join(' ')} return 0; }`;
  }
  const text = tests.slice(main.start, main.end);
  const code = codeOf(text);
  // A main that ends in exit(UNITY_END()) must come back to the harness too.
  const renamed = text.replaceAll(/\b(main|exit)(?=\s*\()/g, (word, _, offset: number) =>
    code[offset] === ' ' ? word : word === 'main' ? RUNNER : 'return',
  );
  return tests.slice(0, main.start) + renamed + tests.slice(main.end);
}

/** The case at each position runs the test of that name, or lists the tests if it has none. */
export type Choices = [position: number, name: string | undefined][];

function casesFor(tests: string, choices: Choices): string {
  const functions = functionsIn(tests);
  const fixtures = ['setUp', 'tearDown'].map((name) => (functions.has(name) ? name : '0'));
  const cases = choices.map(([position, name]) => {
    const chosen = name === undefined ? '0' : JSON.stringify(name);
    const choose = `pl_unity_choose(${chosen}, (void *)${RUNNER}, ${fixtures.join(', ')});`;
    return `static void pl_case_${position}(void) { ${choose} }`;
  });
  const added = choices.map(([position]) => `pl_unity_add_case(${position}, pl_case_${position});`);
  return [
    '#include "unity.h"',
    ...cases,
    `__attribute__((constructor)) static void pl_add_cases(void) { ${added.join(' ')} }`,
  ].join('\n');
}

export function unityDriver(
  tests: string,
  choices: Choices,
  sources: FileSet,
  build: Build,
): DriverSource {
  const provided = { ...headersIn(sources), ...build.provided, 'unity.h': unityHeader() };
  // A driver is compiled as GNU C. The answer's header must meet the same library as in its own files.
  const library = build.options.standard.startsWith('gnu') ? '' : '#define __STRICT_ANSI__ 1\n';
  const runner = withRunner(withFlatIncludes(tests, provided));
  return {
    source: `${library}#line 1\n${runner}\n\n${casesFor(tests, choices)}\n`,
    build: { ...build, provided },
    hidden: false,
  };
}
