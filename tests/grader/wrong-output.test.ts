import { beforeAll, describe, expect, test } from 'vitest';
import { mapFiles, type FileSet } from '../../common/files.ts';
import { grade } from '../../grader/grading/grade.ts';
import type { Job } from '../../sandbox/protocol/job.ts';
import type { Pool } from '../../sandbox/run/pool.ts';
import { c, useSandbox } from '../support/sandbox.ts';

const sandbox = useSandbox();

function program(input: string, output: string, settings = ''): FileSet {
  return {
    'exercise.yaml': `title: Sample\nkind: program\n${settings}\n`,
    'cases/one.in': input,
    'cases/one.out': output,
  };
}

/** The body starts on line 2, and has `n`. */
function main(body: string): string {
  return c(`int main(void) { int n = 0;\n${body} }`);
}

const READ = 'scanf("%d", &n);';

describe('counting to three', () => {
  let check: Awaited<ReturnType<typeof sandbox.exercise>>;
  beforeAll(async () => {
    check = await sandbox.exercise(program('3\n', 'Café: 1 2 3\nMean 2.00\n'));
  });
  const LABEL = 'printf("Café:");';
  const ITEMS = 'for (int i = 1; i <= n; i++) printf(" %d", i);';
  const MEAN = 'printf("\\nMean %.2f\\n", (n + 1) / 2.0);';

  test.each<[string, string[], string | null, number, string]>([
    [
      'a newline left out',
      [READ, LABEL, ITEMS, MEAN.replace('\\n', '')],
      'output-spacing',
      4,
      'Line 4 prints nothing after `2 3`, where the expected output has a newline.',
    ],
    [
      'a letter of two bytes, put out one by one',
      [READ, 'fputs("Caf", stdout);', 'putchar(0xc3); putchar(0x89);', 'putchar(58);', ITEMS, MEAN],
      'output-letter-case',
      4,
      'Line 4 prints `CafÉ` where the expected output has `Café`.',
    ],
    [
      'too many digits',
      [READ, LABEL, ITEMS, MEAN.replace('.2', '')],
      'output-precision',
      5,
      '6 digits after the point, and not 2. It is `(n + 1) / 2.0`, printed with `%f`.',
    ],
    [
      'a prompt',
      ['puts("How many?");', READ, LABEL, ITEMS, MEAN],
      'output-extra-prompt',
      2,
      'Line 2 prints `How many?` before the program reads input',
    ],
    [
      'a prompt when the input has run out',
      [READ, LABEL, ITEMS, MEAN, `printf("Again? "); ${READ}`],
      'output-extra-prompt',
      6,
      'Line 6 prints `Again?` before the program reads input',
    ],
    [
      'a terminator, by write',
      [READ, 'write(1, "Café:", sizeof "Café:");', ITEMS, MEAN],
      'output-invisible-character',
      3,
      'Line 3 prints `\\0`, the character that ends a string, after `Café:`.',
    ],
    [
      'a loop that starts early',
      [READ, LABEL, ITEMS.replace('= 1', '= 0'), MEAN],
      'output-item-too-many',
      4,
      'does not have `0` there. It runs in the loop on line 4.',
    ],
    [
      'a loop that stops early',
      [READ, LABEL, ITEMS.replace('<=', '<'), MEAN],
      'output-item-too-few',
      4,
      'has `3` just after what line 4 prints.',
    ],
    [
      'a misspelt word',
      [READ, LABEL, ITEMS, MEAN.replace('Mean', 'Meen')],
      'output-wording',
      5,
      'Line 5 prints `Meen 2.00` where the expected output has `Mean 2.00`.',
    ],
    [
      'a misspelt word, by puts',
      [READ, 'puts("Cafe: 1 2 3");'],
      'output-wording',
      3,
      'Line 3 prints `Cafe: 1 2 3` where the expected output has `Café: 1 2 3`.',
    ],
    [
      'a wrong value',
      [READ, LABEL, ITEMS, 'double mean = n / 2;', 'printf("\\nMean %.2f\\n", mean);'],
      null,
      6,
      'Line 6 prints `1.00` where the expected output has `2.00`. It comes from `mean`. `mean` is set only on line 5.',
    ],
    [
      'a print that is never reached',
      [READ, LABEL, ITEMS, 'if (n > 3)', MEAN],
      null,
      5,
      'Line 6 has that text, but printed nothing in this case. It runs only if `n > 3` on line 5 is true.',
    ],
    [
      'the other message',
      [READ, 'if (n)', 'puts("Empty");', `else ${LABEL}`],
      null,
      3,
      'Line 4 prints `Empty` where the expected output has `Café: 1 2 3`. That is more like the text on line 5.',
    ],
    [
      'an answer on stderr',
      [READ, 'fprintf(stderr, "Café:");', 'if (!n) puts("none");'],
      null,
      4,
      'only `stdout` is compared.',
    ],
  ])('%s', async (_, lines, misconception, line, words) => {
    const { diagnoses } = await check(main(lines.join('\n')));
    expect(diagnoses).toMatchObject([
      {
        misconception,
        kind: 'wrong-output',
        severity: 'error',
        line,
        explanation: expect.stringContaining(words),
        cases: ['one'],
      },
    ]);
  });

  test.each([
    [
      'waited in a buffer',
      'static char room[99]; setvbuf(stdout, room, _IOFBF, 99);\nprintf("café:");\nfflush(stdout);',
    ],
    ['went by a way that is not marked', 'printf("Caf"); fflush(stdout);\ndprintf(1, "É:");'],
  ])('no line is blamed for output that %s', async (_, body) => {
    const { diagnoses } = await check(main(`${READ} ${body}`));
    expect(diagnoses).toMatchObject([{ misconception: 'output-letter-case', line: null }]);
  });
});

