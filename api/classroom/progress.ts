import type { Exercise } from '../catalog/exercise.ts';
import { markOf } from '../catalog/mistakes.ts';
import { progressOf, type Progress, type Topic } from '../tutor/learner.ts';
import { visibleExercises, type Context } from './access.ts';
import { loadVersion } from './exercises.ts';
import { getUser } from './users.ts';

const RECENT_SUBMISSIONS = 50;

function topicOf({ slug, manifest, files }: Exercise): Topic {
  const marks = Object.entries(files).flatMap(
    ([path, source]) => (path.startsWith('mistakes/') && markOf(source)) || [],
  );
  const pitfalls = marks.flatMap((mark) => ('misconception' in mark ? mark.misconception : []));
  return {
    slug,
    difficulty: manifest.difficulty,
    concepts: manifest.concepts,
    prerequisites: manifest.prerequisites,
    pitfalls,
  };
}

export async function getProgress(context: Context, userId: string): Promise<Progress> {
  const user = await getUser(context, userId);
  const { store } = context;
  const current = await store.prisma.exercise.findMany({
    where: visibleExercises({ ...context, actor: user }),
    orderBy: { slug: 'asc' },
  });
  const exercises = await Promise.all(
    current.map(({ versionId }) => loadVersion(store, versionId)),
  );
  const graded = await store.prisma.$queryRaw<
    { slug: string; score: number; misconception: string | null }[]
  >`
    SELECT version.slug, result.score, result.misconception
    FROM "Submission" submission
    JOIN "Result" result ON result."submissionId" = submission.id
    JOIN "ExerciseVersion" version ON version.id = submission."versionId"
    WHERE submission."userId" = ${userId}::uuid
    ORDER BY submission.id DESC`;

  const best = new Map<string, number>();
  for (const { slug, score } of graded) {
    best.set(slug, Math.max(score, best.get(slug) ?? 0));
  }
  return progressOf(exercises.map(topicOf), { best, recent: graded.slice(0, RECENT_SUBMISSIONS) });
}
