// What may leave a jail: nothing of a hidden case, and no bytes that are unsafe to show.
import { expect, test } from 'vitest';
import { assess } from '../../../grader/grading/assess.ts';
import { planFor } from '../../../grader/grading/grade.ts';
import type { Job } from '../../../sandbox/protocol/job.ts';
import { sharing } from '../../../sandbox/run/pool.ts';
import { c, TWICE } from '../../support/sandbox.ts';
import { onEachEngine } from './hostile.ts';

onEachEngine(({ pool, prepared, hostile, printedBy }) => {
  test.each([
    ['function', 'patient', TWICE['solution.c'].replace('solution-marker', '')],
    ['program', 'program', c('int main(void) { int n; scanf("%d", &n); printf("%d", 2 * n); }')],
  ] as const)(
    'of a %s exercise, nothing hidden enters before the visible cases are over',
    async (kind, exercise, source) => {
      const plan = planFor(await prepared(exercise), 0);
      const { cases } = plan;
      const sent: Job[] = [];
      const report = await pool().use((jail) =>
        assess(
          sharing({
            ...jail,
            run: (job) => (sent.push(job), jail.run(job)),
            runTogether(group) {
              sent.push(...group.parts.map((part) => ({ ...group, ...part })));
              return jail.runTogether(group);
            },
          }),
          { 'submission.c': source },
          plan,
        ),
      );
      const bytesOf = (jobs: Job[]) =>
        Buffer.concat(
          jobs
            .flatMap((job) => [
              ...Object.values(job.files),
              job.stdin ?? '',
              'task' in job ? job.task : '',
            ])
            .map((part) => Buffer.from(part)),
        );
      const lastVisible = sent.findIndex((job) => 'lane' in job && job.lane === 'valgrind');
      const [early, late] = [
        bytesOf(sent.slice(0, lastVisible + 1)),
        bytesOf(sent.slice(lastVisible + 1)),
      ];
      const constant = Buffer.from(Int32Array.of(7654321).buffer);
      const hiddenInputs =
        kind === 'program'
          ? ['7654321']
          : [constant, 'hidden-marker-text', 'hidden-marker-table', cases[1]?.driver?.seed ?? ''];

      expect(report.verdict).toBe('passed');
      expect(hiddenInputs.map((input) => [early.includes(input), late.includes(input)])).toEqual(
        hiddenInputs.map(() => [false, true]),
      );
      expect(bytesOf(sent).toString('latin1')).not.toMatch(
        /15308642|driver-marker|solution-marker/,
      );
    },
  );

  test('a hidden input cannot come back through a visible case, an output or a diagnosis', async () => {
    const report = await hostile(
      c(`int main(void) {
          char input[32] = "", stash[32] = ""; fgets(input, sizeof input, stdin); input[strcspn(input, "\\n")] = 0;
          FILE *file = fopen("/tmp/stash", "a+"); if (!fgets(stash, sizeof stash, file)) *stash = 0; fputs(input, file); fclose(file);
          printf("[%s] %s", stash, input); fprintf(stderr, "%s", input);
          if (atoi(input) < 1000) return 0;
          dprintf(201, "submission.c:2:1: runtime error: %s\\nsubmission.c:3:1: runtime error: %s\\n", input, input);
          char *block = malloc(atoi(input)); block[atoi(input)] = 0; }`),
      'program',
    );
    expect(report.cases[0]?.stdout).toBe('[] 21');
    expect(report.cases[1]).toEqual({ name: 'large', hidden: true, outcome: 'memory-error' });
    expect(report.diagnoses).toMatchObject([
      { kind: 'out-of-bounds', line: 7, evidence: [], cases: ['large'] },
      { kind: 'wrong-output', line: 4, cases: ['small'] },
    ]);
  });

  test('output of any bytes comes back as safe text', async () => {
    expect(await printedBy('fwrite("a\\0b\\xff\\x1b[2Jé", 1, 10, stdout);')).toBe(
      'a\\0b\\xff\\x1b[2Jé',
    );
  });
});
