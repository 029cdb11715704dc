// A real `pointerlab serve`, with a class whose students submit to an assignment over HTTP.
import { spawn } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { z } from 'zod';
import { submissionSchema } from '../api/classroom/submissions/submissions.ts';
import type { EngineName } from '../sandbox/engines/engine.ts';
import { packagePath } from '../sandbox/package-files.ts';
import { ANSWERS, type Answer } from './answers.ts';

const STUDENTS = 50;

export interface Service extends AsyncDisposable {
  /** From the POST until the stored grade is back. Returns whether it passed. */
  grade: (answer: Answer) => Promise<boolean>;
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

async function enrolClass(url: string, adminToken: string): Promise<Service['grade']> {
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
  const exercises = [...new Set(ANSWERS.map(({ slug }) => slug))].map((slug) => ({
    slug,
    points: 10,
  }));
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
    const body = { exercise: answer.slug, source: answer.nextSource(), assignment };
    const { id, status, verdict } = submissionSchema.parse(
      await send('POST', '/submissions?wait=120', body, tokens[turn % STUDENTS]),
    );
    if (status !== 'graded') {
      throw new Error(`Submission ${id} is ${status}.`);
    }
    return verdict === 'passed';
  };
}

export async function startService(engine: EngineName): Promise<Service> {
  await using cleanup = new AsyncDisposableStack();
  const data = cleanup.adopt(await mkdtemp(join(tmpdir(), 'pointerlab-bench-')), (folder) =>
    rm(folder, { recursive: true }),
  );
  const adminToken = randomUUID();
  const server = spawn(
    process.execPath,
    [packagePath('bin/pointerlab.js'), 'serve', '--port', '0', '--data', data],
    {
      env: {
        ...process.env,
        DATABASE_URL: '',
        POINTERLAB_URL: '',
        POINTERLAB_SANDBOX: engine,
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
  const grade = await enrolClass(await addressIn(server.stdout), adminToken);
  const running = cleanup.move();
  return {
    grade,
    async residentMB() {
      const status = await readFile(`/proc/${server.pid}/status`, 'utf8');
      return Math.round((Number(/VmRSS:\s*(\d+)/.exec(status)?.[1]) * 1024) / 1e6);
    },
    [Symbol.asyncDispose]: () => running.disposeAsync(),
  };
}
