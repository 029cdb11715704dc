// What a view is narrowed by. Each choice is kept in the address.
import { useEffect, useEffectEvent, useState, type JSX } from 'react';
import { useQueryValue } from '../../ui/location.ts';
import { assignmentIn, useCourse } from '../state/course.ts';

const TYPING_PAUSE_MS = 250;

export interface ClassFilter {
  assignmentId: string | undefined;
  sectionId: string | undefined;
}

/** An old address may name something that has since been deleted, which then narrows nothing. */
export function useClassFilter(): ClassFilter {
  const course = useCourse();
  const [assignmentId] = useQueryValue('assignment');
  const [sectionId] = useQueryValue('section');
  return {
    assignmentId: assignmentIn(course, assignmentId)?.id,
    sectionId: course.sections.find(({ id }) => id === sectionId)?.id,
  };
}

export function Choice({
  name,
  label,
  usual,
  options,
}: {
  name: string;
  label: string;
  /** What it says while nothing is chosen. */
  usual: string;
  options: [value: string, label: string][];
}): JSX.Element | null {
  const [chosen = '', choose] = useQueryValue(name);
  return options.length === 0 ? null : (
    <select aria-label={label} value={chosen} onChange={({ target }) => choose(target.value)}>
      <option value="">{usual}</option>
      {options.map(([value, text]) => (
        <option key={value} value={value}>
          {text}
        </option>
      ))}
    </select>
  );
}

export function AssignmentChoice(): JSX.Element {
  const options = useCourse().assignments.map(({ id, title }): [string, string] => [id, title]);
  return <Choice name="assignment" label="Assignment" usual="All assignments" options={options} />;
}

export function SectionChoice(): JSX.Element {
  const options = useCourse().sections.map(({ id, name }): [string, string] => [id, name]);
  return <Choice name="section" label="Section" usual="All sections" options={options} />;
}

export function Search({ label }: { label: string }): JSX.Element {
  const [search = '', setSearch] = useQueryValue('search');
  const [typed, setTyped] = useState(search);
  const publish = useEffectEvent(() => typed.trim() !== search && setSearch(typed.trim()));
  useEffect(() => {
    const timer = setTimeout(publish, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);
  // The address can also change under it, by Back or by a link.
  useEffect(() => setTyped((text) => (text.trim() === search ? text : search)), [search]);
  return (
    <input
      type="search"
      aria-label={label}
      placeholder="Name, email or id"
      maxLength={100}
      value={typed}
      onChange={({ target }) => setTyped(target.value)}
    />
  );
}
