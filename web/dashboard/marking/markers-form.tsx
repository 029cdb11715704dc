import type { JSX } from 'react';
import { present } from '../../api/client.ts';
import { MarkingStaffDocument, SetMarkersDocument } from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { Loaded } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';
import type { MarkedExercise, Rules } from './mark.ts';

export function MarkersForm({
  marked,
  rules,
  onDone,
}: {
  marked: MarkedExercise;
  rules: Rules;
  onDone: () => void;
}): JSX.Element {
  const query = useAnswer(MarkingStaffDocument, { courseId: useCourse().id });
  const change = useChange(SetMarkersDocument);
  return (
    <Loaded query={query}>
      {({ course }) => {
        const { assistants, instructors } = present(course);
        const staff = [...assistants.nodes, ...instructors.nodes];
        return (
          <ChangeForm
            change={change}
            action="Save the shares"
            onSubmit={(typed) => {
              const markerIds = staff.map(({ userId }) => userId).filter((id) => typed(id));
              change.mutate({ ...marked, markerIds }, { onSuccess: onDone });
            }}
            onCancel={onDone}
          >
            <fieldset className="stack tight">
              <legend>Who gets an even share of the students</legend>
              {staff.map(({ userId, name }) => (
                <label key={userId} className="choice">
                  <input
                    type="checkbox"
                    name={userId}
                    defaultChecked={rules.markers.some(({ id }) => id === userId)}
                  />
                  {name}
                </label>
              ))}
            </fieldset>
            <small>A change deals the students again. Marks that are made stay as they are.</small>
          </ChangeForm>
        );
      }}
    </Loaded>
  );
}
