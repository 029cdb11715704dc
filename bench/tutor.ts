// How often the tutor's first diagnosis is on the line that a real student went on to change.
// Usage: npm run bench:tutor -- FOLDER [--details FILE]. docs/contributors/tutor.md has the method.
import { writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import pMap from 'p-map';
import { readSettings } from '../api/settings.ts';
import { LONE_SOURCE, loneSource } from '../common/files.ts';
import type { Exercise } from '../grader/catalog/exercise.ts';
import { grade } from '../grader/grading/grade.ts';
import { prepare, type Prepared } from '../grader/grading/prepare.ts';
import type { Report } from '../grader/grading/report.ts';
import { readSource } from '../grader/grading/source.ts';
import { canBePinpointed, pinpoint } from '../grader/pinpoint/pinpoint.ts';
import type { Diagnosis } from '../grader/tutor/diagnosis.ts';
import { openEngine } from '../sandbox/engines/choose.ts';
import { createPool } from '../sandbox/run/pool.ts';
import { changedLines } from './changed-lines.ts';
import { coreSecondsOf } from './core-seconds.ts';
import { median } from './median.ts';
import { readPairs, type Pair } from './pairs.ts';

const TARGETS = { 'wrong output': 50, fault: 75, 'compile error': 95 };
const MOST_CORE_SECONDS = 3;

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { details: { type: 'string' } },
});
if (positionals[0] === undefined) {
  throw new Error('Usage: npm run bench:tutor -- FOLDER [--details FILE]');
}
const pairs = await readPairs(positionals[0]);
const { sandbox, concurrency } = readSettings();
// No jail is started ahead, so that each search pays for its own.
const pool = createPool(await openEngine(sandbox, console.error), { size: 0 });

const preparations = new Map<Exercise, Promise<Prepared>>();
function prepared({ exercise }: Pair): Promise<Prepared> {
  const preparing = preparations.get(exercise) ?? prepare(pool, exercise, { onlyVariant: 0 });
  preparations.set(exercise, preparing);
  return preparing;
}

async function gradeOf(pair: Pair, source: Buffer): Promise<Report> {
  return grade(pool, await prepared(pair), loneSource(source));
}

function textOf(source: Buffer): string {
  const read = readSource(source);
  return 'text' in read ? read.text : '';
}

function sortOf({ verdict, cases }: Report): string {
  if (verdict !== 'failed') {
    return verdict === 'passed' ? 'passes here' : 'compile error';
  }
  const outcomes = cases.map(({ outcome }) => outcome);
  if (outcomes.some((one) => !['passed', 'skipped', 'wrong-answer', 'leak'].includes(one))) {
    return 'fault';
  }
  return outcomes.includes('wrong-answer') ? 'wrong output' : 'leak';
}

/** The mend is applied as a client would apply it, and graded in a jail of its own. */
async function holds(pair: Pair, { mend = [] }: Diagnosis): Promise<boolean> {
  const lines = textOf(pair.wrong).split('\n');
  for (const { line, text } of mend.filter(({ file }) => file === LONE_SOURCE)) {
    lines[line - 1] = text;
  }
  return (await gradeOf(pair, Buffer.from(lines.join('\n')))).verdict === 'passed';
}

const graded = await pMap(
  pairs,
  async (pair) => {
    const report = await gradeOf(pair, pair.wrong);
    const isBuilt = report.verdict !== 'compile-error';
    return { pair, report, mended: isBuilt ? await gradeOf(pair, pair.mended) : undefined };
  },
  { concurrency },
);

const searched = await pMap(
  graded,
  async (one) => {
    const { pair, report } = one;
    const { result, coreSeconds } = await coreSecondsOf(async () =>
      pinpoint(pool, await prepared(pair), loneSource(pair.wrong), 0, report),
    );
    return { ...one, first: result[0], coreSeconds };
  },
  { concurrency: 1 },
);

