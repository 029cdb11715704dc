import type { JSX } from 'react';
import { fromNow } from '../../ui/format.ts';
import { exerciseTitle, useCourse } from '../state/course.ts';

/** Which exercise and how long ago, on one line. */
export function AttemptNote({ exercise, time }: { exercise: string; time: string }): JSX.Element {
  const title = exerciseTitle(useCourse(), exercise);
  return (
    <small className="attempt-note">
      <span title={title}>{title}</span> <time dateTime={time}>{fromNow(time)}</time>
    </small>
  );
}
