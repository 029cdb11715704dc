// The views of accounts. Students have one too, so they are not under /dashboard.
import type { JSX } from 'react';
import { Redirect, Route, Switch } from 'wouter';
import { useViewer } from '../session/viewer.ts';
import { AccountList, ACCOUNTS_PATH } from './accounts/account-list.tsx';
import { AccountPage } from './accounts/account-page.tsx';
import './dashboard.css';

export function Accounts(): JSX.Element {
  const { id, isAdmin } = useViewer();
  return (
    <div className="page dashboard stack loose">
      <Switch>
        <Route path={`${ACCOUNTS_PATH}/me`}>
          <AccountPage userId={id} />
        </Route>
        {isAdmin && <Route path={ACCOUNTS_PATH} component={AccountList} />}
        {isAdmin && (
          <Route path={`${ACCOUNTS_PATH}/:userId`}>
            {({ userId }) => <AccountPage key={userId} userId={userId} />}
          </Route>
        )}
        <Route>
          <Redirect to={`${ACCOUNTS_PATH}/me`} replace />
        </Route>
      </Switch>
    </div>
  );
}