const rows = await pMap(
  searched,
  async ({ pair, report, mended, first, coreSeconds }) => {
    const changed = [...changedLines(textOf(pair.wrong), textOf(pair.mended))];
    // What is missing at the end of one line can as well be put at the start of the next.
    const leeway = report.verdict === 'compile-error' ? 1 : 0;
    const isOnChange = (diagnosis: Diagnosis | undefined): boolean =>
      changed.some((line) => Math.abs(line - (diagnosis?.line ?? NaN)) <= leeway);
    const isProven = first?.proven === true && (await holds(pair, first));
    return {
      name: pair.name,
      sort: sortOf(report),
      changed,
      atOnce: report.diagnoses[0],
      isRightAtOnce: isOnChange(report.diagnoses[0]),
      first,
      isOnChange: isOnChange(first),
      isProven,
      isFalseProof: first?.proven === true && !isProven,
      coreSeconds: canBePinpointed(report) ? coreSeconds : undefined,
      ofMended: mended?.verdict === 'passed' ? mended.diagnoses : undefined,
    };
  },
  { concurrency },
);
await pool.close();

type Row = (typeof rows)[number];

function percent(some: Row[], test: (row: Row) => boolean): number {
  return Math.round((1000 * some.filter(test).length) / (some.length || 1)) / 10;
}

function table(some: Row[], key: (row: Row) => string, columns: (group: Row[]) => object): void {
  const groups = [...Map.groupBy(some, key)].toSorted(([, a], [, b]) => b.length - a.length);
  console.table(
    Object.fromEntries(
      groups.map(([name, group]) => [name, { programs: group.length, ...columns(group) }]),
    ),
  );
}

const isRight = (row: Row): boolean => row.isProven || row.isOnChange;
const failing = rows.filter(({ sort }) => sort !== 'passes here');

console.log('The first diagnosis, in per cent of the programs:');
table(
  rows,
  ({ sort }) => sort,
  (group) => ({
    'changed line, at once': percent(group, (row) => row.isRightAtOnce),
    proven: percent(group, (row) => row.isProven),
    'changed line, after search': percent(group, (row) => row.isOnChange),
    'changed or proven': percent(group, isRight),
  }),
);

console.log("Each rule's precision, where it comes first at once:");
table(
  failing,
  ({ atOnce }) => atOnce?.misconception ?? `(${atOnce?.kind ?? 'nothing'})`,
  (group) => ({
    'changed line': percent(group, (row) => row.isRightAtOnce),
    'or the proven one': percent(
      group,
      (row) => row.isRightAtOnce || (row.isProven && row.first?.line === row.atOnce?.line),
    ),
  }),
);

console.log('Proofs:');
table(
  rows.filter(({ isProven }) => isProven),
  ({ first }) => first?.misconception ?? '',
  (group) => ({
    'changed line': percent(group, (row) => row.isOnChange),
  }),
);

const costs = rows.flatMap(({ coreSeconds }) => coreSeconds ?? []);
const correct = rows.flatMap(({ ofMended }) => (ofMended ? [ofMended] : []));
const falseProofs = rows.filter(({ isFalseProof }) => isFalseProof).length;
console.table({
  'false proofs': falseProofs,
  'core-seconds of a search, median': Number(median(costs).toFixed(2)),
  'core-seconds of a search, most': Number(Math.max(0, ...costs).toFixed(2)),
  'mended programs that pass': correct.length,
  'of those, with an error': correct.filter((all) =>
    all.some(({ severity }) => severity === 'error'),
  ).length,
  'of those, with a warning that no tool gave': correct.filter((all) =>
    all.some(({ kind }) => kind === null),
  ).length,
});

if (values.details !== undefined) {
  writeFileSync(values.details, rows.map((row) => `${JSON.stringify(row)}\n`).join(''));
}
const missesTarget = Object.entries(TARGETS).some(([name, target]) => {
  const group = rows.filter(({ sort }) => sort === name);
  return group.length > 0 && percent(group, isRight) < target;
});
process.exitCode = missesTarget || falseProofs > 0 || median(costs) >= MOST_CORE_SECONDS ? 1 : 0;
