// Times the search for copied work among 1,000 sample submissions, from the request to its reply,
// through the real queue and database. Usage: npm run bench:similarity
import { availableParallelism } from 'node:os';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { loneSource } from '../common/files.ts';
import type { Context } from '../api/classroom/core/access.ts';
import { askForComparison } from '../api/classroom/similarity/asking.ts';
import { getComparison } from '../api/classroom/similarity/comparisons.ts';
import { rowsOf } from '../api/classroom/submissions/stored-files.ts';
import { workOnComparisons } from '../api/jobs/comparer.ts';
import { createLog } from '../api/log.ts';
import { createClass } from './generated-class.ts';
import { sampleCopy, sampleProgram } from './generated-programs.ts';
import { withScratchApi } from './scratch-api.ts';

const FUNCTIONS = 6;
const COPIED_PAIRS = 20;
const RING = 30;
const TARGET_SECONDS = 60;
/** As if from a lecture: every answer has it, and it is in no starter. */
const SHARED = sampleProgram(1_000_000, 2).replaceAll('value', 'shared');

/** The student whose program this one hands in. */
function sourceOf(student: number): number {
  if (student < RING) {
    return 0;
  }
  return student < RING + 2 * COPIED_PAIRS ? student - (student % 2) : student;
}

async function handIn(context: Context): Promise<{
  assignmentId: string;
  exercise: string;
  sources: Map<string, number>;
  lines: number;
}> {
  const { prisma } = context.store;
  const courseId = await createClass(context);
  const { id: itemId, assignmentId, slug, versionId } = await prisma.item.findFirstOrThrow();
  const students = await prisma.membership.findMany({ where: { courseId, role: 'student' } });
  const sources = new Map<string, number>();
  let lines = 0;
  for (const [student, { userId }] of students.entries()) {
    const source = sourceOf(student);
    const text = SHARED + (source === student ? sampleProgram : sampleCopy)(source, FUNCTIONS);
    const files = { create: rowsOf(loneSource(Buffer.from(text))) };
    await prisma.submission.create({
      data: { userId, slug, versionId, variant: 0, courseId, itemId, status: 'graded', files },
    });
    sources.set(userId, source);
    lines += text.split('\n').length;
  }
  return { assignmentId, exercise: slug, sources, lines };
}

await withScratchApi(async (context) => {
  const { assignmentId, exercise, sources, lines } = await handIn(context);
  await workOnComparisons(context.store, createLog('warn'), new AbortController().signal);

  const delay = monitorEventLoopDelay();
  delay.enable();
  const startedAt = performance.now();
  const id = await askForComparison(context, assignmentId, { exercise });
  const { status, answerCount, pairs, groups } = await getComparison(context, id, 600);
  const seconds = (performance.now() - startedAt) / 1000;
  delay.disable();

  const copies = pairs.filter(
    ({ left, right }) => sources.get(left.userId) === sources.get(right.userId),
  );
  const found = new Set(copies.flatMap(({ userIds }) => userIds)).size;
  const planted = RING + 2 * COPIED_PAIRS;
  console.table({
    Cores: availableParallelism(),
    Submissions: answerCount,
    'Lines in each, on average': Math.round(lines / answerCount),
    'Seconds, from asking to the reply': Number(seconds.toFixed(1)),
    'Longest pause of the process that serves, in ms': Math.round(delay.max / 1e6),
    [`Students found, of the ${planted} who share work`]: found,
    [`Largest group, of a ring of ${RING}`]: groups[0]?.userIds.length ?? 0,
    'Other pairs listed': pairs.length - copies.length,
  });
  process.exitCode = status === 'graded' && found === planted && seconds < TARGET_SECONDS ? 0 : 1;
});