test('ignored prompts do not shift the blame', async () => {
  const check = await sandbox.exercise(program('3\n', 'Got 3\nDone\n', 'prompts: ignore'));
  const report = await check(
    main(
      `printf("Give me a number, any number: "); ${READ}\nprintf("Got %d\\n", n);\nputs("done");`,
    ),
  );
  expect(report.diagnoses).toMatchObject([{ misconception: 'output-letter-case', line: 4 }]);
});

test("what provided code prints falls on the student's call, in its own file", async () => {
  const { prepared } = await sandbox.exercise({
    ...program('', 'Hello\n', 'submit: [main.c, greet.c]'),
    'provided/say.c': '#include <stdio.h>\nvoid say(const char *text) { puts(text); }\n',
  });
  const files = {
    'main.c': 'void greet(void);\nint main(void) { greet(); }\n',
    'greet.c': 'void say(const char *);\nvoid greet(void) {\n  say("hello");\n}\n',
  };
  const report = await grade(
    sandbox.pool(),
    prepared,
    mapFiles(files, (text) => Buffer.from(text)),
  );
  expect(report.diagnoses).toMatchObject([
    { misconception: 'output-letter-case', file: 'greet.c', line: 3 },
  ]);
});

test("a function's printing is traced to its line", async () => {
  const check = await sandbox.exercise({
    'exercise.yaml': 'title: Show\nkind: function\nprinted: compare\n',
    'exercise.h': 'void show(int value);\n',
    'solution.c': c('void show(int value) { printf("[%d]\\n", value); }'),
    'driver.c': `#include <stdio.h>\n#include "exercise.h"\n#include "pointerlab.h"
      CASE("seven") { pl_input("show(7)"); puts("calling"); show(7); }`,
  });
  const report = await check(c('void show(int value) {\nprintf("[ %d]\\n", value); }'));
  expect(report.diagnoses).toMatchObject([{ misconception: 'output-spacing', line: 2 }]);
});

test('a slip in a file is named, with no line', async () => {
  const check = await sandbox.exercise({
    ...program('', ''),
    'cases/one.expected/log.txt': 'ok\n',
  });
  const report = await check(
    main('FILE *log = fopen("log.txt", "w"); fputs("ok", log); fclose(log); return n;'),
  );
  expect(report.diagnoses).toMatchObject([
    {
      misconception: 'output-spacing',
      line: null,
      explanation: expect.stringContaining('In log.txt, the program writes nothing after `ok`'),
    },
  ]);
});

describe('with several cases', () => {
  let check: Awaited<ReturnType<typeof sandbox.exercise>>;
  beforeAll(async () => {
    check = await sandbox.exercise({
      ...program('1\n', 'Twice 2\n', 'leaks: warn'),
      'cases/two.in': '20\n',
      'cases/two.out': 'Twice 40\n',
      'cases/hidden/large.in': '7654321\n',
      'cases/hidden/large.out': 'Too large 15308642\n',
    });
  });

  /** The report, and each job that is not a checker's or a build's. */
  async function watched(source: string) {
    const jobs: string[] = [];
    const name = (job: Job): string =>
      'lane' in job
        ? `${job.lane} ${String(job.stdin).trim()} ${job.task.split(' ')[4]}`
        : (job.command[0] ?? '');
    const pool: Pool = {
      ...sandbox.pool(),
      use: (work) =>
        sandbox.pool().use((jail) =>
          work({
            ...jail,
            run: (job) => {
              jobs.push(name(job));
              return jail.run(job);
            },
          }),
        ),
    };
    const report = await grade(pool, check.prepared, { 'submission.c': Buffer.from(source) });
    return {
      report,
      marked: jobs.filter((job) => /p$|addr2line/.test(job) && !job.endsWith('objdump')),
    };
  }

  test('one run of the case that tells the most gives one diagnosis', async () => {
    const { report, marked } = await watched(
      main(`${READ}\nprintf("Twice %d%s", n > 1 ? 2 * n : 3, n > 1 ? ".0" : "");`),
    );
    expect(report.diagnoses).toMatchObject([{ misconception: 'output-precision', cases: ['two'] }]);
    expect(marked).toEqual(['plain 20 -tp', '/usr/bin/addr2line']);
  });

  test('a right answer costs nothing more', async () => {
    const { report, marked } = await watched(
      main(`${READ} printf("%s %d", n > 99 ? "Too large" : "Twice", 2 * n);`),
    );
    expect([report.verdict, marked]).toEqual(['passed', []]);
  });

  test('a hidden case gives one line and a lesson, and nothing of its text', async () => {
    const { diagnoses } = await check(
      main(`${READ} if (n < 99) return !printf("Twice %d", 2 * n);
        char *lost = malloc(1); *lost = 0; lost = NULL;
        printf("too large %d", 2 * n);`),
    );
    expect(diagnoses).toMatchObject([
      { misconception: 'output-letter-case', line: 4, evidence: [], cases: ['large'] },
    ]);
    expect(JSON.stringify(diagnoses)).not.toMatch(/oo large|7654321|15308642/);
  });

  test("a hidden case's text does not choose among prints that never ran", async () => {
    const { diagnoses } = await check(
      main(`${READ} if (n < 99) printf("Twice %d", 2 * n);
        if (n < 0) puts("Too small");
        if (n < 0) puts("Too large");`),
    );
    expect(diagnoses).toMatchObject([{ title: 'No answer is printed', line: null }]);
  });
});
