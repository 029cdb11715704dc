import type { JSX } from 'react';
import type { ResultPartsFragment } from '../api/operations.generated.ts';
import { percent } from '../ui/format.ts';
import { Badge } from '../ui/marks.tsx';

export function ResultBadge({
  result: { status, verdict, score },
}: {
  result: ResultPartsFragment;
}): JSX.Element {
  if (status === 'ERRORED') {
    return <Badge tone="warn">Not graded</Badge>;
  }
  if (verdict === null) {
    return <Badge>{status === 'GRADED' ? 'Handed in' : 'Waiting'}</Badge>;
  }
  if (verdict === 'PASSED') {
    return <Badge tone="good">Passed</Badge>;
  }
  return (
    <Badge tone="bad">
      {verdict === 'FAILED' ? `Failed, ${percent(score ?? 0)}` : 'Not built'}
    </Badge>
  );
}
