import { useMutation } from '@tanstack/react-query';
import { useState, type JSX } from 'react';
import { Link } from 'wouter';
import { ask, present } from '../api/client.ts';
import { IssueOwnLinkDocument, SignOutEverywhereDocument } from '../api/operations.generated.ts';
import { queryClient, useChange } from '../api/queries.ts';
import { leaveSession } from '../api/session.ts';
import { CopyBox } from '../ui/copy-box.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { navigate } from '../ui/location.ts';
import { Problem } from '../ui/states.tsx';
import { signOutOfBrowser } from './kept.ts';
import type { Viewer } from './viewer.ts';

function leave(): void {
  leaveSession();
  queryClient.clear();
  navigate('/', { replace: true });
}

export function Account({ viewer }: { viewer: Viewer }): JSX.Element {
  const [isOpen, setOpen] = useState(false);
  const link = useChange(IssueOwnLinkDocument);
  const leaving = useMutation({
    mutationFn: (where: 'here' | 'everywhere'): Promise<unknown> =>
      where === 'here'
        ? signOutOfBrowser(viewer.id)
        : ask(SignOutEverywhereDocument, { userId: viewer.id }),
    onSuccess: leave,
  });
  return (
    <>
      <button className="plain small account" aria-haspopup="dialog" onClick={() => setOpen(true)}>
        <span>{viewer.name}</span>
      </button>
      {isOpen && (
        <Dialog title={viewer.name} onClose={() => setOpen(false)}>
          <p>
            There is no password. To sign in on another computer, or here again after you sign out,
            keep a link. It works once, within a week.
          </p>
          {link.data && (
            <CopyBox label="Your sign-in link" text={present(link.data.issueSignInLink).url} />
          )}
          <Problem error={link.error ?? leaving.error} />
          <p className="row">
            <button
              aria-disabled={link.isPending}
              onClick={() => link.isPending || link.mutate({ userId: viewer.id })}
            >
              Make a sign-in link
            </button>
            <button
              className="danger"
              disabled={leaving.isPending}
              onClick={() => leaving.mutate('here')}
            >
              Sign out
            </button>
          </p>
          <p>
            <Link href="/accounts/me" onClick={() => setOpen(false)}>
              Your tokens and data
            </Link>
          </p>
          <details>
            <summary>Still signed in on another computer?</summary>
            {viewer.isForOneCourse ? (
              <p>You are signed in to one course only. Ask its instructor to end your sessions.</p>
            ) : (
              <div className="stack tight">
                <p>
                  This ends all your sessions, this one too, and the links that you have kept. You
                  will need a new link from someone else, or your LMS. Your tokens keep working, so
                  first revoke any that you did not make.
                </p>
                <p>
                  <button
                    className="danger"
                    disabled={leaving.isPending}
                    onClick={() => leaving.mutate('everywhere')}
                  >
                    Sign out everywhere
                  </button>
                </p>
              </div>
            )}
          </details>
        </Dialog>
      )}
    </>
  );
}
