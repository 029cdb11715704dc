import { useEffect } from 'react';
import { follow } from '../../api/client.ts';
import {
  DashboardChangesDocument,
  DashboardPinpointsDocument,
  DashboardResultsDocument,
} from '../../api/operations.generated.ts';
import { isChanging, noteOthersChange, noteResult } from '../../api/queries.ts';

/** A deadline night brings several results a second, and a user may send 600 requests a minute. */
const PAUSE_MS = 3000;
const GLANCE_MS = 100;

function pause(ms: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, ms));
}

/**
 * A result, or a change from anywhere, refreshes the view at once. Those that follow closely share
 * one refresh, after a pause.
 */
export function useLiveCourse(courseId: string): void {
  useEffect(() => {
    let isBusy = false;
    let isListening = false;
    const owed = new Set<'change' | 'result'>();

    async function catchUp(): Promise<void> {
      isBusy = true;
      while (owed.size > 0) {
        if (isChanging()) {
          // The news may be of this page's own change, whose form must stay until it has its answer.
          await pause(GLANCE_MS);
        } else {
          const note = owed.has('change') ? noteOthersChange : noteResult;
          owed.clear();
          await note();
          await pause(PAUSE_MS);
        }
      }
      isBusy = false;
    }
    function owe(news: 'change' | 'result'): void {
      owed.add(news);
      if (!isBusy) {
        void catchUp();
      }
    }
    function onChange(): void {
      if (isListening) {
        owe('change');
      } else {
        // The first event only closes the gap since the view was read, and holds up no later one.
        isListening = true;
        void noteOthersChange();
      }
    }
    const onResult = (): void => owe('result');
    // A gap in one is a gap in all three.
    const stops = [
      follow(DashboardResultsDocument, { courseId }, { onEvent: onResult }),
      // A line that is found later changes the misconceptions.
      follow(DashboardPinpointsDocument, { courseId }, { onEvent: onResult }),
      follow(
        DashboardChangesDocument,
        { courseId },
        { onEvent: onChange, onGap: () => owe('change') },
      ),
    ];
    return () => {
      owed.clear();
      stops.forEach((stop) => stop());
    };
  }, [courseId]);
}
