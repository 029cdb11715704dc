import type { JSX } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useViewer } from '../session/viewer.ts';
import { CourseFrame } from './courses/course-frame.tsx';
import { CourseList } from './courses/course-list.tsx';
import { coursePath, COURSES_PATH, staffedCourses } from './state/course.ts';
import './dashboard.css';

export function Dashboard(): JSX.Element {
  const viewer = useViewer();
  const courses = staffedCourses(viewer);
  const onlyId = viewer.launch?.courseId ?? (courses.length === 1 ? courses[0]?.id : undefined);
  return (
    <Switch>
      <Route path="/dashboard/courses/:courseId/*?">
        {({ courseId }) => <CourseFrame key={courseId} courseId={courseId} />}
      </Route>
      <Route path={COURSES_PATH}>
        <CourseList />
      </Route>
      <Route>
        <Redirect to={onlyId ? coursePath(onlyId) : COURSES_PATH} replace />
      </Route>
    </Switch>
  );
}
