import type { JSX } from 'react';
import type { FileSet, Place } from '../../common/files.ts';
import type { ReportPartsFragment as Report } from '../api/operations.generated.ts';
import { count } from '../ui/format.ts';
import { Cases, hasDetails } from './cases.tsx';
import { Diagnoses } from './diagnoses.tsx';
import './report.css';

export function headlineOf({ verdict, cases }: Report, noun: string): string {
  const passed = cases.filter(({ outcome }) => outcome === 'PASSED').length;
  if (verdict === 'COMPILE_ERROR') {
    return 'It could not be built';
  }
  if (cases.length === 0) {
    return 'It was built';
  }
  return verdict === 'PASSED' && passed > 1
    ? `All ${passed} ${noun}s passed`
    : `${passed} of ${count(cases.length, noun)} passed`;
}

/** The causes first, then each case. */
export function ReportView({
  report: { verdict, score, diagnoses, cases },
  files,
  onGoToLine,
  onDraw,
}: {
  report: Report;
  files: FileSet;
  onGoToLine?: ((place: Place) => void) | undefined;
  /** None while memory pictures are off. */
  onDraw?: ((caseName: string) => void) | undefined;
}): JSX.Element {
  const failed = cases.find((one) => hasDetails(one) && one.outcome !== 'PASSED');
  return (
    <>
      <Diagnoses diagnoses={diagnoses} files={files} onGoToLine={onGoToLine} />
      {verdict === 'FAILED' && failed && onDraw && (
        <p>
          <button type="button" onClick={() => onDraw(failed.name)}>
            See it in memory
          </button>
        </p>
      )}
      {verdict === 'FAILED' && !failed && (
        <p className="notice">
          Only hidden cases failed. Their inputs stay secret, but their names say what they try.
        </p>
      )}
      {verdict !== 'COMPILE_ERROR' && <Cases cases={cases} score={score} onDraw={onDraw} />}
    </>
  );
}
