// Times are typed on the course's clock, wherever the browser is.
import { useState, type JSX } from 'react';
import { momentsAt, onTheClock, skippedIn } from '../../../common/clock.ts';
import { Field } from '../../ui/field.tsx';
import { BROWSER_ZONE, clocksDiffer, dateTime } from '../../ui/format.ts';
import { useCourse } from '../state/course.ts';

export function ZoneNote(): JSX.Element {
  return <small>Times are in the course's zone, {useCourse().timeZone}.</small>;
}

interface TimeFieldProps {
  label: string;
  hint: string;
  time: string | null;
  notBefore?: string | null;
  onChange: (time: string | null) => void;
}

/** Within an hour that is repeated, a later time can be earlier on the clock. */
function earliestFor(notBefore: string | null | undefined, zone: string): string | undefined {
  const shown = notBefore ? onTheClock(notBefore, zone) : '';
  return momentsAt(shown, zone)?.length === 1 ? shown : undefined;
}

function ClockField({ label, hint, time, notBefore, onChange }: TimeFieldProps): JSX.Element {
  const { timeZone } = useCourse();
  const [isSkipped, setSkipped] = useState(false);
  const shown = time ? onTheClock(time, timeZone) : '';
  const [first, second] = momentsAt(shown, timeZone) ?? [];
  const differs = time !== null && clocksDiffer(time, timeZone);
  const advice = differs ? `${hint} For you that is ${dateTime(time, BROWSER_ZONE)}.` : hint;

  function read(input: HTMLInputElement): void {
    const moments = momentsAt(input.value, timeZone);
    const skips = moments?.length === 0;
    setSkipped(skips);
    // A time that is skipped or half typed gives null, and the browser holds the form back.
    input.setCustomValidity(skips ? skippedIn(timeZone) : '');
    onChange(moments?.[0] ?? null);
  }

  return (
    <div className="stack tight">
      <Field
        label={label}
        hint={isSkipped ? <span className="bad">{skippedIn(timeZone)}</span> : advice}
      >
        <input
          type="datetime-local"
          defaultValue={shown}
          min={earliestFor(notBefore, timeZone)}
          max="9999-12-31T23:59"
          onChange={({ target }) => read(target)}
        />
      </Field>
      {time && first && second && (
        <Field label="The clocks go back, so that time happens twice">
          <select
            value={Date.parse(time) < Date.parse(second) ? first : second}
            onChange={({ target }) => onChange(target.value)}
          >
            <option value={first}>The first, before they go back</option>
            <option value={second}>The second, after they go back</option>
          </select>
        </Field>
      )}
    </div>
  );
}

/** If the course's zone is changed meanwhile, it shows the same moment on the new clock. */
export function TimeField(props: TimeFieldProps): JSX.Element {
  return <ClockField key={useCourse().timeZone} {...props} />;
}
