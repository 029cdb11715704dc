import type { Node } from 'web-tree-sitter';
import type { FileSet } from '../../common/files.ts';
import { tokensOf, type Token } from './compile/token.ts';
import { withParser } from './syntax/parser.ts';
import type { Program } from './syntax/program.ts';
import { readProgram } from './syntax/read-program.ts';
import { TooComplex } from './syntax/reader.ts';

export interface Understanding {
  program: Program;
  tokens: Record<string, Token[]>;
}

const NOTHING: Program = { expressions: [], variables: [], functions: new Map(), loops: [] };

/** Source that is too large or too deep is understood as an empty program, which no rule matches. */
export function understand(sources: FileSet, wantsTokens: boolean): Promise<Understanding> {
  const headersFirst = Object.entries(sources).toSorted(
    ([left], [right]) => Number(right.endsWith('.h')) - Number(left.endsWith('.h')),
  );
  return withParser((parse) => {
    const roots = headersFirst.flatMap(([file, text]): [string, Node][] => {
      const root = parse(text)?.rootNode;
      return root ? [[file, root]] : [];
    });
    const tokens = Object.fromEntries(
      wantsTokens ? roots.map(([file, root]) => [file, tokensOf(root)]) : [],
    );
    try {
      return { tokens, program: readProgram(roots, parse) };
    } catch (error) {
      if (error instanceof TooComplex) {
        return { tokens, program: NOTHING };
      }
      throw error;
    }
  });
}
