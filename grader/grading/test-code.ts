// A case may bring C of its own, with a main, which is compiled as the end of the answer's file. It
// can then use what no driver could: the answer's static functions, macros and types.
import type { FileSet } from '../../common/files.ts';
import { TEST_CODE } from '../../sandbox/build.ts';
import { locateIn, ownFinding } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import { compileStudent, type Compiled, type Library } from '../../sandbox/run/build.ts';
import { buildAnswer, holdToRules, linkAnswer } from './build-answer.ts';
import type { Plan, PlannedCase } from './plan.ts';

type Test = Pick<PlannedCase, 'code' | 'hidden'>;

/** Under a name of its own, so that it has no places. */
export function withTestCode(sources: FileSet, { code }: Test): FileSet {
  const ending = code === undefined ? '' : `\n\n#line 1 "${TEST_CODE}"\n${code}\n`;
  return Object.fromEntries(
    Object.entries(sources).map(([name, text]) => [
      name,
      name.endsWith('.c') ? text + ending : text,
    ]),
  );
}

/**
 * An answer's own errors are given first: a brace that it leaves open would be reported in the
 * test's code. gcc's messages could quote a hidden case, so those are never given.
 */
async function discreetly<Built>(
  jail: Supervisor,
  sources: FileSet,
  { build }: Plan,
  { hidden }: Test,
  building: Promise<Built>,
): Promise<Built> {
  try {
    return await building;
  } catch (error) {
    if (!(error instanceof BuildFailure)) {
      throw error;
    }
    await compileStudent(jail, sources, build);
    if (!hidden) {
      throw error;
    }
    const message = 'The code does not build with a hidden test. Check its names and types.';
    throw new BuildFailure([ownFinding('compile-error', message)]);
  }
}

async function compileWithTest(
  jail: Supervisor,
  answer: FileSet,
  { build, rules }: Plan,
  test: Test,
): Promise<Compiled> {
  const sources = withTestCode(answer, test);
  const whole = await compileStudent(jail, sources, build);
  // A function that this case does not call may be there for another.
  const warnings = whole.warnings.filter(
    ({ place, option }) => place && option !== '-Wunused-function',
  );
  const compiled = { ...whole, warnings };
  await holdToRules(jail, { sources, build, compiled }, rules);
  return test.hidden ? { ...compiled, warnings: [] } : compiled;
}

/** The answer, with this case's code if it has any. */
export function buildForCase(
  jail: Supervisor,
  sources: FileSet,
  plan: Plan,
  test: Test | undefined,
): Promise<Compiled> {
  return test?.code === undefined
    ? buildAnswer(jail, sources, plan.build, plan.rules)
    : discreetly(jail, sources, plan, test, compileWithTest(jail, sources, plan, test));
}

/** For a case that has code. `compiled` saves the work if it has been built already. */
export async function linkTest(
  jail: Supervisor,
  sources: FileSet,
  plan: Plan,
  test: Test,
  compiled?: Compiled,
): Promise<Library> {
  const whole = compiled ?? (await buildForCase(jail, sources, plan, test));
  const linking = linkAnswer(jail, whole, undefined, locateIn(sources));
  return discreetly(jail, sources, plan, test, linking);
}
