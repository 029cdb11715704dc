// Editing a rubric, told beforehand whose points it moves.
import { useState, type JSX } from 'react';
import { z } from 'zod/mini';
import { newKey } from '../../api/idempotency.ts';
import {
  MarkingUsesDocument,
  SetRubricDocument,
  type MarkingUsesQuery,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { count } from '../../ui/format.ts';
import { Problem } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { pointsOf, type MarkedExercise, type Rules } from './mark.ts';

/** The points are as typed. A new item's id is only for this form. */
const itemsSchema = z.array(z.object({ id: z.string(), text: z.string(), points: z.string() }));

type Item = z.infer<typeof itemsSchema>[number];
type Uses = NonNullable<NonNullable<MarkingUsesQuery['assignment']>['markingQueue']>['entries'];

function effectInWords(rules: Rules, uses: Uses): string {
  const moves = uses.flatMap(({ points, rubricItemIds, adjustment }) =>
    points === null
      ? []
      : pointsOf(rules, { rubricItemIds, adjustment: String(adjustment) }) - points,
  );
  const up = moves.filter((move) => move > 0).length;
  const down = moves.filter((move) => move < 0).length;
  if (up + down === 0) {
    return "This changes nobody's points.";
  }
  const told = rules.releasedAt ? ' The marks are released, so their grades change at once.' : '';
  return `This changes the points of ${count(up + down, 'student')}: ${up} up and ${down} down.${told}`;
}

function ItemFields({
  item,
  number,
  holders,
  takesFocus,
  onChange,
  onMoveUp,
  onRemove,
}: {
  item: Item;
  number: number;
  holders: number;
  takesFocus: boolean;
  onChange: (item: Item) => void;
  onMoveUp: () => void;
  onRemove: () => void;
}): JSX.Element {
  return (
    <li>
      <input
        aria-label={`Text of item ${number}`}
        placeholder="What the student reads"
        required
        maxLength={300}
        autoFocus={takesFocus}
        value={item.text}
        onChange={({ target }) => onChange({ ...item, text: target.value })}
      />
      <input
        type="number"
        aria-label={`Points of item ${number}`}
        required
        step={0.01}
        value={item.points}
        onChange={({ target }) => onChange({ ...item, points: target.value })}
      />
      <div className="row">
        <small>Given to {count(holders, 'student')}</small>
        <button
          type="button"
          className="plain small"
          aria-label={`Move up item ${number}`}
          aria-disabled={number === 1}
          onClick={() => number > 1 && onMoveUp()}
        >
          Move up
        </button>
        <button
          type="button"
          className="plain small"
          aria-label={`Remove item ${number}`}
          onClick={onRemove}
        >
          Remove
        </button>
      </div>
    </li>
  );
}

export function RubricForm({
  marked,
  rules,
  onDone,
}: {
  marked: MarkedExercise;
  rules: Rules;
  onDone: () => void;
}): JSX.Element {
  const change = useChange(SetRubricDocument);
  const query = useAnswer(MarkingUsesDocument, marked);
  const uses = query.data?.assignment?.markingQueue?.entries;
  const [start, setStart] = useState(rules.start);
  const [items, setItems] = useState(
    rules.rubric.map(({ id, text, points }) => ({ id, text, points: String(points) })),
  );
  const rubric = items.map((item) => ({ ...item, points: Number(item.points) }));
  const isStored = (id: string): boolean => rules.rubric.some((one) => one.id === id);
  function save(): void {
    const sent = rubric.map(({ id, ...item }) => (isStored(id) ? { id, ...item } : item));
    const variables = { ...marked, ifRevision: rules.revision, input: { start, items: sent } };
    change.mutate(variables, { onSuccess: onDone });
  }

  return (
    <ChangeForm
      change={change}
      action="Save the rubric"
      held={{ value: items, schema: itemsSchema, set: setItems }}
      onSubmit={save}
      onCancel={onDone}
    >
      <Field label="Count from" hint="An item with points below 0 is a deduction.">
        <select
          name="start"
          value={start}
          onChange={({ target }) => setStart(target.value === 'FULL' ? 'FULL' : 'ZERO')}
        >
          <option value="FULL">Full marks: {count(rules.markedPoints, 'point')}</option>
          <option value="ZERO">Zero</option>
        </select>
      </Field>
      <ol className="bare entries rubric-items" aria-label="Rubric items">
        {items.map((item, index) => (
          <ItemFields
            key={item.id}
            item={item}
            number={index + 1}
            holders={uses?.filter((one) => one.rubricItemIds.includes(item.id)).length ?? 0}
            takesFocus={!isStored(item.id)}
            onChange={(changed) => setItems(items.with(index, changed))}
            onMoveUp={() => setItems(items.toSpliced(index, 1).toSpliced(index - 1, 0, item))}
            onRemove={() => setItems(items.toSpliced(index, 1))}
          />
        ))}
      </ol>
      <p>
        <button
          type="button"
          onClick={() => {
            const points = start === 'FULL' ? '-1' : '1';
            setItems([...items, { id: newKey(), text: '', points }]);
          }}
        >
          Add an item
        </button>
      </p>
      <Problem error={query.error} onRetry={query.refetch} />
      <p className="notice" role="status">
        {uses ? effectInWords({ ...rules, start, rubric }, uses) : 'Counting the marks…'}
      </p>
    </ChangeForm>
  );
}
