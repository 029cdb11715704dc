// A real `pointerlab serve`, with a class whose students submit to an assignment over HTTP.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { setTimeout as sleep } from 'node:timers/promises';
import { Client } from 'pg';
import { z } from 'zod';
import { submissionSchema } from '../api/classroom/submissions/submissions.ts';
import { startEmbedded } from '../api/database/embedded.ts';
import type { Report } from '../grader/grading/report.ts';
import { packagePath } from '../sandbox/package-files.ts';
import { exercisesOf, freshCopy, type Answer, type Workload } from './answers.ts';

const STUDENTS = 50;
const LOOK_AGAIN_MS = 100;

export interface Service extends AsyncDisposable {
  /** From the POST until the stored grade is back. */
  grade: (answer: Answer) => Promise<Report>;
  /** Whether the worker is pinpointing at this moment. */
  isSearching(): Promise<boolean>;
  /** Leaves the machine quiet: drops the searches that wait, and lets the rest of its work end. */
  settle(): Promise<void>;
  /** Of the one process that is both API and worker. */
  residentMB(): Promise<number>;
}

async function addressIn(output: Readable): Promise<string> {
  for await (const line of createInterface(output)) {
    const address = /serving at (http[\w:/.]+)/.exec(line)?.[1];
    if (address !== undefined) {
      return address;
    }
  }
  throw new Error('The server did not start.');
}

async function enrolClass(
  url: string,
  adminToken: string,
  answers: Answer[],
): Promise<Service['grade']> {
  async function send(
    method: string,
    path: string,
    body: object,
    token = adminToken,
  ): Promise<unknown> {
    const reply = await fetch(`${url}/v1${path}`, {
      method,
      headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
      body: JSON.stringify(body),
    });
    if (!reply.ok) {
      throw new Error(`${path} answered ${await reply.text()}`);
    }
    return reply.json();
  }
  const create = async (path: string, body: object): Promise<string> =>
    z.object({ id: z.string() }).parse(await send('POST', path, body)).id;

  const course = await create('/courses', { title: 'Sample course' });
  const exercises = exercisesOf(answers).map(({ slug }) => ({ slug, points: 10 }));
  const assignment = await create(`/courses/${course}/assignments`, { title: 'Sample', exercises });
  const tokens: string[] = [];
  while (tokens.length < STUDENTS) {
    const user = await create('/users', { name: `Sample student ${tokens.length}` });
    await send('PUT', `/courses/${course}/members/${user}`, { role: 'student' });
    tokens.push(
      z.object({ token: z.string() }).parse(await send('POST', `/users/${user}/tokens`, {})).token,
    );
  }

  let turn = 0;
  return async (answer) => {
    turn += 1;
    const body = { exercise: answer.exercise.slug, files: freshCopy(answer), assignment };
    const { id, status, report } = submissionSchema.parse(
      await send('POST', '/submissions?wait=120', body, tokens[turn % STUDENTS]),
    );
    if (!report) {
      throw new Error(`Submission ${id}, of ${answer.name}, is ${status}.`);
    }
    return report;
  };
}

async function hasJailsInHand(url: string, adminToken: string): Promise<boolean> {
  const reply = await fetch(`${url}/metrics`, {
    headers: { authorization: `Bearer ${adminToken}` },
  });
  if (!reply.ok) {
    throw new Error(`/metrics answered ${await reply.text()}`);
  }
  return /^pointerlab_jails\{state="(starting|busy)"\} [1-9]/m.test(await reply.text());
}

export async function startService({ answers, folder: exercises }: Workload): Promise<Service> {
  await using cleanup = new AsyncDisposableStack();
  const data = cleanup.adopt(await mkdtemp(join(tmpdir(), 'pointerlab-bench-')), (folder) =>
    rm(folder, { recursive: true }),
  );
  const postgres = await startEmbedded(data, () => {});
  cleanup.defer(() => postgres.stop());
  const database = new Client({ connectionString: postgres.url });
  await database.connect();
  cleanup.defer(() => database.end());
  const adminToken = randomUUID();
  const server = spawn(
    process.execPath,
    [packagePath('bin/pointerlab.js'), 'serve', '--port', '0', '--data', data],
    {
      env: {
        ...process.env,
        DATABASE_URL: postgres.url,
        POINTERLAB_URL: '',
        POINTERLAB_SANDBOX: 'docker',
        POINTERLAB_EXERCISES: exercises,
        POINTERLAB_AUTO_PINPOINT: 'true',
        POINTERLAB_REQUESTS_PER_MINUTE: '100000',
        POINTERLAB_ADMIN_TOKEN: adminToken,
        POINTERLAB_LOG_LEVEL: 'warn',
      },
      stdio: ['ignore', 'pipe', 'inherit'],
    },
  );
  const stopped = once(server, 'exit');
  cleanup.defer(async () => {
    server.kill();
    await stopped;
  });
  const url = await addressIn(server.stdout);
  const grade = await enrolClass(url, adminToken, answers);
  async function hasSearch(...statuses: string[]): Promise<boolean> {
    const query = 'SELECT FROM "Pinpoint" WHERE status::text = ANY($1) LIMIT 1';
    return (await database.query(query, [statuses])).rows.length > 0;
  }

  const running = cleanup.move();
  return {
    grade,
    isSearching: () => hasSearch('running'),
    async settle() {
      do {
        await database.query(`DELETE FROM "Pinpoint" WHERE status = 'queued'`);
        await sleep(LOOK_AGAIN_MS);
      } while ((await hasSearch('queued', 'running')) || (await hasJailsInHand(url, adminToken)));
    },
    async residentMB() {
      const status = await readFile(`/proc/${server.pid}/status`, 'utf8');
      return Math.round((Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6);
    },
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
