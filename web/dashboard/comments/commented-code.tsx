// A submission's files with their comments, for staff to add to. It asks for no student's name.
import { useRef, useState, type JSX } from 'react';
import { placeInWords, type Place } from '../../../common/files.ts';
import { present } from '../../api/client.ts';
import { fileSetOf } from '../../api/files.ts';
import {
  DashboardAddCommentDocument,
  DashboardCommentsDocument,
  DashboardDeleteCommentDocument,
  DashboardRewordCommentDocument,
  type AttemptPartsFragment as Attempt,
  type DashboardCommentFragment as Comment,
  type DashboardCommentsQuery,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { Byline } from '../../attempts/comments.tsx';
import { useAttempt } from '../../attempts/use-attempt.ts';
import { focusLine, type Insert } from '../../code/listing.tsx';
import { Listings } from '../../code/listings.tsx';
import { marksOf } from '../../report/diagnoses.tsx';
import { Badge } from '../../ui/marks.tsx';
import { Loaded } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Bank } from './bank.tsx';
import { Rewordable, type Kind } from './rewordable.tsx';
import { SharedMistakes } from './shared-mistakes.tsx';
import { WordingForm } from './wording-form.tsx';

const ON_A_LINE: Kind = {
  reword: DashboardRewordCommentDocument,
  remove: DashboardDeleteCommentDocument,
  rewordLabel: 'Edit',
  removeLabel: 'Delete',
  warning: "It is taken off this student's code.",
  usesBank: true,
};

const ONE_COPY: Kind = { ...ON_A_LINE, rewordLabel: 'Edit this copy' };

function NewComment({
  submissionId,
  place,
  onDone,
}: {
  submissionId: string;
  place: Place;
  onDone: () => void;
}): JSX.Element {
  const adding = useChange(DashboardAddCommentDocument);
  return (
    <div className="comment">
      <WordingForm
        label={`Your comment on ${placeInWords(place)}`}
        change={adding}
        action="Add comment"
        subject={submissionId + placeInWords(place)}
        onSubmit={(text) =>
          adding.mutate({ submissionId, input: { ...place, text } }, { onSuccess: onDone })
        }
        onCancel={onDone}
      />
    </div>
  );
}

function Code({
  attempt: { id, files, report },
  submission: { assignmentId, exercise, comments },
}: {
  attempt: Attempt;
  submission: NonNullable<DashboardCommentsQuery['submission']>;
}): JSX.Element {
  const [picked, setPicked] = useState<Place>();
  const whole = useRef<HTMLDivElement>(null);
  const diagnoses = report?.diagnoses ?? [];
  // One that a colleague deletes stays while it is being reworded, so what was typed is not lost.
  const [inHand, setInHand] = useState<Comment[]>([]);
  const deleted = inHand.filter((held) => !comments.some((comment) => comment.id === held.id));
  const hold = (comment: Comment, isOpen: boolean): void =>
    setInHand((all) => [
      ...all.filter((held) => held.id !== comment.id),
      ...(isOpen ? [comment] : []),
    ]);
  const inserts = [...comments, ...deleted].map((comment): Insert => ({
    ...comment,
    key: comment.id,
    content: (
      <Rewordable
        kind={comment.sharedCommentId ? ONE_COPY : ON_A_LINE}
        written={comment}
        onRewording={(isOpen) => hold(comment, isOpen)}
        onRemoved={() => focusLine(whole.current, comment.line)}
      >
        <Byline comment={comment} />
        {comment.sharedCommentId && <Badge tone="accent">To all with this mistake</Badge>}
        {deleted.includes(comment) && <Badge tone="warn">Deleted by someone else</Badge>}
        {!comment.isReleased && <Badge>Not released</Badge>}
      </Rewordable>
    ),
  }));
  if (picked) {
    const finish = (): void => {
      setPicked(undefined);
      focusLine(whole.current, picked.line);
    };
    const content = <NewComment submissionId={id} place={picked} onDone={finish} />;
    inserts.push({ ...picked, key: 'new', content });
  }

  return (
    <div ref={whole} className="stack tight">
      <Listings
        label="The submitted code"
        files={fileSetOf(files)}
        marks={marksOf(diagnoses)}
        comments={comments}
        inserts={inserts}
        onPick={setPicked}
      />
      <div className="row spread">
        <small>
          To comment, click a line's number, or reach it with <kbd>↑</kbd> <kbd>↓</kbd> and press{' '}
          <kbd>Enter</kbd>.
        </small>
        <div className="row">
          {assignmentId && (
            <DialogButton label="Comments by mistake" className="small">
              {() => (
                <SharedMistakes
                  assignmentId={assignmentId}
                  exercise={exercise}
                  here={diagnoses.flatMap(({ misconception }) => misconception ?? [])}
                />
              )}
            </DialogButton>
          )}
          <DialogButton label="Comment bank" className="small">
            {() => <Bank />}
          </DialogButton>
        </div>
      </div>
    </div>
  );
}

export function CommentedCode({ submissionId: id }: { submissionId: string }): JSX.Element {
  const attempt = useAttempt(id);
  const query = useAnswer(DashboardCommentsDocument, { id }, { ignoresResults: true });
  const both = {
    data: attempt.data && query.data && { attempt: attempt.data, ...query.data },
    error: attempt.error ?? query.error,
    refetch: () => Promise.all([attempt.refetch(), query.refetch()]),
  };
  return (
    <Loaded query={both}>
      {(data) => <Code key={id} attempt={data.attempt} submission={present(data.submission)} />}
    </Loaded>
  );
}
