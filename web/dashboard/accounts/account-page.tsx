// One account: the viewer's own, or anyone's for the admin.
import type { JSX } from 'react';
import {
  DashboardOneAccountDocument,
  DashboardResetSingleSignOnDocument,
  DashboardSetInstructorDocument,
  SignOutEverywhereDocument,
  type DashboardAccountFragment,
} from '../../api/operations.generated.ts';
import { useAnswer, useChange } from '../../api/queries.ts';
import { useSignInMethods } from '../../session/methods.ts';
import { useViewer } from '../../session/viewer.ts';
import { useTitle } from '../../ui/location.ts';
import { Empty, Loaded, Problem } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { Confirm } from '../parts/confirm.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Panel } from '../parts/panel.tsx';
import { AccountData, OwnCourseData } from '../privacy/personal-data.tsx';
import { AccountLink } from './account-link.tsx';
import { ACCOUNTS_PATH } from './account-list.tsx';
import { Tokens } from './tokens.tsx';

function ResetSingleSignOn({ id: userId, name }: DashboardAccountFragment): JSX.Element {
  const change = useChange(DashboardResetSingleSignOnDocument);
  return change.isSuccess ? (
    <p className="notice good" role="status">
      It is reset. {name} can now use single sign-on again.
    </p>
  ) : (
    <ChangeForm
      change={change}
      action="Reset it"
      isDestructive
      onSubmit={() => change.mutate({ userId })}
    >
      <p>
        Do this if the provider has given {name} a new identity, and they are now refused. Whoever
        next signs in there with their address gets this account.
      </p>
      <small>Their sessions go on. If the wrong person got in, also press End sessions.</small>
    </ChangeForm>
  );
}

function Access({ account }: { account: DashboardAccountFragment }): JSX.Element {
  const { id: userId, name, isInstructor } = account;
  const change = useChange(DashboardSetInstructorDocument);
  const methods = useSignInMethods().data;
  return (
    <Panel
      title="Access"
      actions={
        <>
          <DialogButton label="Sign-in link" title={`Sign-in link for ${name}`}>
            {() => <AccountLink id={userId} name={name} />}
          </DialogButton>
          {methods?.singleSignOnUrl && (
            <DialogButton label="Reset single sign-on">
              {() => <ResetSingleSignOn {...account} />}
            </DialogButton>
          )}
          <DialogButton label="End sessions">
            {(close) => (
              <Confirm
                operation={SignOutEverywhereDocument}
                variables={{ userId }}
                action="End them"
                onDone={close}
              >
                {name} is signed out everywhere, and their unused links stop working. Their tokens
                and API keys keep working.
              </Confirm>
            )}
          </DialogButton>
        </>
      }
    >
      <p role="status">
        {isInstructor
          ? 'They are an instructor, and can create courses and publish exercises.'
          : 'They can create courses and publish exercises only while they teach a course.'}
      </p>
      <Problem error={change.error} />
      <p>
        <button
          aria-disabled={change.isPending}
          onClick={() => change.mutate({ userId, isInstructor: !isInstructor })}
        >
          {isInstructor ? 'Take that back' : 'Make them an instructor'}
        </button>
      </p>
    </Panel>
  );
}

export function AccountPage({ userId }: { userId: string }): JSX.Element {
  const viewer = useViewer();
  const query = useAnswer(DashboardOneAccountDocument, { id: userId });
  const account = query.data?.user;
  useTitle(account?.name);
  if (!account) {
    return <Loaded query={query}>{() => <Empty title="There is no such account" />}</Loaded>;
  }
  const { name, email, externalId, isAdmin } = account;
  const isManaged = viewer.isAdmin && !isAdmin;
  const onlyCourse = viewer.isForOneCourse ? viewer.courses[0] : undefined;
  return (
    <>
      <div>
        <h1>{name}</h1>
        <small>{[email, externalId].filter(Boolean).join(' · ')}</small>
      </div>
      {isManaged && <Access account={account} />}
      {onlyCourse ? (
        <>
          <Panel title="Tokens">
            <p>
              You are signed in to {onlyCourse.title} only, and a token needs your whole account.
              Ask the admin for a link to that.
            </p>
          </Panel>
          <OwnCourseData courseId={onlyCourse.id} userId={userId} name={name} />
        </>
      ) : (
        <>
          <Tokens userId={userId} />
          <AccountData userId={userId} name={name} erasedTo={isManaged && ACCOUNTS_PATH} />
        </>
      )}
    </>
  );
}
