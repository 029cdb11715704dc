import { useRef, useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import {
  DashboardDeleteSavedCommentDocument,
  DashboardRewordSavedCommentDocument,
  DashboardSaveCommentDocument,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Empty, Loaded } from '../../ui/states.tsx';
import { useCourse } from '../state/course.ts';
import { Rewordable, type Kind } from './rewordable.tsx';
import { matching, useBank } from './use-bank.ts';
import { WordingForm } from './wording-form.tsx';

const SAVED: Kind = {
  reword: DashboardRewordSavedCommentDocument,
  remove: DashboardDeleteSavedCommentDocument,
  rewordLabel: 'Edit',
  removeLabel: 'Delete',
  warning: 'It leaves the bank. Comments that were made from it stay.',
  usesBank: false,
};

export function Bank(): JSX.Element {
  const courseId = useCourse().id;
  const query = useBank();
  const saving = useChange(DashboardSaveCommentDocument);
  const [typed, setTyped] = useState('');
  const [isAdding, setAdding] = useState(false);
  const search = useRef<HTMLInputElement>(null);
  function finish(): void {
    setAdding(false);
    saving.reset();
    search.current?.focus();
  }
  return (
    <>
      <p className="quiet">
        All the course's staff share these. A change here leaves the comments on students' code as
        they are.
      </p>
      <div className="row spread">
        <input
          ref={search}
          type="search"
          aria-label="Search the bank"
          placeholder="Search"
          onChange={(event) => setTyped(event.target.value)}
        />
        <button type="button" onClick={() => setAdding(true)}>
          New comment
        </button>
      </div>
      {isAdding && (
        <WordingForm
          label="New comment"
          usesBank={false}
          change={saving}
          action="Add to the bank"
          subject=""
          onSubmit={(text) => saving.mutate({ courseId, text }, { onSuccess: finish })}
          onCancel={finish}
        />
      )}
      <Loaded query={query}>
        {({ course }) => {
          const shown = matching(present(course).savedComments, typed);
          return shown.length === 0 ? (
            <Empty title={typed ? 'No comment has those words' : 'The bank is empty'} />
          ) : (
            shown.map((saved) => (
              <Rewordable
                key={saved.id}
                kind={SAVED}
                written={saved}
                onRemoved={() => search.current?.focus()}
              />
            ))
          );
        }}
      </Loaded>
    </>
  );
}
