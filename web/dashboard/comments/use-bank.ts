import type { UseQueryResult } from '@tanstack/react-query';
import {
  DashboardSavedCommentsDocument,
  type DashboardSavedCommentsQuery,
} from '../../api/operations.generated.ts';
import { useAnswer } from '../../api/queries.ts';
import { useCourse } from '../state/course.ts';

export function useBank(): UseQueryResult<DashboardSavedCommentsQuery> {
  const courseId = useCourse().id;
  return useAnswer(DashboardSavedCommentsDocument, { courseId }, { ignoresResults: true });
}

/** Those that hold every word that was typed, in any order and case. */
export function matching<Saved extends { text: string }>(bank: Saved[], typed: string): Saved[] {
  const words = typed.toLowerCase().split(/\s+/);
  return bank.filter(({ text }) => words.every((word) => text.toLowerCase().includes(word)));
}
