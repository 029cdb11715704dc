// An exercise's mistakes, each with the comments that went to everyone who made it.
import { useRef, useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardRewordSharedCommentDocument,
  DashboardShareCommentDocument,
  DashboardSharedMistakesDocument,
  DashboardTakeBackSharedCommentDocument,
  type DashboardSharedMistakeFragment,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { count } from '../../ui/format.ts';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loaded, Problem } from '../../ui/states.tsx';
import { WithCode } from '../../ui/text.tsx';
import { Rewordable, type Kind } from './rewordable.tsx';
import { WordingForm } from './wording-form.tsx';

const SHARED: Kind = {
  reword: DashboardRewordSharedCommentDocument,
  remove: DashboardTakeBackSharedCommentDocument,
  rewordLabel: 'Reword for all',
  removeLabel: 'Take it back',
  warning: 'Everyone loses it, except those whose copy was reworded for them.',
  usesBank: true,
};

interface Where {
  assignmentId: string;
  exercise: string;
}

function Mistake({
  assignmentId,
  exercise,
  mistake: { misconception, title, students, comments },
  isHere,
}: Where & { mistake: DashboardSharedMistakeFragment; isHere: boolean }): JSX.Element {
  const sharing = useChange(DashboardShareCommentDocument);
  const [isWriting, setWriting] = useState(false);
  const heading = useRef<HTMLHeadingElement>(null);
  function finish(): void {
    setWriting(false);
    sharing.reset();
    heading.current?.focus();
  }
  function send(text: string): void {
    const input = { exercise, misconception, text };
    sharing.mutate({ assignmentId, input }, { onSuccess: finish });
  }
  return (
    <section className="stack tight">
      <h3 ref={heading} tabIndex={-1}>
        <WithCode text={title} /> {isHere && <Badge tone="accent">In this attempt</Badge>}
      </h3>
      {comments.map((comment) => (
        <Rewordable key={comment.id} kind={SHARED} written={comment} onRemoved={finish}>
          <small role="status">Sent to {count(comment.students, 'student')}</small>
          {comment.unreached > 0 && (
            <button type="button" className="small" onClick={() => send(comment.text)}>
              Send to {comment.unreached} more
            </button>
          )}
        </Rewordable>
      ))}
      {isWriting ? (
        <WordingForm
          label="Comment for everyone who made it"
          change={sharing}
          action={`Send to ${count(students, 'student')}`}
          subject={`${assignmentId} ${exercise} ${misconception}`}
          onSubmit={send}
          onCancel={finish}
        />
      ) : (
        <>
          <Problem error={sharing.error} />
          <p>
            {students === 0 ? (
              <span className="quiet">No counted attempt has it any more.</span>
            ) : (
              <button type="button" className="small" onClick={() => setWriting(true)}>
                Write to {count(students, 'student')}
              </button>
            )}
          </p>
        </>
      )}
    </section>
  );
}

/** `here` are the misconceptions of the attempt in hand, which come first. */
export function SharedMistakes({ here, ...where }: Where & { here: string[] }): JSX.Element {
  const query = useAnswer(DashboardSharedMistakesDocument, where);
  const isHere = ({ misconception }: DashboardSharedMistakeFragment): boolean =>
    here.includes(misconception);
  return (
    <>
      <p className="quiet">
        A comment goes to each student whose counted attempt has the mistake, on the line where they
        made it. They see it once the marks are released, or at once if they already are.
      </p>
      <Loaded query={query}>
        {({ assignment }) => {
          const mistakes = present(assignment).sharedMistakes;
          return mistakes.length === 0 ? (
            <Empty title="No counted attempt has a known mistake" />
          ) : (
            mistakes
              .toSorted((left, right) => Number(isHere(right)) - Number(isHere(left)))
              .map((one) => (
                <Mistake key={one.misconception} {...where} mistake={one} isHere={isHere(one)} />
              ))
          );
        }}
      </Loaded>
    </>
  );
}
