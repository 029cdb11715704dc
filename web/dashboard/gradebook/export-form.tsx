import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import { Field } from '../../ui/field.tsx';
import { withQuery } from '../../ui/location.ts';
import { download } from '../../ui/save-file.ts';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { assignmentIn, useCourse } from '../state/course.ts';

const FORMATS = [
  ['plain', 'Spreadsheet', 'With totals. An excused grade is EX.'],
  ['canvas', 'Canvas', 'For Grades → Import.'],
  ['moodle', 'Moodle', 'For Grades → Import → CSV. An excused grade is blank.'],
];

export function ExportForm({ onDone }: { onDone: () => void }): JSX.Element {
  const course = useCourse();
  const filter = useClassFilter();
  const saving = useMutation({
    mutationFn(typed: Typed) {
      const format = typed('format');
      const query = { format, columns: typed('columns'), status: typed('status'), ...filter };
      const name = format === 'plain' ? 'gradebook.csv' : `gradebook-${format}.csv`;
      return download(withQuery(`v1/courses/${course.id}/gradebook.csv`, query), name);
    },
    onSuccess: onDone,
  });
  const work = assignmentIn(course, filter.assignmentId)?.title ?? 'every assignment';
  const section = course.sections.find(({ id }) => id === filter.sectionId)?.name;

  return (
    <ChangeForm change={saving} action="Download" onSubmit={saving.mutate}>
      <p>
        The file holds {work}, for {section ?? 'the whole class'}.
      </p>
      <fieldset className="stack tight">
        <legend>Format</legend>
        {FORMATS.map(([format, label, hint]) => (
          <label key={format} className="choice">
            <input type="radio" name="format" value={format} defaultChecked={format === 'plain'} />
            <span>
              {label} <small>{hint}</small>
            </span>
          </label>
        ))}
      </fieldset>
      <Field label="Columns">
        <select name="columns">
          <option value="exercises">One for each exercise</option>
          <option value="assignments">One for each assignment</option>
        </select>
      </Field>
      <label className="choice">
        <input type="checkbox" name="status" value="all" />
        Include dropped students
      </label>
    </ChangeForm>
  );
}
