import type { FileSet } from '../../common/files.ts';
import { tokensOf, type Token } from './compile/token.ts';
import { withParser } from './syntax/parser.ts';
import type { Program } from './syntax/program.ts';
import { emptyProgram, readProgram, type ParsedFile } from './syntax/read-program.ts';
import { TooComplex } from './syntax/reader.ts';

export interface Understanding {
  program: Program;
  tokens: Record<string, Token[]>;
}

/** Source that is too large or too deep is understood as an empty program, which no rule matches. */
export function understand(
  sources: FileSet,
  provided: FileSet,
  wantsTokens: boolean,
): Promise<Understanding> {
  return withParser((parse) => {
    const files = new Map<string, ParsedFile>();
    for (const [file, text] of Object.entries({ ...provided, ...sources })) {
      const root = parse(text)?.rootNode;
      if (root) {
        files.set(file, { root, isProvided: !Object.hasOwn(sources, file) });
      }
    }
    const tokens = Object.fromEntries(
      wantsTokens ? [...files].map(([file, { root }]) => [file, tokensOf(root)]) : [],
    );
    try {
      return { tokens, program: readProgram(files, parse) };
    } catch (error) {
      if (error instanceof TooComplex) {
        return { tokens, program: emptyProgram() };
      }
      throw error;
    }
  });
}
