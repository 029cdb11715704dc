// The long forms of tests/system/faults. Usage: npm run bench:faults -- [SCENARIO...]
// POINTERLAB_SANDBOX chooses the engine. `dockerRestarted` starts a dockerd, so it needs root.
import { randomUUID } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from 'pg';
import { startEmbedded } from '../api/database/embedded.ts';
import { readSettings } from '../api/settings.ts';
import { openEngine } from '../sandbox/engines/choose.ts';
import type { Figures } from '../tests/system/faults/ledger.ts';
import { SCENARIOS } from '../tests/system/faults/scenarios.ts';
import { ownDocker } from './faults-engine.ts';

const LONG: [keyof typeof SCENARIOS, number][] = [
  ['workerKilled', 30],
  ['apiKilled', 60],
  ['postgresRestarted', 30],
  ['dockerRestarted', 20],
  ['jailKilled', 10],
  ['busyHost', 6],
  ['burst', 500],
];

const wanted = process.argv.slice(2);
const unknown = wanted.find((name) => !(name in SCENARIOS));
if (unknown !== undefined) {
  throw new Error(
    `There is no scenario ${unknown}. Choose from ${Object.keys(SCENARIOS).join(', ')}.`,
  );
}

await using cleanup = new AsyncDisposableStack();
const folder = await mkdtemp(join(tmpdir(), 'pointerlab-bench-'));
cleanup.defer(() => rm(folder, { recursive: true }));
const postgres = await startEmbedded(folder, () => {});
cleanup.defer(() => postgres.stop());
const { name: engine } = await openEngine(readSettings().sandbox, console.error);

async function newDatabase(): Promise<string> {
  const name = `faults_${randomUUID().replaceAll('-', '')}`;
  const client = new Client({ connectionString: postgres.url });
  await client.connect();
  await client.query(`CREATE DATABASE ${name}`).finally(() => client.end());
  return postgres.url.replace(/postgres$/, name);
}

const rows: Record<string, Figures & { seconds: number }> = {};
for (const [name, size] of LONG.filter(([one]) => wanted.length === 0 || wanted.includes(one))) {
  console.error(`${name}: ${size} submissions`);
  const startedAt = performance.now();
  const figures = await SCENARIOS[name]({ size, engine, newDatabase, stoppableDocker: ownDocker });
  rows[name] = { ...figures, seconds: Math.round((performance.now() - startedAt) / 1000) };
  console.error(rows[name]);
}
console.log(`On the ${engine} engine. Seconds include starting the processes and enrolling.`);
console.table(rows);
