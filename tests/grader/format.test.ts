// What an exercise can ask of an answer, beyond one file and its standard input.
import { describe, expect, test } from 'vitest';
import { loneSource, mapFiles, type FileSet } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { grade } from '../../grader/grading/grade.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import { c, outcomes, useSandbox } from '../support/sandbox.ts';

const main = (body: string) =>
  c(`int main(int argc, char **argv) { (void)argc, (void)argv; ${body} }`);
const hex = (text: string) => Buffer.from(text, 'hex').toString('base64');

function grading(sandbox: ReturnType<typeof useSandbox>) {
  return async (yaml: string, files: FileSet = { 'cases/one.out': 'ok' }, kind = 'program') => {
    const manifest = `title: Sample\nkind: ${kind}\nvariants: 1\n${yaml}\n`;
    const exercise = parseExercise('sample', { 'exercise.yaml': manifest, ...files });
    const prepared = await prepare(sandbox.pool(), exercise);
    return (answer: string | FileSet) => {
      const sources = typeof answer === 'string' ? loneSource(answer) : answer;
      return grade(
        sandbox.pool(),
        prepared,
        mapFiles(sources, (text) => Buffer.from(text)),
      );
    };
  };
}

const exercise = grading(useSandbox());

describe('a case', () => {
  test('has arguments and an exit status, and a hidden one shows neither', async () => {
    const check = await exercise(
      'cases: { two: { args: [a b, ""] }, none: { exitStatus: 1 }, secret: { args: [s3cr3t] } }',
      { 'cases/two.out': '3 a b', 'cases/hidden/secret.out': '2 s3cr3t' },
    );
    const echo = (status: number) =>
      main(`if (argc < 2) return ${status}; printf("%d %s", argc, argv[1]);`);
    expect(outcomes(await check(echo(1)))).toEqual(['passed', 'passed', 'passed']);

    const report = await check(echo(0));
    expect(report.cases).toMatchObject([
      { name: 'none', outcome: 'wrong-answer', exitCode: 0 },
      { name: 'two', outcome: 'passed', args: ['a b', ''] },
      { name: 'secret', outcome: 'passed' },
    ]);
    expect(report.diagnoses[0]?.kind).toBe('wrong-exit-status');
    expect(JSON.stringify(report)).not.toContain('s3cr3t');
  });

  test('that is hidden does not tell the status that it wants', async () => {
    const check = await exercise('cases: { one: { exitStatus: 173 } }', {
      'cases/hidden/one.in': '',
    });
    const report = await check(main('return 219;'));
    expect(outcomes(report)).toEqual(['wrong-answer']);
    expect(JSON.stringify(report)).not.toMatch(/173|219/);
  });

  test('puts a named cause before the exit status that it led to', async () => {
    const check = await exercise('cases: { one: { args: [-r], exitStatus: 0 } }', {});
    const { diagnoses } = await check(main('return argv[1] == "-r" ? 0 : 1;'));
    expect(diagnoses.map(({ misconception }) => misconception !== null)).toEqual([true, false]);
  });

  const copying = (change: string) =>
    main(`FILE *in = fopen("in.bin", "rb"), *out = fopen("out.bin", "wb");
      for (int at = 0, byte; (byte = fgetc(in)) != EOF; at++) { ${change}; fputc(byte, out); }
      fclose(in); fclose(out);`);
  const COPY = {
    'files/in.bin.base64': hex('ff'),
    'cases/one.files/in.bin.base64': hex('00ff0d0a1a'),
    'cases/one.expected/out.bin.base64': hex('00ff0d0a1a'),
  };

  test.each([
    [copying('byte += at == 2'), 2, 'it is 0x0e, and should be 0x0d'],
    [copying('if (at == 4) break'), 4, 'the file ends there'],
    [copying('if (at == 4) fputc(byte, out)'), 5, 'the file should end there'],
    [main(''), undefined, 'It left no file called out.bin.'],
  ])('shows where a binary file first differs: %#', async (source, byte, reason) => {
    const check = await exercise('', COPY);
    expect(outcomes(await check(copying('')))).toEqual(['passed']);
    const [one] = (await check(source)).cases;
    expect(one?.outcome).toBe('wrong-answer');
    expect(one?.mismatch?.firstDifferingByte).toBe(byte);
    expect(one?.mismatch?.reason).toContain(reason);
  });

  test("does not find another case's files", async () => {
    const check = await exercise('', {
      'files/deep/all': '',
      'cases/a.files/own': 'Its text',
      'cases/a.out': '0 0 -1',
      'cases/b.out': '0 -1 -1',
      'cases/hidden/c.files/secret': '',
      'cases/hidden/c.out': '0 -1 0',
    });
    const source = main(
      'printf("%d %d %d", access("deep/all", 0), access("own", 0), access("secret", 0));',
    );
    const report = await check(source);
    expect(outcomes(report)).toEqual(['passed', 'passed', 'passed']);
    expect(report.cases[0]?.files).toEqual([
      { name: 'deep/all', start: '' },
      { name: 'own', start: 'Its text' },
    ]);
    expect(JSON.stringify(report)).not.toContain('secret');
  });

  test('takes binary input, and can expect binary output', async () => {
    const bytes = hex('00ff800d0a');
    const check = await exercise('compare: exact', {
      'cases/one.in.base64': bytes,
      'cases/one.out.base64': bytes,
    });
    const echo = (mask: number) =>
      main(`for (int byte; (byte = getchar()) != EOF;) putchar(byte == 128 ? ${mask} : byte);`);
    expect(outcomes(await check(echo(128)))).toEqual(['passed']);
    expect(outcomes(await check(echo(129)))).toEqual(['wrong-answer']);
  });
});

