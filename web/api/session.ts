// Whose token the page holds, and where that is kept.
import { z } from 'zod/mini';
import { recall, remember } from '../storage/storage.ts';
import { createStore } from '../storage/store.ts';

const sessionSchema = z.object({
  token: z.string(),
  isForOneCourse: z.optional(z.boolean()),
  /** Set when an LMS opened the page. */
  launch: z.optional(z.object({ courseId: z.string(), assignmentId: z.string() })),
});

export type Session = z.infer<typeof sessionSchema> & { hasEnded?: boolean };

/** The tab's own comes first, so that two people, or two roles, can be open side by side. */
export const sessionStore = createStore<Session | undefined>(undefined);

export function resumeSession(): void {
  const session =
    recall('session', sessionSchema, 'sessionStorage') ?? recall('session', sessionSchema);
  remember('session', session, 'sessionStorage');
  sessionStore.set(session);
}

/** In an LMS's frame the token is kept in memory alone, since the next launch brings another. */
export function beginSession(session: Session, kept: 'in-memory' | 'in-tab' | 'in-browser'): void {
  if (kept !== 'in-memory') {
    remember('session', session, 'sessionStorage');
  }
  if (kept === 'in-browser') {
    remember('session', session);
  }
  sessionStore.set(session);
}

function forgetToken(): void {
  for (const area of ['sessionStorage', 'localStorage'] as const) {
    if (recall('session', sessionSchema, area)?.token === sessionStore.get()?.token) {
      remember('session', undefined, area);
    }
  }
}

/** The server no longer takes the token. The page stays as it is, so that nothing on it is lost. */
export function endSession(): void {
  const session = sessionStore.get();
  if (session && !session.hasEnded) {
    forgetToken();
    sessionStore.set({ ...session, hasEnded: true });
  }
}

export function leaveSession(): void {
  forgetToken();
  sessionStore.set(undefined);
}
