// gcc notices unbalanced braces far from the mistake. This tries a brace more or less at every
// place, and of those that make the file read as C, takes the one that best fits its layout.
import { unlikeliness } from './layout.ts';
import { braceBalance, type Source } from './source.ts';
import type { Edit, Trial } from './trial.ts';

export interface BraceRepair {
  change: 'add {' | 'add }' | 'remove {' | 'remove }';
  /** The brace to remove, or the token after which one is missing. */
  at: number;
  /** The brace that an added one pairs with. */
  partner: number | undefined;
  /** No repair more than a line away fits the layout nearly as well. */
  isClear: boolean;
}

type Change = BraceRepair['change'];
type Candidate = Omit<BraceRepair, 'isClear'>;

/** Students forget a brace more often than they type one too many. In the units of layout.ts. */
const RARITY = { 'add }': 0, 'add {': 0.25, 'remove }': 0.5, 'remove {': 1 };
/** And they lose count towards the end of a function, where its blocks close one after another. */
const EARLINESS = 0.75;
/** Any heading could take a {, so it takes a } that lines up with it to suggest one. */
const UNSUGGESTED = 1;
const CLEAR_LEAD = 1;

function changesAt(source: Source, at: number, balance: number): Change[] {
  const word = source.text(at);
  const endsHeading = [')', 'else', 'do'].includes(word) && source.enclosing(at + 1) === undefined;
  const possible: [Change, boolean][] = [
    ['add }', balance > 0 && [';', '{', '}'].includes(word)],
    ['remove {', balance > 0 && word === '{'],
    ['add {', balance < 0 && endsHeading && ![';', '{'].includes(source.text(at + 1))],
    ['remove }', balance < 0 && word === '}'],
  ];
  return possible.filter(([, applies]) => applies).map(([change]) => change);
}

function editFor(change: Change, at: number): Edit {
  return change.startsWith('add')
    ? { at: at + 1, remove: 0, insert: [change.slice(-1)] }
    : { at, remove: 1, insert: [] };
}

/** `last` is the last position at which the mistake can be. */
function rarity(source: Source, { change, at, partner }: Candidate, last: number): number {
  const close = change === 'add {' ? (partner ?? at) : at;
  const linesEarly = Math.max(source.line(last) - source.line(close), 0);
  const heading = source.text(at) === ')' ? (source.partner(at) ?? at) : at;
  const isUnsuggested = change === 'add {' && source.column(close) !== source.indent(heading);
  return RARITY[change] + EARLINESS * Math.log1p(linesEarly) + (isUnsuggested ? UNSUGGESTED : 0);
}

export function findBraceRepair({
  source,
  stop,
  unchanged,
  allowance,
  attempt,
}: Trial): BraceRepair | undefined {
  const balance = braceBalance(source);
  // Functions that follow an unclosed one all seem to be inside it, up to the end of the file.
  const swallowed = unchanged.nested.find((start) => balance > 0 && source.indent(start) === 1);
  const last = Math.min(swallowed ?? stop, source.length - 1);
  const tried = Array.from({ length: last + 1 }, (_, at) => at)
    .flatMap((at) => changesAt(source, at, balance).map((change) => ({ change, at })))
    .slice(-allowance)
    .flatMap(({ change, at }) => {
      const outcome = attempt(editFor(change, at));
      const { reach, reading, origin } = outcome;
      // A repair that gets only a little further has not dealt with what gcc stopped at.
      if (
        reach !== Infinity &&
        source.line(reach) <= source.line(Math.min(stop + 1, source.length - 1))
      ) {
        return [];
      }
      const [own, other] =
        change === 'add {' ? (['open', 'close'] as const) : (['close', 'open'] as const);
      const pair = reading.blocks.find((block) => block[own] === at + 1);
      const candidate = { change, at, partner: pair && origin(pair[other]) };
      const cost = unlikeliness(source, outcome) + rarity(source, candidate, last);
      return { candidate, reach, cost };
    });
  const furthest = Math.max(...tried.map(({ reach }) => reach));
  const [best, ...others] = tried
    .filter(({ reach }) => reach === furthest)
    .toSorted((a, b) => a.cost - b.cost || b.candidate.at - a.candidate.at);
  if (!best) {
    return undefined;
  }
  const line = source.line(best.candidate.at);
  const rival = others.find(({ candidate }) => Math.abs(source.line(candidate.at) - line) > 1);
  return { ...best.candidate, isClear: !rival || rival.cost - best.cost >= CLEAR_LEAD };
}
