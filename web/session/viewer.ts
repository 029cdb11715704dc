import { createContext, use } from 'react';
import type { ViewerQuery } from '../api/operations.generated.ts';
import type { Session } from '../api/session.ts';

/** Who is looking, and their courses. */
export type Viewer = ViewerQuery['me'] & {
  courses: ViewerQuery['courses']['nodes'];
  launch: Session['launch'];
  isForOneCourse: Session['isForOneCourse'];
};

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) {
    throw new Error('Nobody is signed in.');
  }
  return viewer;
}

export function teaches({ isAdmin, isInstructor, isForOneCourse, courses }: Viewer): boolean {
  const isAppointed = isAdmin || (isInstructor && !isForOneCourse);
  return isAppointed || courses.some(({ myRole }) => myRole === 'INSTRUCTOR');
}

export function isStaff(viewer: Viewer): boolean {
  return teaches(viewer) || viewer.courses.some(({ myRole }) => myRole !== 'STUDENT');
}
