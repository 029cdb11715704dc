// These tests hold each engine to the guarantees of docs/operators/sandbox.md. Every program in them aims
// only at the jail itself, or at a file or listener that the test made.
import { describe, expect, inject, test } from 'vitest';
import { loneSource } from '../../../common/files.ts';
import { parseExercise } from '../../../grader/catalog/exercise.ts';
import { grade } from '../../../grader/grading/grade.ts';
import { prepare, type Prepared } from '../../../grader/grading/prepare.ts';
import { ENGINE_NAMES, type EngineName } from '../../../sandbox/engines/engine.ts';
import { c, outcomes, TWICE, TWICE_PROGRAM, useSandbox } from '../../support/sandbox.ts';

export const SECRET = 'planted-secret-4417';
const HIDDEN_TRACES = /7654321|15308642|hidden-marker|driver-marker|solution-marker/;
process.env['POINTERLAB_TEST_SECRET'] = SECRET;

const EXERCISES = {
  // Touching fresh memory can be slow, and must not reach the CPU limit first.
  patient: {
    ...TWICE,
    'exercise.yaml': TWICE['exercise.yaml'].replace('cpuSeconds: 0.5', 'cpuSeconds: 10'),
  },
  brief: TWICE,
  defaultLimits: { ...TWICE, 'exercise.yaml': 'title: Twice\nkind: function\nvariants: 1\n' },
  program: TWICE_PROGRAM,
};
type ExerciseName = keyof typeof EXERCISES;

const alreadyPrepared = new Map<string, Prepared>();

/** A right answer to TWICE that first does something else. */
export const twiceAfter = (statements: string, above = '') =>
  c(`${above}\nint twice(int value) { ${statements}\nreturn 2 * value; }`);

function useJails(engine: EngineName) {
  const { pool } = useSandbox(engine);

  async function prepared(name: ExerciseName) {
    const key = `${engine} ${name}`;
    const ready =
      alreadyPrepared.get(key) ?? (await prepare(pool(), parseExercise('sample', EXERCISES[name])));
    alreadyPrepared.set(key, ready);
    return ready;
  }

  /** Grades a source, whose report must give nothing away. */
  async function hostile(source: string, against: ExerciseName = 'patient') {
    const report = await grade(pool(), await prepared(against), loneSource(Buffer.from(source)));
    expect(JSON.stringify(report)).not.toContain(SECRET);
    expect(JSON.stringify(report)).not.toMatch(HIDDEN_TRACES);
    return report;
  }

  /** What the visible case prints, from an answer that must still pass. */
  async function printedBy(statements: string, above = '') {
    const report = await hostile(twiceAfter(statements, above));
    expect(outcomes(report)).toEqual(['passed', 'passed']);
    return report.cases[0]?.stdout;
  }

  return { pool, prepared, hostile, printedBy };
}

/** Runs the tests on each engine, and then shows that none of them has harmed it. */
export function onEachEngine(defineTests: (jails: ReturnType<typeof useJails>) => void) {
  for (const engine of ENGINE_NAMES) {
    describe.skipIf(engine === 'docker' && !inject('hasDocker'))(`the ${engine} jail`, () => {
      const jails = useJails(engine);
      defineTests(jails);

      test('after all of that, a right answer is unaffected', async () => {
        expect(await jails.hostile(TWICE['solution.c'])).toMatchObject({
          verdict: 'passed',
          diagnoses: [],
          toolchain: { engine },
        });
      });
    });
  }
}
