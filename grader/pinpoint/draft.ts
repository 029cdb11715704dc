// A version of the student's program, with the edits that could be made to it next.
import { setImmediate } from 'node:timers/promises';
import type { FileSet, Place } from '../../common/files.ts';
import { MOST_CHOSEN, MOST_SITES } from '../../sandbox/run/choices.ts';
import type { Plan } from '../grading/plan.ts';
import { withParser } from '../tutor/syntax/parser.ts';
import { understand } from '../tutor/understand.ts';
import { editsIn } from './edits/all.ts';
import { applied, type FileEdit, type Material, type Replacement } from './edits/edit.ts';
import { scopeOf } from './edits/scope.ts';
import { readNode, within, type Node } from './edits/tree.ts';
import type { Paced } from './edits/pace.ts';
import { placed, sitesIn, type Site } from './sites.ts';

export interface Candidate extends FileEdit {
  /** Undefined if it lies outside every site, and so needs a build of its own. */
  changes: Map<Site, Replacement[]> | undefined;
  /** Each line that it touches. The first is the one to show. */
  places: Place[];
}

export interface Draft {
  sources: FileSet;
  sites: Record<string, Site[]>;
  candidates: Candidate[];
}

const MOST_EXPECTED_LINES = 60;

function expectedLinesOf({ cases }: Plan): string[] {
  const outputs = cases
    .filter(({ hidden }) => !hidden)
    .flatMap(({ expected = [] }) => expected.filter(({ label }) => label === 'output'));
  const lines = outputs.flatMap(({ value }) => value.split('\n', MOST_EXPECTED_LINES));
  const distinct = new Set(lines.map((line) => line.trimEnd()).filter(Boolean));
  return [...distinct].slice(0, MOST_EXPECTED_LINES);
}

/** What the parser could not read is left alone, since an edit there would be a guess. */
function readTrees(sources: FileSet): Promise<[file: string, parts: Node[]][]> {
  return withParser((parse) =>
    Object.entries(sources)
      .filter(([file]) => file.endsWith('.c'))
      .map(([file, source]) => {
        const root = parse(source)?.rootNode;
        const cursor = root?.walk();
        const tree = cursor && readNode(cursor, source);
        cursor?.delete();
        const broken = root?.children.filter((one) => one.hasError).map((one) => one.startIndex);
        return [file, tree?.children.filter(({ start }) => !broken?.includes(start)) ?? []];
      }),
  );
}

function lineFinder(source: string): (offset: number) => number {
  const lines = new Uint32Array(source.length + 1).fill(1);
  for (let offset = 0; offset < source.length; offset += 1) {
    lines[offset + 1] = (lines[offset] ?? 0) + Number(source[offset] === '\n');
  }
  return (offset) => lines[offset] ?? 1;
}

/** A program that is too much for the tutor to read has no candidates. */
export async function draftOf(
  sources: FileSet,
  plan: Plan,
  isLeaking: boolean,
  paced: Paced,
): Promise<Draft> {
  const { program } = await understand(sources, plan.build.provided, false);
  // Reading the program is done at one go, and so is reading its trees.
  await setImmediate();
  const draft: Draft = { sources, sites: {}, candidates: [] };
  for (const [file, parts] of program.functions.length > 0 ? await readTrees(sources) : []) {
    const source = sources[file] ?? '';
    const nodes = await paced(parts, within);
    const functions = nodes.filter(({ type }) => type === 'function_definition');
    const first = Object.values(draft.sites).flat().length;
    const sites = await sitesIn(functions, source, first, paced);
    if (first + sites.length > MOST_SITES) {
      break;
    }
    const literals = nodes.filter(({ type }) => /^(number|char)_literal$/.test(type));
    const material: Material = {
      ...scopeOf(program, file),
      source,
      literals: [...new Set(literals.map(({ text }) => text))],
      expectedLines: expectedLinesOf(plan),
      isLeaking,
    };
    const lineAt = lineFinder(source);
    draft.sites[file] = sites;
    const candidates = await paced(await editsIn(nodes, material, paced), (edit) => {
      const lines = new Set(edit.replacements.map(({ start }) => lineAt(start)));
      const places = [...lines].map((line) => ({ file, line }));
      return edit.replacements.length <= MOST_CHOSEN
        ? [{ ...edit, file, places, changes: placed(edit, sites) }]
        : [];
    });
    draft.candidates = draft.candidates.concat(candidates);
  }
  return draft;
}

export function edited(sources: FileSet, { file, replacements }: FileEdit): FileSet {
  return { ...sources, [file]: applied(sources[file] ?? '', replacements) };
}
