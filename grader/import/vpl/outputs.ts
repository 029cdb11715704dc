// How an output is written tells VPL how to compare it. In a .out file, a heading says so.
import { ImportError } from '../imported.ts';
import type { Dialect } from './dialect.ts';
import type { Statement } from './statements.ts';

const HEADINGS = {
  numbers: '[these numbers]',
  lastNumbers: '[ending in these numbers]',
  lastWords: '[ending in these words]',
  text: '[this text]',
  lastText: '[ending in this text]',
  pattern: '[matching this pattern]',
  status: '[or any output, with this exit status]',
};

const NUMBER = /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i;
const ESCAPES: Record<string, string> = { n: '\n', t: '\t', '\\': '\\' };

/** Brackets that never close are the usual reason for regcomp to refuse a pattern. */
function isUnclosed(pattern: string): boolean {
  let depth = 0;
  for (const [piece] of pattern.matchAll(/\\[^]|\[\^?\]?(?:\[:\w+:\]|[^\]])*\]?|[^]/g)) {
    if (piece === '\\' || (piece.startsWith('[') && !/^\[(?!\^\]$)[^]+\]$/.test(piece))) {
      return true;
    }
    depth = Math.max(0, depth + (piece === '(' ? 1 : piece === ')' ? -1 : 0));
  }
  return depth > 0;
}

function patternOf(given: string, line: number, dialect: Dialect): string {
  const text =
    dialect === 'giotes'
      ? given.replaceAll(/\\([nt\\])/g, (whole, letter: string) => ESCAPES[letter] ?? whole)
      : given;
  const end = text.lastIndexOf('/');
  if (!/^[im ]*$/.test(text.slice(end + 1))) {
    throw new ImportError(`only the flags i and m may follow the pattern on line ${line}.`);
  }
  if (isUnclosed(text.slice(1, end))) {
    throw new ImportError(`the pattern on line ${line} has a (, [ or \\ that is not finished.`);
  }
  return text;
}

function classify({ value, line }: Statement, dialect: Dialect): [heading: string, text: string] {
  const text = value.trim();
  if (/^"[^]*"$/.test(text)) {
    return [HEADINGS.text, text.slice(1, -1)];
  }
  if (/^\*"[^]+"$/.test(text)) {
    return [HEADINGS.lastText, text.slice(2, -1)];
  }
  if (text.length > 2 && text.startsWith('/') && text.includes('/', 1)) {
    return [HEADINGS.pattern, patternOf(text, line, dialect)];
  }
  if (!(text.match(/[^\s*]+/g) ?? []).every((word) => NUMBER.test(word))) {
    return [HEADINGS.lastWords, text];
  }
  return text.startsWith('*')
    ? [HEADINGS.lastNumbers, text.slice(1).trim()]
    : [HEADINGS.numbers, text];
}

/** The .out file for checker.c. `status` is an exit status that passes whatever is printed. */
export function outFileOf(outputs: Statement[], dialect: Dialect, status?: number): string {
  const sections = outputs.map((output) => {
    const [heading, text] = classify(output, dialect);
    if (text.split('\n').some((line) => Object.values(HEADINGS).includes(line))) {
      throw new ImportError(`the output on line ${output.line} has a heading of checker.c in it.`);
    }
    return `${heading}\n${text}\n`;
  });
  return sections.join('') + (status === undefined ? '' : `${HEADINGS.status}\n${status}\n`);
}
