// After a change that leaves someone outside the course: that it does, and a link to let them in.
import { useEffect, useRef, type JSX } from 'react';
import type { Arrival } from './member-forms.tsx';
import { PersonalLinkButton } from './sign-in-links.tsx';

function inWords({ member: { name, role }, how, typedName = name }: Arrival): string {
  const asRole = `${role === 'STUDENT' ? 'a' : 'an'} ${role.toLowerCase()}`;
  const known = typedName === name ? '' : ' The address had an account, which keeps its name.';
  return {
    added: `${name} has been added as ${asRole}.${known} They have not been told.`,
    restored: `${name} is back, as ${asRole}. Being dropped may have signed them out.`,
    promoted: `${name} is now ${asRole}. If they came in by a link from staff, they have been signed out.`,
  }[how];
}

export function WayIn({ arrival }: { arrival: Arrival | undefined }): JSX.Element | null {
  const notice = useRef<HTMLDivElement>(null);
  // Their row may be far down the list.
  useEffect(() => {
    notice.current?.scrollIntoView({ block: 'nearest' });
  }, [arrival]);
  return arrival ? (
    <div ref={notice} className="notice good row spread">
      <span role="status">{inWords(arrival)}</span>
      <PersonalLinkButton member={arrival.member} label="New link" className="small" />
    </div>
  ) : null;
}