describe('prompts', () => {
  const ADD = { 'cases/one.in': '1\n2\n', 'cases/one.out': 'sum: 3\n' };
  const adding = (prompt: string, read: string, sum = 'a + b') =>
    main(`char line[9]; int a, b; (void)line;
      printf("${prompt}"); ${read.replaceAll('X', 'a')};
      printf("${prompt}"); ${read.replaceAll('X', 'b')};
      printf("sum: %d\\n", ${sum});`);
  const SCANF = 'scanf("%d", &X)';

  test.each([
    ['', SCANF, 'passed'],
    ['Number: ', SCANF, 'passed'],
    ['> ', 'fgets(line, 9, stdin); X = atoi(line)', 'passed'],
    ['> ', "fflush(stdout); read(0, line, 2); X = *line - '0'", 'passed'],
    ['Number:\\n', SCANF, 'wrong-answer'],
  ])('%j before %s is %s when they are ignored', async (prompt, read, outcome) => {
    const check = await exercise('prompts: ignore', ADD);
    expect(outcomes(await check(adding(prompt, read)))).toEqual([outcome]);
  });

  test('count by default, and the case reads as a terminal would show it', async () => {
    const check = await exercise('', ADD);
    const [one] = (await check(adding('? ', SCANF))).cases;
    expect(one).toMatchObject({ outcome: 'wrong-answer', stdout: '? ? sum: 3\n' });
    expect(one?.terminal?.map(({ isInput, text }) => (isInput ? `<${text}>` : text)).join('')).toBe(
      '? <1\n>? <2\n>sum: 3\n',
    );
  });

  test('do not hide a wrong answer', async () => {
    const check = await exercise('prompts: ignore', ADD);
    const [one] = (await check(adding('? ', SCANF, 'a * b'))).cases;
    expect(one?.mismatch).toMatchObject({ expected: 'sum: 3\n', actual: 'sum: 2\n' });
  });
});

