// A warmed jail runs two cases at once. That must never change what a program gets.
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { grade } from '../../grader/grading/grade.ts';
import { prepare, type Prepared } from '../../grader/grading/prepare.ts';
import { connect, type Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { sharing } from '../../sandbox/run/pool.ts';
import { c, engineNamed, outcomes } from '../support/sandbox.ts';

/** It copies the number in its case's file to another file, and prints it. */
const program = (slip = '') =>
  c(`int main(void) {
      int number; FILE *given = fopen("given", "r"); fscanf(given, "%d", &number); fclose(given);
      FILE *made = fopen("made", "wx"); fprintf(made, "%d", number); fclose(made);
      ${slip}
      printf("%d\\n", number); }`);

const CASES = ['1', '2', '3', 'hidden/4', 'hidden/5'];

describe.skipIf(!inject('hasDocker') || process.arch !== 'x64')('twin harnesses', () => {
  let cold: Supervisor;
  let warm: Supervisor;
  let prepared: Prepared;

  beforeAll(async () => {
    const engine = await engineNamed('docker');
    [cold, warm] = await Promise.all([connect(engine), connect(engine)]);
    await warm.warmUp();
    const files = CASES.flatMap((name) => [
      [`cases/${name}.files/given`, name.slice(-1)],
      [`cases/${name}.expected/made`, name.slice(-1)],
    ]);
    const exercise = parseExercise('sample', {
      'exercise.yaml': 'title: Copy\nkind: program\nleaks: fail\nlimits: { cpuSeconds: 0.3 }\n',
      'solution.c': program(),
      ...Object.fromEntries(files),
    });
    prepared = await prepare(sharing(cold), exercise);
    return () => Promise.all([cold.destroy(), warm.destroy()]);
  });

  /** The report, and the cases that entered the jail together. */
  async function gradeIn(jail: Supervisor, source: string) {
    const groups: string[] = [];
    const watched: Supervisor = {
      ...jail,
      runTogether(group) {
        const given = Object.entries(group.files).filter(([name]) => name.endsWith('/given'));
        groups.push([...new Set(given.map(([, number]) => String(number)))].join('+'));
        return jail.runTogether(group);
      },
    };
    const report = await grade(sharing(watched), prepared, { 'submission.c': Buffer.from(source) });
    return { report, groups: groups.filter(Boolean) };
  }

  test('take two cases at once, but never a hidden one beside a visible one', async () => {
    expect((await gradeIn(warm, program())).groups).toEqual(['1+2', '3', '4+5']);
    expect((await gradeIn(cold, program())).groups).toEqual(['1', '2', '3', '4', '5']);
  });

  test.each([
    ['', 'passed'],
    ['number += 1;', 'wrong-answer'],
    ['int *unset = malloc(4); if (*unset) number = 0; free(unset);', 'memory-error'],
    ['int few[2]; few[number] = 0;', 'memory-error'],
    ['made = malloc(9); made = NULL;', 'leak'],
    ['for (;;) {}', 'time-limit'],
    ['fclose(fopen("/tmp/outside", "wx"));', 'passed'],
  ])('"%s" in the second of two cases is that case alone, and %s', async (slip, outcome) => {
    const source = program(`if (number == 2 || number == 5) { ${slip} }`);
    const [alone, together] = [await gradeIn(cold, source), await gradeIn(warm, source)];

    expect(outcomes(together.report)).toEqual(['passed', outcome, 'passed', 'passed', outcome]);
    expect(together.report.diagnoses).toEqual(alone.report.diagnoses);
  });
});
