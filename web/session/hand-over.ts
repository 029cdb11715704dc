// Takes a session from an LMS's frame to a window of its own. The window asks the frame that opened
// it, by a message that only our own origin can send or hear. So the token is in no address, and
// the server issues nothing new.
import { z } from 'zod/mini';
import { SITE } from '../api/client.ts';
import { beginSession, isKeptInTab, sessionSchema, sessionStore } from '../api/session.ts';
import { carriedSchema, openCode, shownDrafts, unpackDrafts } from '../storage/carried.ts';

/** In the address of a window that has yet to be given its session. */
const MARK = '?from-frame';
const ASKING = 'pointerlab.hand-over';
/** Longer than the frame waits for a save. */
const PATIENCE_MS = 20_000;

const parcelSchema = z.object({ session: sessionSchema, drafts: carriedSchema });

export const isFramed = window.top !== window;

export function fullWindowAddress(): string {
  return new URL(MARK + location.hash, SITE).href;
}

/** A window that would open on older code gets nothing. */
async function handTo(taker: Window): Promise<'moved' | 'unsaved'> {
  const isSaved = (await Promise.all([...openCode].map((save) => save()))).every(Boolean);
  const parcel = isSaved ? { session: sessionStore.get(), drafts: shownDrafts } : null;
  taker.postMessage(parcel, location.origin);
  return isSaved ? 'moved' : 'unsaved';
}

/** In the frame. It answers until the returned function is called. */
export function offerSession(onAnswered: (outcome: 'moved' | 'unsaved') => void): () => void {
  function answer({ data, origin, source }: MessageEvent): void {
    const taker = origin === location.origin && source && 'opener' in source ? source : undefined;
    if (data === ASKING && taker?.opener === window) {
      void handTo(taker).then(onAnswered);
    }
  }
  addEventListener('message', answer);
  return () => removeEventListener('message', answer);
}

export function awaitsSession(): boolean {
  return location.search === MARK;
}

function askFrame(frame: Window): Promise<z.infer<typeof parcelSchema> | undefined> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  return new Promise((resolve) => {
    function hear({ data, origin, source }: MessageEvent): void {
      if (origin === location.origin && source === frame) {
        resolve(parcelSchema.safeParse(data).data);
      }
    }
    addEventListener('message', hear, { signal });
    signal.addEventListener('abort', () => resolve(undefined));
    frame.postMessage(ASKING, location.origin);
  });
}

/** In the window. Returns whether it got the session. */
export async function takeSession(): Promise<boolean> {
  // oxlint-disable-next-line typescript/no-unsafe-assignment -- the DOM's types leave it as any
  const frame: Window | null = window.opener;
  const parcel = frame ? await askFrame(frame) : undefined;
  if (!parcel) {
    return false;
  }
  unpackDrafts(parcel.drafts);
  beginSession(parcel.session, 'in-tab');
  // Where the browser keeps nothing, the mark stays, so that a reload asks the frame again.
  if (isKeptInTab(parcel.session)) {
    history.replaceState(null, '', new URL(location.hash, SITE));
    window.opener = null;
  }
  return true;
}
