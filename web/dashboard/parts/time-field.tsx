import type { JSX } from 'react';
import { Field } from '../../ui/field.tsx';
import { useCourse } from '../state/course.ts';

export const BROWSER_ZONE = Intl.DateTimeFormat().resolvedOptions().timeZone;

function onTheClock(time: string | null | undefined): string | undefined {
  if (!time) {
    return undefined;
  }
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

function inZone(time: string, timeZone: string): string {
  return new Date(time).toLocaleString(undefined, {
    timeZone,
    dateStyle: 'medium',
    timeStyle: 'short',
  });
}

export function ZoneNote(): JSX.Element {
  return <small>Times are in your browser's zone, {BROWSER_ZONE}.</small>;
}

/** Typed in the browser's zone. Where the course's clocks differ, it also says what they will show. */
export function TimeField({
  label,
  hint,
  time,
  notBefore,
  onChange,
}: {
  label: string;
  hint: string;
  time: string | null;
  notBefore?: string | null;
  onChange: (time: string | null) => void;
}): JSX.Element {
  const { timeZone } = useCourse();
  const differs = time !== null && inZone(time, timeZone) !== inZone(time, BROWSER_ZONE);
  return (
    <Field
      label={label}
      hint={differs ? `${hint} It is ${inZone(time, timeZone)} in ${timeZone}.` : hint}
    >
      <input
        type="datetime-local"
        defaultValue={onTheClock(time)}
        min={onTheClock(notBefore)}
        max="9999-12-31T23:59"
        // A half-typed time gives null, and the browser then holds the form back.
        onChange={({ target }) => onChange(new Date(target.value).toJSON())}
      />
    </Field>
  );
}
