// A dry run follows a function on paper, with made-up input, as a teacher does with boxes and arrows.
// It is a walk over the parsed source: nothing is compiled, read or printed, and its steps are counted.
import { COMPARISONS } from '../syntax/operators.ts';
import type { CFunction, Expression, Program } from '../syntax/program.ts';
import { calls, isOperator, sidesOf } from '../syntax/queries.ts';
import { enter, valueOf } from './follow.ts';
import type { Loss } from './holders.ts';
import { numberForText } from './library.ts';
import { isShortcutName, newBlock, type Value } from './memory.ts';
import { Abandoned, read, write, type Run } from './state.ts';

const MOST_RUNS = 60;
const STEPS_A_RUN = 8000;
const STEPS_IN_ALL = 60_000;

export interface LostNode extends Loss {
  /** The allocation and the calls that led to it. Empty for a node that the caller built. */
  madeBy: Expression[];
  /** The link was never read, so the caller may know that it was NULL. */
  isGuess: boolean;
}

/** Small numbers, and those that the program looks out for, such as a menu's choices or an end marker. */
function numbersFor({ expressions }: Program, operators: string[], near: number[]): number[] {
  const sought = expressions
    .flatMap((one) =>
      isOperator(one, 'binary', ...operators) ? sidesOf(one) : one.parent ? [] : [one],
    )
    .flatMap((one) => one?.value ?? [])
    .flatMap((value) => near.map((offset) => value + offset));
  const words = calls(expressions, 'strcmp', 'strncmp', 'strcasecmp')
    .flatMap(({ items }) => items.filter(({ kind }) => kind === 'string'))
    .map(({ name }) => numberForText(name));
  return [...new Set([0, 1, 2, 3, 4, 5, ...sought, ...words])];
}

function newRun(seed: number, numbers: number[]): Run {
  let state = seed + 1;
  return {
    frames: [{ call: undefined, variables: new Map() }],
    nodes: new Map(),
    links: new Set(),
    unseen: new Map(),
    budget: { steps: STEPS_A_RUN },
    numbers,
    choose(limit) {
      state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0;
      state = (state ^ (state >>> 15)) >>> 0;
      return (state >>> 4) % limit;
    },
  };
}

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (error instanceof Abandoned) {
      return undefined;
    }
    throw error;
  }
}

/** Calls it as a test would, which keeps both its arguments and the result. */
function callAsTest(run: Run, program: Program, entry: CFunction): true {
  for (const store of program.expressions.filter((one) => one.initialiser && !one.owner)) {
    valueOf(run, store);
  }
  const values = entry.parameters.map(({ name, type }) => {
    const cell = newBlock({ origin: 'given' });
    cell.isShortcut = isShortcutName(name);
    return read(run, cell, type);
  });
  write(run, newBlock({ origin: 'variable' }), entry.returns, enter(run, entry, values));
  return true;
}

function lostIn(run: Run): LostNode[] {
  return [...run.nodes].flatMap(([cell, { holders, loss, escaped }]) => {
    // A node in a variable, or in an array of them, has no block of its own to lose.
    const isOwnBlock = cell.block.origin !== 'variable' && cell.whole?.parts.size === 1;
    if (!loss || holders.size > 0 || escaped || cell.block.freed || !isOwnBlock) {
      return [];
    }
    return { ...loss, madeBy: cell.block.madeBy, isGuess: [...run.unseen.values()].includes(cell) };
  });
}

/** The nodes that some statement let go, over many runs that each start at one of the entries. */
export function lostNodes(program: Program, entries: CFunction[]): LostNode[] {
  const few = numbersFor(program, ['==', '!='], [0]);
  // Those around a limit can be large, and make long runs, so they come last.
  const more = numbersFor(program, COMPARISONS, [-1, 0, 1]);
  return entries.flatMap((entry) => {
    const lost: LostNode[] = [];
    let stepsLeft = STEPS_IN_ALL / entries.length;
    for (let seed = 0; seed < MOST_RUNS && stepsLeft > 0; seed += 1) {
      const run = newRun(seed, seed < MOST_RUNS / 2 ? few : more);
      lost.push(...(attempt(() => callAsTest(run, program, entry)) ? lostIn(run) : []));
      stepsLeft -= STEPS_A_RUN - run.budget.steps;
    }
    return lost;
  });
}

/** What a function of one number returns for it, if a dry run can tell. */
export function resultOf(callee: CFunction, argument: number): Value | undefined {
  const [first, second] = [0, 1].map((seed) =>
    attempt(() => enter(newRun(seed, [seed]), callee, [argument])),
  );
  return first === second ? first : undefined;
}
