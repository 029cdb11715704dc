// A mark as the marking view holds it, and what it is a mark of.
import { z } from 'zod/mini';
import { pointsOfMark } from '../../../common/points.ts';
import type {
  MarkingRowFragment,
  MarkingRulesFragment,
  MarkPartsFragment,
} from '../../api/operations.generated.ts';

export type Rules = MarkingRulesFragment;
export type Row = MarkingRowFragment;

export interface MarkedExercise {
  assignmentId: string;
  exercise: string;
}

export interface MarkKey extends MarkedExercise {
  userId: string;
}

export interface Stored {
  revision: string;
  mark: MarkPartsFragment | null;
}

export const NO_MARK: Stored = { revision: 'none', mark: null };

/** The adjustment and the note are as typed. */
export const typedMarkSchema = z.object({
  submissionId: z.string(),
  rubricItemIds: z.array(z.string()),
  adjustment: z.string(),
  note: z.string(),
});

export type TypedMark = z.infer<typeof typedMarkSchema>;

export function asTyped({ mark }: Stored, submissionId: string): TypedMark {
  return {
    submissionId,
    rubricItemIds: mark?.rubricItems.map(({ id }) => id) ?? [],
    adjustment: mark?.adjustment ? String(mark.adjustment) : '',
    note: mark?.note ?? '',
  };
}

/** Undefined if it is no number of points. */
export function adjustmentOf({ adjustment }: Pick<TypedMark, 'adjustment'>): number | undefined {
  const text = adjustment.trim().replace(',', '.').replace('−', '-');
  return /^([-+]?(\d{1,5}(\.\d{0,2})?|\.\d\d?))?$/.test(text) ? Number(text) : undefined;
}

export function pointsOf(
  { markedPoints, start, rubric }: Rules,
  typed: Pick<TypedMark, 'rubricItemIds' | 'adjustment'>,
): number {
  return pointsOfMark(
    { markedPoints, rubricStart: start === 'FULL' ? 'full' : 'zero', rubric },
    { ...typed, adjustment: adjustmentOf(typed) ?? 0 },
  );
}

export function nameOf({ name, alias }: Row): string {
  return name ?? `Student ${alias}`;
}

export function markingPath(coursePath: string, marked: MarkedExercise): string {
  return `${coursePath}/assignments/${marked.assignmentId}/marking/${marked.exercise}`;
}
