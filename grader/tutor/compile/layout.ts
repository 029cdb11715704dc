// How unlikely it is that a reading of a program is the one that its author meant.
import type { Block, Statement } from './reader.ts';
import type { Source } from './source.ts';
import type { Outcome } from './trial.ts';

/** What each sign of a wrong reading costs. */
const COST = { loneBlock: 1, emptyBlock: 2, deadCode: 2, stray: 3, nestedFunction: 10 };
const LAYOUT_WEIGHT = 2;
/** One step of indentation, in columns. */
const STEP = 4;

function sum(numbers: number[]): number {
  return numbers.reduce((total, number) => total + number, 0);
}

/** About how many lines do not stand where the reading would have them. */
function linesOutOfPlace(source: Source, { reading, origin }: Outcome): number {
  const place = (at: number): number => origin(at) ?? -1;
  const leads = (at: number): boolean => place(at) >= 0 && source.startsLine(place(at));
  const isLabel = (at: number | undefined): boolean =>
    ['case', 'default'].includes(source.text(place(at ?? -1)));
  const depth = ({ start, heading }: Statement): number =>
    source.column(place(start)) - source.indent(place(heading));

  /** How far a line is from lining up with the nearest of some tokens, from 0 to 1. */
  const drift = (at: number, ...others: number[]): number => {
    const distances = others
      .map(place)
      .filter((other) => other >= 0)
      .flatMap((other) => [source.column(other), source.indent(other)])
      .map((column) => Math.abs(column - source.column(place(at))));
    return leads(at) ? Math.min(STEP, ...distances) / STEP : 0;
  };

  const ofBody = ([first, ...rest]: Statement[]): number => {
    // A body that is not indented at all is one habit, and not a mistake on each line.
    const isFlush = first !== undefined && depth(first) === 0;
    const outdented = [first, ...rest].filter((one) => one && depth(one) < (isFlush ? 0 : 1));
    const uneven = rest.map(({ start, previous }) => drift(start, previous ?? start));
    return outdented.length + (Number(isFlush) + sum(uneven)) / 2;
  };

  const lines = reading.statements.filter(
    ({ start, previous }) => leads(start) && !isLabel(start) && !isLabel(previous),
  );
  return sum([
    ...[...Map.groupBy(lines, ({ heading }) => heading).values()].map(ofBody),
    ...reading.blocks.map(({ open, close, heading }) => drift(close, heading, open)),
    ...reading.branches.map(({ start, heading }) => drift(start, heading)),
  ]);
}

/** Code that compiles, but that nobody writes on purpose. */
function oddness(source: Source, { reading, origin }: Outcome): number {
  const text = (at: number | undefined): string => source.text(origin(at ?? -1) ?? -1);
  const isDead = ({ start, heading, previous }: Statement): boolean =>
    (['return', 'break', 'continue'].includes(text(previous)) &&
      !['case', 'default'].includes(text(start))) ||
    (['for', 'while', 'do'].includes(text(heading)) && text(start) === 'return');
  const ofBlock = ({ open, close, heading }: Block): number =>
    (close === open + 1 ? COST.emptyBlock : 0) +
    (open === heading ? COST.loneBlock * (text(open - 1) === '{' ? 3 : 1) : 0);
  return sum([
    ...reading.blocks.map(ofBlock),
    reading.statements.filter(isDead).length * COST.deadCode,
    reading.strays.size * COST.stray,
    reading.nested.length * COST.nestedFunction,
  ]);
}

export function unlikeliness(source: Source, outcome: Outcome): number {
  // One line out of place says much about a tidy program, and little about an untidy one.
  const layout = LAYOUT_WEIGHT * Math.log1p(linesOutOfPlace(source, outcome));
  return layout + oddness(source, outcome);
}
