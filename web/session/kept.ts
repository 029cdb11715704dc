// The sessions that this browser keeps: whose each is, switching to one, and signing out of them.
import { ApiError, ask } from '../api/client.ts';
import { HolderDocument, SignOutDocument } from '../api/operations.generated.ts';
import { queryClient } from '../api/queries.ts';
import {
  forgetSession,
  keptSessions,
  sessionStore,
  switchSession,
  type Session,
} from '../api/session.ts';
import { navigate } from '../ui/location.ts';

export interface Held {
  session: Session;
  person: { id: string; name: string };
  /** Set if the session reaches no other. */
  course: { id: string; title: string } | undefined;
}

/** A session that has ended is forgotten, and is no failure. */
function unlessEnded<Answer>(session: Session, asking: Promise<Answer>): Promise<Answer | null> {
  return asking.catch((error: unknown) => {
    if (!(error instanceof ApiError && error.endedSession)) {
      throw error;
    }
    forgetSession(session);
    return null;
  });
}

/** The server is asked, since names change, and the browser is to keep none. */
export async function holderOf(session: Session): Promise<Held | null> {
  const answer = await unlessEnded(session, ask(HolderDocument, {}, undefined, session.token));
  const course = session.isForOneCourse ? answer?.courses.nodes[0] : undefined;
  return answer && { session, person: answer.me, course };
}

export function switchTo(session: Session): void {
  queryClient.clear();
  switchSession(session);
  navigate('/', { replace: true });
}

/** All of one person's, or someone in two courses would leave a shared computer signed in to one. */
export async function signOutOfBrowser(userId: string): Promise<void> {
  const open = sessionStore.get();
  const others = keptSessions.get().filter(({ token }) => token !== open?.token);
  const holders = await Promise.all(others.map(holderOf));
  const own = others.filter((_, index) => holders[index]?.person.id === userId);
  for (const session of open ? [...own, open] : own) {
    await unlessEnded(session, ask(SignOutDocument, {}, undefined, session.token));
    forgetSession(session);
  }
}