describe('a checker', () => {
  // Each use of this sandbox is a new jail, as in service.
  const apart = grading(useSandbox('local'));
  const DIVISOR = {
    'cases/one.in': '12',
    'cases/hidden/two.in': '18',
    'checker.c': main(`int number = 0, divisor = 0;
      fscanf(fopen(argv[1], "r"), "%d", &number); fscanf(fopen(argv[3], "r"), "%d", &divisor);
      printf("%d into %d\\nmore\\n", divisor, number);
      return divisor < 0 ? 2 : number % divisor != 0;`),
  };

  test('decides each case, and only a visible case shows what it says', async () => {
    const check = await apart('compare: checker', DIVISOR);
    expect(outcomes(await check(main('puts("3");')))).toEqual(['passed', 'passed']);
    expect((await check(main('puts("5");'))).cases).toEqual([
      expect.objectContaining({ outcome: 'wrong-answer', message: '5 into 12' }),
      { name: 'two', hidden: true, outcome: 'wrong-answer' },
    ]);
  });

  test('may accept the output with its prompts or without, where those are ignored', async () => {
    const check = await exercise('compare: checker\nprompts: ignore', DIVISOR);
    const asking = (prompt: string, answer: string) =>
      check(main(`printf("${prompt}"); getchar(); puts("${answer}");`));
    expect(outcomes(await asking('5 ', '3'))).toEqual(['passed', 'passed']);
    expect(outcomes(await asking('3 ', '5'))).toEqual(['passed', 'passed']);
    expect(outcomes(await asking('5 ', '7'))).toEqual(['wrong-answer', 'wrong-answer']);
  });

  test.each(['-1', '0'])("that fails on %s is the exercise's fault", async (printed) => {
    const check = await exercise('compare: checker', DIVISOR);
    await expect(check(main(`puts("${printed}");`))).rejects.toThrow(
      'checker.c: it failed on the case "one"',
    );
  });
});

describe('the build', () => {
  const STACK = {
    'provided/fill.h': 'void fill(int *to, int count);\n',
    'provided/fill.c':
      '#include "fill.h"\nvoid fill(int *to, int count) {\n  while (count-- > 0) *to++ = 1;\n}\n',
    'cases/one.out': '1',
  };
  const answer = (count: number) => ({
    'main.c': c('#include "use.h"\nint main(void) { printf("%d", use()); }'),
    'use.h': 'int use(void);\n',
    'use.c': `#include "fill.h"\nint use(void) {\n  int values[2];\n\n  fill(values, ${count});\n  return values[0];\n}\n`,
  });

  test("joins several files with provided ones, and blames the student's call", async () => {
    const check = await exercise('submit: [main.c, use.c, use.h]', STACK);
    expect(await check(answer(2))).toMatchObject({ verdict: 'passed', diagnoses: [] });
    const report = await check(answer(3));
    expect(outcomes(report)).toEqual(['memory-error']);
    expect(report.diagnoses[0]).toMatchObject({ file: 'use.c', line: 5 });
    expect((await check({ ...answer(2), 'use.h': '\nint use(void)' })).verdict).toBe(
      'compile-error',
    );
  });

  test("finds a provided header in angle brackets, and still the system's of the same name", async () => {
    const check = await exercise('', {
      'provided/course.h': '#define WORD "ok"',
      'provided/string.h': '#error',
      'cases/one.out': 'ok',
    });
    expect((await check(`#include <course.h>\n${main('puts(WORD);')}`)).verdict).toBe('passed');
  });

  test.each([
    ['standard: c89', 'for (int at = 0; at < 1; at++) puts("ok"); return 0;', 'compile-error'],
    ['standard: c89', 'puts("ok"); return 0;', 'passed'],
    ['standard: c99', 'int typeof = 0; puts("ok"); return typeof;', 'passed'],
    ['', 'int unused; puts("ok");', 'passed'],
    ['warnings: fail', 'int unused; puts("ok");', 'compile-error'],
    ['warnings: fail', 'puts("ok");', 'passed'],
    ['allowedCalls: [printf]', 'printf("ok\\n");', 'passed'],
    ['allowedCalls: [puts]', 'printf("ok\\n");', 'compile-error'],
    ['allowedCalls: [write]', 'write(1, "ok", strlen("ok"));', 'compile-error'],
    ['allowedCalls: [write]', 'int big[9999] = {0}; write(1, "ok", 2 + big[argc]);', 'passed'],
    ['allowedCalls: [scanf, fputs]', 'scanf(" "); fputs("ok", stdout);', 'passed'],
  ])('with "%s", %s gets %s', async (rule, body, verdict) => {
    const check = await exercise(rule);
    expect((await check(main(body))).verdict).toBe(verdict);
  });
});

