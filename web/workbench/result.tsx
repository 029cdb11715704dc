import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { JSX, ReactNode } from 'react';
import type { FileSet, Place } from '../../common/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { AttemptResult, statusOf } from '../attempts/attempt-result.tsx';
import { dateTime } from '../ui/format.ts';
import { Empty, Loaded, Loading } from '../ui/states.tsx';
import { SubmitFailure } from './submit-failure.tsx';

interface Props {
  latest: UseQueryResult<Attempt>;
  onward: ReactNode;
  hints: ReactNode;
  onGoToLine: (place: Place) => void;
  onDraw: (caseName: string) => void;
}

function LatestResult({ latest, onward, hints, ...actions }: Props): JSX.Element {
  if (!latest.isEnabled) {
    return (
      <Empty title="Nothing handed in yet">Submit your code, and its result arrives here.</Empty>
    );
  }
  return (
    <Loaded query={latest}>
      {(attempt) => {
        const verdict = attempt.report?.verdict;
        return (
          <>
            {verdict && (
              <div className="row spread">
                <h2 className={verdict === 'PASSED' ? 'good' : 'bad'}>{statusOf(attempt)}</h2>
                <small>Handed in {dateTime(attempt.receivedAt)}</small>
              </div>
            )}
            {attempt.verdict === 'PASSED' && <p className="notice good">Well done. {onward}</p>}
            <AttemptResult attempt={attempt} {...actions} />
            {verdict === 'FAILED' && hints}
          </>
        );
      }}
    </Loaded>
  );
}

/** The latest attempt, from the moment that it is sent. A refusal goes above it. */
export function Result({
  submitting,
  onSubmit,
  ...result
}: Props & {
  submitting: UseMutationResult<string, Error, FileSet>;
  /** None while Submit is off. */
  onSubmit: (() => void) | undefined;
}): JSX.Element {
  const { isPending, failureCount, error } = submitting;
  if (isPending) {
    return (
      <Loading>{failureCount > 0 ? 'No answer yet. Trying again…' : 'Handing it in…'}</Loading>
    );
  }
  const hasEarlier = result.latest.isEnabled;
  return (
    <>
      {error && <SubmitFailure error={error} onSubmit={onSubmit} />}
      {error && hasEarlier && (
        <p className="quiet">Below is your latest attempt that did arrive.</p>
      )}
      {(!error || hasEarlier) && <LatestResult {...result} />}
    </>
  );
}
