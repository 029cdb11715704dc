// The part of the assignment form that makes it an exam.
import { useId, type JSX } from 'react';
import { Field } from '../../ui/field.tsx';
import type { Typed } from '../parts/change-form.tsx';
import { Panel } from '../parts/panel.tsx';
import type { Assignment } from '../state/course.ts';

const SWITCHES = [
  { name: 'hints', label: 'Hints', hint: "The exercise's hints, and its notes on failed cases." },
  {
    name: 'diagnoses',
    label: 'Diagnoses and memory pictures',
    hint: "Without them, students still get the compiler's messages and the visible cases.",
  },
  {
    name: 'pinpoint',
    label: 'Pinpoint the line to change',
    hint: 'The line where a small change makes every case pass. It also needs diagnoses and hidden results.',
  },
  {
    name: 'hiddenResults',
    label: 'Hidden results and points',
    hint: 'How the hidden cases went, the score, and the grade, here and in an LMS.',
  },
] as const;

type ExamSettings = Pick<Assignment, 'timeLimitMinutes' | (typeof SWITCHES)[number]['name']>;

export function examSettingsIn(typed: Typed): ExamSettings {
  return {
    timeLimitMinutes: typed('timeLimitMinutes') ? Number(typed('timeLimitMinutes')) : null,
    hints: typed('hints') !== '',
    diagnoses: typed('diagnoses') !== '',
    pinpoint: typed('pinpoint') !== '',
    hiddenResults: typed('hiddenResults') !== '',
  };
}

export function ExamFields({
  assignment,
  hasClose,
}: {
  assignment: ExamSettings | undefined;
  hasClose: boolean;
}): JSX.Element {
  const id = useId();
  return (
    <Panel title="Exam" note="For ordinary homework, leave these as they are.">
      <div className="fields">
        <Field
          label="Time limit, in minutes"
          hint="From when each student begins. They see no exercise before that, and the close still ends it. Left empty, there is none."
        >
          <input
            name="timeLimitMinutes"
            type="number"
            min={1}
            max={10_080}
            defaultValue={assignment?.timeLimitMinutes ?? ''}
          />
        </Field>
      </div>
      <div className="stack tight" role="group" aria-labelledby={id}>
        <strong id={id}>What students get while it is open</strong>
        {SWITCHES.map(({ name, label, hint }) => (
          <label key={name} className="choice">
            <input type="checkbox" name={name} defaultChecked={assignment?.[name] ?? true} />
            <span>
              {label}
              <small>{hint}</small>
            </span>
          </label>
        ))}
      </div>
      <p className="quiet">
        Staff always see everything.{' '}
        {hasClose
          ? 'Students get what you untick once it has closed for everyone, extensions included.'
          : 'With no closing time, students get what you untick only when you tick it again.'}
      </p>
    </Panel>
  );
}
