// A regrade that has not been applied: its progress, then who would gain and lose.
import type { JSX } from 'react';
import {
  DashboardApplyRegradeDocument,
  DashboardDiscardRegradeDocument,
  DashboardRegradePreviewDocument,
  DashboardRegradesDocument,
  type DashboardRegradeFragment,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { count, dateTime, points } from '../../ui/format.ts';
import { Badge, Meter } from '../../ui/marks.tsx';
import { Loaded, Problem } from '../../ui/states.tsx';
import { Panel } from '../parts/panel.tsx';
import { numbers, Table } from '../parts/table.tsx';
import { exerciseTitle, useCourse } from '../state/course.ts';
import { MOVED_BY_THE_COURSE } from '../state/moved.ts';
import { WorkLink } from '../work/work-link.tsx';

function Preview({ regrade }: { regrade: DashboardRegradeFragment }): JSX.Element {
  const query = useAnswer(DashboardRegradePreviewDocument, { id: regrade.id });
  const preview = query.data?.regrade?.preview;
  const shown = (value: number | null): string => (value === null ? 'None' : points(value));
  return (
    <Loaded query={query}>
      {() =>
        preview && (
          <>
            <p className="row" role="status">
              <Badge tone={preview.gains > 0 ? 'good' : 'neutral'}>
                {preview.gains} would gain
              </Badge>
              <Badge tone={preview.losses > 0 ? 'bad' : 'neutral'}>
                {preview.losses} would lose
              </Badge>
              <Badge>{preview.unchanged} unchanged</Badge>
            </p>
            {preview.submittedSince > 0 && (
              <p className="notice">
                This leaves out {count(preview.submittedSince, 'attempt')} made since it began. They
                are rerun when it is applied.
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
        )
      }
    </Loaded>
  );
}

export function OpenRegrade({ regrade }: { regrade: DashboardRegradeFragment }): JSX.Element {
  const course = useCourse();
  const { id, status, submissionCount, pending, errored } = regrade;
  const apply = useChange(DashboardApplyRegradeDocument, MOVED_BY_THE_COURSE);
  const discard = useChange(DashboardDiscardRegradeDocument, [DashboardRegradesDocument]);
  const isBusy = [apply, discard].some(({ isPending, isSuccess }) => isPending || isSuccess);
  return (
    <Panel
      title={`Regrade of ${exerciseTitle(course, regrade.exercise)}`}
      note={`Begun ${dateTime(regrade.createdAt)}. Students see nothing of it until it is applied.`}
    >
      {status === 'RUNNING' && (
        <>
          <p>
            {submissionCount - pending} of {count(submissionCount, 'attempt')} rerun. You can leave
            this page.
          </p>
          <Meter share={1 - pending / submissionCount} label="Rerun" />
        </>
      )}
      {status === 'READY' && !isBusy && <Preview regrade={regrade} />}
      {errored > 0 && (
        <p className="notice warn">
          {count(errored, 'attempt')} could not be rerun, and will keep the old result.
        </p>
      )}
      <Problem error={apply.error ?? discard.error} />
      {course.isInstructor && (
        <p className="row">
          {status === 'READY' && (
            <button
              className="primary"
              aria-disabled={isBusy}
              onClick={() => isBusy || apply.mutate({ id })}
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
