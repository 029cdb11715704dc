// Builds a unity exercise's tests with one answer, whose headers they are compiled against.
import { headersIn, type FileSet } from '../../../common/files.ts';
import { locateIn, ownFinding, type Finding } from '../../../sandbox/finding.ts';
import type { Supervisor } from '../../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../../sandbox/run/build-tools.ts';
import {
  compileDriver,
  type Compiled,
  type DriverSource,
  type Library,
} from '../../../sandbox/run/build.ts';
import { codeOf } from '../../catalog/c-outline.ts';
import { withoutTests } from '../../catalog/unity-tests.ts';
import { linkAnswer } from '../build-answer.ts';
import type { Plan } from '../plan.ts';
import { unityDriver, type Choices } from './driver.ts';

const MOST_ERRORS = 5;
/** With these, a test would call the answer's function in a way that it was not written for. */
const MISCALLS = new Set([
  '-Wimplicit-function-declaration',
  '-Wincompatible-pointer-types',
  '-Wint-conversion',
]);
const REDEFINITION =
  /^[ \t]*#[ \t]*(?:define|undef)[ \t]+((?:UNITY_)?TEST_(?:ASSERT|FAIL)\w*|RUN_TEST|pl_unity_\w+)\b/m;

/** The visible tests' driver holds nothing of the hidden ones, since a header could copy its text. */
export function testsDriver(
  tests: string,
  { cases, build }: Plan,
  sources: FileSet,
  hidden: boolean,
): DriverSource {
  const choices = cases.flatMap((one): Choices =>
    one.driver && one.hidden === hidden ? [[one.driver.position, one.name]] : [],
  );
  const secret = hidden ? [] : cases.filter((one) => one.hidden).map(({ name }) => name);
  return unityDriver(withoutTests(tests, secret), choices, sources, build);
}

function refuseRedefinitions(sources: FileSet): void {
  for (const [file, text] of Object.entries(headersIn(sources))) {
    const found = REDEFINITION.exec(codeOf(text));
    if (found) {
      const place = { file, line: text.slice(0, found.index).split('\n').length };
      const message = `${found[1]} belongs to the tests, and is not for a header to change.`;
      throw new BuildFailure([ownFinding('checker-disabled', message, place)]);
    }
  }
}

/** A failure's places are lines of tests.c. */
export async function compileTests(
  jail: Supervisor,
  driver: DriverSource,
  entryPoints: string[],
): Promise<Compiled> {
  const compiled = await compileDriver(jail, driver);
  const miscalls = compiled.warnings.filter(
    ({ option = '', message }) =>
      MISCALLS.has(option) && entryPoints.some((name) => message.includes(`'${name}'`)),
  );
  if (miscalls.length > 0) {
    throw new BuildFailure(miscalls.map((one) => ({ ...one, severity: 'error' })));
  }
  return compiled;
}

function yours(sources: FileSet): string {
  const headers = Object.keys(headersIn(sources));
  return headers.length > 0 ? `your ${headers.join(' and ')}` : 'your answer';
}

function inPlainWords(findings: Finding[], sources: FileSet): Finding[] {
  const errors = findings.filter(({ severity }) => severity === 'error');
  const messages = new Set(
    errors.map(({ message }) =>
      message.replace(/^implicit declaration of function ('\w+').*/, '$1 is not declared'),
    ),
  );
  const said = [...messages].slice(0, MOST_ERRORS).join('; ');
  return [
    ownFinding('tests-do-not-compile', `The tests do not compile with ${yours(sources)}: ${said}.`),
  ];
}

export async function linkTests(
  jail: Supervisor,
  tests: string,
  plan: Plan,
  { sources, compiled }: { sources: FileSet; compiled: Compiled },
  hidden: boolean,
): Promise<Library> {
  refuseRedefinitions(sources);
  let driver: Compiled | undefined;
  try {
    driver = await compileTests(
      jail,
      testsDriver(tests, plan, sources, hidden),
      plan.rules.entryPoints,
    );
    return await linkAnswer(jail, compiled, driver, locateIn(sources));
  } catch (error) {
    if (!(error instanceof BuildFailure) || (driver && !hidden)) {
      throw error;
    }
    // Whatever gcc or the linker says may quote the test.
    const findings = hidden
      ? [
          ownFinding(
            'tests-do-not-compile',
            `A hidden test does not compile with ${yours(sources)}.`,
          ),
        ]
      : inPlainWords(error.findings, sources);
    throw new BuildFailure([...findings, ...compiled.warnings]);
  }
}
