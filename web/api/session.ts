// Whose token the page holds, the others that it can switch to, and where they are kept.
import { z } from 'zod/mini';
import { recall, remember } from '../storage/storage.ts';
import { createStore } from '../storage/store.ts';

export const sessionSchema = z.object({
  token: z.string(),
  isForOneCourse: z.optional(z.boolean()),
  /** Set when an LMS opened the page. */
  launch: z.optional(z.object({ courseId: z.string(), assignmentId: z.string() })),
  /** The secret that opened it. It is spent, but people open the link in their mail again. */
  link: z.optional(z.string()),
});

export type Session = z.infer<typeof sessionSchema> & { hasEnded?: boolean };

const AREAS = ['sessionStorage', 'localStorage'] as const;

type Area = (typeof AREAS)[number];

/** The tab's own comes first, so that two people, or two roles, can be open side by side. */
export const sessionStore = createStore<Session | undefined>(undefined);

/** All that this tab can switch to, the latest first. A launch is not one: its LMS opens it again. */
export const keptSessions = createStore<Session[]>([]);

function distinct(sessions: Session[]): Session[] {
  return [...new Map(sessions.map((session) => [session.token, session])).values()];
}

/** An area holds the one to open with as `session`, and those that it replaced as `sessions`. */
function keptIn(area: Area): Session[] {
  const first = recall('session', sessionSchema, area);
  const replaced = recall('sessions', z.array(sessionSchema), area) ?? [];
  return distinct(first && !first.launch ? [first, ...replaced] : replaced);
}

function readKept(): void {
  keptSessions.set(distinct(AREAS.flatMap(keptIn)));
}

function putFirst(session: Session, area: Area): void {
  const others = keptIn(area).filter(({ token }) => token !== session.token);
  remember('sessions', others, area);
  remember('session', session, area);
}

export function resumeSession(): void {
  const session =
    recall('session', sessionSchema, 'sessionStorage') ?? recall('session', sessionSchema);
  remember('session', session, 'sessionStorage');
  sessionStore.set(session);
  readKept();
  addEventListener('storage', readKept);
}

/** In an LMS's frame the token is kept in memory alone, since the next launch brings another. */
export function beginSession(session: Session, kept: 'in-memory' | 'in-tab' | 'in-browser'): void {
  if (kept !== 'in-memory') {
    putFirst(session, 'sessionStorage');
  }
  if (kept === 'in-browser') {
    putFirst(session, 'localStorage');
  }
  sessionStore.set(session);
  readKept();
}

export function isKeptInTab({ token }: Session): boolean {
  return recall('session', sessionSchema, 'sessionStorage')?.token === token;
}

/** It stays where it was kept. One that is for this tab alone must not outlast the tab. */
export function switchSession(session: Session): void {
  const isInBrowser = keptIn('localStorage').some(({ token }) => token === session.token);
  beginSession(session, isInBrowser ? 'in-browser' : 'in-tab');
}

export function forgetSession({ token }: Session): void {
  for (const area of AREAS) {
    const others = keptIn(area).filter((one) => one.token !== token);
    remember('sessions', others.length > 0 ? others : undefined, area);
    if (recall('session', sessionSchema, area)?.token === token) {
      remember('session', undefined, area);
    }
  }
  readKept();
}

/** The server no longer takes the token. The page stays as it is, so that nothing on it is lost. */
export function endSession(): void {
  const session = sessionStore.get();
  if (session && !session.hasEnded) {
    forgetSession(session);
    sessionStore.set({ ...session, hasEnded: true });
  }
}

export function leaveSession(): void {
  const session = sessionStore.get();
  if (session) {
    forgetSession(session);
  }
  sessionStore.set(undefined);
}
