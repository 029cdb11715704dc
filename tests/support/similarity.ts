import { finish } from '../../api/classroom/submissions/results.ts';
import { GRADING_QUEUE } from '../../api/database/queue.ts';
import type { TestApp } from './app.ts';
import { ok, reportOf, type Class, type Person } from './course.ts';

/** Stores the score as a worker would, and leaves no job for a comparison to wait behind. */
export async function handIn(
  { store }: TestApp,
  lab: Class,
  who: Person,
  source: string,
  score = 1,
): Promise<string> {
  const { id } = await ok(lab.submit(who, source));
  await finish(store, { kind: 'submission', id }, reportOf({ score }));
  await store.boss.deleteJob(GRADING_QUEUE, id);
  return id;
}
