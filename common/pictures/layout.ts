import type { Step } from '../trace.ts';
import { route, straight } from './arrows.ts';
import { arrange } from './columns.ts';
import { badgeLink, blameOf, boxFinder, linksOf } from './links.ts';
import { looseFigure, stackFigure } from './panels.ts';
import { corner, merge, move, UNIT, type Scene } from './scene.ts';
import { select } from './selection.ts';
import { counted, labelAt } from './text.ts';
import { tracksAround } from './tracks.ts';

export const MARGIN = 2 * UNIT;

/** Room at the right for arrows that turn back. It is given up if none does. */
const TURNING_ROOM = 20 * UNIT;

export function layOut(step: Step): Scene {
  const { groups, loose, aims, landing, blocksLeftOut } = select(step);
  const surroundings = { aims, blame: blameOf(step, landing) };
  const stack = stackFigure(groups, surroundings);
  const others = loose.map((block) => looseFigure(block, surroundings));
  const figure = merge([stack, ...others]);
  const find = boxFinder([...groups.flatMap(({ blocks }) => blocks), ...loose], figure.boxes);
  arrange(stack, others, find);
  if (blocksLeftOut > 0) {
    const words = `Not drawn: ${counted(blocksLeftOut, 'more block')}.`;
    figure.labels.push(labelAt(0, corner(figure).y + 2 * UNIT, words, 'note'));
  }
  move(figure, MARGIN, MARGIN);

  const edge = corner(figure);
  const tracks = tracksAround(figure, edge.x + TURNING_ROOM, edge.y + 6 * UNIT);
  const badge = badgeLink(figure.boxes);
  const arrows = [
    ...(badge ? [straight(tracks, badge)] : []),
    ...route(tracks, linksOf(figure.boxes, find, step.fault?.through)),
  ];
  const sources = new Set(arrows.map(({ from }) => from));
  for (const box of figure.boxes) {
    if (box.mark === 'pointer' && !sources.has(box)) {
      box.mark = 'not-drawn';
      box.text = '-> …';
    }
  }
  const points = [edge, ...arrows.flatMap((arrow) => arrow.points)];
  const width = Math.max(...points.map(({ x }) => x)) + MARGIN;
  const height = Math.max(...points.map(({ y }) => y)) + MARGIN;
  return { ...figure, arrows, width, height };
}
