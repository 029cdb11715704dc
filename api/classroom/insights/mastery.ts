// Mastery of each concept, over a course's exercises that have opened.
import { z } from 'zod';
import type { Exercise } from '../../../grader/catalog/exercise.ts';
import type { Context } from '../core/access.ts';
import { only } from '../core/paging.ts';
import { requireCourse } from '../core/require-course.ts';
import type { InsightFilter } from '../courses/class-filters.ts';
import { getMember, type MemberKey } from '../courses/members.ts';
import { loadVersions } from '../exercises/versions.ts';
import { gradesOf } from '../gradebook/gradebook.ts';
import { tallyItems } from './exercises.ts';

export const conceptMasterySchema = z
  .object({
    concept: z.string(),
    exerciseCount: z.int(),
    mastery: z
      .number()
      .describe('The mean best score, from 0 to 1. An exercise not tried counts as 0.'),
    masteryWhereTried: z.number().nullable().describe('The same, over those that were tried.'),
  })
  .meta({ id: 'ConceptMastery' });

export type ConceptMastery = z.infer<typeof conceptMasterySchema>;

interface Scores {
  versionId: string;
  /** The sum of the best scores of those who attempted it. */
  scores: number;
  attempted: number;
}

function masteryOf(
  items: Scores[],
  studentCount: number,
  versions: Map<string, Exercise>,
): ConceptMastery[] {
  const pairs = items.flatMap((item) =>
    (versions.get(item.versionId)?.manifest.concepts ?? []).map((concept) => ({
      concept,
      ...item,
    })),
  );
  return [...Map.groupBy(pairs, ({ concept }) => concept)]
    .map(([concept, group]) => {
      const scores = group.reduce((sum, item) => sum + item.scores, 0);
      const attempted = group.reduce((sum, item) => sum + item.attempted, 0);
      return {
        concept,
        exerciseCount: group.length,
        mastery: attempted === 0 ? 0 : scores / (group.length * studentCount),
        masteryWhereTried: attempted === 0 ? null : scores / attempted,
      };
    })
    .toSorted(
      (left, right) => left.mastery - right.mastery || left.concept.localeCompare(right.concept),
    );
}

/** The weakest first. */
export async function getClassMastery(
  context: Context,
  courseId: string,
  filter: InsightFilter,
): Promise<ConceptMastery[]> {
  await requireCourse(context, courseId, "see other people's work");
  const { studentCount, items } = await tallyItems(context, courseId, filter);
  const versions = await loadVersions(
    context.store,
    items.map(({ versionId }) => versionId),
  );
  return masteryOf(
    items.filter(({ hasOpened }) => hasOpened),
    studentCount,
    versions,
  );
}

/** One answer for each member. */
export async function masteryOfMembers(
  context: Context,
  keys: MemberKey[],
): Promise<ConceptMastery[][]> {
  const rows = await gradesOf(context, keys);
  const versionIds = new Set(
    rows.flatMap(({ grades }) => grades.map(({ versionId }) => versionId)),
  );
  const versions = await loadVersions(context.store, [...versionIds]);
  return rows.map(({ grades }) => {
    const items = grades
      .filter(({ hasOpened, isWithheld }) => hasOpened && !isWithheld)
      .map(({ versionId, bestScore, attempts }) => ({
        versionId,
        scores: bestScore,
        attempted: Math.min(1, attempts),
      }));
    return masteryOf(items, 1, versions);
  });
}

export async function getMemberMastery(
  context: Context,
  key: MemberKey,
): Promise<ConceptMastery[]> {
  await getMember(context, key);
  return only(await masteryOfMembers(context, [key]));
}
