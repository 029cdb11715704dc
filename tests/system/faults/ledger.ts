// What every scenario must end with.
import assert from 'node:assert/strict';
import type Docker from 'dockerode';
import { Client } from 'pg';
import { z } from 'zod';
import { containersOf } from './outages.ts';
import { descendants, liveProcesses, until } from './processes.ts';
import { POINTS, type Site } from './site.ts';

export interface Figures {
  graded: number;
  /** Jobs that were started more than once. */
  retried: number;
  /** Deliveries that arrived again under the same id, as they may after a crash. */
  repeatedDeliveries: number;
}

const eventSchema = z.object({ type: z.string(), data: z.object({ userId: z.string() }) });

async function select(site: Site, query: string): Promise<Record<string, unknown>[]> {
  const client = new Client({ connectionString: site.databaseUrl });
  await client.connect();
  return (await client.query<Record<string, unknown>>(query).finally(() => client.end())).rows;
}

export async function countOf(site: Site, rows: string): Promise<number> {
  return Number((await select(site, `SELECT count(*) FROM ${rows}`))[0]?.['count']);
}

/** Waits for as long as the queue keeps getting shorter. */
export async function untilIdle(site: Site): Promise<void> {
  const unfinished = (): Promise<number> => countOf(site, `pgboss.job WHERE state <= 'active'`);
  for (let left = await unfinished(); left > 0; left = await unfinished()) {
    await until(`fewer than ${left} jobs are left`, async () => (await unfinished()) < left, 500);
  }
}

async function requireGradedOnce(site: Site): Promise<void> {
  const rows = await select(
    site,
    `SELECT id, status, score,
      (SELECT array_agg(score) FROM "Result" WHERE "submissionId" = one.id) AS results,
      (SELECT points FROM "Grade" WHERE "userId" = one."userId"),
      (SELECT count(*)::int FROM "AuditEntry"
       WHERE "userId" = one."userId" AND action = 'grade-changed') AS changes
    FROM "Submission" one ORDER BY id`,
  );
  const expected = [...site.acknowledged.keys()].toSorted().map((id) => {
    const score = site.acknowledged.get(id) ?? NaN;
    return { id, status: 'graded', score, results: [score], points: score * POINTS, changes: 1 };
  });
  assert.deepEqual(rows, expected);
}

async function requireNoJails({ workers }: Site, docker: Docker | undefined): Promise<void> {
  const jailed = new Set(workers.flatMap(({ pid }) => descendants(pid).map((one) => one.pid)));
  await Promise.all(workers.map((worker) => worker.stop('SIGTERM')));
  await until(
    'no jailed process is left',
    () => !liveProcesses().some(({ pid }) => jailed.has(pid)),
  );
  for (const { pid } of workers) {
    await until(
      'no container is left',
      async () => !docker || (await containersOf(docker, pid)).length === 0,
    );
  }
}

/** One result, one change of grade and one event of each type for each submission, and no jail. */
export async function settle(site: Site, docker: Docker | undefined): Promise<Figures> {
  await untilIdle(site);
  await requireGradedOnce(site);
  const graded = site.acknowledged.size;
  const byId = new Map(site.events.map(({ headers, body }) => [headers['webhook-id'], body]));
  const happenings = [...byId.values()].map((body) => {
    const { type, data } = eventSchema.parse(JSON.parse(body));
    return `${type} ${data.userId}`;
  });
  assert.deepEqual([happenings.length, new Set(happenings).size], [2 * graded, 2 * graded]);
  await requireNoJails(site, docker);
  return {
    graded,
    retried: await countOf(site, `pgboss.job WHERE name = 'grading' AND retry_count > 0`),
    repeatedDeliveries: site.events.length - byId.size,
  };
}
