import { useEffect } from 'react';
import { follow } from '../../api/client.ts';
import {
  DashboardPinpointsDocument,
  DashboardResultsDocument,
} from '../../api/operations.generated.ts';
import { refresh } from '../../api/queries.ts';
import { MOVED_BY_A_RESULT } from './moved.ts';

/** A deadline night brings several results a second, and a user may send 600 requests a minute. */
const PAUSE_MS = 3000;

/** A result refreshes the view at once. Those that follow closely share one refresh, after a pause. */
export function useLiveResults(courseId: string): void {
  useEffect(() => {
    let isBusy = false;
    let isOwed = false;

    async function catchUp(): Promise<void> {
      isBusy = true;
      while (isOwed) {
        isOwed = false;
        await refresh(...MOVED_BY_A_RESULT);
        await new Promise((resolve) => setTimeout(resolve, PAUSE_MS));
      }
      isBusy = false;
    }
    function onNews(): void {
      isOwed = true;
      if (!isBusy) {
        void catchUp();
      }
    }
    const stop = follow(DashboardResultsDocument, { courseId }, { onEvent: onNews, onGap: onNews });
    // A line that is found later changes the misconceptions. A gap here is a gap above too.
    const stopPinpoints = follow(
      DashboardPinpointsDocument,
      { courseId },
      { onEvent: onNews, onGap: () => {} },
    );
    return () => {
      isOwed = false;
      stop();
      stopPinpoints();
    };
  }, [courseId]);
}
