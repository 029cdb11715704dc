// The text alternative: what the picture shows, in sentences.
import type { Address, Block, Cell, Step } from '../trace.ts';
import { cellsAt, holdsPointer, indexAt, isLeaf, leavesOf, pathTo, releaseWord } from './cells.ts';
import { select, type Group } from './selection.ts';
import { counted, printable, shorten } from './text.ts';

const LONGEST_NAME = 60;

type Names = Map<string, { block: Block; name: string }>;

const NOUNS: Record<Block['region'], string> = {
  stack: 'local',
  global: 'global',
  heap: 'heap block',
  shared: 'shared block',
  constant: 'read-only block',
};

function brief(text: string): string {
  return shorten(text, LONGEST_NAME);
}

export function headline({ line, event, frames, blocks }: Step): string {
  if (event === 'exit') {
    const leaks = blocks.filter(({ state }) => state === 'leaked').length;
    return `The program has ended${leaks > 0 ? `, with ${counted(leaks, 'block')} leaked` : ''}`;
  }
  if (event === 'fault') {
    return line === null ? 'The program went wrong' : `Line ${line} went wrong`;
  }
  if (event === 'return') {
    const name = shorten(frames.at(-1)?.function ?? 'The function', 28);
    return `${name} returns${line === null ? '' : `, at line ${line}`}`;
  }
  return line === null ? 'Between two lines' : `Before line ${line} runs`;
}

function namesOf(step: Step): Names {
  const counts = new Map<string, number>();
  const names: Names = new Map();
  for (const block of step.blocks) {
    const noun = NOUNS[block.region];
    const given = block.name ?? block.title;
    const number = (counts.get(noun) ?? 0) + (given === undefined ? 1 : 0);
    counts.set(noun, number);
    names.set(block.id, { block, name: brief(given ?? `${noun} ${number}`) });
  }
  return names;
}

function partName(block: Block, name: string, path: string): string {
  if (path === '' || block.name !== undefined) {
    return name + brief(path);
  }
  return `${brief(path.replace(/^\./, ''))} of ${name}`;
}

function placeName(names: Names, place: Address | undefined, width = 0): string {
  const found = place && names.get(place.block);
  if (!found) {
    return 'memory that is not shown';
  }
  const { block, name } = found;
  const { offset } = place;
  const index = indexAt(block, offset, width);
  const indexed = index === undefined ? `byte ${offset} of ${name}` : partName(block, name, index);
  if (offset < 0 || offset >= Math.max(block.size, 1)) {
    const side = offset === block.size ? 'just past its end' : 'past its end';
    return `${indexed}, ${offset < 0 ? 'before its start' : side}`;
  }
  const starts = cellsAt(block, offset).filter(
    ({ cell }) => cell.offset === offset && cell.kind !== 'omitted',
  );
  const match = starts.findLast(({ cell }) => cell.size === width) ?? starts.at(-1);
  if (!match) {
    return offset === 0 ? name : indexed;
  }
  const whole = match.cell.kind === 'array' && match.cell.size === width ? 'the whole of ' : '';
  return whole + partName(block, name, match.path);
}

function pointerWords({ pointer, text }: Cell, names: Names): string {
  const target = placeName(names, pointer?.target, pointer?.width);
  const block = pointer?.target && names.get(pointer.target.block)?.block;
  switch (pointer?.state) {
    case 'null':
      return 'is NULL';
    case 'wild':
      return 'is wild: it points at no known memory';
    case 'foreign':
      return `points at ${brief(text ?? 'something in the C library')}`;
    case 'freed':
      return `points at ${target}, which has been ${block ? releaseWord(block) : 'freed'}`;
    case 'dangling':
      return `is dangling: it points at ${target}, which no longer exists`;
    default:
      return `points at ${target}`;
  }
}

function valueWords(cell: Cell): string {
  if (cell.kind === 'unset') {
    return 'never set';
  }
  if (cell.kind === 'omitted') {
    return cell.length === undefined ? 'more' : `${cell.length} more`;
  }
  if (isLeaf(cell)) {
    return brief(cell.text ?? 'empty');
  }
  const parts = (cell.parts ?? []).map((part) => {
    const member = cell.kind === 'struct' && part.label ? `${brief(part.label)} = ` : '';
    return member + valueWords(part);
  });
  return `{${parts.join(', ')}}`;
}

