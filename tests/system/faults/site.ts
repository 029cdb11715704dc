// An installation of real processes, with a course whose students submit over HTTP.
import { randomUUID } from 'node:crypto';
import { mkdir, mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { startReceiver, type Received } from '../../support/receiver.ts';
import { launch, until, type Running } from './processes.ts';

const EXERCISE = {
  'exercise.yaml': 'title: Twice\nkind: program\nlimits: { cpuSeconds: 0.5 }\n',
  'cases/small.in': '21\n',
  'cases/small.out': '42\n',
  'cases/hidden/large.in': '7654321\n',
  'cases/hidden/large.out': '15308642\n',
};
export const POINTS = 10;

/** Each student submits once, so each submission changes one grade. */
export interface Work {
  token: string;
  source: string;
  score: number;
}

export interface Site {
  databaseUrl: string;
  /** Every worker that was ever started. */
  workers: Running[];
  /** The score that each acknowledged submission deserves, by its id. */
  acknowledged: Map<string, number>;
  events: Received[];
  startApi(): Promise<Running & { url: string }>;
  startWorker(env?: Record<string, string>): Promise<Running>;
  /** Makes the course. Every third answer fails the hidden case. All of them run `delay` first. */
  enrol(count: number, delay?: string): Promise<Work[]>;
  /** Sends it to each API in turn, under one key, until one acknowledges it. */
  submit(work: Work): Promise<void>;
}

function answer(serial: number, delay: string): Omit<Work, 'token'> {
  const isRight = serial % 3 !== 2;
  const source = `#include <stdio.h>
#include <time.h>
#include <unistd.h>
int serial_number = ${serial};
int main(void) { int n; scanf("%d", &n); ${delay} printf("%d", ${isRight ? '2 * n' : '42'}); }\n`;
  return { source, score: isRight ? 1 : 0.5 };
}

async function exercisesFolder(cleanup: AsyncDisposableStack): Promise<string> {
  const folder = await mkdtemp(join(tmpdir(), 'pointerlab-faults-'));
  cleanup.defer(() => rm(folder, { recursive: true }));
  for (const [path, text] of Object.entries(EXERCISE)) {
    await mkdir(dirname(join(folder, 'twice', path)), { recursive: true });
    await writeFile(join(folder, 'twice', path), text);
  }
  return folder;
}

export async function openSite(
  databaseUrl: string,
  engine: string,
  cleanup: AsyncDisposableStack,
): Promise<Site> {
  const adminToken = randomUUID();
  const receiver = cleanup.use(await startReceiver());
  const settings = {
    DATABASE_URL: databaseUrl,
    POINTERLAB_SANDBOX: engine,
    POINTERLAB_ADMIN_TOKEN: adminToken,
    POINTERLAB_EXERCISES: await exercisesFolder(cleanup),
    POINTERLAB_CONCURRENCY: '2',
    POINTERLAB_AUTO_PINPOINT: 'false',
    POINTERLAB_REQUESTS_PER_MINUTE: '100000',
    POINTERLAB_OUTBOUND_ALLOW: '127.0.0.1',
    POINTERLAB_OUTBOUND_HTTP: 'true',
    POINTERLAB_LOG_LEVEL: 'info',
    POINTERLAB_METRICS_TOKEN: '',
    POINTERLAB_URL: '',
  };
  const apis: string[] = [];
  const workers: Running[] = [];
  const acknowledged = new Map<string, number>();
  let requests = 0;
  let assignment = '';

  function send(method: string, path: string, body: object, headers = {}): Promise<Response> {
    requests += 1;
    return fetch(`${apis[requests % apis.length]}/v1${path}`, {
      method,
      headers: {
        authorization: `Bearer ${adminToken}`,
        'content-type': 'application/json',
        ...headers,
      },
      body: JSON.stringify(body),
    });
  }
  async function fieldOf(reply: Response, field = 'id'): Promise<string> {
    if (!reply.ok) {
      throw new Error(`${reply.url} answered ${await reply.text()}`);
    }
    return z.string().parse(z.looseObject({}).parse(await reply.json())[field]);
  }
  const create = async (path: string, body: object, field?: string): Promise<string> =>
    fieldOf(await send('POST', path, body), field);

  return {
    databaseUrl,
    workers,
    acknowledged,
    events: receiver.received,
    async startApi() {
      const api = await launch(['serve', '--no-worker', '--port', '0'], settings, cleanup);
      const url = /serving at (\S+)/.exec(api.stdout())?.[1] ?? '';
      apis.push(url);
      return { ...api, url };
    },
    async startWorker(env) {
      const worker = await launch(
        ['worker', '--metrics-port', '0'],
        { ...settings, ...env },
        cleanup,
      );
      workers.push(worker);
      return worker;
    },
    async enrol(count, delay = '') {
      const course = `/courses/${await create('/courses', { title: 'Sample course' })}`;
      const exercises = [{ slug: 'twice', points: POINTS }];
      assignment = await create(`${course}/assignments`, { title: 'Lab', exercises });
      const events = ['submission.graded', 'grade.changed'];
      await create(`${course}/webhooks`, { url: receiver.url, events });
      const work: Work[] = [];
      while (work.length < count) {
        const user = await create('/users', { name: `Sample student ${work.length}` });
        await (await send('PUT', `${course}/members/${user}`, { role: 'student' })).text();
        const token = await create(`/users/${user}/tokens`, {}, 'token');
        work.push({ token, ...answer(work.length, delay) });
      }
      return work;
    },
    submit({ token, source, score }) {
      const headers = { authorization: `Bearer ${token}`, 'idempotency-key': randomUUID() };
      return until('a submission is acknowledged', async () => {
        const body = { exercise: 'twice', source, assignment };
        const reply = await send('POST', '/submissions', body, headers).catch(() => undefined);
        return reply && reply.status < 500 && acknowledged.set(await fieldOf(reply), score);
      });
    },
  };
}
