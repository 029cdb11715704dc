// Pointerlab beside a conventional grader, in one run: latency, throughput and memory. The graders
// take turns throughout, so that a machine whose speed drifts treats them alike.
// Usage: npm run bench [-- --rounds N --submissions N --real FOLDER --sample N --seed N]
// It needs Docker, and about 5 minutes. docs/operators/speed.md gives the method.
import { parseArgs } from 'node:util';
import { z } from 'zod';
import { inRotation } from './answers.ts';
import { startGraders } from './graders.ts';
import { printMix, printTargets } from './grading-tables.ts';
import { measureLatency } from './latency.ts';
import { realSample } from './real-sample.ts';
import { sampleMix } from './sample-mix.ts';
import { measureThroughput } from './throughput.ts';

const count = z.coerce.number().int().min(1);
const optionsSchema = z
  .object({
    rounds: count.default(1),
    submissions: count.default(120),
    real: z.string().optional(),
    sample: count.optional(),
    seed: count.optional(),
  })
  .refine(
    ({ real, sample, seed }) => real !== undefined || (sample ?? seed) === undefined,
    '--sample and --seed go with --real FOLDER.',
  );

const text = { type: 'string' } as const;
const { values } = parseArgs({
  options: { rounds: text, submissions: text, real: text, sample: text, seed: text },
});
const { data: options, error } = optionsSchema.safeParse(values);
if (!options) {
  throw new Error(z.prettifyError(error));
}
const { real, sample = 40, seed = 1, rounds } = options;
const workload = await (real === undefined ? sampleMix() : realSample(real, sample, seed));
const { answers } = workload;

await using cleanup = new AsyncDisposableStack();
const graders = await startGraders(workload, cleanup);
const timings = await measureLatency(graders, inRotation(answers, rounds * answers.length));
printMix(timings);
const missed = printTargets(timings, await measureThroughput(graders, answers, options));
console.log(missed.length === 0 ? 'Every target is met.' : `Missed: ${missed.join(', ')}.`);
process.exitCode = missed.length === 0 ? 0 : 1;
