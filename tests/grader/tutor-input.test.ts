// What the catalogue's programs cannot show, since they are run with no input and no exercise.
import { expect, test } from 'vitest';
import type { Report } from '../../grader/grading/report.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

function program(body: string): string {
  return c(`int main(void) { ${body} return 0; }`);
}

function firstIs(misconception: string, line: number, words: string): object {
  const first = { misconception, line, explanation: expect.stringContaining(words) };
  return { diagnoses: expect.objectContaining({ 0: expect.objectContaining(first) }) };
}

const SUM = {
  'exercise.yaml': 'title: Sum\nkind: program\nleaks: strict\nlimits: { cpuSeconds: 0.3 }\n',
  'cases/pair.in': '3\n4\n',
  'cases/pair.out': '7\n',
};

test.each([
  {
    name: 'a decimal point that %d leaves behind is quoted',
    body: 'int a, b; scanf("%d", &a);\nscanf("%d", &b);\nprintf("%d", a + b);',
    input: '3.5 4\n',
    first: ['unchecked-read', 2, 'next in the input came `.5 4`'],
  },
  {
    name: 'of two reads on one line, the one that failed is named',
    body: 'int a, b;\nscanf("%d", &a); scanf("%d", &b);\nprintf("%d", a + b);',
    input: '3\n',
    first: ['unchecked-read', 2, 'That left `b` without a value'],
  },
  {
    name: 'a loop that tests only for EOF is stuck on a word',
    body: 'int n = 0;\nwhile (scanf("%d", &n) != EOF)\nputs("again");',
    input: '1 stop\n',
    first: ['unchecked-read', 2, 'came to `stop`'],
  },
  {
    name: 'an endless loop is blamed on the test that breaks out of it',
    body: "while (1) { int next = getchar();\nif (next == '.') break;\nputchar(next); }",
    input: 'no full stop',
    first: ['eof-ignored', 2, 'returned EOF every time'],
  },
  {
    name: 'a loop that skips bad input and tries again never sees the end',
    body: 'int n;\nwhile (scanf("%d", &n) != 1) { getchar(); puts("again"); }',
    input: 'none\n',
    first: ['eof-ignored', 2, 'returned EOF every time'],
  },
  {
    name: 'the length of an array is blamed on the empty input',
    body: 'int n;\nscanf("%d", &n);\nchar row[n]; memset(row, 0, n); puts(row);',
    input: '',
    first: ['empty-input', 2, 'The input was empty'],
  },
  {
    name: 'an empty input that the program deals with does not excuse an overrun',
    body: 'int n, a[3]; if (scanf("%d", &n) != 1) n = 3;\nfor (int i = 0; i <= n; i++) a[i] = i; printf("%d", a[0]);',
    input: '',
    first: ['off-by-one', 2, '`a[i]`'],
  },
  {
    name: 'a list that is read one item short is blamed on its loop',
    body: 'int n, a[9], sum = 0; scanf("%d", &n);\nfor (int i = 1; i < n; i++) scanf("%d", &a[i]);\nwhile (n > 0) sum += a[--n];\nprintf("%d", sum);',
    input: '2 5 6\n',
    first: ['unfilled-element', 2, 'one element fewer than `n`'],
  },
  {
    name: 'gets is warned of even when the line fits',
    body: 'char line[20];\ngets(line); puts(line);',
    input: 'short\n',
    first: ['unbounded-read', 2, 'never told how much room `line` has'],
  },
] as const)('$name', async ({ body, input, first: [misconception, line, words] }) => {
  expect(await sandbox.run(program(body), input)).toMatchObject(
    firstIs(misconception, line, words),
  );
});

test('a newline or a missing value that the program allows for gets no diagnosis', async () => {
  const source = program(`int count, next, scale = 1; char line[20] = "";
    scanf("%d", &count); fgets(line, sizeof line, stdin); fgets(line, sizeof line, stdin);
    sscanf(line, "%d %d", &count, &scale); scanf("%d", &count);
    while ((next = getchar()) != EOF) count += scale * next;
    printf("%d", count);`);
  expect(await sandbox.run(source, '1\n2\n3\nabc')).toMatchObject({
    verdict: 'passed',
    diagnoses: [],
  });
});

test('a wrong answer, a limit and a strict leak each get their cause', async () => {
  const check = await sandbox.exercise(SUM);
  const grade = (body: string): Promise<Report> => check(program(body));
  expect(
    await grade('int a = 0, b = 0;\nscanf("%d,%d", &a, &b);\nprintf("%d\\n", a + b);'),
  ).toMatchObject(firstIs('unchecked-read', 2, 'read only 1 of its 2 values'));
  expect(
    await grade(`int a; char b; scanf("%d", &a);\nscanf("%c", &b);\nprintf("%d\\n", a + b - '0');`),
  ).toMatchObject(firstIs('leftover-newline', 2, 'took that newline into `b`'));
  expect(await grade('\nunsigned turn;\nwhile ((turn | 1) != 0) turn++;')).toMatchObject(
    firstIs('uninitialised-value', 2, '`turn` is declared here with no value'),
  );
  const open = await grade('puts("7");\nFILE *log = fopen("log", "w"); if (!log) return 1;');
  expect(open.cases[0]?.outcome).toBe('leak');
  expect(open).toMatchObject(firstIs('file-not-closed', 2, '`log`'));
});

test('a hidden case that is empty cannot be told from one that does not fit', async () => {
  const source = program('int a, b;\nscanf("%d %d", &a, &b);\nprintf("%d\\n", a + b);');
  const diagnosesWith = async (input: string): Promise<Report['diagnoses']> => {
    const hidden = { 'cases/hidden/odd.in': input, 'cases/hidden/odd.out': '0\n' };
    return (await (await sandbox.exercise({ ...SUM, ...hidden }))(source)).diagnoses;
  };
  const [empty, unfitting] = [await diagnosesWith(''), await diagnosesWith('secret\n')];
  expect(empty).toMatchObject([{ misconception: 'unchecked-read', line: 2, cases: ['odd'] }]);
  expect(unfitting).toEqual(empty);
});

test('the answer of a recursive call that is dropped is blamed on the call', async () => {
  const report = await sandbox.run(
    c(`int gcd(int a, int b) { if (b == 0) return a;
      gcd(b, a % b);
      }
      int main(void) { if (gcd(8, 6)) puts("done"); }`),
  );
  expect(report.diagnoses).toMatchObject([{ misconception: 'missing-return', line: 2 }]);
});
