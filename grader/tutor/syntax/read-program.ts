// Reads each C file with its headers, as gcc does, and then joins them, as the linker does.
import type { Node } from 'web-tree-sitter';
import type { Place } from '../../../common/files.ts';
import { EXERCISE_HEADER } from '../../../sandbox/build.ts';
import { linesOf } from './lines.ts';
import type { Parse } from './parser.ts';
import type { CFunction, Expression, Program } from './program.ts';
import { readExpression } from './read-expressions.ts';
import { readStatement } from './read-statements.ts';
import { newScope, type Reader } from './reader.ts';

/** Room for a program of some 1,500 lines. The rules may take time quadratic in this. */
const MOST_STEPS = 25_000;

export interface ParsedFile {
  root: Node;
  isProvided: boolean;
}

/** What one C file and its headers hold. */
interface Unit {
  functions: CFunction[];
  expressions: Expression[];
}

type Shared = Pick<Reader, 'program' | 'parse' | 'externals' | 'budget'>;

export function emptyProgram(): Program {
  return {
    expressions: [],
    variables: [],
    functions: [],
    loops: [],
    providedExpressions: [],
    providedVariables: [],
  };
}

function readUnit(name: string, files: Map<string, ParsedFile>, shared: Shared): Unit {
  const { functions, expressions } = shared.program;
  const before = { functions: functions.length, expressions: expressions.length };
  const included = new Set<string>();
  function include(reader: Omit<Reader, 'file' | 'lineAt'>, file: string): void {
    const root = files.get(file)?.root;
    if (root && !included.has(file)) {
      included.add(file);
      readStatement({ ...reader, file, lineAt: linesOf(root) }, root);
    }
  }
  const start = {
    ...shared,
    readExpression,
    include,
    macros: new Map(),
    scope: newScope(),
    depth: 0,
    owner: undefined,
    loop: undefined,
    branch: undefined,
    statements: [],
    expansion: undefined,
  };
  include(start, EXERCISE_HEADER);
  include(start, name);
  return {
    functions: functions.slice(before.functions),
    expressions: expressions.slice(before.expressions),
  };
}

/** A name means its own file's function, or else another file's that is not static. */
function link(units: Unit[]): void {
  const exported = units.flatMap(({ functions }) => functions).filter((one) => !one.isStatic);
  for (const { functions, expressions } of units) {
    const visible = new Map([...exported, ...functions].map((one) => [one.name, one]));
    for (const use of expressions.filter(({ kind }) => kind === 'name' || kind === 'call')) {
      use.definition = visible.get(use.name);
      use.definition?.uses.push(use);
    }
  }
}

export function readProgram(files: Map<string, ParsedFile>, parse: Parse): Program {
  const program = emptyProgram();
  const shared = { program, parse, externals: new Map(), budget: { steps: MOST_STEPS } };
  const cFiles = [...files.keys()].filter((name) => !name.endsWith('.h'));
  link(cFiles.map((name) => readUnit(name, files, shared)));

  const isOwn = ({ file }: Place): boolean => !files.get(file)?.isProvided;
  return {
    expressions: program.expressions.filter(isOwn),
    variables: program.variables.filter(isOwn),
    functions: program.functions.filter(isOwn),
    loops: program.loops.filter(isOwn),
    providedExpressions: program.expressions.filter((one) => !isOwn(one)),
    providedVariables: program.variables.filter((one) => !isOwn(one)),
  };
}
