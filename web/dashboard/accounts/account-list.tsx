// The admin's list of everyone on the server.
import type { JSX } from 'react';
import { Link } from 'wouter';
import {
  DashboardAccountsDocument,
  DashboardAddInstructorDocument,
} from '../../api/operations.generated.ts';
import { useChange, usePages } from '../../api/queries.ts';
import { Field } from '../../ui/field.tsx';
import { useQueryValue, useTitle } from '../../ui/location.ts';
import { Badge } from '../../ui/marks.tsx';
import { Loaded, ShowMore } from '../../ui/states.tsx';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { Choice, Search } from '../parts/filters.tsx';
import { ACTIONS, Table } from '../parts/table.tsx';
import { AccountLink } from './account-link.tsx';

export const ACCOUNTS_PATH = '/accounts';

function NewInstructor(): JSX.Element {
  const change = useChange(DashboardAddInstructorDocument);
  const added = change.data?.addInstructor;
  return added ? (
    <>
      <p role="status">
        <strong>{added.name}</strong> ({added.email}) is an instructor.
      </p>
      <AccountLink {...added} />
    </>
  ) : (
    <ChangeForm
      change={change}
      action="Add them"
      onSubmit={(typed) => change.mutate({ input: { name: typed('name'), email: typed('email') } })}
    >
      <p>An instructor can create courses and publish exercises.</p>
      <Field label="Name">
        <input name="name" required maxLength={200} autoComplete="off" />
      </Field>
      <Field label="Email" hint="If an account has this address, it is used, and keeps its name.">
        <input name="email" type="email" required maxLength={320} autoComplete="off" />
      </Field>
    </ChangeForm>
  );
}

export function AccountList(): JSX.Element {
  const [search] = useQueryValue('search');
  const [only] = useQueryValue('only');
  const list = usePages(
    DashboardAccountsDocument,
    { search, instructorsOnly: only !== undefined },
    ({ users }) => users,
    { keepsLast: true },
  );
  useTitle('Accounts');
  return (
    <>
      <div className="row spread">
        <h1>Accounts</h1>
        <DialogButton label="Add an instructor" className="primary">
          {() => <NewInstructor />}
        </DialogButton>
      </div>
      <div className="card stack">
        <div className="row filters">
          <Search label="Find an account" />
          <Choice
            name="only"
            label="Whose"
            usual="Everyone"
            options={[['instructors', 'Instructors']]}
          />
        </div>
        <Loaded query={list} empty="Nobody matches">
          {(accounts) => (
            <Table label="Accounts, the newest first" columns={['Name', ACTIONS]}>
              {accounts.map(({ id, name, email, externalId, isAdmin, isInstructor }) => (
                <tr key={id}>
                  <th scope="row">
                    <Link href={`${ACCOUNTS_PATH}/${id}`}>{name}</Link>{' '}
                    {(isAdmin || isInstructor) && <Badge>{isAdmin ? 'Admin' : 'Instructor'}</Badge>}
                    <small>{[email, externalId].filter(Boolean).join(' · ')}</small>
                  </th>
                  <td className="row-actions">
                    <DialogButton
                      label="Sign-in link"
                      title={`Sign-in link for ${name}`}
                      className="plain small"
                    >
                      {() => <AccountLink id={id} name={name} />}
                    </DialogButton>
                  </td>
                </tr>
              ))}
            </Table>
          )}
        </Loaded>
        <ShowMore list={list} />
      </div>
    </>
  );
}
