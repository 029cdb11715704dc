import type { JSX } from 'react';

export function Attempts(_: {
  userId: string;
  exercise: string;
  assignmentId: string | undefined;
  /** The attempt to show first. Left out, the latest. */
  submissionId?: string | undefined;
}): JSX.Element {
  return <p>Attempts</p>;
}
