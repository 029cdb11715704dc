import type { FileSet } from '../../common/files.ts';
import { locateIn } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import type { Compiled, Library } from '../../sandbox/run/build.ts';
import { linkAnswer } from './build-answer.ts';
import type { Plan } from './plan.ts';
import { linkTests } from './unity/link-tests.ts';

/** Links an answer with whatever runs its visible cases, or its hidden ones. */
export function linkCases(
  jail: Supervisor,
  plan: Plan,
  sources: FileSet,
  compiled: Compiled,
  hidden: boolean,
): Promise<Library> {
  if (plan.tests !== undefined) {
    return linkTests(jail, plan.tests, plan, { sources, compiled }, hidden);
  }
  const driver = hidden ? plan.drivers?.hidden : plan.drivers?.visible;
  return linkAnswer(jail, compiled, driver, locateIn(sources));
}
