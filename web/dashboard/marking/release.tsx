// Releasing an exercise's marks and comments, and taking them back.
import type { JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  MarkingProgressDocument,
  ReleaseMarksDocument,
  TakeBackMarksDocument,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import type { MarkedExercise } from './mark.ts';

export function ReleaseBadge({ releasedAt }: { releasedAt: string | null }): JSX.Element {
  return releasedAt ? (
    <Badge tone="good">Released: students see each change</Badge>
  ) : (
    <Badge>Not released</Badge>
  );
}

function WhatIsLeft({ marked }: { marked: MarkedExercise }): JSX.Element {
  return (
    <Loaded query={useAnswer(MarkingProgressDocument, marked)}>
      {({ assignment }) => {
        const { total, unmarked, changed } = present(assignment?.markingQueue).classProgress;
        return unmarked + changed === 0 ? (
          <p className="notice good">Nobody is left to mark.</p>
        ) : (
          <p className="notice warn">
            {unmarked > 0 &&
              `${unmarked} of ${count(total, 'student')} ${unmarked === 1 ? 'is' : 'are'} unmarked, and will have only the tested points until marked. `}
            {changed > 0 &&
              `${count(changed, 'mark is', 'marks are')} of an attempt that no longer counts, and will stand until marked again.`}
          </p>
        );
      }}
    </Loaded>
  );
}

function ReleaseForm({
  marked,
  hasPoints,
  onDone,
}: {
  marked: MarkedExercise;
  hasPoints: boolean;
  onDone: () => void;
}): JSX.Element {
  const release = useChange(ReleaseMarksDocument);
  return (
    <ChangeForm
      change={release}
      action={hasPoints ? 'Release the marks and comments' : 'Release the comments'}
      onSubmit={() => release.mutate(marked, { onSuccess: onDone })}
      onCancel={onDone}
    >
      {hasPoints && <WhatIsLeft marked={marked} />}
      <p>
        {hasPoints
          ? 'Students will see their marks and comments, and the marks will count in grades, also in an LMS.'
          : 'Students will see the comments in their code.'}{' '}
        From then on they see each change at once.
      </p>
    </ChangeForm>
  );
}

export function ReleaseButton({
  marked,
  title,
  markedPoints,
  releasedAt,
}: {
  marked: MarkedExercise;
  title: string;
  markedPoints: number;
  releasedAt: string | null;
}): JSX.Element {
  const label = releasedAt ? 'Take back' : 'Release';
  const things = markedPoints > 0 ? 'marks' : 'comments';
  return (
    // An open dialog must not turn into its opposite when someone else has been quicker.
    <DialogButton
      key={label}
      label={label}
      title={`${label} the ${things} for ${title}`}
      className="small"
    >
      {(close) =>
        releasedAt ? (
          <Confirm
            operation={TakeBackMarksDocument}
            variables={marked}
            action="Take them back"
            onDone={close}
          >
            {markedPoints > 0
              ? 'Students will no longer see their marks and comments, and grades will lose the marked points, also in an LMS.'
              : 'Students will no longer see the comments.'}{' '}
            Nothing is deleted.
          </Confirm>
        ) : (
          <ReleaseForm marked={marked} hasPoints={markedPoints > 0} onDone={close} />
        )
      }
    </DialogButton>
  );
}
