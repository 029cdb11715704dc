import type { JSX } from 'react';
import type { FileSet, Place } from '../../common/files.ts';
import type { ReportPartsFragment as Report } from '../api/operations.generated.ts';
import { Cases } from './cases.tsx';
import { Diagnoses } from './diagnoses.tsx';
import './report.css';

export function headlineOf({ verdict, cases }: Report): string {
  const passed = cases.filter(({ outcome }) => outcome === 'PASSED').length;
  if (verdict === 'COMPILE_ERROR') {
    return 'It could not be built';
  }
  return verdict === 'PASSED' && passed > 1
    ? `All ${passed} cases passed`
    : `${passed} of ${cases.length} cases passed`;
}

/** The causes first, then each case. */
export function ReportView({
  report: { verdict, diagnoses, cases },
  files,
  onGoToLine,
  onDraw,
}: {
  report: Report;
  files: FileSet;
  onGoToLine?: ((place: Place) => void) | undefined;
  onDraw: (caseName: string) => void;
}): JSX.Element {
  const failed = cases.find(({ hidden, outcome }) => !hidden && outcome !== 'PASSED');
  return (
    <>
      <Diagnoses diagnoses={diagnoses} files={files} onGoToLine={onGoToLine} />
      {verdict === 'FAILED' && failed && (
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
      {verdict !== 'COMPILE_ERROR' && <Cases cases={cases} onDraw={onDraw} />}
    </>
  );
}
