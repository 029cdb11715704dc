// A* over the tracks. A state is a point and the heading that it was reached with.
import { addState, takeCheapest, type Frontier } from './frontier.ts';
import { along, HEADINGS, isOpen, strideOf, type Tracks } from './tracks.ts';

const BEND = 8;
const CROSSING = 14;
const CROWDING = 0.5;
const SHARING = 3;
const NESTING = 0.02;
const MOST_STATES_FOR_ONE = 120_000;
const MOST_STATES_FOR_ALL = 1_200_000;

/** The last point before a box, reached with the heading that leads into it. */
export interface Doorstep {
  node: number;
  heading: number;
  cost: number;
}

export type Search = (start: number, doors: Doorstep[], owner: number) => number[] | undefined;

function stepCost(tracks: Tracks, node: number, heading: number): number {
  const same = along(tracks.owners, heading);
  const sideways = strideOf(tracks, (heading + 1) % 4);
  return (
    1 +
    (along(tracks.tolls, heading)[node] ?? 0) +
    (along(tracks.owners, heading + 1)[node] ? CROSSING : 0) +
    (same[node] ? SHARING : 0) +
    (same[node + sideways] || same[node - sideways] ? CROWDING : 0)
  );
}

/** The searches share one budget of work, which bounds the time that a picture can take. */
export function searchOn(tracks: Tracks): Search {
  const { columns } = tracks;
  const spent = new Float32Array(tracks.closed.length * 4);
  const cameFrom = new Int32Array(spent.length);
  const seenIn = new Uint16Array(spent.length);
  const settledIn = new Uint16Array(spent.length);
  let round = 0;
  let budget = MOST_STATES_FOR_ALL;

  const pathTo = (state: number): number[] => {
    const path: number[] = [];
    for (let at = state; at >= 0; at = cameFrom[at] ?? -1) {
      path.push(at >> 2);
    }
    return path.toReversed();
  };

  return (start, doors, owner) => {
    round++;
    const goals = new Map(doors.map(({ node, heading, cost }) => [node * 4 + heading, cost]));
    const xs = doors.map(({ node }) => node % columns);
    const ys = doors.map(({ node }) => Math.floor(node / columns));
    const [left, right] = [Math.min(...xs), Math.max(...xs)];
    const [top, bottom] = [Math.min(...ys), Math.max(...ys)];
    const frontier: Frontier = { states: [], costs: [] };
    const reach = (state: number, from: number, cost: number): void => {
      if (seenIn[state] === round && (settledIn[state] === round || (spent[state] ?? 0) <= cost)) {
        return;
      }
      seenIn[state] = round;
      spent[state] = cost;
      cameFrom[state] = from;
      const x = (state >> 2) % columns;
      const y = Math.floor((state >> 2) / columns);
      const remaining = Math.max(left - x, x - right, 0) + Math.max(top - y, y - bottom, 0);
      addState(frontier, state, cost + remaining + (goals.get(state) ?? 0));
    };
    reach(start * 4, -1, 0);
    for (let tried = 0; tried < MOST_STATES_FOR_ONE && doors.length > 0 && budget-- > 0; tried++) {
      const state = takeCheapest(frontier);
      if (state === undefined || goals.has(state)) {
        return state === undefined ? undefined : pathTo(state);
      }
      if (settledIn[state] === round) {
        continue;
      }
      settledIn[state] = round;
      const node = state >> 2;
      for (const heading of HEADINGS) {
        const next = node + strideOf(tracks, heading);
        const turns = heading !== state % 4;
        const isFree = isOpen(tracks, node, heading, owner) && isOpen(tracks, next, heading, owner);
        if (!isFree || heading === (state + 2) % 4) {
          continue;
        }
        // Short arrows go first and turn late, so that a fan of them nests instead of crossing.
        const drift = Math.abs((node % columns) - left);
        const turn = turns ? BEND + (heading % 2) * NESTING * drift : 0;
        const cost = (spent[state] ?? 0) + stepCost(tracks, next, heading) + turn;
        reach(next * 4 + heading, state, cost);
      }
    }
    return undefined;
  };
}
