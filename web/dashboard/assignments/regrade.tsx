// A regrade that has not been applied: its progress, then who would gain and lose.
import type { JSX } from 'react';
import {
  DashboardApplyRegradeDocument,
  DashboardDiscardRegradeDocument,
  DashboardRegradePreviewDocument,
  type DashboardRegradeFragment,
  type DashboardRegradePreviewQuery,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { count, dateTime, points } from '../../ui/format.ts';
import { Badge, Meter } from '../../ui/marks.tsx';
import { Loaded, Problem } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { exerciseTitle, useCourse } from '../state/course.ts';
import { WorkLink } from '../work/work-link.tsx';
import { useRerunPolling } from './rerun-polling.ts';

function Preview({
  regrade,
  preview,
}: {
  regrade: DashboardRegradeFragment;
  preview: NonNullable<NonNullable<DashboardRegradePreviewQuery['regrade']>['preview']>;
}): JSX.Element {
  const shown = (value: number | null): string => (value === null ? 'None' : points(value));
  return (
    <>
      <p className="row" role="status">
        <Badge tone={preview.gains > 0 ? 'good' : 'neutral'}>{preview.gains} would gain</Badge>
        <Badge tone={preview.losses > 0 ? 'bad' : 'neutral'}>{preview.losses} would lose</Badge>
        <Badge>{preview.unchanged} unchanged</Badge>
      </p>
      {preview.submittedSince > 0 && (
        <p className="notice">
          This leaves out {count(preview.submittedSince, 'attempt')} that came in just now. It can
          be applied once every attempt is rerun.
        </p>
      )}
      {preview.changes.length > 0 && (
        <div className="capped">
          <Table
            label="Grades that would change"
            columns={['Student', numbers('Before'), numbers('After'), numbers('Change')]}
          >
            {preview.changes.map(({ userId, name, before, after, difference }) => (
              <tr key={userId}>
                <th scope="row">
                  <WorkLink work={{ ...regrade, userId }}>{name}</WorkLink>
                </th>
                <td className="number">{shown(before)}</td>
                <td className="number">{shown(after)}</td>
                <td className={difference < 0 ? 'number bad' : 'number good'}>
                  {difference < 0 ? '−' : '+'}
                  {points(Math.abs(difference))}
                </td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </>
  );
}

export function OpenRegrade({ regrade }: { regrade: DashboardRegradeFragment }): JSX.Element {
  const course = useCourse();
  const { id, status, submissionCount, pending, errored } = regrade;
  const apply = useChange(DashboardApplyRegradeDocument);
  const discard = useChange(DashboardDiscardRegradeDocument);
  const query = useAnswer(DashboardRegradePreviewDocument, { id });
  const preview = query.data?.regrade?.preview;
  useRerunPolling(DashboardRegradePreviewDocument, query, preview?.submittedSince !== 0);
  const isBusy = [apply, discard].some(({ isPending, isSuccess }) => isPending || isSuccess);
  return (
    <Panel
      title={`Regrade of ${exerciseTitle(course, regrade.exercise)}`}
      note={`Begun ${dateTime(regrade.createdAt)}. Students see nothing of it until it is applied.`}
    >
      {status === 'RUNNING' && !preview && (
        <>
          <p>
            {submissionCount - pending} of {count(submissionCount, 'attempt')} rerun. You can leave
            this page.
          </p>
          <Meter share={1 - pending / submissionCount} label="Rerun" />
        </>
      )}
      {!isBusy && (
        <Loaded query={query}>
          {() => preview && <Preview regrade={regrade} preview={preview} />}
        </Loaded>
      )}
      {errored > 0 && (
        <p className="notice warn">
          {count(errored, 'attempt')} could not be rerun, and will keep the old result.
        </p>
      )}
      <Problem error={apply.error ?? discard.error} />
      {course.isInstructor && (
        <p className="row">
          {preview && (
            <button
              className="primary"
              aria-disabled={isBusy}
              onClick={() => isBusy || apply.mutate({ id, ifRevision: preview.revision })}
            >
              Apply the regrade
            </button>
          )}
          <button
            className="danger"
            aria-disabled={isBusy}
            onClick={() => isBusy || discard.mutate({ id })}
          >
            Discard it
          </button>
        </p>
      )}
    </Panel>
  );
}
