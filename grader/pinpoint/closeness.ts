// How near a run came to passing its case. It steers the search, and decides nothing.
import type { ChoiceRun } from '../../sandbox/run/choices.ts';
import { terminalPieces } from '../../sandbox/run/terminal.ts';
import { judge } from '../grading/judge.ts';
import type { Plan, PlannedCase } from '../grading/plan.ts';

export const PASSED = 1;
const ENDED = 0.1;
const MOST_WORDS = 200;

/** Asks the exercise's own checker about an output. */
export type Accepts = (
  planned: PlannedCase,
  output: string,
  exitCode: number | null,
) => Promise<boolean>;

function wordsIn(observations: { value: string }[] = []): string[] {
  const text = observations.map(({ value }) => value.slice(0, 20 * MOST_WORDS)).join('\n');
  return text.match(/[\w.-]+|\S/g)?.slice(0, MOST_WORDS) ?? [];
}

/** From 0 to 1, by the longest run of words that both have in the same order. */
function likeness(wanted: string[], given: string[]): number {
  let row = new Uint16Array(given.length + 1);
  for (const word of wanted) {
    const next = new Uint16Array(given.length + 1);
    for (const [index, other] of given.entries()) {
      const skipping = Math.max(row[index + 1] ?? 0, next[index] ?? 0);
      next[index + 1] = word === other ? (row[index] ?? 0) + 1 : skipping;
    }
    row = next;
  }
  return (2 * (row.at(-1) ?? 0)) / (wanted.length + given.length || 1);
}

/** 0 for a run with a fault, and PASSED for one that gave the right answer. */
export async function closeness(
  run: ChoiceRun,
  planned: PlannedCase,
  plan: Plan,
  accepts: Accepts,
): Promise<number> {
  if (!run.isClean) {
    return 0;
  }
  const rules = { ...plan.rules, ...planned.rules };
  const pieces =
    rules.prompts === 'ignore'
      ? terminalPieces(run.stdout, run.tag, Buffer.from(planned.invocation.stdin))
      : undefined;
  const stdout =
    pieces?.map(({ kind, text }) => (kind === 'output' ? text : '')).join('') ?? run.stdout;
  const { outcome, answers, readings } = judge(
    { runs: [{ ...run, stdout }], prompted: new Map([[stdout, pieces]]) },
    planned,
    rules,
  );
  let isRight = outcome === 'passed';
  if (isRight && rules.compare === 'checker') {
    isRight = false;
    for (const reading of readings.flat()) {
      isRight ||= await accepts(planned, reading, run.exitCode);
    }
  }
  return isRight ? PASSED : ENDED + 0.8 * likeness(wordsIn(planned.expected), wordsIn(answers[0]));
}
