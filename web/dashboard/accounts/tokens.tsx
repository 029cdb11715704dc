import type { JSX } from 'react';
import { present, SITE } from '../../api/client.ts';
import {
  DashboardIssueTokenDocument,
  DashboardRevokeTokenDocument,
  DashboardTokensDocument,
} from '../../api/operations.generated.ts';
import { useChange, usePages } from '../../api/queries.ts';
import { useViewer } from '../../session/viewer.ts';
import { dateTime } from '../../ui/format.ts';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { CredentialFields, credentialFrom, CredentialTable, ShownOnce } from '../parts/secrets.tsx';

function NewToken({ userId }: { userId: string }): JSX.Element {
  const { isAdmin } = useViewer();
  const change = useChange(DashboardIssueTokenDocument);
  const issued = change.data?.issueToken ?? change.data?.issueOwnToken;
  return issued ? (
    <ShownOnce label="The token" secret={issued.token}>
      It works until {issued.expiresAt ? dateTime(issued.expiresAt) : 'it is revoked'}. Send it as{' '}
      <code>Authorization: Bearer TOKEN</code>, or set <code>POINTERLAB_TOKEN</code> to it for the
      command line.
    </ShownOnce>
  ) : (
    <ChangeForm
      change={change}
      action="Make the token"
      onSubmit={(typed) => change.mutate({ isAdmin, userId, ...credentialFrom(typed) })}
    >
      <CredentialFields longest={isAdmin ? 'Until it is revoked' : 'As long as it may'} />
      {!isAdmin && (
        <small>
          It expires when your session is due to, at the latest. For a longer one, ask the admin.
        </small>
      )}
    </ChangeForm>
  );
}

export function Tokens({ userId }: { userId: string }): JSX.Element {
  const list = usePages(DashboardTokensDocument, { userId }, ({ user }) => present(user).tokens);
  return (
    <Panel
      title="Tokens"
      note={
        <>
          A token lets a script use <a href={new URL('docs', SITE).href}>the API</a> as this
          account, in all its courses. Signing out does not end it.
        </>
      }
      actions={<DialogButton label="New token">{() => <NewToken userId={userId} />}</DialogButton>}
    >
      <Loaded query={list} empty="There is no token">
        {(tokens) => (
          <CredentialTable
            label="Tokens"
            rows={tokens}
            revoking={({ id }, name) => (
              <DialogButton label="Revoke" title={`Revoke ${name}`} className="plain small">
                {(close) => (
                  <Confirm
                    operation={DashboardRevokeTokenDocument}
                    variables={{ id }}
                    action="Revoke it"
                    onDone={close}
                  >
                    It stops working at once, and so do the tokens, keys and sessions that it made
                    for this account.
                  </Confirm>
                )}
              </DialogButton>
            )}
          />
        )}
      </Loaded>
      <ShowMore list={list} />
    </Panel>
  );
}
