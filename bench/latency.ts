// How long a student waits for each grader, with nobody else in the queue.
import { setTimeout as sleep } from 'node:timers/promises';
import { outcomeOf, type Answer, type Outcome } from './answers.ts';
import type { Graders } from './graders.ts';

/** How many answers one grader takes before the other has its turn. */
const TURN = 10;
/** Between two of our grades. The pool replaces its jail, and an automatic search may begin. */
const PAUSE_MS = 1500;

export interface Timing {
  answer: Answer;
  outcome: Outcome;
  cases: number;
  baselineMs: number;
  ms: number;
  metSearch: boolean;
  hasSameVerdict: boolean;
}

export async function timed<Result>(
  work: () => Promise<Result>,
): Promise<{ result: Result; ms: number }> {
  const startedAt = performance.now();
  const result = await work();
  return { result, ms: performance.now() - startedAt };
}

export async function measureLatency(
  { baseline, service }: Graders,
  answers: Answer[],
): Promise<Timing[]> {
  const timings: Timing[] = [];
  for (let first = 0; first < answers.length; first += TURN) {
    const turn = [];
    for (const answer of answers.slice(first, first + TURN)) {
      turn.push({ answer, theirs: await timed(() => baseline(answer)) });
    }
    for (const { answer, theirs } of turn) {
      const metSearch = await service.isSearching();
      const { result: report, ms } = await timed(() => service.grade(answer));
      timings.push({
        answer,
        outcome: outcomeOf(report),
        cases: report.cases.length,
        baselineMs: theirs.ms,
        ms,
        metSearch,
        hasSameVerdict: report.verdict === theirs.result,
      });
      const times = `${Math.round(ms)} ms, the baseline ${Math.round(theirs.ms)}`;
      console.error(`${answer.name}: ${times}${metSearch ? ' (it met a search)' : ''}`);
      await sleep(PAUSE_MS);
    }
    await service.settle();
  }
  return timings;
}
