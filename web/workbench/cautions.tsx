// What a student is asked before a submission that looks like a waste.
import type { JSX } from 'react';
import { mapFiles, sameFiles, type FileSet } from '../../common/files.ts';
import { fileSetOf } from '../api/files.ts';
import type { AttemptPartsFragment as Attempt } from '../api/operations.generated.ts';
import { headlineOf } from '../report/report.tsx';
import { Dialog } from '../ui/dialog.tsx';
import type { Found } from './use-trial.ts';

interface Situation {
  files: FileSet;
  starter: FileSet;
  attemptsLeft: number;
  lastAttempt: Attempt | undefined;
  /** Of the visible cases. */
  lastRun: Found | undefined;
  /** Whether other code was sent that may have used an attempt, which is not yet counted. */
  isInDoubt: boolean;
}

/** Blank lines and spaces at a line's end change nothing. Other spaces may be printed. */
function isSameCode(left: FileSet, right: FileSet): boolean {
  const bare = (text: string): string =>
    text.replaceAll(/\s+/g, (gap) => gap.replace(/^\s*\n/, '\n')).trim();
  return sameFiles(mapFiles(left, bare), mapFiles(right, bare));
}

function knownFault({ files, starter, attemptsLeft, lastAttempt, lastRun }: Situation): string[] {
  if (isSameCode(files, starter)) {
    return ['This is the starter code. You have not changed it yet.'];
  }
  if (attemptsLeft === Infinity) {
    return [];
  }
  if (
    lastAttempt &&
    lastAttempt.status !== 'ERRORED' &&
    isSameCode(files, fileSetOf(lastAttempt.files))
  ) {
    return ['This is the same code as your last attempt, and it would use up another.'];
  }
  const report = lastRun && isSameCode(files, lastRun.files) ? lastRun.report : undefined;
  if (!report || report.verdict === 'PASSED') {
    return [];
  }
  return report.verdict === 'COMPILE_ERROR'
    ? ['Run showed that this code cannot be built. It would use an attempt, and pass no case.']
    : [`When you ran this code, ${headlineOf(report, 'visible case')}. It would use an attempt.`];
}

export function cautionsFor(situation: Situation): string[] {
  const { attemptsLeft, isInDoubt } = situation;
  return [
    ...knownFault(situation),
    ...(attemptsLeft === 1 ? ['This is your last attempt.'] : []),
    ...(attemptsLeft === 2 && isInDoubt
      ? ['What you sent before may have arrived. If it did, this is your last attempt.']
      : []),
  ];
}

export function CautionDialog({
  cautions,
  onSubmit,
  onRun,
  onClose,
}: {
  cautions: string[];
  onSubmit: () => void;
  /** None if this code has been run already. */
  onRun: (() => void) | undefined;
  onClose: () => void;
}): JSX.Element {
  return (
    <Dialog title="Submit now?" onClose={onClose}>
      {cautions.map((caution) => (
        <p key={caution}>{caution}</p>
      ))}
      <p className="row">
        <button type="button" className="primary" onClick={onSubmit}>
          Submit anyway
        </button>
        {onRun && (
          <button type="button" onClick={onRun}>
            Run it first, for free
          </button>
        )}
      </p>
    </Dialog>
  );
}
