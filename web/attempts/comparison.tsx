// What differs between one attempt and any other.
import { useState, type JSX } from 'react';
import type { FileSet } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import { Changes } from '../code/changes.tsx';
import { Field } from '../ui/field.tsx';
import { dateTime } from '../ui/format.ts';
import { Empty, Loaded } from '../ui/states.tsx';
import { useAttempt } from './use-attempt.ts';

export interface Numbered {
  id: string;
  number: number;
  receivedAt: string;
}

/** It starts from the attempt before, and always reads from the earlier to the later. */
export function Comparison({
  number,
  files,
  attempts,
}: {
  number: number;
  files: FileSet;
  /** Newest first. */
  attempts: Numbered[];
}): JSX.Element {
  const [pickedId, setPickedId] = useState<string>();
  const others = attempts.filter((one) => one.number !== number);
  const other =
    others.find(({ id }) => id === pickedId) ??
    others.find((one) => one.number < number) ??
    others.at(-1);
  const query = useAttempt(other?.id);
  if (!other) {
    return <Empty title="This is the only attempt" />;
  }
  const isEarlier = other.number < number;
  const [from, to] = isEarlier ? [other.number, number] : [number, other.number];
  return (
    <>
      <Field label="Compare with" hint={`From attempt ${from} to attempt ${to}.`}>
        <select value={other.id} onChange={({ target }) => setPickedId(target.value)}>
          {others.map((one) => (
            <option key={one.id} value={one.id}>
              Attempt {one.number}, {dateTime(one.receivedAt)}
            </option>
          ))}
        </select>
      </Field>
      <Loaded query={query}>
        {(attempt) => (
          <Changes
            label={`Changes ${isEarlier ? 'since' : 'up to'} attempt ${other.number}`}
            before={isEarlier ? fileSetOf(attempt.files) : files}
            after={isEarlier ? files : fileSetOf(attempt.files)}
          />
        )}
      </Loaded>
    </>
  );
}
