// The quick forms. They mostly wait, so they run side by side.
import { inject, test } from 'vitest';
import { freshDatabase } from '../../support/database.ts';
import { relayedDocker } from './outages.ts';
import { SCENARIOS } from './scenarios.ts';

const QUICK: [string, keyof typeof SCENARIOS, number][] = [
  ['a worker is killed in mid-grade', 'workerKilled', 3],
  ['Postgres restarts', 'postgresRestarted', 4],
  ['a jail, or one process of it, is killed', 'jailKilled', 5],
  ['a worker loses its Docker engine for a while', 'dockerRestarted', 4],
  ['one of two APIs is killed', 'apiKilled', 6],
  ['a burst comes to two workers', 'burst', 12],
  ['the host is busy', 'busyHost', 1],
];

test.concurrent.for(QUICK)(
  'every submission is graded once, and rightly, when %s',
  { timeout: 360_000 },
  async ([, name, size], { expect, skip }) => {
    skip(name === 'dockerRestarted' && !inject('hasDocker'));
    const setting = { size, newDatabase: freshDatabase, stoppableDocker: relayedDocker };
    expect(await SCENARIOS[name]({ ...setting, engine: 'local' })).toMatchObject({ graded: size });
  },
);
