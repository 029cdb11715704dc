import type { UseMutationResult, UseQueryResult } from '@tanstack/react-query';
import type { JSX, ReactNode } from 'react';
import type { FileSet, Place } from '../../common/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { AttemptResult, statusOf } from '../attempts/attempt-result.tsx';
import { dateTime } from '../ui/format.ts';
import { Empty, Loaded, Loading } from '../ui/states.tsx';
import { SubmitFailure } from './submit-failure.tsx';

/** The latest attempt, from the moment that it is sent. */
export function Result({
  latest,
  submitting,
  onward,
  hints,
  onSubmit,
  ...actions
}: {
  latest: UseQueryResult<Attempt>;
  submitting: UseMutationResult<string, Error, FileSet>;
  onward: ReactNode;
  hints: ReactNode;
  onSubmit: () => void;
  onGoToLine: (place: Place) => void;
  onDraw: (caseName: string) => void;
}): JSX.Element {
  if (submitting.isPending) {
    return (
      <Loading>
        {submitting.failureCount > 0 ? 'No answer yet. Trying again…' : 'Handing it in…'}
      </Loading>
    );
  }
  if (submitting.error) {
    return <SubmitFailure error={submitting.error} onSubmit={onSubmit} />;
  }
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
