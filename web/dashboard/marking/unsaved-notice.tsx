// Tells a marker of the marks that the server lacks.
import type { JSX } from 'react';
import { Link, useLocation } from 'wouter';
import { count } from '../../ui/format.ts';
import { assignmentIn, exerciseTitle, useCourse } from '../state/course.ts';
import { KeyButton } from './keys.tsx';
import { markingPath, nameOf, type Row } from './mark.ts';
import { isHeldUp, useOutbox, type Unsaved } from './outbox.ts';

/** In the marking view. */
export function UnsavedNotice({
  unsaved,
  everyone,
  onOpen,
}: {
  unsaved: Unsaved[];
  everyone: Row[];
  onOpen: (row: Row) => void;
}): JSX.Element {
  const [, outbox] = useOutbox();
  const waiting = unsaved.filter(({ draft }) => !draft);
  const [first, ...rest] = unsaved
    .filter(({ draft }) => draft)
    .toSorted((left, right) => Number(!left.problem) - Number(!right.problem));
  const row = everyone.find(({ userId }) => userId === first?.userId);
  return (
    <>
      {waiting.length > 0 && (
        <p className="notice warn" role="alert">
          {count(waiting.length, 'mark has', 'marks have')} not reached the server yet. This browser
          keeps trying, and you can go on.
        </p>
      )}
      {first && (
        <p className={`notice ${first.problem ? 'bad' : 'warn'} row spread`} role="alert">
          <span>
            Your mark for {row ? nameOf(row) : 'a student who has left the queue'}{' '}
            {first.problem ? 'could not be saved' : 'is not saved yet'}.
            {rest.length > 0 && ` ${count(rest.length, 'other is', 'others are')} unsaved too.`}
          </span>
          {row ? (
            <KeyButton letter="U" onPress={() => onOpen(row)}>
              Look at it
            </KeyButton>
          ) : (
            <button type="button" className="small" onClick={() => outbox.discard(first)}>
              Discard it
            </button>
          )}
        </p>
      )}
    </>
  );
}

/** In the course's other views. It also sets off what an earlier visit left unsent. */
export function UnsavedElsewhere(): JSX.Element | null {
  const course = useCourse();
  const [here] = useLocation();
  const [unsaved] = useOutbox();
  const first = unsaved.find(
    (one) =>
      isHeldUp(one) &&
      markingPath(course.path, one) !== here &&
      assignmentIn(course, one.assignmentId)?.exercises.some(({ slug }) => slug === one.exercise),
  );
  return first ? (
    <p className="notice warn" role="status">
      You have marks for {exerciseTitle(course, first.exercise)} that are not saved yet.{' '}
      <Link href={markingPath(course.path, first)}>Go on marking</Link>
    </p>
  ) : null;
}
