import { createRequire } from 'node:module';
import { Language, Parser, type Tree } from 'web-tree-sitter';
import { cpuBudget } from '../budget.ts';

/** tree-sitter's recovery from errors can be slow on a large file of nonsense. */
const PARSE_BUDGET_MS = 1000;

let loading: Promise<Language> | undefined;

async function loadC(): Promise<Language> {
  await Parser.init();
  return Language.load(createRequire(import.meta.url).resolve('tree-sitter-c/tree-sitter-c.wasm'));
}

/** Returns null when it runs out of time. */
export type Parse = (text: string) => Tree | null;

/** Trees live in WebAssembly memory, so they are all freed when `work` returns. */
export async function withParser<Result>(work: (parse: Parse) => Result): Promise<Result> {
  const language = await (loading ??= loadC());
  const parser = new Parser().setLanguage(language);
  const trees = new Map<string, Tree | null>();
  const inTime = cpuBudget(PARSE_BUDGET_MS);
  try {
    return work((text) => {
      // A macro's body is asked for at each of its uses.
      if (!trees.has(text)) {
        parser.reset();
        trees.set(text, parser.parse(text, null, { progressCallback: () => !inTime() }));
      }
      return trees.get(text) ?? null;
    });
  } finally {
    trees.forEach((tree) => tree?.delete());
    parser.delete();
  }
}
