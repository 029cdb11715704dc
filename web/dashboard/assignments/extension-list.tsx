import type { JSX } from 'react';
import { Link } from 'wouter';
import { DashboardRemoveExtensionDocument } from '../../api/operations.generated.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { AsOpened } from '../parts/as-opened.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { DroppedMark } from '../parts/dropped-mark.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { canBeExtended } from '../parts/terms.ts';
import { useCourse, type Assignment } from '../state/course.ts';
import { ExtendButton } from '../work/extend.tsx';
import { extensionInWords, useExtensions, type Extension } from '../work/extensions.ts';
import { NewExtension } from './new-extension.tsx';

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
        <DroppedMark member={student} />
      </th>
      <td>{extensionInWords(extension)}</td>
      <td>{reason}</td>
      <td className="row-actions">
        <ExtendButton
          label="Change"
          title={`Change the extension of ${student?.name}`}
          className="plain small"
          assignment={assignment}
          userId={userId}
          extension={extension}
        />
        <DialogButton
          label="Remove"
          title={`Remove the extension of ${student?.name}`}
          className="plain small"
        >
          {(close) => (
            <AsOpened latest={extension}>
              {(opened) => (
                <Confirm
                  operation={DashboardRemoveExtensionDocument}
                  variables={{ assignmentId: assignment.id, userId, ifRevision: opened.revision }}
                  action="Remove it"
                  onDone={close}
                >
                  They have: {extensionInWords(opened)}. The class's terms will then hold for the
                  work that is already in, so their grade may fall.
                </Confirm>
              )}
            </AsOpened>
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
            {(close) => <NewExtension assignment={assignment} onDone={close} />}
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
