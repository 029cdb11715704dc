import type { Node } from 'web-tree-sitter';
import { linesOf } from '../syntax/lines.ts';

/** One word or symbol of the source. Lines and columns count from 1. */
export interface Token {
  text: string;
  line: number;
  /** As an editor shows it, where a tab is several columns wide. */
  column: number;
}

const TAB_WIDTH = 4;

const PIECE = new RegExp(
  [
    /(?<skipped>\s|\\\r?\n|\/\*[^]*?(?:\*\/|$)|\/\/(?:\\\r?\n|[^\n])*)/u,
    // As for gcc, a quote with no partner takes in the rest of its line.
    /(?:u8|[LuU])?(?:"(?:\\[^]|[^"\\\n])*"?|'(?:\\[^]|[^'\\\n])*'?)/u,
    /\.?\d(?:[eEpP][+-]|[\w.])*/u,
    /#[ \t]*\w+|[\p{L}\p{N}_$]+/u,
    /\.\.\.|->|\+\+|--|&&|\|\||(?:<<|>>|[-+*/%&|^<>=!])=?|[^]/u,
  ]
    .map(({ source }) => source)
    .join('|'),
  'gu',
);

/**
 * Splits a file as gcc does, leaving out comments. The leaves of the syntax tree will not do:
 * where the code is broken, they may split a string or an operator.
 */
export function tokensOf(root: Node): Token[] {
  const tokens: Token[] = [];
  const lineAt = linesOf(root);
  let { row, column } = root.startPosition;
  // A preprocessor line that a backslash continues still counts as one line.
  let directiveRow: number | undefined;
  for (const { 0: piece, groups } of root.text.matchAll(PIECE)) {
    if (groups?.skipped === undefined) {
      const isDirective = piece.startsWith('#') && tokens.at(-1)?.line !== lineAt(row);
      directiveRow ??= isDirective ? row : undefined;
      const text = isDirective ? piece.replace(/[ \t]+/, '') : piece;
      tokens.push({ text, line: lineAt(directiveRow ?? row), column: column + 1 });
    } else if (piece === '\n') {
      directiveRow = undefined;
    }
    for (const character of piece) {
      row += Number(character === '\n');
      const width = character === '\t' ? TAB_WIDTH - (column % TAB_WIDTH) : 1;
      column = character === '\n' ? 0 : column + width;
    }
  }
  return tokens;
}
