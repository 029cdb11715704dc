// One student's work on one exercise opens over the view that led to it, so that view keeps its
// place. It is named in the address, so Back closes it and a link to it can be passed on.
import { useRef, type JSX, type ReactNode } from 'react';
import { Link, useSearch } from 'wouter';
import { navigate, withQuery } from '../../ui/location.ts';

interface Work {
  userId: string;
  assignmentId: string | null;
  exercise: string;
}

/** Marks an entry of the history that has the view without the work just before it. */
const OVER_A_VIEW = 'over a view';

/** The present address, with this work open or with none. */
function workAddress(work?: Work, submissionId?: string): string {
  const [path = '', query] = location.hash.slice(1).split('?');
  return withQuery(path, {
    ...Object.fromEntries(new URLSearchParams(query)),
    work: work && [work.userId, work.assignmentId, work.exercise].join('_'),
    attempt: submissionId,
  });
}

export function openWork(work: Work): void {
  navigate(workAddress(work), { state: OVER_A_VIEW });
}

/** Closing undoes the step that opening took, so Back leaves the view however many were opened. */
export function useCloseWork(): () => void {
  // Going back takes a moment, and a second press meanwhile must not go back again.
  const isClosing = useRef(false);
  return () => {
    if (isClosing.current) {
      return;
    }
    isClosing.current = true;
    if (history.state === OVER_A_VIEW) {
      history.back();
    } else {
      navigate(workAddress(), { replace: true });
    }
  };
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
    <Link href={workAddress(work, submissionId)} state={OVER_A_VIEW} aria-haspopup="dialog">
      {children}
    </Link>
  );
}
