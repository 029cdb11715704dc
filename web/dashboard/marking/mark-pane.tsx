// One student's mark: what is stored, what the marker has made of it, and the way on.
import { useEffect, useRef, useState, type JSX } from 'react';
import { ClearMarkDocument } from '../../api/operations.generated.ts';
import { useViewer } from '../../session/viewer.ts';
import { dateTime, pointsOutOf } from '../../ui/format.ts';
import { Problem } from '../../ui/states.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { KeyButton } from './keys.tsx';
import { MarkFields } from './mark-fields.tsx';
import { adjustmentOf, asTyped, pointsOf, type MarkKey, type Rules, type Stored } from './mark.ts';
import { useOutbox, type Unsaved } from './outbox.ts';
import { RivalMark } from './rival-mark.tsx';

/** Nobody reads a program this fast, so a key that comes sooner was meant for the one before. */
const GLANCE_MS = 500;

export function MarkPane({
  markKey,
  rules,
  submissionId,
  isInView,
  latest,
  unsaved,
  onNext,
  onLeaveField,
}: {
  markKey: MarkKey;
  rules: Rules;
  /** The attempt on the page. */
  submissionId: string;
  isInView: boolean;
  latest: Stored;
  unsaved: Unsaved | undefined;
  onNext: () => void;
  onLeaveField: () => void;
}): JSX.Element {
  const viewer = useViewer();
  const [, outbox] = useOutbox();
  const adjustmentField = useRef<HTMLInputElement>(null);
  const [complaint, setComplaint] = useState<string>();
  const shownAt = useRef(Infinity);
  useEffect(() => {
    shownAt.current = isInView ? performance.now() : Infinity;
  }, [isInView]);

  // A colleague's mark must not slip in under the marker's fingers, or their next key would change it.
  const [seen, setSeen] = useState(latest);
  const isOwn = !latest.mark || latest.mark.markerId === viewer.id;
  if (seen !== latest && (isOwn || seen.revision === latest.revision)) {
    setSeen(latest);
  }
  const revision = unsaved?.ifRevision ?? seen.revision;
  const isOnItsWay = unsaved !== undefined && unsaved.toSend.length > 0;
  const hasRival = !isOnItsWay && revision !== latest.revision;
  const made = unsaved?.draft ?? unsaved?.toSend.at(-1) ?? asTyped(seen, submissionId);
  const rubricItemIds = rules.rubric
    .map(({ id }) => id)
    .filter((id) => made.rubricItemIds.includes(id));
  const typed = { ...made, submissionId, rubricItemIds };

  function saveOver(ifRevision: string): void {
    if (adjustmentOf(typed) === undefined) {
      setComplaint('The adjustment must be a number with at most two decimals, such as -0.5.');
      adjustmentField.current?.focus();
    } else {
      outbox.save(markKey, typed, ifRevision);
      onNext();
    }
  }
  function save(): void {
    if (unsaved?.draft) {
      saveOver(revision);
    } else if (isOnItsWay || hasRival || seen.mark?.submissionId === submissionId) {
      onNext();
    } else if (performance.now() - shownAt.current < GLANCE_MS) {
      setComplaint('Not saved: this one had only just opened. Press again to save it as it is.');
    } else {
      saveOver(revision);
    }
  }
  function takeStored(): void {
    outbox.discard(markKey);
    setSeen(latest);
    onLeaveField();
  }
  const { mark } = seen;

  return (
    <>
      {hasRival && (
        <RivalMark stored={latest} onTheirs={takeStored} onMine={() => saveOver(latest.revision)} />
      )}
      {!hasRival && !isOnItsWay && mark && mark.submissionId !== submissionId && (
        <p className="notice warn">
          This mark was given to another attempt. Saving moves it to this one, with this one's late
          penalty if it has any. Skipping leaves it as it is.
        </p>
      )}
      <MarkFields
        rules={rules}
        typed={typed}
        adjustmentField={adjustmentField}
        onChange={(draft) => {
          setComplaint(undefined);
          outbox.edit(markKey, draft, revision);
        }}
        onSave={save}
        onLeave={onLeaveField}
      />
      <Problem error={complaint ?? (hasRival ? undefined : unsaved?.problem)} />
      <div className="row spread">
        <strong className="mark-total" role="status">
          {pointsOutOf(pointsOf(rules, typed), rules.markedPoints)}
        </strong>
        <KeyButton letter="N" className="primary" onPress={save}>
          Save and next
        </KeyButton>
      </div>
      {unsaved?.draft && (
        <small>
          Not saved yet.{' '}
          <button type="button" className="link" onClick={takeStored}>
            Undo my changes
          </button>
        </small>
      )}
      {!unsaved && mark && !hasRival && (
        <div className="mark-signature quiet">
          Marked by {mark.markerName ?? 'someone'}, {dateTime(mark.markedAt)}.{' '}
          <DialogButton label="Remove the mark" className="link">
            {(close) => (
              <Confirm
                operation={ClearMarkDocument}
                variables={{ ...markKey, ifRevision: revision }}
                action="Remove it"
                onDone={close}
              >
                The student becomes unmarked again. Comments on their lines stay.
              </Confirm>
            )}
          </DialogButton>
        </div>
      )}
    </>
  );
}
