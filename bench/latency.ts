// The time from POST to the stored grade on an idle service, through HTTP and Postgres.
// Usage: npm run bench. POINTERLAB_SANDBOX chooses the engine.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { submissionSchema } from '../api/classroom/submissions.ts';
import { packagePath } from '../sandbox/package-files.ts';

const ROUNDS = 7;
/** Long enough for the pool to replace and warm the jail that the last round used. */
const REST_MS = 2500;
const ANSWERS = [
  'alloc-2d/solution.c',
  'alloc-2d/mistakes/frees-table-first.c',
  'digit-map/solution.c',
  'digit-map/mistakes/no-room-for-the-terminator.c',
];
const token = randomUUID();

async function addressIn(output: Readable): Promise<string> {
  for await (const line of createInterface(output)) {
    const address = /serving at (http[\w:/.]+)/.exec(line)?.[1];
    if (address !== undefined) {
      return address;
    }
  }
  throw new Error('The server did not start.');
}

async function measure(url: string, answer: string): Promise<object> {
  const source = await readFile(packagePath('exercises', answer), 'utf8');
  const times: number[] = [];
  let graded = {};
  for (let round = 0; round < ROUNDS; round += 1) {
    await sleep(REST_MS);
    const startedAt = performance.now();
    const reply = await fetch(`${url}/v1/submissions?wait=60`, {
      method: 'POST',
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify({ exercise: answer.split('/')[0], source: `${source}// ${round}\n` }),
    });
    const { verdict, report } = submissionSchema.parse(await reply.json());
    times.push(Math.round(performance.now() - startedAt));
    graded = { engine: report?.toolchain?.engine, cases: report?.cases.length, verdict };
  }
  return { answer, ...graded, medianMs: times.toSorted((a, b) => a - b)[Math.floor(ROUNDS / 2)] };
}

const data = await mkdtemp(join(tmpdir(), 'pointerlab-bench-'));
const server = spawn(
  process.execPath,
  [packagePath('bin/pointerlab.js'), 'serve', '--port', '0', '--data', data],
  {
    env: {
      ...process.env,
      DATABASE_URL: '',
      POINTERLAB_URL: '',
      POINTERLAB_ADMIN_TOKEN: token,
      POINTERLAB_LOG_LEVEL: 'warn',
    },
    stdio: ['ignore', 'pipe', 'inherit'],
  },
);
const stopped = once(server, 'exit');
try {
  const url = await addressIn(server.stdout);
  const rows: object[] = [];
  for (const answer of ANSWERS) {
    rows.push(await measure(url, answer));
  }
  console.table(rows);
} finally {
  server.kill();
  await stopped;
  await rm(data, { recursive: true });
}
