import type { JSX } from 'react';
import { zonesWith } from '../../../common/zones.ts';
import { present } from '../../api/client.ts';
import {
  DashboardCreateCourseDocument,
  DashboardUpdateCourseDocument,
} from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { BROWSER_ZONE } from '../../ui/format.ts';
import { navigate } from '../../ui/location.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { coursePath, type Course } from '../state/course.ts';

function CourseFields({ title, timeZone }: { title: string; timeZone: string }): JSX.Element {
  return (
    <>
      <Field label="Title">
        <input name="title" required maxLength={200} defaultValue={title} />
      </Field>
      <Field
        label="Time zone"
        hint="Times are typed and shown in it. Changing it moves no deadline."
      >
        <select name="timeZone" defaultValue={timeZone}>
          {zonesWith(timeZone).map((zone) => (
            <option key={zone}>{zone}</option>
          ))}
        </select>
      </Field>
    </>
  );
}

export function NewCourse(): JSX.Element {
  const change = useChange(DashboardCreateCourseDocument);
  return (
    <ChangeForm
      change={change}
      action="Create the course"
      onSubmit={(typed) =>
        change.mutate(
          { input: { title: typed('title'), timeZone: typed('timeZone') } },
          { onSuccess: ({ createCourse }) => navigate(coursePath(present(createCourse).id)) },
        )
      }
    >
      <CourseFields title="" timeZone={BROWSER_ZONE} />
    </ChangeForm>
  );
}

export function CourseSettings({
  course,
  onDone,
}: {
  course: Course;
  onDone: () => void;
}): JSX.Element {
  const { id, title, timeZone, revision: ifRevision } = course;
  const change = useChange(DashboardUpdateCourseDocument);
  return (
    <ChangeForm
      change={change}
      action="Save"
      onSubmit={(typed) =>
        change.mutate(
          { id, ifRevision, input: { title: typed('title'), timeZone: typed('timeZone') } },
          { onSuccess: onDone },
        )
      }
    >
      <CourseFields title={title} timeZone={timeZone} />
    </ChangeForm>
  );
}
