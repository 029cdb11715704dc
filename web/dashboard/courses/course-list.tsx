import type { JSX } from 'react';
import { Link } from 'wouter';
import { useViewer } from '../../session/viewer.ts';
import { asWords } from '../../ui/format.ts';
import { useTitle } from '../../ui/location.ts';
import { Empty } from '../../ui/states.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { coursePath, staffedCourses } from '../state/course.ts';
import { NewCourse } from './course-forms.tsx';

export function CourseList(): JSX.Element {
  const viewer = useViewer();
  const courses = staffedCourses(viewer);
  const teaches = viewer.isAdmin || courses.some(({ myRole }) => myRole === 'INSTRUCTOR');
  useTitle('Courses');
  return (
    <div className="page dashboard stack loose">
      <div className="row spread">
        <h1>Courses</h1>
        {teaches && !viewer.launch && (
          <DialogButton label="New course" className="primary">
            {() => <NewCourse />}
          </DialogButton>
        )}
      </div>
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
