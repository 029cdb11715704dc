// One student's work on one exercise opens over the view that led to it, so that view keeps its
// place. It is named in the address, so Back closes it and a link to it can be passed on.
import type { JSX, ReactNode } from 'react';
import { Link, useSearch } from 'wouter';
import { withQuery } from '../../ui/location.ts';

interface Work {
  userId: string;
  assignmentId: string | null;
  exercise: string;
}

/** The present address, with this work open or with none. */
export function workAddress(work?: Work, submissionId?: string): string {
  const [path = '', query] = location.hash.slice(1).split('?');
  return withQuery(path, {
    ...Object.fromEntries(new URLSearchParams(query)),
    work: work && [work.userId, work.assignmentId, work.exercise].join('_'),
    attempt: submissionId,
  });
}

export function WorkLink({
  work,
  submissionId,
  children,
}: {
  work: Work;
  submissionId?: string;
  children: ReactNode;
}): JSX.Element {
  // The link is made from the address, so it must be made again when that changes.
  useSearch();
  return (
    <Link href={workAddress(work, submissionId)} aria-haspopup="dialog">
      {children}
    </Link>
  );
}
