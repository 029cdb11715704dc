// A student's time in an exam. It counts down from what the server said was left, so a browser whose
// clock is wrong still shows the truth.
import { useEffect, useState, type JSX } from 'react';
import {
  WorkbenchAssignmentDocument,
  WorkbenchSittingDocument,
} from '../api/operations.generated.ts';
import { refresh, useAnswer } from '../api/queries.ts';
import { dateTime, duration, timeLeft } from '../ui/format.ts';
import { Badge } from '../ui/marks.tsx';

/** A connection can die without a word, and in an exam minutes matter. */
const ASK_AGAIN_MS = 20_000;
/** A screen reader is told only as the time falls to each of these minutes. */
const MILESTONES = [1, 5, 15];

/** Whole minutes, rounded down. Null once it is over. */
function useMinutesUntil(endMs: number): number | null {
  const [nowMs, setNowMs] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNowMs(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  return nowMs < endMs ? Math.floor((endMs - nowMs) / 60_000) : null;
}

function newsOf(minutes: number | null, endsAt: string): string {
  if (minutes === null) {
    return 'Your time is over.';
  }
  const milestone = MILESTONES.find((one) => minutes < one);
  return milestone
    ? `Less than ${duration(milestone)} left.`
    : `Your time ends ${dateTime(endsAt)}.`;
}

function Countdown({ endsAt, endMs }: { endsAt: string; endMs: number }): JSX.Element {
  const minutes = useMinutesUntil(endMs);
  const isOver = minutes === null;
  // What the rest of the page offers depends on both.
  useEffect(() => void refresh(WorkbenchAssignmentDocument), [isOver, endsAt]);
  return (
    <>
      <span role="timer" aria-label="Time left">
        {isOver ? (
          <Badge>Time is over</Badge>
        ) : (
          <Badge tone={minutes < 5 ? 'warn' : 'accent'}>{timeLeft(minutes * 60)}</Badge>
        )}
      </span>
      <span className="for-readers" role="status">
        {newsOf(minutes, endsAt)}
      </span>
    </>
  );
}

export function TimeLeft({ assignmentId }: { assignmentId: string }): JSX.Element | null {
  const { data, dataUpdatedAt } = useAnswer(
    WorkbenchSittingDocument,
    { id: assignmentId },
    { refetchInterval: ASK_AGAIN_MS },
  );
  const sitting = data?.assignment?.mySitting;
  if (!sitting) {
    return null;
  }
  const { endsAt, secondsLeft } = sitting;
  return <Countdown endsAt={endsAt} endMs={secondsLeft && dataUpdatedAt + secondsLeft * 1000} />;
}
