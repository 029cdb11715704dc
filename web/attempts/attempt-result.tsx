import { Fragment, type JSX } from 'react';
import type { Place } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { headlineOf, ReportView } from '../report/report.tsx';
import { count } from '../ui/format.ts';
import { Loading } from '../ui/states.tsx';
import { PinpointNote } from './pinpoint-note.tsx';

export function statusOf({ status, queuePosition, report, withheld }: Attempt): string {
  if (report) {
    return headlineOf(report, withheld.includes('HIDDEN_RESULTS') ? 'visible case' : 'case');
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
  onGoToLine,
  onDraw,
}: {
  attempt: Attempt;
  onGoToLine?: (place: Place) => void;
  onDraw?: (caseName: string) => void;
}): JSX.Element {
  const { status, report, verdict, withheld } = attempt;
  if (report) {
    return (
      <Fragment key={attempt.id}>
        <PinpointNote attempt={attempt} />
        {verdict === null && (
          <p className="notice">
            It is handed in. Any hidden cases count too, and you see how they went once the
            assignment has closed for everyone.
          </p>
        )}
        <ReportView
          report={report}
          files={fileSetOf(attempt.files)}
          onGoToLine={onGoToLine}
          onDraw={withheld.includes('DIAGNOSES') ? undefined : onDraw}
        />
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
