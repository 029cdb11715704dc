import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import {
  DashboardMembersDocument,
  DashboardRemoveExtensionDocument,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { Empty, Loaded, Problem } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { canBeExtended } from '../parts/terms.ts';
import { useCourse, type Assignment } from '../state/course.ts';
import { MOVED_BY_AN_ADJUSTMENT } from '../state/moved.ts';
import { ExtensionForm } from '../work/extension-form.tsx';
import { extensionInWords, useExtensions, type Extension } from '../work/extensions.ts';

function StudentChoice(): JSX.Element {
  const [search, setSearch] = useState('');
  const list = usePages(
    DashboardMembersDocument,
    { courseId: useCourse().id, role: 'STUDENT', search: search.trim() || undefined },
    ({ course }) => present(course).members,
    { keepsLast: true },
  );
  return (
    <>
      <div className="fields">
        <Field label="Search">
          <input
            type="search"
            placeholder="Name, email or id"
            maxLength={100}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </Field>
        <Field label="Student" hint={list.hasNextPage && 'Search to find the others.'}>
          <select name="userId" required>
            {list.data?.length !== 1 && <option value="">Choose…</option>}
            {list.data?.map(({ userId, name, email, externalId }) => (
              <option key={userId} value={userId}>
                {[name, email ?? externalId].filter(Boolean).join(' · ')}
              </option>
            ))}
          </select>
        </Field>
      </div>
      <Problem error={list.error} onRetry={list.refetch} />
    </>
  );
}

function ExtensionRow({
  assignment,
  extension,
}: {
  assignment: Assignment;
  extension: Extension;
}): JSX.Element {
  const { userId, student, reason } = extension;
  return (
    <tr>
      <th scope="row">
        <Link href={`${useCourse().path}/people/${userId}`}>{student?.name}</Link>
      </th>
      <td>{extensionInWords(extension)}</td>
      <td>{reason}</td>
      <td className="row-actions">
        <DialogButton
          label="Change"
          title={`Change the extension of ${student?.name}`}
          className="plain small"
        >
          {(close) => (
            <ExtensionForm
              assignment={assignment}
              userId={userId}
              extension={extension}
              onDone={close}
            />
          )}
        </DialogButton>
        <DialogButton
          label="Remove"
          title={`Remove the extension of ${student?.name}`}
          className="plain small"
        >
          {(close) => (
            <Confirm
              operation={DashboardRemoveExtensionDocument}
              variables={{ assignmentId: assignment.id, userId }}
              moves={MOVED_BY_AN_ADJUSTMENT}
              action="Remove it"
              onDone={close}
            >
              The class's terms will then hold for the work that is already in, so their grade may
              fall.
            </Confirm>
          )}
        </DialogButton>
      </td>
    </tr>
  );
}

export function ExtensionList({ assignment }: { assignment: Assignment }): JSX.Element {
  const list = useExtensions(assignment.id);
  const nameOf = ({ student }: Extension): string => student?.name ?? '';
  return (
    <Panel
      title="Extensions"
      actions={
        canBeExtended(assignment) && (
          <DialogButton label="Give an extension">
            {(close) => (
              <ExtensionForm assignment={assignment} onDone={close}>
                <StudentChoice />
              </ExtensionForm>
            )}
          </DialogButton>
        )
      }
    >
      <Loaded query={list}>
        {(extensions) =>
          extensions.length === 0 ? (
            <Empty title="Nobody has an extension">
              {!canBeExtended(assignment) && 'There is no date or attempt limit to extend.'}
            </Empty>
          ) : (
            <Table label="Extensions given" columns={['Student', 'Terms', 'Reason', ACTIONS]}>
              {extensions
                .toSorted((left, right) => nameOf(left).localeCompare(nameOf(right)))
                .map((extension) => (
                  <ExtensionRow
                    key={extension.userId}
                    assignment={assignment}
                    extension={extension}
                  />
                ))}
            </Table>
          )
        }
      </Loaded>
    </Panel>
  );
}
