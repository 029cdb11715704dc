// Who has begun an assignment that has a time limit.
import type { JSX } from 'react';
import { Link } from 'wouter';
import { present } from '../../api/client.ts';
import { useEveryPage } from '../../api/every-page.ts';
import {
  DashboardSittingsDocument,
  type DashboardSittingFragment as Sitting,
} from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { count, dateTime, timeLeft } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loaded } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { ExtensionEditor } from '../work/extend.tsx';
import { useExtensions } from '../work/extensions.ts';

const ASK_AGAIN_MS = 15_000;

function MoreTime({
  assignment,
  userId,
  onDone,
}: {
  assignment: Assignment;
  userId: string;
  onDone: () => void;
}): JSX.Element {
  return (
    <Loaded query={useExtensions(assignment.id)}>
      {(given) => (
        <ExtensionEditor
          {...{ assignment, userId, onDone }}
          extension={given.find((one) => one.userId === userId)}
        />
      )}
    </Loaded>
  );
}

function SittingRow({
  assignment,
  sitting: { userId, student, beganAt, endsAt, secondsLeft },
}: {
  assignment: Assignment;
  sitting: Sitting;
}): JSX.Element {
  return (
    <tr>
      <th scope="row">
        <Link href={`${useCourse().path}/people/${userId}`}>{student?.name}</Link>
      </th>
      <td>{dateTime(beganAt)}</td>
      <td>{dateTime(endsAt)}</td>
      <td>
        {secondsLeft === 0 ? (
          <Badge>Over</Badge>
        ) : (
          <Badge tone="accent">{timeLeft(secondsLeft)}</Badge>
        )}
      </td>
      <td className="row-actions">
        <DialogButton
          label="More time"
          title={`Give ${student?.name} more time`}
          className="plain small"
        >
          {(close) => <MoreTime assignment={assignment} userId={userId} onDone={close} />}
        </DialogButton>
      </td>
    </tr>
  );
}

export function SittingList({ assignment }: { assignment: Assignment }): JSX.Element {
  const { students } = useCourse();
  const list = useEveryPage(
    usePages(
      DashboardSittingsDocument,
      { assignmentId: assignment.id },
      (answer) => present(answer.assignment).sittings,
      { refetchInterval: ASK_AGAIN_MS },
    ),
  );
  const nameOf = ({ student }: Sitting): string => student?.name ?? '';
  const begun = list.data?.filter(({ student }) => !student?.droppedAt).length;
  return (
    <Panel
      title="Who has begun"
      note={begun !== undefined && `${begun} of ${count(students.totalCount, 'student')}`}
    >
      <Loaded query={list}>
        {(sittings) =>
          sittings.length === 0 ? (
            <Empty title="Nobody has begun yet" />
          ) : (
            <Table
              label="Students who have begun"
              columns={['Student', 'Began', 'Ends', 'Time', ACTIONS]}
            >
              {sittings
                .toSorted((left, right) => nameOf(left).localeCompare(nameOf(right)))
                .map((sitting) => (
                  <SittingRow key={sitting.userId} assignment={assignment} sitting={sitting} />
                ))}
            </Table>
          )
        }
      </Loaded>
    </Panel>
  );
}
