import type { JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardAuditLogDocument,
  type DashboardAuditEntryFragment,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { dateTime } from '../../ui/format.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { AssignmentChoice, Choice, useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { Table } from '../parts/table.tsx';
import { assignmentIn, exerciseTitle, useCourse } from '../state/course.ts';
import { differences } from './differences.ts';

type Action = DashboardAuditEntryFragment['action'];

const SUBJECTS: Record<Action, string> = {
  GRADE_CHANGED: 'Grade',
  OVERRIDE_CHANGED: 'Override',
  EXCUSAL_CHANGED: 'Excusal',
  EXTENSION_CHANGED: 'Extension',
  MARK_CHANGED: 'Mark',
  RUBRIC_CHANGED: 'Rubric',
  MARKERS_CHANGED: 'Markers',
  RELEASE_CHANGED: 'Release of marks',
  COMMENT_CHANGED: 'Comment',
  SHARED_COMMENT_CHANGED: 'Comment on a mistake',
  SAVED_COMMENT_CHANGED: 'Comment bank',
  REGRADE_APPLIED: 'Regrade',
  ASSIGNMENT_CHANGED: 'Assignment',
  ASSIGNMENT_BEGUN: 'Began',
  MEMBER_CHANGED: 'Membership',
  MEMBER_ERASED: 'Erasure',
  SIGN_IN_LINK_ISSUED: 'Sign-in link',
  SESSIONS_ENDED: 'Sessions ended',
  WORK_COMPARED: 'Search for copied work',
  SECTION_CHANGED: 'Section',
  COURSE_CHANGED: 'Course',
  API_KEY_CHANGED: 'API key',
  WEBHOOK_CHANGED: 'Webhook',
};

function isAction(name: string | undefined): name is Action {
  return name !== undefined && Object.hasOwn(SUBJECTS, name);
}

/** Grading gives reasons like "Submission ID was graded", whose id is for programs. */
function withoutId(reason: string): string {
  return reason.replace(
    /^(Submission|Regrade) [\da-f-]{36}/,
    (_, noun: string) => `A ${noun.toLowerCase()}`,
  );
}

function Entry({
  entry,
  namesMember,
}: {
  entry: DashboardAuditEntryFragment;
  namesMember: boolean;
}): JSX.Element {
  const course = useCourse();
  const { member, assignmentId } = entry;
  const about = [
    namesMember && member && (member.droppedAt ? `${member.name} (dropped)` : member.name),
    assignmentId && (assignmentIn(course, assignmentId)?.title ?? 'A deleted assignment'),
    entry.exercise && exerciseTitle(course, entry.exercise),
  ];
  return (
    <tr>
      <th scope="row">
        {SUBJECTS[entry.action]}
        <small>{about.filter(Boolean).join(' · ')}</small>
      </th>
      <td className="audit-change">
        {differences(entry, course.sections).join(' · ')}
        {entry.reason && <small>{withoutId(entry.reason)}</small>}
      </td>
      <td className="unbroken">
        {dateTime(entry.at)}
        <small>
          {entry.actorName ?? 'Pointerlab'}
          {entry.apiKeyId && ', with an API key'}
        </small>
      </td>
    </tr>
  );
}

export function AuditLog(filter: {
  userId?: string;
  assignmentId?: string | undefined;
  action?: Action | undefined;
}): JSX.Element {
  const list = usePages(
    DashboardAuditLogDocument,
    { courseId: useCourse().id, first: filter.userId ? 10 : 50, ...filter },
    ({ course }) => present(course).auditLog,
    { keepsLast: true },
  );
  return (
    <>
      <Loaded query={list} empty="No such change has been made">
        {(entries) => (
          <Table label="Changes" columns={['What', 'Change', 'When, and by whom']}>
            {entries.map((entry) => (
              <Entry key={entry.id} entry={entry} namesMember={!filter.userId} />
            ))}
          </Table>
        )}
      </Loaded>
      <ShowMore list={list} />
    </>
  );
}

export function AuditPage(): JSX.Element {
  const [action] = useQueryValue('action');
  const { assignmentId } = useClassFilter();
  useTitle('Audit log');
  return (
    <Panel title="Audit log" note="Every change to a grade, a policy or a role, the newest first.">
      <div className="row filters">
        <Choice
          name="action"
          label="Kind of change"
          usual="All changes"
          options={Object.entries(SUBJECTS)}
        />
        <AssignmentChoice />
      </div>
      <AuditLog assignmentId={assignmentId} action={isAction(action) ? action : undefined} />
    </Panel>
  );
}
