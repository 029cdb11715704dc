import type { JSX } from 'react';
import { Badge } from '../../ui/marks.tsx';

/** Follows a name, wherever someone who has left the course can still appear. */
export function DroppedMark({
  member,
}: {
  member: { droppedAt: string | null } | null | undefined;
}): JSX.Element | null {
  return member?.droppedAt ? (
    <>
      {' '}
      <Badge tone="warn">Dropped</Badge>
    </>
  ) : null;
}
