// The text alternative: what the picture shows, in sentences.
import type { Address, Block, Cell, Step } from '../trace.ts';
import { cellsAt, holdsPointer, indexAt, isLeaf, leavesOf, pathTo, releaseWord } from './cells.ts';
import { select, type Group } from './selection.ts';
import { counted, lineText, printable, shorten } from './text.ts';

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

function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function headline({ line, file, event, frames, blocks }: Step): string {
  if (event === 'exit') {
    const leaks = blocks.filter(({ state }) => state === 'leaked').length;
    return `The program has ended${leaks > 0 ? `, with ${counted(leaks, 'block')} leaked` : ''}`;
  }
  if (event === 'fault') {
    return line === null
      ? 'The program went wrong'
      : capitalised(`${lineText(line, file)} went wrong`);
  }
  if (event === 'return') {
    const name = shorten(frames.at(-1)?.function ?? 'The function', 28);
    return `${name} returns${line === null ? '' : `, at ${lineText(line, file)}`}`;
  }
  return line === null ? 'Between two lines' : `Before ${lineText(line, file)} runs`;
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
    const when =
      block.freedLine === undefined ? '' : ` on ${lineText(block.freedLine, block.freedFile)}`;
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
  const line = group.line === null ? '' : `, at ${lineText(group.line, group.file)}`;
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
  const origin =
    block.allocatedLine === undefined
      ? ''
      : `, from ${lineText(block.allocatedLine, block.allocatedFile)}`;
  const size = `${noun} has ${counted(block.size, 'byte')}${origin}.`;
  return [capitalised(size), ...contentSentences(block, names)].join(' ');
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

/** Two files can each have a static of one name. */
function withNamesApart(step: Step): Step {
  const blocks = step.blocks.map((block) => {
    const { name, file } = block;
    const hasNamesake =
      file !== undefined &&
      step.blocks.some((other) => other.name === name && (other.file ?? file) !== file);
    return hasNamesake ? { ...block, name: `${file}'s ${name}` } : block;
  });
  return { ...step, blocks };
}

export function describeStep(given: Step): string {
  const step = withNamesApart(given);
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
