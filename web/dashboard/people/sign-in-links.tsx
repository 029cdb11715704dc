import type { JSX } from 'react';
import { present } from '../../api/client.ts';
import { DashboardIssueLinksDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { CopyBox } from '../../ui/copy-box.tsx';
import { count, dateTime } from '../../ui/format.ts';
import { saveFile } from '../../ui/save-file.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { DialogButton } from '../parts/dialog-button.tsx';
import { useCourse } from '../state/course.ts';
import { toCsv } from './csv.ts';
import { MailLinks } from './mailed-links.tsx';
import type { Member } from './member-forms.tsx';

function PersonalLink({ member: { userId, name, role } }: { member: Member }): JSX.Element {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardIssueLinksDocument);
  const link = change.data?.issueCourseSignInLinks?.[0];
  return (
    <ChangeForm
      change={change}
      action={link ? 'Make another' : 'Make a link'}
      onSubmit={() => change.mutate({ courseId, userIds: [userId] })}
    >
      <p>
        Whoever opens it first is signed in as {name}, in this course only. Send it to them alone.
      </p>
      {role === 'INSTRUCTOR' && (
        <small>To create courses of their own, they need a link from the admin instead.</small>
      )}
      {link && (
        <>
          <CopyBox label="The link" text={link.url} />
          <small>It is shown this once, and lapses {dateTime(link.expiresAt)}.</small>
        </>
      )}
    </ChangeForm>
  );
}

export function PersonalLinkButton({
  member,
  label = 'Sign-in link',
  className,
}: {
  member: Member;
  label?: string;
  className: string | undefined;
}): JSX.Element {
  return (
    <DialogButton label={label} title={`${label} for ${member.name}`} className={className}>
      {() => (
        <>
          <MailLinks userId={member.userId} />
          <PersonalLink member={member} />
        </>
      )}
    </DialogButton>
  );
}

function ClassLinks(): JSX.Element {
  const { id: courseId, students } = useCourse();
  const change = useChange(DashboardIssueLinksDocument);
  const links = change.data?.issueCourseSignInLinks;
  const withoutEmail = links?.filter(({ email }) => email === null).length ?? 0;

  function issue(): void {
    change.mutate(
      { courseId },
      {
        onSuccess({ issueCourseSignInLinks: issued }) {
          const rows = present(issued).map(({ name, email, url, expiresAt }) => [
            name,
            email ?? '',
            url,
            expiresAt,
          ]);
          saveFile('sign-in-links.csv', toCsv([['Name', 'Email', 'Link', 'Expires'], ...rows]));
        },
      },
    );
  }

  return (
    <ChangeForm change={change} action="Download the links" onSubmit={issue}>
      <p>
        This makes a CSV file for a mail merge, with a link for each of{' '}
        {count(students.totalCount, 'student')}. Each link works once, within a week.
      </p>
      <p>Whoever has the file can sign in as any of them. Delete it when the mail has gone.</p>
      {links && (
        <p className="notice good" role="status">
          Saved {count(links.length, 'link')} as sign-in-links.csv.
          {withoutEmail > 0 && ` There is no email address for ${count(withoutEmail, 'student')}.`}
        </p>
      )}
    </ChangeForm>
  );
}

export function ClassLinksButton(): JSX.Element {
  return (
    <DialogButton label="Sign-in links for all">
      {() => (
        <>
          <MailLinks />
          <ClassLinks />
        </>
      )}
    </DialogButton>
  );
}
