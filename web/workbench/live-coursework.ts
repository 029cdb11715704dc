import { useEffect } from 'react';
import { follow } from '../api/client.ts';
import { WorkbenchChangesDocument } from '../api/operations.generated.ts';
import { noteOthersChange } from '../api/queries.ts';
import { useViewer } from '../session/viewer.ts';

function readAgain(): void {
  void noteOthersChange();
}

/** Keeps a student's page true as staff change things and dates pass, by the server's clock. */
export function useLiveCoursework(): void {
  // A string, so that reading the viewer again does not start the subscriptions again.
  const studied = useViewer()
    .courses.flatMap(({ id, myRole }) => (myRole === 'STUDENT' ? id : []))
    .join(' ');
  useEffect(() => {
    const stops = (studied ? studied.split(' ') : []).map((courseId) =>
      follow(WorkbenchChangesDocument, { courseId }, { onEvent: readAgain, onGap: readAgain }),
    );
    return () => stops.forEach((stop) => stop());
  }, [studied]);
}
