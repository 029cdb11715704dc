import type { JSX } from 'react';
import { DashboardDeleteCourseDocument } from '../../api/operations.generated.ts';
import { useViewer } from '../../session/viewer.ts';
import { count } from '../../ui/format.ts';
import { navigate } from '../../ui/location.ts';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { COURSES_PATH, useCourse } from '../state/course.ts';

export function DeleteCourse(): JSX.Element {
  const { id, title, assignments, students, lms } = useCourse();
  const { isAdmin, courses } = useViewer();
  const isLast = !isAdmin && courses.every((one) => one.id === id || one.myRole !== 'INSTRUCTOR');
  return (
    <div className="row spread">
      <small>A course can be deleted while no student has work or a grade in it.</small>
      <DialogButton label="Delete the course" className="danger small">
        {(close) => (
          <Confirm
            operation={DashboardDeleteCourseDocument}
            variables={{ id }}
            action="Delete it for good"
            onDone={() => navigate(COURSES_PATH, { replace: true })}
            onCancel={close}
          >
            This deletes {title}, with its {count(assignments.length, 'assignment')}, its roster of{' '}
            {count(students.totalCount, 'student')}, and its keys, webhooks and audit log. It cannot
            be undone. {lms && 'Opening one of its activities in the LMS makes the course anew. '}
            {isLast && 'You teach no other course, and may need the admin to make another.'}
          </Confirm>
        )}
      </DialogButton>
    </div>
  );
}
