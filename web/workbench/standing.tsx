// An assignment's dates, in words.
import { useEffect, useReducer, type JSX } from 'react';
import { useViewer } from '../session/viewer.ts';
import { clocksDiffer, dateTime, fromNow } from '../ui/format.ts';
import { leftToDo, phaseOf, type Coursework } from './coursework.ts';

const TICK_MS = 15_000;
const SOON_MS = 24 * 60 * 60 * 1000;

/** Renders again now and then, for what depends on the time. */
export function useTick(): void {
  const [, tick] = useReducer((ticks: number) => ticks + 1, 0);
  useEffect(() => {
    const timer = setInterval(tick, TICK_MS);
    return () => clearInterval(timer);
  }, []);
}

/** For a student who is elsewhere: the time that their teacher will have given out. */
function OnTheCourseClock({ time, courseId }: { time: string; courseId: string }): string | null {
  const { timeZone = 'UTC' } = useViewer().courses.find(({ id }) => id === courseId) ?? {};
  // UTC is what a course has until someone chooses.
  if (timeZone === 'UTC' || !clocksDiffer(time, timeZone)) {
    return null;
  }
  const shown = new Date(time).toLocaleString(undefined, {
    timeZone,
    weekday: 'short',
    hour: 'numeric',
    minute: '2-digit',
  });
  return `, which is ${shown} in ${timeZone}`;
}

export function Deadline({ work }: { work: Coursework }): JSX.Element {
  useTick();
  const {
    opensAt,
    myTerms: { dueAt, closesAt },
    mySitting,
  } = work;
  const phase = phaseOf(work);
  const [verb, time] = {
    upcoming: ['Opens', opensAt],
    open: dueAt ? ['Due', dueAt] : ['Closes', closesAt],
    late: ['Was due', dueAt],
    closed: ['Closed', closesAt],
  }[phase];
  if (!time) {
    return <span className="quiet">No due date</span>;
  }
  if (mySitting && closesAt) {
    const words = phase === 'closed' ? 'Your time ended' : 'Your time ends';
    return (
      <span className="quiet">
        {words} {dateTime(closesAt)}
        {phase === 'late' && `. It was due ${dateTime(time)}`}
      </span>
    );
  }
  const isPressing = leftToDo(work).length > 0 && Date.parse(time) - Date.now() < SOON_MS;
  return (
    <span className={isPressing ? 'warn' : 'quiet'}>
      {verb} {dateTime(time)} ({fromNow(time)})
      <OnTheCourseClock time={time} courseId={work.courseId} />
    </span>
  );
}

/** The dates that `Deadline` leaves unsaid while it tells of the opening. */
export function LaterDates({ work }: { work: Coursework }): JSX.Element | null {
  const { dueAt, closesAt } = work.myTerms;
  const dates = [dueAt && `Due ${dateTime(dueAt)}`, closesAt && `Closes ${dateTime(closesAt)}`];
  return phaseOf(work) === 'upcoming' && (dueAt ?? closesAt) ? (
    <p className="quiet">{dates.filter(Boolean).join(' · ')}</p>
  ) : null;
}
