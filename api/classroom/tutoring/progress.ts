import type { Exercise } from '../../../grader/catalog/exercise.ts';
import { mistakesOf } from '../../../grader/catalog/mistakes.ts';
import { progressOf, type Progress, type Topic } from '../../../grader/tutor/learner.ts';
import { getUser } from '../accounts/users.ts';
import { lookUpWithheld } from '../assignments/withholding.ts';
import { maySeeWork, requireOwnView, visibleCourses, type Context } from '../core/access.ts';
import { catalogueOf } from '../exercises/exercises.ts';
import { loadExercises } from '../exercises/versions.ts';
import { listReservedExercises } from './reserved.ts';

const RECENT_SUBMISSIONS = 50;

function topicOf(exercise: Exercise): Topic {
  const { slug, manifest } = exercise;
  const marks = mistakesOf(exercise).flatMap(({ mark }) => mark ?? []);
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
  requireOwnView(context, userId, "see other people's progress");
  const { isAdmin } = await getUser(context, userId);
  const { store, actor } = context;
  const memberships = await store.prisma.membership.findMany({
    where: { userId, droppedAt: null, courseId: visibleCourses(context) },
  });
  const roles = new Map(memberships.map(({ courseId, role }) => [courseId, role]));
  const { onlyCourseId, launched } = actor;
  const learner = { id: userId, isAdmin, roles, onlyCourseId, launched };
  const current = await store.prisma.exercise.findMany({
    where: catalogueOf({ ...context, actor: learner }),
    orderBy: { slug: 'asc' },
  });
  const exercises = await loadExercises(store, current);
  const results = await store.prisma.submission.findMany({
    where: { userId, status: 'graded' },
    select: { userId: true, courseId: true, slug: true, score: true, misconception: true },
    orderBy: { id: 'desc' },
  });
  const withheldOf = await lookUpWithheld(context, [userId]);
  const graded = results
    .filter((result) => maySeeWork(context, result))
    .flatMap((result) => {
      const withheld = actor.isAdmin ? [] : withheldOf(userId, result.slug);
      const misconception = withheld.includes('pinpoint') ? null : result.misconception;
      return withheld.includes('hidden-results') ? [] : { ...result, misconception };
    });

  const best = new Map<string, number>();
  for (const { slug, score } of graded) {
    best.set(slug, Math.max(score ?? 0, best.get(slug) ?? 0));
  }
  const reserved = await listReservedExercises({ ...context, actor: learner });
  return progressOf(exercises.map(topicOf), {
    best,
    recent: graded.slice(0, RECENT_SUBMISSIONS),
    barred: reserved.flatMap(({ exercise, takesAttempts }) => (takesAttempts ? [] : exercise)),
  });
}
