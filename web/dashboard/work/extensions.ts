import type { UseInfiniteQueryResult } from '@tanstack/react-query';
import { present } from '../../api/client.ts';
import { useEveryPage } from '../../api/every-page.ts';
import {
  DashboardExtensionsDocument,
  type DashboardExtensionFragment,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { count, dateTime } from '../../ui/format.ts';

export type Extension = DashboardExtensionFragment;

export function useExtensions(assignmentId: string): UseInfiniteQueryResult<Extension[]> {
  return useEveryPage(
    usePages(
      DashboardExtensionsDocument,
      { assignmentId },
      ({ assignment }) => present(assignment).extensions,
    ),
  );
}

export function latestOf(...times: (string | null | undefined)[]): string | null {
  return (
    times
      .flatMap((time) => time ?? [])
      .toSorted((left, right) => Date.parse(left) - Date.parse(right))
      .at(-1) ?? null
  );
}

/** The API takes a close before the due time, and keeps the assignment open until the later. */
export function extensionInWords({
  dueAt,
  closesAt,
  extraAttempts,
  extraMinutes,
}: Extension): string {
  return [
    dueAt && `Due ${dateTime(dueAt)}`,
    closesAt && `Closes ${dateTime(latestOf(dueAt, closesAt) ?? closesAt)}`,
    extraMinutes > 0 && count(extraMinutes, 'more minute'),
    extraAttempts > 0 && count(extraAttempts, 'more attempt'),
  ]
    .filter(Boolean)
    .join(' · ');
}
