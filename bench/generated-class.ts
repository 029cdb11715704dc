// A large sample class. Its submissions are made up in SQL and never compiled. Its grades are
// worked out from them by the product's own code.
import { createAssignment } from '../api/classroom/assignments/editing.ts';
import type { Context } from '../api/classroom/core/access.ts';
import { changeCourse } from '../api/classroom/core/change.ts';
import { createCourse } from '../api/classroom/courses/courses.ts';
import { publish } from '../api/classroom/exercises/versions.ts';
import { recomputeGrades } from '../api/classroom/grades/recompute.ts';
import { importRoster } from '../api/classroom/roster/import.ts';
import { loadCatalog } from '../grader/catalog/folders.ts';
import { misconceptions } from '../grader/tutor/misconceptions.ts';

export const STUDENTS = 1000;
export const EXERCISES = 40;
const WEEKS = 10;
const WEEK_MS = 7 * 24 * 60 * 60 * 1000;

export async function createClass(context: Context): Promise<string> {
  const exercises = (await loadCatalog()).exercises.slice(0, EXERCISES);
  for (const exercise of exercises) {
    await publish(context.store, exercise, undefined);
  }
  const { id } = await createCourse(context, { title: 'Sample course', timeZone: 'Europe/Paris' });
  const rows = Array.from({ length: STUDENTS }, (_, n) => `Sample ${n},${n},Section ${n % 20}`);
  await importRoster(context, id, ['Name,ID,Section', ...rows].join('\n'), {
    dryRun: false,
    dropMissing: false,
  });
  for (let week = 0; week < WEEKS; week += 1) {
    await createAssignment(context, id, {
      title: `Week ${week + 1}`,
      exercises: exercises
        .filter((_, n) => n % WEEKS === week)
        .map(({ slug }) => ({ slug, points: 10 })),
      dueAt: new Date(Date.now() - (WEEKS - 1 - week) * WEEK_MS).toISOString(),
      latePercentPerDay: 10,
    });
  }
  return id;
}

/**
 * Adds this many attempts by every student at every exercise, spread over the week before it was
 * due. Four in five fail, each on about half of 8 cases, and with one of the exercise's 8 usual
 * misconceptions.
 */
export async function addAttempts(context: Context, courseId: string, each: number): Promise<void> {
  const { prisma } = context.store;
  const ids = [...misconceptions().keys()];
  for (const { id: itemId } of await prisma.item.findMany()) {
    await prisma.$executeRaw`
      INSERT INTO "Submission" (id, "userId", slug, "versionId", variant, "courseId", "itemId",
        status, "receivedAt", "gradedAt", verdict, score, misconception, "failedCases")
      SELECT (lpad(to_hex((extract(epoch FROM at) * 1000)::bigint), 12, '0') || '7'
          || right(replace(gen_random_uuid()::text, '-', ''), 19))::uuid, -- A UUIDv7 of that time.
        "userId", slug, "versionId", 0, "courseId", "itemId",
        'graded', at, at, CASE WHEN fails THEN 'failed' ELSE 'passed' END,
        CASE WHEN fails THEN floor(random() * 8) / 8 ELSE 1 END,
        CASE WHEN fails THEN (${ids}::text[])[1 + (abs(hashtext(slug)) + floor(random() * 8)::int) % ${ids.length}] END,
        ARRAY(SELECT 'case ' || n FROM generate_series(1, 8) n WHERE fails AND random() < 0.5)
      FROM (
        SELECT "userId", slug, "versionId", "courseId", item.id AS "itemId", random() < 0.8 AS fails,
          "dueAt" - random() * interval '7 days' AS at
        FROM "Item" item JOIN "Assignment" assignment ON assignment.id = "assignmentId"
        JOIN "Membership" USING ("courseId"), generate_series(1, ${each}::int)
        WHERE item.id = ${itemId}::uuid AND role = 'student'
      ) attempt`;
    await changeCourse(context, { courseId }, (change) =>
      recomputeGrades(change, { itemId }, 'Sample data was added.'),
    );
  }
  // What autovacuum would have done by the time a real course was this large.
  await prisma.$executeRaw`VACUUM ANALYZE`;
}
