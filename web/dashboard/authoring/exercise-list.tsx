// The drafts, and the published exercises that the viewer may edit.
import type { JSX } from 'react';
import { Link } from 'wouter';
import {
  AuthoringRestoreDocument,
  AuthoringWithdrawDocument,
  type AuthoringEditableFragment as Editable,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Problem } from '../../ui/states.tsx';
import { newlyPicked } from '../assignments/picked-exercises.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { useCourse, type Assignment, type Course } from '../state/course.ts';
import type { Drafts } from './drafts.ts';
import { titleOf } from './manifest.ts';
import { CopyExercise, ImportExercises, NewExercise } from './starting.tsx';

function holdersOf({ assignments }: Course, slug: string): Assignment[] {
  return assignments.filter(({ exercises }) => exercises.some((one) => one.slug === slug));
}

function AssignmentLinks({ assignments }: { assignments: Assignment[] }): JSX.Element[] {
  const { path } = useCourse();
  return assignments.map(({ id, title }, index) => (
    <span key={id}>
      {index > 0 && ', '}
      <Link href={`${path}/assignments/${id}`}>{title}</Link>
    </span>
  ));
}

function Published({ exercise: { slug, title, version } }: { exercise: Editable }): JSX.Element {
  const course = useCourse();
  const holders = holdersOf(course, slug);
  const behind = holders.filter(({ exercises }) =>
    exercises.some((one) => one.slug === slug && one.version !== version),
  );
  return (
    <p className="notice good" role="status">
      {title} is published.{' '}
      {holders.length === 0 && (
        <Link href={`${course.path}/assignments/new`} state={[newlyPicked({ slug, title })]}>
          Put it in an assignment
        </Link>
      )}
      {behind.length > 0 && (
        <>
          To grade with it, regrade it in <AssignmentLinks assignments={behind} />.
        </>
      )}
    </p>
  );
}

function Row({ exercise, drafts }: { exercise: Editable; drafts: Drafts }): JSX.Element {
  const { slug, title, right, visibility, isCourseVersion, isWithdrawn } = exercise;
  const holders = holdersOf(useCourse(), slug);
  const toggle = useChange<unknown, { slug: string }>(
    isWithdrawn ? AuthoringRestoreDocument : AuthoringWithdrawDocument,
  );
  const verb = isWithdrawn ? 'Restore' : 'Withdraw';
  const reach = visibility === 'PRACTICE' ? 'Practice and assignments' : 'Assignments only';
  return (
    <tr>
      <th scope="row">
        {title} {isCourseVersion && <Badge tone="accent">This course’s version</Badge>}
        <small>{slug}</small>
      </th>
      <td>{isWithdrawn ? <Badge tone="warn">Withdrawn</Badge> : reach}</td>
      <td>{holders.length > 0 ? <AssignmentLinks assignments={holders} /> : 'Not assigned'}</td>
      <td className="row-actions">
        {right === 'AUTHOR' && (
          <button
            type="button"
            className="plain small"
            aria-label={`${verb} ${title}`}
            onClick={() => toggle.mutate({ slug })}
          >
            {verb}
          </button>
        )}
        <Link
          className="button small"
          aria-label={`Edit ${title}`}
          href={`${drafts.path}/edit/${slug}`}
        >
          Edit
        </Link>
        <Problem error={toggle.error} />
      </td>
    </tr>
  );
}

export function ExerciseList({
  drafts,
  known,
}: {
  drafts: Drafts;
  known: Editable[];
}): JSX.Element {
  const [justPublished] = useQueryValue('published');
  const published = known.find(({ slug }) => slug === justPublished);
  const editable = known.filter(({ right }) => right !== 'COPY');
  const unpublished = Object.entries(drafts.all);
  useTitle('Authoring');
  const ways = (
    <>
      <DialogButton label="Import" title="Import exercises">
        {() => <ImportExercises drafts={drafts} />}
      </DialogButton>
      <DialogButton label="Copy an exercise">
        {(close) => <CopyExercise {...{ drafts, known }} onCancel={close} />}
      </DialogButton>
      <DialogButton label="New exercise" className="primary">
        {(close) => <NewExercise drafts={drafts} onCancel={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      {published && <Published exercise={published} />}
      <Panel
        title="Drafts"
        note="They are kept in this browser until you publish them."
        actions={ways}
      >
        {unpublished.length > 0 && (
          <ul className="bare stack tight" aria-label="Drafts">
            {unpublished.map(([place, { files, slug, basedOn }]) => (
              <li key={place}>
                <Link href={`${drafts.path}/${place}`}>{titleOf(files)}</Link>{' '}
                <small>{basedOn === undefined ? 'New' : `Changes to ${slug}`}</small>
              </li>
            ))}
          </ul>
        )}
      </Panel>
      <Panel
        title="Published"
        note="Your own, and those that this course assigns and you may edit."
      >
        {editable.length === 0 ? (
          <Empty title="There are none yet" />
        ) : (
          <Table
            label="Published exercises"
            columns={['Exercise', 'Open for', 'Assigned in', ACTIONS]}
          >
            {editable.map((exercise) => (
              <Row key={exercise.slug} exercise={exercise} drafts={drafts} />
            ))}
          </Table>
        )}
      </Panel>
    </>
  );
}
