// What Run found: the code was built as Submit builds it, and given the visible cases.
import type { JSX } from 'react';
import type { Place } from '../../common/files.ts';
import { ReportView } from '../report/report.tsx';
import { TrialFrame, TrialResult } from './trial.tsx';
import { useTrial, type Program, type Trial } from './use-trial.ts';

/** Give it a `key` for each run. */
export function VisibleCases({
  trial,
  program,
  onGoToLine,
}: {
  trial: Trial;
  /** As it would be run now. */
  program: Program;
  onGoToLine: (place: Place) => void;
}): JSX.Element {
  const drawing = useTrial();
  return (
    <>
      <TrialFrame trial={trial} program={program}>
        {({ files, report, mayDraw }) => {
          const draw = (name: string): void =>
            drawing.mutate({ way: 'trace', program: { ...program, files, case: name } });
          return (
            report && (
              <>
                <p className="quiet">
                  Nothing was handed in, and no attempt was used.{' '}
                  {report.verdict === 'PASSED' && 'Submit also tries any hidden cases.'}
                </p>
                <ReportView
                  {...{ report, files, onGoToLine }}
                  onDraw={mayDraw ? draw : undefined}
                />
              </>
            )
          );
        }}
      </TrialFrame>
      <TrialResult
        trial={drawing}
        program={{ ...program, case: drawing.variables?.program.case }}
        onGoToLine={onGoToLine}
      />
    </>
  );
}
