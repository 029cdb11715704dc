import type { Node } from 'web-tree-sitter';
import { linesOf } from '../syntax/lines.ts';

/** One word or symbol of the source. Lines and columns count from 1. */
export interface Token {
  text: string;
  line: number;
  column: number;
}

/** These have children in the syntax tree, but are one token to the compiler. */
const LITERALS = new Set(['string_literal', 'char_literal']);

/** The leaves of a syntax tree, without comments or the tokens that the parser made up. */
export function tokensOf(root: Node): Token[] {
  const tokens: Token[] = [];
  const lineAt = linesOf(root);
  const cursor = root.walk();
  try {
    for (;;) {
      const type = cursor.nodeType;
      if (!LITERALS.has(type) && cursor.gotoFirstChild()) {
        continue;
      }
      const text = type === 'comment' || cursor.nodeIsMissing ? '' : cursor.nodeText.trim();
      if (text !== '') {
        const { row, column } = cursor.startPosition;
        tokens.push({ text, line: lineAt(row), column: column + 1 });
      }
      while (!cursor.gotoNextSibling()) {
        if (!cursor.gotoParent()) {
          return tokens;
        }
      }
    }
  } finally {
    cursor.delete();
  }
}
