import type { JSX } from 'react';
import { Link } from 'wouter';
import { DashboardDeleteAssignmentDocument } from '../../api/operations.generated.ts';
import { navigate, useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { LaunchRule } from '../lms/launch-rule.tsx';
import { MarkingPanel } from '../marking/marking-panel.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DownloadButton } from '../parts/download-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { phaseOf, termsOf } from '../parts/terms.ts';
import { ZoneNote } from '../parts/time-field.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { AssignedExercises } from './assigned-exercises.tsx';
import { CopyAssignment } from './copy-assignment.tsx';
import { ExtensionList } from './extension-list.tsx';
import { SittingList } from './sitting-list.tsx';

export function AssignmentPage({ assignment }: { assignment: Assignment }): JSX.Element {
  const { path, isInstructor } = useCourse();
  const { id, title } = assignment;
  const { label, tone } = phaseOf(assignment);
  useTitle(title);
  return (
    <div className="stack">
      <Panel
        title={title}
        note={<Badge tone={tone}>{label}</Badge>}
        actions={
          <>
            <Link className="button" href={`/workbench/assignments/${id}`}>
              Try it as a student
            </Link>
            <Link className="button" href={`${path}/gradebook?assignment=${id}`}>
              Its grades
            </Link>
            <DownloadButton
              label="Download submissions"
              path={`v1/assignments/${id}/submissions.zip`}
              name={`${title}.zip`}
            />
            {isInstructor && (
              <>
                <Link className="button" href={`${path}/assignments/${id}/edit`}>
                  Edit
                </Link>
                <DialogButton label="Copy" title={`Copy ${title}`}>
                  {(close) => <CopyAssignment assignment={assignment} onCancel={close} />}
                </DialogButton>
                <DialogButton label="Delete" title={`Delete ${title}`} className="danger">
                  {(close) => (
                    <Confirm
                      operation={DashboardDeleteAssignmentDocument}
                      variables={{ id }}
                      action="Delete the assignment"
                      onDone={() => navigate(`${path}/assignments`, { replace: true })}
                      onCancel={close}
                    >
                      This cannot be undone. It is refused if a student has work or a grade in it.
                    </Confirm>
                  )}
                </DialogButton>
              </>
            )}
          </>
        }
      >
        <dl className="fact-list">
          {Object.entries(termsOf(assignment)).map(([term, value]) => (
            <div key={term}>
              <dt>{term}</dt>
              <dd>{value}</dd>
            </div>
          ))}
        </dl>
        <ZoneNote />
      </Panel>
      <AssignedExercises assignment={assignment} />
      <MarkingPanel assignment={assignment} />
      <LaunchRule assignment={assignment} />
      {assignment.timeLimitMinutes !== null && <SittingList assignment={assignment} />}
      <ExtensionList assignment={assignment} />
    </div>
  );
}
