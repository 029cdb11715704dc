// Gives blocks their names: variables in the panel of their frame, and the rest under a title.
import type { Block } from '../trace.ts';
import { blockFigure, type Surroundings } from './block-figure.ts';
import { releaseWord } from './cells.ts';
import { corner, merge, move, snap, UNIT, type Figure, type Label } from './scene.ts';
import type { Group } from './selection.ts';
import { counted, labelAt, LINE_HEIGHT, lineText, shorten, shortenType } from './text.ts';

const PADDING = 2 * UNIT;

function groupTitle({ kind, name, line, file }: Group): string {
  if (kind === 'globals') {
    return 'globals and statics';
  }
  return line === null ? shorten(name, 24) : `${shorten(name, 24)} · ${lineText(line, file)}`;
}

function nameLabels({ name, title = 'unnamed data', content, file }: Block): Label[] {
  const home = file === undefined ? '' : ` · ${shorten(file, 20)}`;
  return [
    labelAt(PADDING, 0, name === undefined ? shorten(title, 22) : shorten(name, 18), 'name'),
    labelAt(PADDING, LINE_HEIGHT, shortenType(content?.type ?? '', 22) + home, 'note'),
  ];
}

function groupFigure(group: Group, surroundings: Surroundings, y: number): Figure {
  const title = labelAt(PADDING, y + UNIT, groupTitle(group), 'title');
  const names = group.blocks.flatMap(nameLabels);
  const left = snap(PADDING + Math.max(0, ...names.map(({ width }) => width)) + 8);
  let top = y + 4 * UNIT;
  const variables = group.blocks.map((block) => {
    const figure = blockFigure(block, surroundings, true);
    const level = figure.boxes[0]?.y ?? 0;
    move(figure, left, 0);
    figure.labels = nameLabels(block).map((label) => ({ ...label, y: label.y + level }));
    move(figure, 0, top);
    top = corner(figure).y + UNIT;
    return figure;
  });
  return merge([{ boxes: [], labels: [title], outlines: [] }, ...variables]);
}

/** Globals and frames, one below the other, with the running function last. */
export function stackFigure(groups: Group[], surroundings: Surroundings): Figure {
  const figures: Figure[] = [];
  let y = 0;
  for (const group of groups) {
    const gap: Label[] = [];
    if (group.callsLeftOut > 0) {
      gap.push(labelAt(PADDING, y, `… ${counted(group.callsLeftOut, 'more call')} …`, 'note'));
      y += 4 * UNIT;
    }
    const figure = groupFigure(group, surroundings, y);
    const height = corner(figure).y + UNIT - y;
    const kind = group.kind === 'running-frame' ? group.kind : 'frame';
    figure.outlines.unshift({ x: 0, y, width: 0, height, kind });
    figure.labels.push(...gap);
    figures.push(figure);
    y += height + 2 * UNIT;
  }
  const variables = groups.flatMap(({ blocks }) => blocks);
  // Arrows between variables turn back inside the panels, clear of their border.
  const lanes = variables.some(({ id }) => surroundings.aims.get(id)?.length) ? 3 : 0;
  const width = corner(merge(figures)).x + PADDING + lanes * UNIT;
  for (const [panel] of figures.map(({ outlines }) => outlines)) {
    if (panel) {
      panel.width = width;
    }
  }
  return merge(figures);
}

const REGION_WORDS: Record<Block['region'], string> = {
  stack: 'local',
  global: 'global',
  heap: 'heap',
  shared: 'shared',
  constant: 'read-only',
};

function titleOf(block: Block): string {
  const name = block.name === undefined ? '' : ` ${shorten(block.name, 20)}`;
  const state = block.state === 'leaked' ? 'LEAKED ' : '';
  return `${state}${REGION_WORDS[block.region]}${name} · ${counted(block.size, 'byte')}`;
}

function noteOf(block: Block): string {
  const { state, content, allocatedLine, allocatedFile, freedLine, freedFile } = block;
  const origin =
    allocatedLine === undefined ? [] : [`from ${lineText(allocatedLine, allocatedFile)}`];
  if (state === 'ended') {
    return 'its time is over';
  }
  if (state === 'leaked' && block.region === 'shared') {
    return ['never removed', ...origin].join(' · ');
  }
  if (state === 'freed' && freedLine !== undefined) {
    return `${releaseWord(block)} on ${lineText(freedLine, freedFile)}`;
  }
  return [...(content ? [shortenType(content.type, 21)] : []), ...origin].join(' · ');
}

export function looseFigure(block: Block, surroundings: Surroundings): Figure {
  const figure = blockFigure(block, surroundings, false);
  move(figure, 0, 5 * UNIT);
  const note = noteOf(block);
  figure.labels = [
    labelAt(0, note === '' ? LINE_HEIGHT : 0, titleOf(block), 'title'),
    ...(note === '' ? [] : [labelAt(0, LINE_HEIGHT, note, 'note')]),
  ];
  return figure;
}
