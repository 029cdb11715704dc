// What verifying found: the problems, and the report of each answer that was tried.
import type { UseMutationResult } from '@tanstack/react-query';
import type { JSX } from 'react';
import { sameFiles, type FileSet } from '../../../common/files.ts';
import { fileSetOf } from '../../api/files.ts';
import { headlineOf, ReportView } from '../../report/report.tsx';
import { Badge } from '../../ui/marks.tsx';
import { Empty, Loading, Problem } from '../../ui/states.tsx';
import type { Problems } from './problems.ts';
import type { Verification } from './requests.ts';

export function ProblemList({
  problems,
  onOpen,
}: {
  problems: Problems;
  onOpen: (path: string) => void;
}): JSX.Element {
  return (
    <ul className="bare stack tight" aria-label="Problems">
      {problems.map(({ file, message }) => (
        <li key={file + message} className="notice bad problem-text">
          {file !== '' && (
            <>
              <button type="button" className="link" onClick={() => onOpen(file)}>
                {file}
              </button>
              :{' '}
            </>
          )}
          {message}
        </li>
      ))}
    </ul>
  );
}

export function VerificationView({
  verifying: { data, error, isPending, variables },
  files,
  onOpen,
}: {
  verifying: UseMutationResult<Verification, Error, FileSet>;
  files: FileSet;
  onOpen: (path: string) => void;
}): JSX.Element {
  if (isPending) {
    return <Loading>Running the solution, the starter and each mistake…</Loading>;
  }
  if (!data) {
    return error ? (
      <Problem error={error} />
    ) : (
      <Empty title="It has not been verified yet">
        Verify checks that the solution passes, that the starter does not, and that each mistake
        fails as marked. It publishes nothing.
      </Empty>
    );
  }
  const { problems, answers } = data;
  return (
    <>
      {!sameFiles(variables, files) && (
        <p className="notice warn">You have changed it since. Verify it again.</p>
      )}
      <p className={problems.length === 0 ? 'notice good' : undefined} role="status">
        {problems.length === 0
          ? 'It is sound, and can be published.'
          : 'It cannot be published yet.'}
      </p>
      {problems.length > 0 && <ProblemList problems={problems} onOpen={onOpen} />}
      {answers.map(({ path, files: own, report }) => {
        const isSound = problems.every(({ file }) => file !== path);
        return (
          <details key={path} className="tried-answer" open={!isSound}>
            <summary>
              <code>{path}</code> <span className="quiet">{headlineOf(report, 'case')}</span>{' '}
              <Badge tone={isSound ? 'good' : 'bad'}>
                {isSound ? 'As it should be' : 'Not as it should be'}
              </Badge>
            </summary>
            <div className="stack">
              <ReportView report={report} files={fileSetOf(own)} />
            </div>
          </details>
        );
      })}
    </>
  );
}
