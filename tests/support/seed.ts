import fc from 'fast-check';

// Fixed, so that a failure repeats. Set these to search further than the suite has time for.
const { POINTERLAB_TEST_SEED: seed = 20_240, POINTERLAB_TEST_RUNS: runs = 200 } = process.env;

fc.configureGlobal({ seed: Number(seed), numRuns: Number(runs) });
