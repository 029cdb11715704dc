import { readFileSync } from 'node:fs';
import { afterAll, beforeAll } from 'vitest';
import { readSettings } from '../../api/settings.ts';
import { loneSource, type FileSet } from '../../common/files.ts';
import { parseExercise } from '../../grader/catalog/exercise.ts';
import { grade, runProgram } from '../../grader/grading/grade.ts';
import { prepare } from '../../grader/grading/prepare.ts';
import type { Report } from '../../grader/grading/report.ts';
import { openEngine } from '../../sandbox/engines/choose.ts';
import type { EngineName } from '../../sandbox/engines/engine.ts';
import { withStdin } from '../../sandbox/invocation.ts';
import { packagePath } from '../../sandbox/package-files.ts';
import { connect, type Supervisor } from '../../sandbox/protocol/supervisor.ts';
import { createPool, sharing, type Pool } from '../../sandbox/run/pool.ts';

export function engineNamed(engine: EngineName) {
  return openEngine({ ...readSettings().sandbox, engine }, () => {});
}

/**
 * A real sandbox for the enclosing suite, and short ways to use it. Given an engine, every use
 * gets a fresh jail, as in service. Without one they all share a local jail, which is quicker.
 */
export function useSandbox(name?: EngineName) {
  let pool: Pool;
  let shared: Supervisor | undefined;
  beforeAll(async () => {
    const engine = await engineNamed(name ?? 'local');
    shared = name ? undefined : await connect(engine);
    pool = shared ? sharing(shared) : createPool(engine, { size: 1 });
  });
  afterAll(() => shared?.destroy() ?? pool.close());

  return {
    pool: () => pool,
    run: (source: string, stdin?: string) =>
      runProgram(pool, loneSource(Buffer.from(source)), { invocation: withStdin(stdin) }),
    /** Prepares an exercise from its files, and returns a function that grades against it. */
    async exercise(files: FileSet) {
      const prepared = await prepare(pool, parseExercise('sample', files));
      const check = (source: string | Buffer, variant = 0) =>
        grade(pool, prepared, loneSource(Buffer.from(source)), variant);
      return Object.assign(check, { prepared });
    },
  };
}

/** The usual headers. They add no line, so line 1 is still the first line of the code. */
export function c(code: string): string {
  const names =
    'assert errno fcntl limits signal stdio stdlib string unistd sys/shm sys/wait'.split(' ');
  return `#define _GNU_SOURCE\n${names.map((name) => `#include <${name}.h>\n`).join('')}#line 1\n${code}\n`;
}

export function outcomes(report: Report): string[] {
  return report.cases.map(({ outcome }) => outcome);
}

export function builtInFile(path: string): string {
  return readFileSync(packagePath('exercises', path), 'utf8');
}

/** A sample function exercise: `int twice(int)`, with one visible and one hidden case. */
export const TWICE = {
  'exercise.yaml':
    'title: Twice\nkind: function\nvariants: 2\nhints: [Add.]\nlimits: { cpuSeconds: 0.5, memoryMiB: 32, outputKiB: 64 }\n',
  'exercise.h': 'int twice(int value);\n',
  'solution.c': '/* solution-marker */\nint twice(int value) { return 2 * value; }\n',
  'driver.c': `#include "exercise.h"
    #include "pointerlab.h"
    /* driver-marker */
    static void check(int value) {
      pl_input("twice(%d)", value);
      pl_observe_int("the result", twice(value));
    }
    static const char hidden_table[] = "hidden-marker-table";
    CASE("small", .weight = 3, .note = "Double it.") { check(pl_random(100, 999)); }
    HIDDEN_CASE("large") { pl_input("hidden-marker-text %s", hidden_table); check(7654321); }`,
};

/** A sample program exercise: print twice the number that is read. */
export const TWICE_PROGRAM = {
  'exercise.yaml': 'title: Twice\nkind: program\nlimits: { cpuSeconds: 0.5 }\n',
  'cases/small.in': '21\n',
  'cases/small.out': '42\n',
  'cases/hidden/large.in': '7654321\n',
  'cases/hidden/large.out': '15308642\n',
};
