// Compiles an answer, and holds it to the exercise's rules. A grade, a trace and an answer key all
// begin here, so the same sources are refused in the same words.
import type { FileSet } from '../../common/files.ts';
import type { Build } from '../../sandbox/build.ts';
import { ownFinding, type Locate } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../sandbox/run/build-tools.ts';
import { compileStudent, link, type Compiled, type Library } from '../../sandbox/run/build.ts';
import type { Manifest } from '../catalog/manifest.ts';
import { callFindings, type Answer, type CallRules } from './call-rules.ts';

export type BuildRules = CallRules & Pick<Manifest, 'warnings'>;

/** It throws a BuildFailure that has the warnings too. */
export async function holdToRules(
  jail: Supervisor,
  answer: Answer,
  rules: BuildRules,
): Promise<void> {
  const { warnings } = answer.compiled;
  const broken = await callFindings(jail, answer, rules);
  if (rules.warnings === 'fail' && warnings.length > 0) {
    const count = warnings.length === 1 ? 'one warning' : `${warnings.length} warnings`;
    broken.push(
      ownFinding(
        'warnings-refused',
        `gcc has ${count}: ${warnings[0]?.message}.`,
        warnings[0]?.place,
      ),
    );
  }
  if (broken.length > 0) {
    throw new BuildFailure([...broken, ...warnings]);
  }
}

export async function buildAnswer(
  jail: Supervisor,
  sources: FileSet,
  build: Build,
  rules: BuildRules,
): Promise<Compiled> {
  const compiled = await compileStudent(jail, sources, build);
  await holdToRules(jail, { sources, build, compiled }, rules);
  return compiled;
}

/** A failure to link also has the answer's warnings, which often say why. */
export function linkAnswer(
  jail: Supervisor,
  answer: Compiled,
  driver: Compiled | undefined,
  locate: Locate,
): Promise<Library> {
  return link(jail, driver ? [answer, driver] : [answer], locate).catch((error: unknown) => {
    throw error instanceof BuildFailure
      ? new BuildFailure([...error.findings, ...answer.warnings])
      : error;
  });
}
