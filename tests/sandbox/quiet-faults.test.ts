// Faults that neither checker sees by itself, each kind beside correct code that looks like it.
import { expect, test } from 'vitest';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

const PRELUDE =
  'struct record { char code[4]; char label[6]; int count; }; int table[9][16]; ' +
  'struct old { int length; char text[1]; }; struct flexible { int length; char text[]; }; ';

/** Line 2 prepares, and line 3 has the statements. `fill` is on line 1. */
async function run(setUp: string, statements: string) {
  const { cases, diagnoses } = await sandbox.run(
    c(`${PRELUDE} void fill(int (*rows)[16], int row, int column) { rows[row][column] = 1; }
      int main(void) { struct record one = {0}, many[3] = {0}, *at = &many[1]; FILE *file = fopen("f", "w+"); ${setUp}
      ${statements}
      (void)one; (void)at; (void)file; }`),
    'abcdefgh 12\n',
  );
  const errors = diagnoses.filter(({ severity }) => severity === 'error');
  const seen = errors.map(({ kind, evidence }) => `${kind} on ${evidence[0]?.line}`);
  return { outcome: cases[0]?.outcome, seen, errors };
}

const WORD = 'char word[] = "abcdef"; volatile size_t size = 7;';

test.each([
  [WORD, 'strcpy(one.label, word);'],
  [WORD, 'strcpy(at->code, word);'],
  [`${WORD} struct record *made = malloc(sizeof *made);`, 'strcpy(made->code, word); free(made);'],
  [WORD, 'strcat(many[size - 7].code, word);'],
  [WORD, 'strncat(one.code, word, size);'],
  [WORD, 'strncpy(one.code, word, size);'],
  [WORD, 'memcpy(one.code, word, size);'],
  [WORD, 'memset(at->code, 0, size);'],
  [WORD, 'sprintf(one.code, "%s", word);'],
  [WORD, 'snprintf(one.code, size, "%s", word);'],
  [WORD, 'fgets(one.code, size, stdin);'],
  [WORD, 'fread(one.code, 1, size, stdin);'],
  ['', 'scanf("%s %d", one.code, &one.count);'],
  ['int n;', 'sscanf("1 x abcde", "%d %*s %n%[a-z]", &one.count, &n, one.code);'],
  [`${WORD} char names[3][4];`, 'strcpy(names[size - 7], word);'],
])('running into the next member or row is out of bounds: %s %s', async (setUp, statements) => {
  expect(await run(setUp, statements)).toMatchObject({
    outcome: 'memory-error',
    seen: ['out-of-bounds on 3'],
  });
});

test("the explanation has the array's own name and size", async () => {
  const { errors } = await run(WORD, 'strcpy(at->code, word);');
  expect(errors[0]?.explanation).toContain('stores 7 bytes in `at->code`, which holds 4');
});

test.each([
  ['', 'fill(table, -1, 0);'],
  ['', 'fill(table, 9, 15);'],
  ['static int set[9][16] = {{1}};', 'fill(set, -1, 0);'],
  [
    'int (*first)[16] = calloc(2, 64), (*second)[16] = calloc(2, 64);',
    'fill(second, -1, 0); free(first); free(second);',
  ],
])('a row outside a table is out of bounds: %s %s', async (setUp, statements) => {
  expect(await run(setUp, statements)).toMatchObject({
    outcome: 'memory-error',
    seen: ['out-of-bounds on 1'],
  });
});

test.each([3, 12, 40, 100])(
  'the row before a local table of %i by the same is out of bounds',
  async (side) => {
    const { diagnoses } = await sandbox.run(
      `void fill(int side, int rows[side][side]) { rows[-1][0] = 1; }
    int main(void) { int local[${side}][${side}] = {{0}}; fill(${side}, local); return local[0][0]; }`,
    );
    expect(diagnoses).toMatchObject([{ kind: 'out-of-bounds', line: 1 }]);
  },
);

const THREE_SET = 'char marks[4]; memset(marks, 65, 3); int scores[3]; scores[0] = scores[2] = 1;';

