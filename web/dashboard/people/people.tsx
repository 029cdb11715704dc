import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import { DashboardMembersDocument } from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { asWords } from '../../ui/format.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DroppedMark } from '../parts/dropped-mark.tsx';
import { Choice, Search, SectionChoice, useClassFilter } from '../parts/filters.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse } from '../state/course.ts';
import { EndSessionsButton } from './end-sessions.tsx';
import { MemberActions } from './member-actions.tsx';
import { NewMemberForm, roleNamed, ROLES, type Arrival, type Member } from './member-forms.tsx';
import { Sections } from './sections.tsx';
import { ClassLinksButton } from './sign-in-links.tsx';
import { WayIn } from './way-in.tsx';

function MemberRow({
  member,
  onArrival,
}: {
  member: Member;
  onArrival: (arrival: Arrival) => void;
}): JSX.Element {
  const { path } = useCourse();
  const { userId, name, role, email, externalId, sectionName } = member;
  return (
    <tr>
      <th scope="row">
        {role === 'STUDENT' ? <Link href={`${path}/people/${userId}`}>{name}</Link> : name}
        <small>{[email, externalId].filter(Boolean).join(' · ')}</small>
      </th>
      <td>
        {asWords(role)}
        <DroppedMark member={member} />
      </td>
      <td className="unbroken">{sectionName}</td>
      <td className="row-actions">
        <MemberActions member={member} className="plain small" onArrival={onArrival} />
      </td>
    </tr>
  );
}

export function People(): JSX.Element {
  const { id: courseId, path, students, isInstructor } = useCourse();
  const { sectionId } = useClassFilter();
  const [search] = useQueryValue('search');
  const [role] = useQueryValue('role');
  const [status] = useQueryValue('status');
  const list = usePages(
    DashboardMembersDocument,
    { courseId, search, sectionId, role: roleNamed(role), status: status ? 'DROPPED' : 'ACTIVE' },
    ({ course }) => present(course).members,
    { keepsLast: true },
  );
  const [arrival, setArrival] = useState<Arrival>();
  const isFiltered = Boolean(search ?? role ?? sectionId ?? status);
  useTitle('People');

  return (
    <Panel
      title="People"
      actions={
        <>
          {students.totalCount > 0 && <ClassLinksButton />}
          {isInstructor && (
            <>
              {students.totalCount > 0 && <EndSessionsButton />}
              <DialogButton label="Sections">{() => <Sections />}</DialogButton>
              <DialogButton label="Add a person">
                {(close) => <NewMemberForm onDone={close} onArrival={setArrival} />}
              </DialogButton>
              <Link className="button primary" href={`${path}/people/import`}>
                Import a roster
              </Link>
            </>
          )}
        </>
      }
    >
      <WayIn arrival={arrival} />
      <div className="row filters">
        <Search label="Find a person" />
        <Choice
          name="role"
          label="Role"
          usual="All roles"
          options={ROLES.map((name) => [name, `${asWords(name)}s`])}
        />
        <SectionChoice />
        <Choice
          name="status"
          label="Status"
          usual="In the course"
          options={[['dropped', 'Dropped']]}
        />
      </div>
      <Loaded query={list} empty={isFiltered ? 'Nobody matches' : 'Nobody is in the course yet'}>
        {(members) => (
          <Table label="Members" columns={['Name', 'Role', 'Section', ACTIONS]}>
            {members.map((member) => (
              <MemberRow key={member.userId} member={member} onArrival={setArrival} />
            ))}
          </Table>
        )}
      </Loaded>
      <ShowMore list={list} />
    </Panel>
  );
}
