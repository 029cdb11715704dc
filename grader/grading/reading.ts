// What the tutor is told of how a case got on with its input.
import { samePlace, type Locate } from '../../sandbox/finding.ts';
import type { Records } from '../../sandbox/protocol/records.ts';
import type { Misread, Reading } from '../../sandbox/reading.ts';
import type { CleanRun } from '../tutor/rules/rule.ts';
import type { Judgement } from './judge.ts';
import type { PlannedCase } from './plan.ts';

/** Of a hidden case it keeps none of the text, nor even whether there was any. */
export function readingOf(
  { hidden, invocation }: PlannedCase,
  records: Records,
  locate: Locate,
): Reading {
  const isInputEmpty = !hidden && invocation.stdin.length === 0;
  const misreads: Misread[] = [];
  for (const recorded of records.misreads) {
    const [, path = '', line] = /^(.*):(\d+)$/.exec(recorded.place) ?? [];
    const place = locate(path, Number(line));
    const problem = recorded.problem === 'empty' && !isInputEmpty ? 'ended' : recorded.problem;
    const known = misreads.find(
      (one) =>
        samePlace(one.place, place) && one.isScan === recorded.isScan && one.problem === problem,
    );
    if (known) {
      known.isRepeated ||= recorded.isRepeated;
    } else if (place) {
      misreads.push({ ...recorded, place, problem, text: hidden ? '' : recorded.text });
    }
  }
  return { misreads, isInputEmpty, argumentCount: invocation.args.length };
}

/** Nothing for a hidden case, or for one whose faults carry its reading. */
export function cleanRunOf(
  { hidden, expected, expectedFiles }: PlannedCase,
  { outcome }: Judgement,
  reading: Reading,
): CleanRun[] {
  if (hidden || !['passed', 'leak', 'wrong-answer'].includes(outcome)) {
    return [];
  }
  const passed = (expected ?? expectedFiles) ? 'right' : 'unjudged';
  return [{ ...reading, answer: outcome === 'wrong-answer' ? 'wrong' : passed }];
}
