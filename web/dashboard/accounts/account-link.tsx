import type { JSX } from 'react';
import { DashboardIssueAccountLinkDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { dateTime } from '../../ui/format.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { ShownOnce } from '../parts/secrets.tsx';

/** For the admin. Unlike a link from a course's People tab, it opens the whole account. */
export function AccountLink({ id, name }: { id: string; name: string }): JSX.Element {
  const change = useChange(DashboardIssueAccountLinkDocument);
  const link = change.data?.issueSignInLink;
  return link ? (
    <ShownOnce label="The link" secret={link.url}>
      Send it to {name} alone. It works once, until {dateTime(link.expiresAt)}.
    </ShownOnce>
  ) : (
    <ChangeForm change={change} action="Make a link" onSubmit={() => change.mutate({ userId: id })}>
      <p>Whoever opens the link first is signed in as {name}, with their whole account.</p>
    </ChangeForm>
  );
}
