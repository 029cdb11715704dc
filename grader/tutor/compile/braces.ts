// gcc notices unbalanced braces far from the mistake. The indentation shows what was meant.
import { opensMembers, ownerOf, statementStart, type Source } from './source.ts';
import { CONDITION_WORDS, isName, KEYWORDS, TYPE_WORDS } from './words.ts';

/** The positions directly inside a block. An inner block shows only as its {. */
function inside(source: Source, open: number): number[] {
  const positions: number[] = [];
  const end = source.partner(open) ?? source.length;
  for (let at = open + 1; at < end; at += 1) {
    positions.push(at);
    at = source.text(at) === '{' ? (source.partner(at) ?? end) : at;
  }
  return positions;
}

function blocksIn(source: Source, open: number): number[] {
  return inside(source, open).filter((at) => source.text(at) === '{');
}

/** The first token of the heading that a { belongs to, such as the `(` of a long condition. */
function heading(source: Source, open: number): number {
  if (source.text(open - 1) === ')') {
    return source.partner(open - 1) ?? open;
  }
  return ['else', 'do'].includes(source.text(open - 1)) ? open - 1 : open;
}

function openIndent(source: Source, open: number): number {
  return source.indent(source.startsLine(open) ? open : heading(source, open));
}

function closeIndent(source: Source, open: number): number {
  const close = source.partner(open);
  return close !== undefined && source.text(source.on(source.line(close))[0] ?? -1) === '}'
    ? source.indent(close)
    : openIndent(source, open);
}

function unpaired(source: Source, brace: string): number[] {
  return [...Array(source.length).keys()].filter(
    (at) => source.text(at) === brace && source.partner(at) === undefined,
  );
}

/** Whether a ( follows a type and a name, as in a function's heading. */
export function opensParameters(source: Source, open: number): boolean {
  const type = source.text(open - 2);
  return (
    source.text(open) === '(' &&
    isName(source.text(open - 1)) &&
    (TYPE_WORDS.has(type) || type === '*' || isName(type))
  );
}

/** The first function heading that neither a body nor a semicolon follows. Gives its ). */
export function unfinishedHeading(source: Source): number | undefined {
  for (let at = 0; at < source.length; at += 1) {
    const close = source.partner(at);
    if (close !== undefined && source.block(at) === undefined && opensParameters(source, at)) {
      const next = source.text(close + 1);
      if (KEYWORDS.has(next) || (isName(next) && !next.startsWith('__'))) {
        return close;
      }
    }
  }
  return undefined;
}

/** The first switch whose labels follow it without a {. Gives its ). */
export function bracelessSwitch(source: Source): number | undefined {
  return [...Array(source.length).keys()].find(
    (at) => ownerOf(source, at) === 'switch' && source.text(at + 1) === 'case',
  );
}

export interface UnclosedBlock {
  opened: number;
  /** The last line that belongs in the block. */
  ends: number;
  /** Without indentation, the two lines are only a guess. */
  indented: boolean;
}

export function unclosedBlock(source: Source): UnclosedBlock | undefined {
  let open = unpaired(source, '{').at(-1);
  if (open === undefined) {
    return undefined;
  }
  // An inner block that lacks its } takes the one that lines up with the block around it.
  for (let inner: number | undefined = open; inner !== undefined;) {
    open = inner;
    const indent = openIndent(source, open);
    inner = blocksIn(source, open).find(
      (at) => openIndent(source, at) > indent && closeIndent(source, at) <= indent,
    );
  }

  const indent = openIndent(source, open);
  const body = inside(source, open);
  const starts = body.filter(
    (at) =>
      source.startsLine(at) &&
      [';', '{', '}'].includes(source.text(at - 1)) &&
      !['case', 'default'].includes(source.text(at)) &&
      source.text(at + 1) !== ':',
  );
  const indented = starts[0] !== undefined && source.indent(starts[0]) > indent;
  const outdented = indented ? starts.find((at) => source.indent(at) <= indent) : undefined;
  const nextFunction = body.find(
    (at) => opensParameters(source, at) && source.text((source.partner(at) ?? -2) + 1) === '{',
  );
  const after =
    outdented ??
    (nextFunction === undefined ? undefined : statementStart(source, nextFunction)) ??
    source.partner(open) ??
    source.length;
  return { opened: source.line(open), ends: source.line(after - 1), indented };
}

export interface SurplusBrace {
  /** The line of the } that has no block of its own. */
  line: number;
  /** The line from which gcc takes the code to be outside any function. */
  outsideFrom: number;
  /** The heading that it lines up with, if that heading has no {. */
  heading: number | undefined;
}

function bracelessHeading(source: Source, close: number): number | undefined {
  const indent = source.indent(close);
  for (let at = close - 1; at >= 0 && source.text(at) !== ''; at -= 1) {
    const isBlockEnd = source.text(at) === '}' && source.text(at + 1) !== 'else';
    if (source.startsLine(at) && source.indent(at) <= indent) {
      const row = source.on(source.line(at));
      const word = source.text(source.text(at) === '}' && !isBlockEnd ? at + 1 : at);
      const last = source.text(row.at(-1) ?? -1);
      const heads =
        CONDITION_WORDS.has(word) ||
        ['else', 'do'].includes(word) ||
        row.some((position) => opensParameters(source, position));
      const fits = heads && source.indent(at) === indent && [')', 'else', 'do'].includes(last);
      return fits ? source.line(at) : undefined;
    }
  }
  return undefined;
}

export function surplusBrace(source: Source): SurplusBrace | undefined {
  const spare = unpaired(source, '}')[0];
  if (spare === undefined) {
    return undefined;
  }
  // A block that is closed early has its } further in than its heading.
  const closedEarly = (open: number): boolean =>
    open < spare && closeIndent(source, open) > openIndent(source, open);
  const outermost = blocksIn(source, -1).findLast(
    (open) => closedEarly(open) && !opensMembers(source, open),
  );
  let close = spare;
  for (let open = outermost; open !== undefined;) {
    close = source.partner(open) ?? spare;
    const indent = source.indent(close);
    open = blocksIn(source, open).findLast(
      (at) => closedEarly(at) && openIndent(source, at) >= indent,
    );
  }
  const lastFunction = blocksIn(source, -1).findLast(
    (open) => open < spare && opensParameters(source, heading(source, open)),
  );
  return {
    line: source.line(close),
    outsideFrom: source.line(source.partner(outermost ?? lastFunction ?? -1) ?? 0),
    heading: source.startsLine(close) ? bracelessHeading(source, close) : undefined,
  };
}
