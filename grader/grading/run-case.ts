// Runs one case in a jail, with whatever further runs the exercise's rules call for, and judges it.
import { isMemoryError } from '../../sandbox/finding.ts';
import type { Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { execute, runPlain } from '../../sandbox/run/execute.ts';
import type { Execution, LaneRun } from '../../sandbox/run/lane-run.ts';
import { watchTerminal, type Piece } from '../../sandbox/run/terminal.ts';
import { judge, type Judgement } from './judge.ts';
import type { Plan, PlannedCase } from './plan.ts';

export interface CaseRun {
  runs: [LaneRun, ...LaneRun[]];
  /** Of the run that is shown, with its input where it was read. */
  terminal: Piece[] | undefined;
  judgement: Judgement;
  /** To run it again. */
  execution: Execution;
}

export function howToRun({
  driver,
  invocation,
}: PlannedCase): Pick<Execution, 'task' | 'invocation'> {
  return { task: driver ? { action: 'case', ...driver } : { action: 'main' }, invocation };
}

type Program = Pick<Execution, 'library' | 'locate'>;

function executionOf(
  program: Program,
  planned: PlannedCase,
  exerciseRules: Plan['rules'],
): Execution {
  const { limits, leaks, memoryErrors } = { ...exerciseRules, ...planned.rules };
  return {
    ...program,
    ...howToRun(planned),
    limits,
    isStrict: leaks === 'strict',
    forgivesMemoryErrors: memoryErrors === 'warn',
  };
}

/** `next` is a case of the same program that may enter the jail now, and start beside this one. */
export async function runCase(
  jail: Supervisor,
  program: Program,
  planned: PlannedCase,
  exerciseRules: Plan['rules'],
  next?: PlannedCase,
): Promise<CaseRun> {
  const rules = { ...exerciseRules, ...planned.rules };
  const execution = executionOf(program, planned, exerciseRules);
  const runs = await execute(jail, execution, next && executionOf(program, next, exerciseRules));

  const isForgiven =
    execution.forgivesMemoryErrors && runs.some(({ findings }) => findings.some(isMemoryError));
  // The sanitizers stop at a memory error, and so never see the program's answer.
  const plain = isForgiven ? await runPlain(jail, execution) : undefined;

  const isInteractive = (run: LaneRun): boolean =>
    !planned.driver && run.limit === null && run.stdout !== '';
  const prompted = new Map<string, Piece[] | undefined>();
  for (const run of rules.prompts === 'ignore' ? [...runs, ...(plain ? [plain] : [])] : []) {
    if (isInteractive(run) && !prompted.has(run.stdout)) {
      prompted.set(run.stdout, await watchTerminal(jail, execution, run));
    }
  }
  const judgement = judge({ runs, plain, prompted }, planned, rules);

  const { shown } = judgement;
  // It costs a run, so it is only for what a student will read.
  const isRead =
    !planned.hidden &&
    (judgement.outcome !== 'passed' || !planned.expected || rules.compare === 'checker');
  const isWanted = isRead && isInteractive(shown) && planned.invocation.stdin.length > 0;
  const terminal =
    prompted.get(shown.stdout) ??
    (isWanted ? await watchTerminal(jail, execution, shown) : undefined);
  return { runs, terminal, judgement, execution };
}