/** A block with no name has just been introduced, so "it" is enough. */
function subjectOf({ name }: Block, path: string): string {
  if (name !== undefined) {
    return brief(name) + brief(path);
  }
  const part = path.startsWith('.') ? path.slice(1) : `element ${path}`;
  return path === '' ? 'It' : `Its ${brief(part)}`;
}

function sentences(block: Block, cell: Cell, path: string, names: Names): string[] {
  const subject = subjectOf(block, path);
  if (cell.kind === 'pointer') {
    return [`${subject} ${pointerWords(cell, names)}.`];
  }
  if (cell.kind === 'unset') {
    return [`${subject} was never set.`];
  }
  if (cell.kind === 'omitted') {
    return [`${subject} has ${valueWords(cell)}, not shown.`];
  }
  if (leavesOf(cell).some((leaf) => leaf.cell !== cell && holdsPointer(leaf.cell))) {
    const parts = cell.parts ?? [];
    return parts.flatMap((part) => sentences(block, part, path + pathTo(part, cell), names));
  }
  return [`${subject} ${isLeaf(cell) ? 'is' : 'holds'} ${valueWords(cell)}.`];
}

function contentSentences(block: Block, names: Names): string[] {
  if (block.state === 'freed') {
    const when = block.freedLine === undefined ? '' : ` on line ${block.freedLine}`;
    return [`It was ${releaseWord(block)}${when}.`];
  }
  if (block.state === 'ended') {
    return ['It no longer exists.'];
  }
  const loss = block.region === 'shared' ? 'it was never removed' : 'it can no longer be freed';
  return [
    ...(block.state === 'leaked' ? [`It is leaked: ${loss}.`] : []),
    ...(block.content
      ? sentences(block, block.content, '', names)
      : [`The type of ${names.get(block.id)?.name} is not known.`]),
  ];
}

function groupLines(group: Group, names: Names): string[] {
  const line = group.line === null ? '' : `, at line ${group.line}`;
  const opening = group.kind === 'globals' ? 'Globals' : `In ${brief(group.name)}${line}`;
  const facts = group.blocks.flatMap((block) =>
    block.name === undefined ? looseLine(block, names) : contentSentences(block, names),
  );
  return [
    ...(group.callsLeftOut > 0 ? [`Not shown: ${counted(group.callsLeftOut, 'more call')}.`] : []),
    `${opening}: ${facts.length > 0 ? facts.join(' ') : 'no variables.'}`,
  ];
}

function looseLine(block: Block, names: Names): string {
  const name = names.get(block.id)?.name ?? '';
  const noun = `${block.name === undefined ? '' : `the ${NOUNS[block.region]} `}${name}`;
  const origin = block.allocatedLine === undefined ? '' : `, from line ${block.allocatedLine}`;
  const size = `${noun} has ${counted(block.size, 'byte')}${origin}.`;
  return [size.charAt(0).toUpperCase() + size.slice(1), ...contentSentences(block, names)].join(
    ' ',
  );
}

function faultLines({ fault }: Step, names: Names): string[] {
  if (!fault) {
    return [];
  }
  const message = shorten(fault.message, 400);
  if (!fault.target) {
    return [message];
  }
  const place = placeName(names, fault.target, fault.size);
  return [message, `The ${fault.access ?? 'access'} lands at ${place}.`];
}

export function describeStep(step: Step): string {
  const { groups, loose, blocksLeftOut } = select(step);
  const names = namesOf(step);
  return [
    `${headline(step)}.`,
    ...faultLines(step, names),
    ...groups.flatMap((group) => groupLines(group, names)),
    ...loose.map((block) => looseLine(block, names)),
    ...(blocksLeftOut > 0 ? [`Not shown: ${counted(blocksLeftOut, 'more block')}.`] : []),
  ]
    .map(printable)
    .join('\n');
}
