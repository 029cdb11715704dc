// What a 200-step trace costs beside a run of the same program, both through the command line.
// Usage: npm run bench:trace. POINTERLAB_SANDBOX chooses the engine.
import { spawnSync } from 'node:child_process';
import { tracedSchema } from '../grader/grading/trace.ts';
import { packagePath } from '../sandbox/package-files.ts';
import { median } from './median.ts';

const ROUNDS = 7;
const LEAST_STEPS = 200;
const TARGET_RATIO = 3;

function timed(command: string): { ms: number; output: string } {
  const args = [
    packagePath('bin/pointerlab.js'),
    command,
    packagePath('bench/traced-program.c'),
    '--json',
  ];
  const startedAt = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: 1 << 28,
  });
  if (status !== 0) {
    throw new Error(`pointerlab ${command} failed: ${stderr}`);
  }
  return { ms: performance.now() - startedAt, output: stdout };
}

const steps = tracedSchema.parse(JSON.parse(timed('trace').output)).steps.length;
// In turns, so that whatever else the host is doing weighs on both.
const rounds = Array.from({ length: ROUNDS }, () => ({
  run: timed('run').ms,
  trace: timed('trace').ms,
}));
const [runMs, traceMs] = [
  Math.round(median(rounds.map(({ run }) => run))),
  Math.round(median(rounds.map(({ trace }) => trace))),
];
const ratio = Number((traceMs / runMs).toFixed(2));
console.table([{ steps, runMs, traceMs, ratio }]);
process.exitCode = steps >= LEAST_STEPS && ratio <= TARGET_RATIO ? 0 : 1;
