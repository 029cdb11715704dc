// The course that is open, which every view inside it reads.
import { createContext, use } from 'react';
import type {
  DashboardAssignmentFragment,
  DashboardCourseQuery,
} from '../../api/operations.generated.ts';
import type { Viewer } from '../../session/viewer.ts';

export type Assignment = DashboardAssignmentFragment;

export type Course = Omit<NonNullable<DashboardCourseQuery['course']>, 'assignments'> & {
  assignments: Assignment[];
  /** Where its views are. */
  path: string;
  /** If not, they are an assistant, who may adjust grades but change nothing else. */
  isInstructor: boolean;
};

export const COURSES_PATH = '/dashboard/courses';

export const CourseContext = createContext<Course | undefined>(undefined);

export function coursePath(courseId: string): string {
  return `${COURSES_PATH}/${courseId}`;
}

export function useCourse(): Course {
  const course = use(CourseContext);
  if (!course) {
    throw new Error('No course is open.');
  }
  return course;
}

export function staffedCourses({ courses }: Viewer): Viewer['courses'] {
  return courses.filter(({ myRole }) => myRole !== 'STUDENT');
}

export function assignmentIn(
  course: Course,
  id: string | null | undefined,
): Assignment | undefined {
  return course.assignments.find((assignment) => assignment.id === id);
}

export function exerciseTitle({ assignments }: Course, slug: string): string {
  return (
    assignments.flatMap((one) => one.exercises).find((one) => one.slug === slug)?.title ?? slug
  );
}
