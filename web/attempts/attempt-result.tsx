import { Fragment, type JSX } from 'react';
import type { Place } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { headlineOf, ReportView } from '../report/report.tsx';
import { count } from '../ui/format.ts';
import { Loading } from '../ui/states.tsx';
import { PinpointNote } from './pinpoint-note.tsx';

export function statusOf({ status, queuePosition, report }: Attempt): string {
  if (report) {
    return headlineOf(report);
  }
  if (status === 'ERRORED') {
    return 'It could not be graded';
  }
  if (status === 'RUNNING' || queuePosition === null) {
    return 'Handed in. Grading…';
  }
  return queuePosition === 1
    ? 'Handed in. It is next in the queue.'
    : `Handed in. It is number ${queuePosition} in the queue, behind ${count(queuePosition - 1, 'other')}.`;
}

export function AttemptResult({
  attempt,
  ...actions
}: {
  attempt: Attempt;
  onGoToLine?: (place: Place) => void;
  onDraw: (caseName: string) => void;
}): JSX.Element {
  const { status, report } = attempt;
  if (report) {
    return (
      <Fragment key={attempt.id}>
        <PinpointNote attempt={attempt} />
        <ReportView report={report} files={fileSetOf(attempt.files)} {...actions} />
      </Fragment>
    );
  }
  return status === 'ERRORED' ? (
    <p className="notice warn">
      Grading went wrong on our side. This is not a zero, and it used up no attempt. Submit again.
    </p>
  ) : (
    <Loading>{statusOf(attempt)}</Loading>
  );
}
