import { createRequire } from 'node:module';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { Language, Parser } from 'web-tree-sitter';
import { buildWith, ingredientsOf } from '../../../sandbox/build.ts';
import { locateIn, type Finding } from '../../../sandbox/finding.ts';
import { connect, type Supervisor } from '../../../sandbox/protocol/supervisor.ts';
import { BuildFailure } from '../../../sandbox/run/build-tools.ts';
import { compileStudent, link } from '../../../sandbox/run/build.ts';
import { compileCommand, parseGcc } from '../../../sandbox/toolchain/gcc.ts';
import { engineNamed } from '../../../tests/support/sandbox.ts';
import { EXAMPLES, SECOND_FILE } from './examples.test-data.ts';
import { explainCompileFindings } from './explain.ts';
import { KINDS } from './kinds.ts';
import { LINKER_KINDS } from './linker-kinds.ts';
import { tokensOf, type Token } from './token.ts';

const limits = {
  cpuMs: 10_000,
  asleepMs: 3000,
  wallMs: 120_000,
  memoryBytes: 2 ** 29,
  outputBytes: 2 ** 20,
};

let jail: Supervisor;
let parser: Parser;

beforeAll(async () => {
  await Parser.init();
  const grammar = createRequire(import.meta.url).resolve('tree-sitter-c/tree-sitter-c.wasm');
  parser = new Parser().setLanguage(await Language.load(grammar));
  jail = await connect(await engineNamed('local'));
});
afterAll(() => jail.destroy());

function tokenise(source: string): Token[] {
  const tree = parser.parse(source);
  const tokens = tree ? tokensOf(tree.rootNode) : [];
  tree?.delete();
  return tokens;
}

async function compile(source: string): Promise<Finding[]> {
  const files = { 'main.c': source };
  const { flags } = ingredientsOf(buildWith());
  const command = compileCommand(jail.toolchain.gcc, 'valgrind', [
    ...flags,
    '-o',
    '.o',
    './main.c',
  ]);
  const { stderr } = await jail.run({ command, files, limits });
  return parseGcc(stderr.toString(), locateIn(files));
}

async function compileAndLink(source: string): Promise<Finding[]> {
  const sources = { 'other.c': SECOND_FILE, 'main.c': source };
  const compiled = await compileStudent(jail, sources, buildWith());
  try {
    await link(jail, [compiled], locateIn(sources));
    return compiled.warnings;
  } catch (error) {
    if (!(error instanceof BuildFailure)) {
      throw error;
    }
    return [...compiled.warnings, ...error.findings];
  }
}

/** The mark is removed first, so that it cannot end up inside an unclosed string. */
async function explain(marked: string, build = compile) {
  const source = marked.replace(' //!', '');
  const findings = await build(source);
  const explanations = explainCompileFindings(findings, { 'main.c': tokenise(source) });
  const summary = explanations.map(({ id, place }) => `${id} on ${place?.line}`);
  return { findings, explanations, summary };
}

function markedLine(source: string): number {
  return source.split('\n').findIndex((line) => line.includes('//!')) + 1;
}

function warning(message: string, line: number): Finding {
  const place = { file: 'main.c', line };
  return { tool: 'gcc', kind: 'compile-warning', severity: 'warning', message, place };
}

function failure(message: string, line: number): Finding {
  return { ...warning(message, line), kind: 'compile-error', severity: 'error' };
}

test('every kind has two broken examples and a correct one', () => {
  expect(Object.keys(EXAMPLES).toSorted()).toEqual(KINDS.map(({ id }) => id).toSorted());
  for (const [id, sources] of Object.entries(EXAMPLES)) {
    const broken = sources.filter(markedLine).length;
    expect(broken, id).toBeGreaterThanOrEqual(2);
    expect(sources.length, id).toBeGreaterThan(broken);
  }
});

describe.each(Object.entries(EXAMPLES))('%s', (id, sources) => {
  const build = LINKER_KINDS.some((kind) => kind.id === id) ? compileAndLink : compile;

  test.each(sources.filter(markedLine))('is the only cause in example %#', async (source) => {
    const { findings, explanations, summary } = await explain(source, build);
    const messages = findings.map(({ message }) => message).join('\n');
    expect(summary, `${source}\n${messages}`).toEqual([`${id} on ${markedLine(source)}`]);
    expect(explanations[0]?.findings, messages).toHaveLength(findings.length);
    expect(findings.every((one) => explanations[0]?.findings.includes(one))).toBe(true);
  });

  test.each(sources.filter((source) => !markedLine(source)))(
    'spares look-alike %#',
    async (source) => {
      expect((await explain(source, build)).findings).toEqual([]);
    },
  );
});

