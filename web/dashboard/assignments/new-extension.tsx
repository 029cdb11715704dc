// The student is chosen first, since they may have an extension for the form to start from.
import { useState, type JSX } from 'react';
import { present } from '../../api/client.ts';
import { DashboardMembersDocument } from '../../api/operations.generated.ts';
import { usePages } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { Loaded, Problem } from '../../ui/states.tsx';
import { useCourse, type Assignment } from '../state/course.ts';
import { ExtensionEditor } from '../work/extend.tsx';
import { useExtensions } from '../work/extensions.ts';

export function NewExtension({
  assignment,
  onDone,
}: {
  assignment: Assignment;
  onDone: () => void;
}): JSX.Element {
  const [search, setSearch] = useState('');
  const [chosenId, setChosenId] = useState('');
  const extensions = useExtensions(assignment.id);
  const list = usePages(
    DashboardMembersDocument,
    { courseId: useCourse().id, role: 'STUDENT', search: search.trim() || undefined },
    ({ course }) => present(course).members,
    { keepsLast: true },
  );
  const students = list.data ?? [];
  const student = students.find(({ userId }) => students.length === 1 || userId === chosenId);
  return (
    <>
      <div className="fields">
        <Field label="Search">
          <input
            type="search"
            placeholder="Name, email or id"
            maxLength={100}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </Field>
        <Field label="Student" hint={list.hasNextPage && 'Search to find the others.'}>
          <select
            value={student?.userId ?? ''}
            onChange={({ target }) => setChosenId(target.value)}
          >
            {students.length !== 1 && <option value="">Choose…</option>}
            {students.map(({ userId, name, email, externalId }) => (
              <option key={userId} value={userId}>
                {[name, email ?? externalId].filter(Boolean).join(' · ')}
              </option>
            ))}
          </select>
        </Field>
      </div>
      <Problem error={list.error} onRetry={list.refetch} />
      {student && (
        <Loaded key={student.userId} query={extensions}>
          {(given) => (
            <ExtensionEditor
              assignment={assignment}
              userId={student.userId}
              extension={given.find(({ userId }) => userId === student.userId)}
              onDone={onDone}
            />
          )}
        </Loaded>
      )}
    </>
  );
}
