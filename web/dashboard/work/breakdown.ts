// Which attempt counts, and why the others do not.
import type { DashboardBreakdownFragment } from '../../api/operations.generated.ts';
import { count } from '../../ui/format.ts';
import type { Assignment } from '../state/course.ts';

export type Breakdown = DashboardBreakdownFragment;

/** Undefined while no attempt earns anything and none is left out. */
export function countingInWords(
  { attempts }: Breakdown,
  { counting }: Assignment,
  isSetAside: boolean,
): string | undefined {
  const place = attempts.findIndex(({ counts }) => counts);
  const leftOut = attempts.filter((attempt) => attempt.leftOut !== null).length;
  const advice =
    leftOut > 0 &&
    `${count(leftOut, 'attempt is', 'attempts are')} left out. An extension can let ${leftOut === 1 ? 'it' : 'them'} in.`;
  if (place === -1) {
    return advice || undefined;
  }
  const isLatest = attempts.findLastIndex((attempt) => attempt.points !== null) === place;
  const ruleOfLatest = isLatest ? 'it is the latest' : 'a late attempt never lowers a grade';
  const why = counting === 'BEST' ? 'none earns more' : ruleOfLatest;
  return [`Attempt ${place + 1} ${isSetAside ? 'would count' : 'counts'}, since ${why}.`, advice]
    .filter(Boolean)
    .join(' ');
}