test('separate mistakes are explained separately, errors first', async () => {
  const { summary } = await explain(
    'void f(void) {\n  int spare;\n}\nint g(int a) {\n  a = b;\n  a++\n  a--;\n  a++\n  return a;\n}\n',
  );
  expect(summary).toEqual([
    'undeclared-name on 5',
    'missing-semicolon on 6',
    'missing-semicolon on 8',
    'unused-variable on 2',
  ]);
});

test("an explanation uses the student's names", async () => {
  const { explanations } = await explain('int rainfall;\nint f(void) { return rainfal; }\n');
  expect(explanations[0]?.explanation).toContain('called `rainfal`, but there is a `rainfall`');
});

test('nothing is explained after a syntax error that is not recognised', () => {
  const findings = [failure('expected something new', 1), failure("'a' undeclared", 2)];
  expect(explainCompileFindings(findings, {})).toEqual([]);
});

test('without tokens, only what the message alone shows is explained', () => {
  const findings = [failure("'a' undeclared", 1), failure("expected ')' before 'b'", 2)];
  const ids = explainCompileFindings(findings, { 'main.c': [] }).map(({ id }) => id);
  expect(ids).toEqual(['undeclared-name']);
});

test.each([
  ["multi-character literal with 5 characters exceeds 'int' size of 4 bytes", 'wrong-quotes'],
  ["invalid suffix 'n' on integer constant", 'missing-operator'],
  [`'#include' expects '"FILENAME"' or '<FILENAME>'`, 'malformed-directive'],
  ["missing terminating '>' character", 'malformed-directive'],
  ["extra tokens at end of '#include' directive", 'malformed-directive'],
])("gcc 15's wording is understood: %s", (message, id) => {
  expect(explainCompileFindings([failure(message, 1)], { 'main.c': [] })).toMatchObject([{ id }]);
});

test('tokens keep literals whole, and leave out comments and made-up tokens', () => {
  expect(tokenise('/* a */ char *s = "a\\n"\n').map(({ text }) => text)).toEqual([
    'char',
    '*',
    's',
    '=',
    '"a\\n"',
  ]);
  expect(tokenise('\n  x;')[0]).toEqual({ text: 'x', line: 2, column: 3 });
  expect(tokenise('x;\n \ty;')[2]).toEqual({ text: 'y', line: 2, column: 5 });
});

test('tokens are those of gcc, where the code is broken too', () => {
  const source = '# define TWO \\\n  2\nint main(void)\n  puts("a b"), n -1 >>= 2e+3x "open; \n}';
  expect(
    tokenise(source)
      .map(({ text, line }) => `${line}:${text}`)
      .join(' '),
  ).toBe(
    '1:#define 1:TWO 1:2 3:int 3:main 3:( 3:void 3:) 4:puts 4:( 4:"a b" 4:) 4:, 4:n 4:- 4:1 ' +
      '4:>>= 4:2e+3x 4:"open;  5:}',
  );
});

test('an explanation admits it when the layout does not settle where a brace goes', async () => {
  const tidy = 'void f(int n) {\n  while (n) {\n    n--;\n  n++;\n  n++;\n}\n';
  const words = async (source: string) => (await explain(source)).explanations[0]?.explanation;
  expect(await words(tidy)).toContain(
    'Going by the layout, it is probably the one on line 2, whose block would end with line 3.',
  );
  expect(await words(tidy.replaceAll(/^ +/gm, ''))).toContain('leaves room for doubt');
});

test('no repair is offered in a file that our grammar misreads', async () => {
  const { summary } = await explain(
    '#define EACH(i) for (int i = 0; i < 3; i++)\n' +
      'int f(int n) {\n  EACH(i) n += i;\n  n++\n  return n;\n}\n',
  );
  expect(summary).toEqual(['missing-semicolon on 4']);
});

test('a clash with a declaration names the line of that too', async () => {
  const { explanations } = await explain(
    'int one(int a);\nint f(void) {\n  int b = 1;\n  int b = 2;\n  return b +\n    one();\n}\n',
  );
  expect(explanations.map(({ explanation }) => explanation)).toEqual([
    expect.stringContaining('`b` already exists in this scope, from line 3,'),
    expect.stringContaining('the declaration on line 1:'),
  ]);
});

test('100,000 tokens, deeply nested and with thousands of warnings, are explained', () => {
  const tokens = tokenise(`void f(void)\n${'{\n'.repeat(50_001)}${'}\n'.repeat(50_000)}`);
  const findings = [
    ...Array.from({ length: 5000 }, (_, index) => warning(`unused variable 'v${index}'`, 2)),
    failure('expected declaration or statement at end of input', 100_002),
  ];
  const ids = explainCompileFindings(findings, { 'main.c': tokens }).map(({ id }) => id);
  expect(ids).toEqual(['missing-closing-brace']);
});
