// Where a link to an exercise leads.
import type { UseQueryResult } from '@tanstack/react-query';
import {
  WorkbenchReservedDocument,
  type WorkbenchReservedQuery,
} from '../api/operations.generated.ts';
import { useAnswer } from '../api/queries.ts';
import { assignmentFor, pathTo, type Coursework } from './coursework.ts';

export type Reserved = NonNullable<WorkbenchReservedQuery['reservedExercises']>[number];

/** The exercises that cannot be practised while an assignment limits attempts at them. */
export function useReserved(): UseQueryResult<WorkbenchReservedQuery> {
  return useAnswer(WorkbenchReservedDocument, {}, { ignoresResults: true });
}

export function reservationOf(
  reserved: Reserved[] | null | undefined,
  slug: string,
): Reserved | undefined {
  return reserved?.find(({ exercise }) => exercise === slug);
}

/** To an assignment where it can earn points, or that keeps it from practice, and else to practice. */
export function linkTo(coursework: Coursework[], reserved: Reserved[], slug: string): string {
  const id = assignmentFor(coursework, slug)?.id ?? reservationOf(reserved, slug)?.assignmentId;
  return id ? pathTo({ id }, slug) : `/workbench/practice/${slug}`;
}
