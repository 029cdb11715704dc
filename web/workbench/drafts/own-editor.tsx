// For a student who writes the code on their own computer.
import { useMutation } from '@tanstack/react-query';
import type { JSX } from 'react';
import { listed } from '../../../common/answer-paths.ts';
import { localName, submitCommand } from '../../../common/own-editor.ts';
import { ask, present, SITE } from '../../api/client.ts';
import {
  DraftIssueSubmitTokenDocument,
  DraftRevokeSubmitTokenDocument,
  type WorkbenchExercisePartsFragment as Exercise,
} from '../../api/operations.generated.ts';
import { CopyBox } from '../../ui/copy-box.tsx';
import { dateTime } from '../../ui/format.ts';
import { withQuery } from '../../ui/location.ts';
import { download } from '../../ui/save-file.ts';
import { Problem } from '../../ui/states.tsx';

export function OwnEditor({
  exercise: { slug, starterFiles, providedFiles },
  assignmentId,
}: {
  exercise: Exercise;
  assignmentId: string | undefined;
}): JSX.Element {
  const provided = providedFiles.map(({ name }) => name);
  const names = starterFiles.map(({ name }) => localName(name, slug, provided));
  const scope = { exercise: slug, assignmentId };
  const starter = useMutation({
    mutationFn: () =>
      download(withQuery(`v1/exercises/${slug}/starter.zip`, { assignmentId }), `${slug}.zip`),
  });
  const token = useMutation({
    async mutationFn(wish: 'issue' | 'revoke') {
      if (wish === 'revoke') {
        await ask(DraftRevokeSubmitTokenDocument, scope);
        return null;
      }
      return present((await ask(DraftIssueSubmitTokenDocument, { input: scope })).issueSubmitToken);
    },
  });
  const issued = token.data;
  const isWindows = navigator.userAgent.includes('Windows');

  return (
    <details className="own-editor">
      <summary>Work in your own editor</summary>
      <div className="stack tight">
        <p>
          The download is a folder with the task, the code to start from, and a Makefile. The
          command hands in {listed(names)} from that folder, and prints the result. It needs only
          curl.
        </p>
        <p className="row">
          <button type="button" className="small" onClick={() => starter.mutate()}>
            Download the starter files
          </button>
          <button
            type="button"
            className="small"
            aria-disabled={token.isPending}
            onClick={() => token.isPending || token.mutate('issue')}
          >
            Make a submit command
          </button>
          <button
            type="button"
            className="plain small"
            aria-disabled={token.isPending}
            onClick={() => token.isPending || token.mutate('revoke')}
          >
            Revoke my command
          </button>
        </p>
        <Problem error={starter.error ?? token.error} />
        {issued && (
          <>
            <CopyBox
              label="Your submit command"
              text={submitCommand({
                site: SITE,
                token: issued.token,
                slug,
                assignmentId,
                names,
                isWindows,
              })}
            />
            <p>
              {assignmentId === undefined
                ? 'It submits practice, which earns no points.'
                : 'Each time that you run it counts as an attempt, and it does not ask first.'}{' '}
              It works until {dateTime(issued.expiresAt)}, or until you make another. Keep it to
              yourself: whoever has it can submit this exercise as you.
            </p>
          </>
        )}
        {issued === null && <p role="status">No command of yours for this exercise works now.</p>}
      </div>
    </details>
  );
}
