import { useQueries } from '@tanstack/react-query';
import { useEffect, type JSX } from 'react';
import { keptSessions, type Session } from '../api/session.ts';
import { useStore } from '../storage/store.ts';
import { holderOf, switchTo, type Held } from './kept.ts';

const ASK_AGAIN_MS = 5 * 60_000;

function covers(wider: Held, { person, course }: Held): boolean {
  return wider.person.id === person.id && (!wider.course || wider.course.id === course?.id);
}

function labelOf({ person, course }: Held): string {
  return course ? `${person.name} · ${course.title}` : person.name;
}

/** Shown while the browser has a session that reaches something which the open one does not. */
export function Switcher({ open }: { open: Session | undefined }): JSX.Element | null {
  const kept = useStore(keptSessions);
  const hasOthers = kept.some(({ token }) => token !== open?.token);
  const queries = useQueries({
    queries: (hasOthers ? kept : []).map((session) => ({
      queryKey: ['holder', session.token],
      queryFn: () => holderOf(session),
      staleTime: ASK_AGAIN_MS,
    })),
  });
  const held = queries.flatMap(({ data }) => data ?? []);
  const current = held.find(({ session }) => session.token === open?.token);
  const others = held.filter(
    (one, index) =>
      !(current && covers(current, one)) && !held.slice(0, index).some((was) => covers(was, one)),
  );
  return others.length === 0 || queries.some(({ isPending }) => isPending) ? null : (
    <nav className="switcher row" aria-label="Sessions in this browser">
      {current ? (
        <span>
          You are <strong>{labelOf(current)}</strong>. Switch to:
        </span>
      ) : (
        <span>This browser is still signed in. Continue as:</span>
      )}
      {others.map((other) => (
        <button
          key={other.session.token}
          type="button"
          className="small"
          onClick={() => switchTo(other.session)}
        >
          {labelOf(other)}
        </button>
      ))}
    </nav>
  );
}

/** For a link that was spent in this browser. */
export function Resume({ session }: { session: Session }): null {
  useEffect(() => switchTo(session), [session]);
  return null;
}
