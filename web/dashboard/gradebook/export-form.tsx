import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { send } from '../../api/client.ts';
import { Field } from '../../ui/field.tsx';
import { withQuery } from '../../ui/location.ts';
import { download, saveFile } from '../../ui/save-file.ts';
import { ChangeForm, type Typed } from '../parts/change-form.tsx';
import { useClassFilter } from '../parts/filters.tsx';
import { assignmentIn, useCourse } from '../state/course.ts';

const FORMATS = [
  ['plain', 'Spreadsheet', 'With totals. An excused grade is EX.'],
  ['canvas', 'Canvas', 'For Grades → Import. An excused grade is EX.'],
  ['moodle', 'Moodle', 'For Grades → Import → CSV. An excused grade is left out.'],
] as const;

/** Returns how many files there are. Several come as one archive. */
async function save(courseId: string, query: Record<string, string | undefined>): Promise<number> {
  const path = (type: string): string =>
    withQuery(`v1/courses/${courseId}/gradebook.${type}`, query);
  const name = query['format'] === 'plain' ? 'gradebook' : `gradebook-${query['format']}`;
  const reply = await send(path('csv'));
  const [first, files] = [await reply.blob(), Number(reply.headers.get('pointerlab-files'))];
  if (files > 1) {
    await download(path('zip'), `${name}.zip`);
  } else {
    saveFile(`${name}.csv`, first);
  }
  return files;
}

export function ExportForm({ onDone }: { onDone: () => void }): JSX.Element {
  const course = useCourse();
  const filter = useClassFilter();
  const [format, setFormat] = useState('plain');
  const saving = useMutation({
    mutationFn(typed: Typed) {
      const [columns, status] = ['columns', 'status'].map(typed);
      const blanks = typed('blanks') || 'none';
      return save(course.id, { format, columns, status, blanks, ...filter });
    },
    onSuccess: (files) => files > 1 || onDone(),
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
        {FORMATS.map(([value, label, hint]) => (
          <label key={value} className="choice">
            <input
              type="radio"
              name="format"
              value={value}
              checked={value === format}
              onChange={() => setFormat(value)}
            />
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
      {format !== 'plain' && (
        <label className="choice">
          <input type="checkbox" name="blanks" value="all" />
          <span>
            One file, with a blank for each missing grade
            <small>
              Importing a blank erases the grade in the LMS. Without this, missing grades are left
              out, which can take several files.
            </small>
          </span>
        </label>
      )}
      {saving.isSuccess && (
        <p className="notice warn" role="status">
          The download holds {saving.data} files. <strong>Import every one.</strong> Together they
          have all the grades, and no blank that would erase one.
        </p>
      )}
    </ChangeForm>
  );
}
