// Trying an answer without handing it in. It is built as for a grade, but no hidden case is planned.
import type { Invocation } from '../../sandbox/invocation.ts';
import { exampleOf } from '../catalog/example.ts';
import { withoutTests } from '../catalog/unity-tests.ts';
import { planFor, planRun } from './grade.ts';
import type { Plan, PlannedCase } from './plan.ts';
import type { Prepared } from './prepare.ts';

type OwnInput = Pick<Invocation, 'args' | 'stdin'>;

export function planVisibleCases(prepared: Prepared, variant: number): Plan {
  const plan = planFor(prepared, variant);
  const cases = plan.cases.filter(({ hidden }) => !hidden);
  // Test code brings the main from which calls are followed, and all of it may be hidden.
  const lacksMain = cases.length === 0 && plan.cases.some(({ code }) => code !== undefined);
  const rules = lacksMain ? { ...plan.rules, entryPoints: [], requiredCalls: [] } : plan.rules;
  // Unity's tests share one file, and the driver would no longer know which to leave out.
  const secret = plan.cases.filter(({ hidden }) => hidden).map(({ name }) => name);
  return { ...plan, cases, rules, tests: plan.tests && withoutTests(plan.tests, secret) };
}

/** Arguments often name a case's own files. What no visible case is given stays secret. */
function filesFor(
  { exercise }: Prepared,
  visible: PlannedCase[],
  args: string[],
): Invocation['files'] {
  const example = visible.filter(({ name }) => name === exampleOf(exercise)?.name);
  const cases = [...example, ...visible];
  const alike = cases.find(({ invocation }) => invocation.args.join('\0') === args.join('\0'));
  return (alike ?? cases[0])?.invocation.files ?? {};
}

/** The answer runs as a program, so for a function it must bring a main. Any output will do. */
export function planOwnInput(
  prepared: Prepared,
  variant: number,
  { args, stdin }: OwnInput,
): Plan & { cases: [PlannedCase] } {
  const { cases, rules, build } = planVisibleCases(prepared, variant);
  const invocation = { args, stdin, files: filesFor(prepared, cases, args), collect: [] };
  const plain = planRun({ invocation, build });
  const { kind, compare, exitStatus, prompts } = plain.rules;
  return { ...plain, rules: { ...rules, kind, compare, exitStatus, prompts, needsMain: true } };
}
