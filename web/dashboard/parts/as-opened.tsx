// A form's fields keep what they began with, while the page around them is refreshed. So the form
// must send the revision that it began with too, or it would pass old values off as seen and new.
import { createContext, useState, type JSX, type ReactNode } from 'react';

interface Opened {
  revision: string;
  /** Begins the form again from the latest. Undefined while that is what it has. */
  reopen: (() => void) | undefined;
}

export const OpenedContext = createContext<Opened | undefined>(undefined);

export function revisionOf(value: { revision: string } | undefined): string {
  return value?.revision ?? 'none';
}

/** Gives a form what it edits as that was when the form opened. */
export function AsOpened<Value extends { revision: string } | undefined>({
  latest,
  children,
}: {
  latest: Value;
  children: (opened: Value) => ReactNode;
}): JSX.Element {
  const [opened, setOpened] = useState(latest);
  const revision = revisionOf(opened);
  const reopen = revision === revisionOf(latest) ? undefined : () => setOpened(latest);
  return (
    <OpenedContext key={revision} value={{ revision, reopen }}>
      {children(opened)}
    </OpenedContext>
  );
}
