import type { JSX } from 'react';
import { Link } from 'wouter';
import { teaches, useViewer } from '../../session/viewer.ts';
import { asWords } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Empty } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { coursePath, staffedCourses } from '../state/course.ts';
import { NewCourse } from './course-forms.tsx';

export function CourseList(): JSX.Element {
  const viewer = useViewer();
  const courses = staffedCourses(viewer);
  useTitle('Courses');
  return (
    <div className="page dashboard stack loose">
      <div className="row spread">
        <h1>Courses</h1>
        {teaches(viewer) && !viewer.isForOneCourse && (
          <DialogButton label="New course" className="primary">
            {() => <NewCourse />}
          </DialogButton>
        )}
      </div>
      {teaches(viewer) && viewer.isForOneCourse && (
        <p className="notice">
          You are signed in to one course only, so you cannot create another. Ask the admin for a
          sign-in link to your whole account.
        </p>
      )}
      {courses.length === 0 ? (
        <div className="card">
          <Empty title="There is no course yet">
            Make one here, or open Pointerlab from a course in your LMS.
          </Empty>
        </div>
      ) : (
        <ul className="bare course-cards">
          {courses.map(({ id, title, myRole, timeZone }) => (
            <li key={id} className="card">
              <Link href={coursePath(id)}>{title}</Link>
              <small>
                {asWords(myRole)} · {timeZone}
              </small>
            </li>
          ))}
        </ul>
      )}
    </div>
  );
}
