import { Fragment, type JSX } from 'react';
import { placeInWords, textAt, type FileSet } from '../../common/files.ts';
import type { ReportDiagnosisFragment as Diagnosis } from '../api/operations.generated.ts';

/** The edit that a search found, as it was and as it would be. The server sends it only to staff. */
export function Mend({
  mend,
  files,
}: {
  mend: Diagnosis['mend'] | undefined;
  files: FileSet;
}): JSX.Element | null {
  return mend ? (
    <div className="stack tight">
      <small>The change that Pointerlab tried. Students are not shown it.</small>
      <div
        className="listing"
        role="group"
        aria-label="The change that Pointerlab tried"
        tabIndex={0}
      >
        <div>
          {mend.map((edit) => (
            <Fragment key={placeInWords(edit)}>
              <div className="gap">At {placeInWords(edit)}</div>
              <del className="line marked-bad" data-label="−">
                <span className="for-readers">Before: </span>
                {textAt(files, edit)?.trim()}
              </del>
              <ins className="line marked-good" data-label="+">
                <span className="for-readers">After: </span>
                {edit.text.trim()}
              </ins>
            </Fragment>
          ))}
        </div>
      </div>
    </div>
  ) : null;
}
