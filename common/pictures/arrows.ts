// Routes arrows at right angles around every box and label. Only arrows of one kind that end on
// the same cell may share a stretch.
import { grow, UNIT, type Arrow, type Box, type Link, type Point } from './scene.ts';
import { searchOn, type Doorstep } from './search.ts';
import {
  along,
  close,
  keepDistance,
  nodeAt,
  pointAt,
  strideOf,
  take,
  type Tracks,
} from './tracks.ts';

const CROWD = 16;
const TOUCHING_HEADS = 6;

function doorstepsOf(tracks: Tracks, box: Box): Doorstep[] {
  const doors: Doorstep[] = [];
  const add = (x: number, y: number, heading: number, cost: number): void => {
    const node = nodeAt(tracks, { x, y });
    const isCrossed = along(tracks.owners, heading + 1)[node] !== 0;
    if (tracks.closed[node] === 0 && !isCrossed) {
      const sideways = strideOf(tracks, (heading + 1) % 4);
      const owners = along(tracks.owners, heading);
      const isTight = owners[node - sideways] !== 0 || owners[node + sideways] !== 0;
      doors.push({ node, heading, cost: cost + (isTight ? TOUCHING_HEADS : 0) });
    }
  };
  for (let y = box.y + UNIT; y < box.y + box.height; y += UNIT) {
    const offCentre = (2 * Math.abs(y - box.y - 2 * UNIT)) / UNIT;
    add(box.x - UNIT, y, 0, offCentre);
    add(box.x + box.width + UNIT, y, 2, offCentre + (box.inStrip ? 30 : 2));
  }
  for (let x = box.x + UNIT; x < box.x + box.width; x += UNIT) {
    const offCentre = (2 * Math.abs(x - box.x - box.width / 2)) / UNIT;
    add(x, box.y - UNIT, 1, offCentre + (box.inStrip ? 0 : 12));
    add(x, box.y + box.height + UNIT, 3, offCentre + (box.inStrip ? 18 : 20));
  }
  return doors;
}

function cornersOf(points: Point[]): Point[] {
  return points.filter((point, index) => {
    const [before, after] = [points[index - 1], points[index + 1]];
    const isInLine = (axis: 'x' | 'y'): boolean =>
      before?.[axis] === point[axis] && after?.[axis] === point[axis];
    return !isInLine('x') && !isInLine('y');
  });
}

/** A link for which no way is left gets no arrow. */
export function route(tracks: Tracks, links: Link[]): Arrow[] {
  const search = searchOn(tracks);
  const journeys = links.map((link) => {
    const owner = 1 + links.findIndex(({ to, kind }) => to === link.to && kind === link.kind);
    const exit = nodeAt(tracks, { x: link.from.x + link.from.width + UNIT, y: link.start.y });
    // Every way out is kept free before any arrow can take it.
    take(tracks, [exit - 1, exit, exit + 1], owner);
    tracks.owners[1][exit] = owner;
    return { link, owner, exit };
  });
  // Short arrows have the least choice. In a crowd, where some may fail, the fault goes first.
  const rank = ({ from, to, kind }: Link): number =>
    kind === 'fault' && links.length > CROWD ? -1 : Math.abs(from.y - to.y);
  return journeys
    .toSorted((first, second) => rank(first.link) - rank(second.link))
    .flatMap(({ link, owner, exit }) => {
      const doors = doorstepsOf(tracks, link.to);
      const path = search(exit, doors, owner);
      const door = doors.find(({ node }) => node === path?.at(-1));
      if (!path || !door) {
        return [];
      }
      path.push(door.node + strideOf(tracks, door.heading));
      take(tracks, path, owner);
      keepDistance(tracks, path.slice(1));
      along(tracks.owners, door.heading + 1)[door.node] = owner;
      const points = cornersOf([link.start, ...path.map((node) => pointAt(tracks, node))]);
      return [{ ...link, points }];
    });
}

/** The badge stands right below or beside its cell, so its arrow needs no search. */
export function straight(tracks: Tracks, link: Link): Arrow {
  const { start, from, to } = link;
  const end =
    from.y === to.y ? { x: to.x + to.width, y: start.y } : { x: start.x, y: to.y + to.height };
  close(tracks, grow({ ...end, width: start.x - end.x, height: start.y - end.y }, UNIT));
  return { ...link, points: [start, end] };
}