test.each([
  'fputc(marks[3], file);',
  'putc(marks[3], file);',
  'fputc(marks[3], stderr);',
  'fprintf(file, "<%c>", marks[3]);',
  'fwrite(marks, 1, 4, file);',
  'fwrite(marks, sizeof marks, 1, file);',
  'fwrite(scores, sizeof *scores, 3, file);',
])('writing an unset value to a file is a memory error: %s', async (statements) => {
  expect(await run(THREE_SET, statements)).toMatchObject({
    outcome: 'memory-error',
    seen: ['uninitialised-value on 3'],
  });
});

test.each([
  ['stdin', 'getchar();'],
  ['stdin', 'scanf("%d", &one.count);'],
  ['stdin', 'fgets(one.code, 4, stdin);'],
  ['stdin', 'fclose(stdin);'],
  ['stdout', 'puts("late");'],
  ['stderr', 'fputs("late", stderr);'],
])('using %s after closing it is a memory error: %s', async (stream, statements) => {
  const report = await run(`fclose(${stream});`, statements);
  expect(report).toMatchObject({ outcome: 'memory-error', seen: ['use-after-close on 3'] });
  expect(report.errors[0]?.explanation).toContain(`Line 2 had already closed \`${stream}\`.`);
});

test.each([
  'strcpy(one.code, "abc"); strcat(strcpy(at->label, one.code), "de"); strncpy(one.code, "abcdef", 4);',
  'memset(one.code, 0, sizeof one); memcpy(&at->code, &one, 16); memcpy(one.code, at, 4);',
  'volatile int cells = 9 * 16; memset(table[0], 0, cells * 4); memset(*table, 0, cells * 4);',
  'scanf("%3s%5c %d", one.code, one.label, &one.count); scanf("%s", at->code); scanf(" ");',
  'memset(&one, 65, sizeof one); sscanf("abcd 5", "%4c %d %s", one.code, &at->count, one.label);',
  'snprintf(one.code, sizeof one.code, "%d", rand() + 12345); fgets(one.label, 6, stdin);',
  'struct old *old = malloc(99); strcpy(old->text, "a long text"); free(old);',
  'struct flexible *last = malloc(99); strcpy(last->text, "a long text"); free(last);',
  'int n = 3, row = 0; char rows[n][n + 5]; strcpy(rows[row++], "a"); assert(row == 1);',
  'int next = 0; sscanf("a", "%s", many[next++].code); assert(next == 1);',
  'memcpy(one.code, (char[]){1, 2, 3}, 3);',
  'char *strcpy(char *, const char *); strcpy(one.code, "a");',
  'struct { int (*scanf)(const char *); } own = {atoi}; assert(own.scanf("4") == 4);',
  'fill(table + 1, -1, 0); fill(table, 8, 15);',
  'struct { char grade; double mean; char initial; } padded; padded.grade = padded.initial = 65; padded.mean = 1; ' +
    'fwrite(&padded, sizeof padded, 1, file); fwrite(&padded, 1, sizeof padded, file);',
  'struct { int id; char grade; } small; small.id = 0x41414141; small.grade = 65; fwrite(&small, sizeof small, 1, file);',
  'char name[40]; strcpy(name, "short"); fwrite(name, 1, sizeof name, file); fwrite(name, sizeof name, 1, file);',
  'fclose(stdin); fclose(stdout); fclose(stderr);',
  'fputs("7", file); fflush(file); fclose(stdin); assert(freopen("f", "r", stdin) && getchar() == 55);',
  'setbuf(stdin, NULL); fclose(stdout); assert(getchar() == 97);',
])('this is correct: %s', async (statements) => {
  expect(await run('', statements)).toMatchObject({ outcome: 'passed', seen: [] });
});

test.each([
  'int pair[2], at = 2; pair[at] = 0; return *pair;',
  'int *none = NULL; return *none;',
  'char *block = malloc(1); free(block); free(block);',
  'abort();',
  'for (;;) {}',
  'struct { char text[2]; int after; } one; strcpy(one.text, getenv("HOME"));',
])('an unfinished line is shown, once, after %s', async (statements) => {
  const report = await sandbox.run(c(`int main(void) { printf("whole\\n1 2 "); ${statements} }`));
  expect(report).toMatchObject({ verdict: 'failed', cases: [{ stdout: 'whole\n1 2 ' }] });
});
