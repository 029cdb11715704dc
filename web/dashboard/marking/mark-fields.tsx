// The rubric's items, the adjustment and the note.
import { useRef, type JSX, type KeyboardEvent, type RefObject } from 'react';
import { Field } from '../../ui/field.tsx';
import { points, signedPoints } from '../../ui/format.ts';
import { keyOfItem, useKeys } from './keys.tsx';
import { adjustmentOf, type Rules, type TypedMark } from './mark.ts';

const LONGEST_NOTE = 5000;

export function MarkFields({
  rules: { rubric, start, markedPoints },
  typed,
  adjustmentField,
  onChange,
  onSave,
  onLeave,
}: {
  rules: Rules;
  typed: TypedMark;
  adjustmentField: RefObject<HTMLInputElement | null>;
  onChange: (typed: TypedMark) => void;
  onSave: () => void;
  /** Takes the focus out of a field, so that the keys act again. */
  onLeave: () => void;
}): JSX.Element {
  const noteField = useRef<HTMLTextAreaElement>(null);
  const ticked = typed.rubricItemIds;
  function toggle(id: string): void {
    const others = ticked.filter((one) => one !== id);
    onChange({ ...typed, rubricItemIds: ticked.includes(id) ? others : [...others, id] });
  }
  function finishTyping({ key, ctrlKey, metaKey, target, nativeEvent }: KeyboardEvent): void {
    const isEnter = key === 'Enter';
    if (isEnter && (ctrlKey || metaKey)) {
      nativeEvent.preventDefault();
      onSave();
    } else if (
      !nativeEvent.isComposing &&
      (key === 'Escape' || (isEnter && target === adjustmentField.current))
    ) {
      onLeave();
    }
  }
  useKeys({
    ...Object.fromEntries(rubric.map(({ id }, at) => [keyOfItem(at) ?? id, () => toggle(id)])),
    a() {
      adjustmentField.current?.focus();
      adjustmentField.current?.select();
    },
    w() {
      noteField.current?.focus();
      noteField.current?.setSelectionRange(LONGEST_NOTE, LONGEST_NOTE);
    },
  });
  const isWrong = adjustmentOf(typed) === undefined;

  return (
    <>
      <fieldset className="rubric">
        <legend>Rubric, counted from {points(start === 'FULL' ? markedPoints : 0)}</legend>
        {rubric.length === 0 && <small>It has no items yet. An instructor can add some.</small>}
        {rubric.map(({ id, text, points: worth }, index) => (
          <label key={id}>
            <input
              type="checkbox"
              aria-keyshortcuts={keyOfItem(index)?.replace('⇧', 'Shift+')}
              checked={ticked.includes(id)}
              onChange={() => toggle(id)}
            />
            {keyOfItem(index) && <kbd aria-hidden>{keyOfItem(index)}</kbd>}
            <span>{text}</span> <strong className="number">{signedPoints(worth)}</strong>
          </label>
        ))}
      </fieldset>
      <div className="mark-fields" onKeyDown={finishTyping}>
        <Field label="Adjustment">
          <input
            ref={adjustmentField}
            autoComplete="off"
            placeholder="0"
            aria-keyshortcuts="A"
            aria-invalid={isWrong}
            value={typed.adjustment}
            onChange={({ target }) => onChange({ ...typed, adjustment: target.value })}
          />
        </Field>
        <Field label="Note to the student">
          <textarea
            ref={noteField}
            rows={2}
            maxLength={LONGEST_NOTE}
            aria-keyshortcuts="W"
            value={typed.note}
            onChange={({ target }) => onChange({ ...typed, note: target.value })}
          />
        </Field>
      </div>
    </>
  );
}
