import { createContext, use } from 'react';
import type { ViewerQuery } from '../api/operations.generated.ts';
import type { Session } from '../api/session.ts';

/** Who is looking, and their courses. */
export type Viewer = ViewerQuery['me'] & {
  courses: ViewerQuery['courses']['nodes'];
  launch: Session['launch'];
};

export const ViewerContext = createContext<Viewer | undefined>(undefined);

export function useViewer(): Viewer {
  const viewer = use(ViewerContext);
  if (!viewer) {
    throw new Error('Nobody is signed in.');
  }
  return viewer;
}

export function isStaff({ isAdmin, courses }: Viewer): boolean {
  return isAdmin || courses.some(({ myRole }) => myRole !== 'STUDENT');
}