describe('leaks: strict', () => {
  test.each([
    ['static int *kept; kept = malloc(4); (void)kept;', 'still-allocated'],
    ['int *held = malloc(4); puts("ok"); exit(!held);', 'still-allocated'],
    ['static char *kept; kept = strdup(argv[0]); (void)kept;', 'still-allocated'],
    ['static char *line; size_t size; getline(&line, &size, stdin);', 'still-allocated'],
    ['static char *text; asprintf(&text, "%d", argc);', 'still-allocated'],
    ['fopen("made", "w");', 'file-left-open'],
    ['open("made", O_CREAT | O_WRONLY, 0600);', 'file-left-open'],
  ])('fails %s, which `fail` lets by', async (body, kind) => {
    const source = main(`\n${body}\nputs("ok");`);
    expect(outcomes(await (await exercise('leaks: fail'))(source))).toEqual(['passed']);
    const report = await (await exercise('leaks: strict'))(source);
    expect(outcomes(report)).toEqual(['leak']);
    expect(report.diagnoses).toMatchObject([{ kind, line: 2 }]);
    expect(report.diagnoses[0]?.evidence[0]?.message.includes('bytes')).toBe(
      kind !== 'file-left-open',
    );
  });

  test("does not blame a program for the C library's own blocks", async () => {
    const check = await exercise('leaks: strict');
    const source = `#include <locale.h>\n#include <time.h>\n${main(`time_t now = 0; char *line = NULL; size_t size;
      setlocale(LC_ALL, "C.UTF-8"); localtime(&now); strerror(9999); getline(&line, &size, stdin); free(line);
      freopen("/dev/null", "r", stdin); getchar(); fclose(fdopen(open("/dev/null", O_RDONLY), "r"));
      close(open("/dev/null", O_RDONLY)); puts("ok");`)}`;
    expect(await check(source)).toMatchObject({ verdict: 'passed', diagnoses: [] });
  });
});

describe('memoryErrors: warn', () => {
  const overrun = (word: string) =>
    main(`char *text = malloc(2);\nstrcpy(text, "${word}"); puts(text); free(text);`);

  test('passes the right output, shows it, and still explains the error', async () => {
    const report = await (await exercise('memoryErrors: warn'))(overrun('ok'));
    expect(report).toMatchObject({ score: 1, cases: [{ outcome: 'passed', stdout: 'ok\n' }] });
    expect(report.diagnoses).toMatchObject([
      { misconception: 'missing-terminator', severity: 'warning' },
    ]);
  });

  test.each([overrun('no'), main('puts("ok"); fflush(stdout); *(int *)argv[1] = 0;')])(
    'does not pass a wrong output or a crash: %#',
    async (source) => {
      expect((await (await exercise('memoryErrors: warn'))(source)).score).toBe(0);
    },
  );
});

test("a function's printing counts only with `printed: compare`, and it can read files/", async () => {
  const greeting = (word: string) =>
    c(`void greet(void) { printf("${word} %d\\n", access("name", R_OK)); }`);
  const files = {
    'files/name': '',
    'solution.c': greeting('Hello'),
    'driver.c': '#include "pointerlab.h"\nvoid greet(void);\nCASE("one") { greet(); }',
  };
  expect((await (await exercise('', files, 'function'))(greeting('Bye'))).score).toBe(1);
  const check = await exercise('printed: compare', files, 'function');
  expect((await check(greeting('Hello'))).score).toBe(1);
  expect((await check(greeting('Bye'))).cases[0]?.mismatch).toMatchObject({
    expected: 'Hello 0\n',
    actual: 'Bye 0\n',
  });
});

test('an unset value that only the test uses is not said to be used by its malloc', async () => {
  const making = (call: string) => c(`int *make(void) { return ${call}; }`);
  const driver = c(`#include "pointerlab.h"
    int *make(void);
    CASE("one") { int *made = make(); pl_observe_int("it", *made); free(made); }`);
  const check = await exercise(
    '',
    { 'solution.c': making('calloc(1, 4)'), 'driver.c': driver },
    'function',
  );
  const { diagnoses } = await check(making('malloc(sizeof(int))'));
  expect(diagnoses[0]?.explanation).toContain('The test uses part of this block');
});
