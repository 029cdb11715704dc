// How far a copy's dates move, and where that puts them.
import type { JSX } from 'react';
import { LONGEST_SHIFT_DAYS, onTheClock, shifted } from '../../../common/clock.ts';
import { Field } from '../../ui/field.tsx';
import { dateTime } from '../../ui/format.ts';
import { useCourse, type Assignment } from '../state/course.ts';
import { Table } from './table.tsx';

const DAY_MS = 24 * 60 * 60 * 1000;

function timesOf({ opensAt, dueAt, closesAt }: Assignment): [string, string][] {
  return Object.entries({ Opens: opensAt, Due: dueAt, Closes: closesAt }).flatMap(([verb, time]) =>
    time ? [[verb, time]] : [],
  );
}

/** `days` is as it was typed. Either it or the first date can be set, and the other follows. */
export function ShiftFields({
  assignments,
  toZone,
  days,
  onChange,
}: {
  assignments: Assignment[];
  toZone: string;
  days: string;
  onChange: (days: string) => void;
}): JSX.Element {
  const { timeZone: fromZone } = useCourse();
  const dated = assignments.filter((one) => timesOf(one).length > 0);
  const [earliest] = dated.flatMap((one) => timesOf(one).map(([, time]) => time)).toSorted();
  if (!earliest) {
    return <p className="quiet">There are no dates to move.</p>;
  }
  const isUsable = Number.isInteger(Number(days)) && Math.abs(Number(days)) <= LONGEST_SHIFT_DAYS;
  const shift = { days: isUsable ? Number(days) : 0, fromZone, toZone };
  const firstDay = Date.parse(onTheClock(earliest, fromZone).slice(0, 10));
  const dayAfter = (count: number): string =>
    new Date(firstDay + count * DAY_MS).toISOString().slice(0, 10);
  return (
    <>
      <div className="fields">
        <Field label="Days later" hint="Whole weeks keep the weekdays. 52 weeks are 364 days.">
          <input
            type="number"
            required
            min={-LONGEST_SHIFT_DAYS}
            max={LONGEST_SHIFT_DAYS}
            value={days}
            onChange={({ target }) => onChange(target.value)}
          />
        </Field>
        <Field label="Or the new first date" hint={`In place of ${dateTime(earliest)}.`}>
          <input
            type="date"
            // Only a change of the days resets it, so that a half-typed year stays.
            ref={(input) => {
              if (input && input !== document.activeElement && isUsable) {
                input.value = dayAfter(shift.days);
              }
            }}
            onChange={({ target: { valueAsNumber: day } }) =>
              onChange(Number.isNaN(day) ? '' : String((day - firstDay) / DAY_MS))
            }
          />
        </Field>
      </div>
      {isUsable && (
        <div className="shift-preview">
          <Table label="The new dates" columns={['Assignment', `New dates, in ${toZone}`]}>
            {dated.map((assignment) => (
              <tr key={assignment.id}>
                <th scope="row">{assignment.title}</th>
                <td>
                  {timesOf(assignment).map(([verb, time]) => (
                    <div key={verb}>
                      {verb} {dateTime(shifted(time, shift), toZone)}
                    </div>
                  ))}
                </td>
              </tr>
            ))}
          </Table>
        </div>
      )}
    </>
  );
}
