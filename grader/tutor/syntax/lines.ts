import type { Node } from 'web-tree-sitter';

/** Turns a row of the file, counted from 0, into the line that gcc calls it. */
export type LineAt = (row: number) => number;

/** They differ by one, unless the file has `#line` directives. */
export function linesOf(root: Node): LineAt {
  const directives = root.namedChildren.flatMap((node) => {
    const isDirective =
      node.type === 'preproc_call' && node.childForFieldName('directive')?.text === '#line';
    const next = isDirective
      ? Number.parseInt(node.childForFieldName('argument')?.text ?? '')
      : NaN;
    return Number.isNaN(next) ? [] : { row: node.startPosition.row, next };
  });
  const honoured = directives.slice(0, 100);
  return (row) => {
    const last = honoured.findLast((directive) => directive.row < row);
    return last ? last.next + row - last.row - 1 : row + 1;
  };
}
