// How long a dashboard's queries take in a large class, and how that grows with the submissions.
// Usage: npm run bench:dashboard. It takes about five minutes and 4 GB of disk.
// With `-- --no-growth` it stops at 200,000 submissions.
import { z } from 'zod';
import { createApiKey } from '../api/classroom/accounts/api-keys.ts';
import type { Context } from '../api/classroom/core/access.ts';
import { addAttempts, createClass, EXERCISES, STUDENTS } from './generated-class.ts';
import { withScratchApi } from './scratch-api.ts';

const ROUNDS = 40;
const TARGET_MS = 200;
const ATTEMPTS_EACH = 5;
const GROWTH = 10;

const counts = (args: string, more = ''): string =>
  `insights { misconceptions(${args}) { nodes { title exercise sectionName week studentCount submissionCount ${more} } } }`;

const QUERIES: Record<string, string> = {
  'gradebook, 50 students':
    'gradebook(first: 50) { totalCount nodes { student { name } points grades { exercise status points } } }',
  exercises:
    'insights { exercises { title passRate medianAttemptsToPass failingCases { name studentCount } } }',
  misconceptions: counts('first: 50'),
  'misconceptions by exercise': counts('by: EXERCISE'),
  'misconceptions by section': counts('by: SECTION'),
  'misconceptions by week': counts('by: WEEK'),
  'misconceptions by all three': counts('by: [EXERCISE, SECTION, WEEK]'),
  'the top 5, and who is behind them': counts(
    'first: 5',
    'students(first: 10) { nodes { name } } submissions(first: 10) { nodes { id } }',
  ),
  stuck:
    'insights { stuck(withinMinutes: 1440) { nodes { name exercise attempts misconceptionTitle } } }',
  mastery: 'insights { mastery { concept mastery } }',
};

const answerSchema = z.strictObject({ data: z.object({ course: z.object({}) }) });

interface Client {
  url: string;
  courseId: string;
  headers: Record<string, string>;
}

async function p95({ url, courseId, headers }: Client, fields: string): Promise<number> {
  const body = JSON.stringify({ query: `{ course(id: "${courseId}") { ${fields} } }` });
  const times: number[] = [];
  for (let round = 0; round < ROUNDS; round += 1) {
    const startedAt = performance.now();
    answerSchema.parse(
      await (await fetch(`${url}/graphql`, { method: 'POST', headers, body })).json(),
    );
    times.push(performance.now() - startedAt);
  }
  return Math.round(times.toSorted((a, b) => a - b)[Math.ceil(ROUNDS * 0.95) - 1] ?? NaN);
}

async function timeAll(client: Client): Promise<Map<string, number>> {
  const times = new Map<string, number>();
  for (const [name, fields] of Object.entries(QUERIES)) {
    times.set(name, await p95(client, fields));
  }
  return times;
}

async function describeExport({ url, courseId, headers }: Client): Promise<string> {
  const startedAt = performance.now();
  const arrivals: number[] = [];
  const reply = await fetch(`${url}/v1/courses/${courseId}/gradebook.csv`, { headers });
  for await (const _ of reply.body ?? []) {
    arrivals.push(Math.round(performance.now() - startedAt));
  }
  return `The CSV export came in ${arrivals.length} parts: the first at ${arrivals[0]} ms, the last at ${arrivals.at(-1)} ms.`;
}

async function measure(context: Context, url: string): Promise<void> {
  const courseId = await createClass(context);
  const { token } = await createApiKey(context, courseId, { readOnly: true });
  const client = {
    url,
    courseId,
    headers: { authorization: `Bearer ${token}`, 'content-type': 'application/json' },
  };
  await addAttempts(context, courseId, ATTEMPTS_EACH);
  const small = await timeAll(client);
  console.log(await describeExport(client));
  let large: typeof small | undefined;
  if (!process.argv.includes('--no-growth')) {
    await addAttempts(context, courseId, ATTEMPTS_EACH * (GROWTH - 1));
    large = await timeAll(client);
  }

  console.log(
    `${STUDENTS} students, ${EXERCISES} exercises, ${STUDENTS * EXERCISES * ATTEMPTS_EACH} submissions. p95 of ${ROUNDS}, in ms.`,
  );
  const rows = [...small].map(([query, ms]) => {
    if (!large) {
      return { query, ms, met: ms <= TARGET_MS };
    }
    const ratio = Number(((large.get(query) ?? NaN) / ms).toFixed(1));
    return {
      query,
      ms,
      [`at ${GROWTH}x`]: large.get(query),
      ratio,
      met: ms <= TARGET_MS && ratio <= GROWTH,
    };
  });
  console.table(rows);
  process.exitCode = rows.every(({ met }) => met) ? 0 : 1;
}

await withScratchApi(measure);
