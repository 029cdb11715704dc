import type { JSX } from 'react';
import { DashboardMailLinksDocument } from '../../api/operations.generated.ts';
import { useChange } from '../../api/queries.ts';
import { useSignInMethods } from '../../session/methods.ts';
import { count } from '../../ui/format.ts';
import { ChangeForm } from '../parts/change-form.tsx';
import { useCourse } from '../state/course.ts';

const WHY_SKIPPED = [
  ['NO_ADDRESS', 'No usable email address'],
  [
    'UNCONFIRMED_ADDRESS',
    'The address came from an LMS or another course. To confirm it, import a roster that has it',
  ],
  ['MAILED_LATELY', 'Mailed in the last ten minutes, or ten times in a day'],
] as const;

const MOST_NAMES = 20;

function inShort(names: string[]): string {
  const more = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

/** For one member, or else every student. It shows nothing on a server that sends no mail. */
export function MailLinks({ userId }: { userId?: string }): JSX.Element | null {
  const { id: courseId } = useCourse();
  const change = useChange(DashboardMailLinksDocument);
  const mailing = change.data?.mailCourseSignInLinks;
  if (!useSignInMethods().data?.mail) {
    return null;
  }
  return (
    <>
      <ChangeForm
        change={change}
        action={userId ? 'Email them a link' : 'Email the links'}
        onSubmit={() => change.mutate({ courseId, userIds: userId ? [userId] : null })}
      >
        <p>
          Pointerlab can email {userId ? 'them' : 'each student'} a link to this course, which
          nobody else sees. It works once, within a week.
        </p>
        {mailing && mailing.queued > 0 && (
          <p className="notice good" role="status">
            Mail is on its way to {count(mailing.queued, 'person', 'people')}.
          </p>
        )}
        {WHY_SKIPPED.map(([reason, why]) => {
          const skipped = mailing?.skipped.filter((one) => one.reason === reason) ?? [];
          return (
            skipped.length > 0 && (
              <p key={reason} className="notice warn" role="status">
                Not sent to {inShort(skipped.map(({ name }) => name))}. {why}.
              </p>
            )
          );
        })}
      </ChangeForm>
      <h3>Or send {userId ? 'it' : 'them'} yourself</h3>
    </>
  );
}
