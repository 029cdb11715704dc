// The marks that the server does not have yet. The view moves on without waiting for a save, so
// each is kept in the browser from its first key press until the server has answered for it.
import { useEffect } from 'react';
import { z } from 'zod/mini';
import { ApiError, ask, present } from '../../api/client.ts';
import { SaveMarkDocument } from '../../api/operations.generated.ts';
import { noteRefusal } from '../../api/queries.ts';
import { sessionStore } from '../../api/session.ts';
import { useViewer } from '../../session/viewer.ts';
import { recall, remember } from '../../storage/storage.ts';
import { createStore, useStore, type Store } from '../../storage/store.ts';
import { adjustmentOf, typedMarkSchema, type MarkKey, type TypedMark } from './mark.ts';
import { noteSaved } from './stored-marks.ts';

const PATIENCE_MS = 15_000;
const RETRY_MS = 3000;

const unsavedSchema = z.object({
  assignmentId: z.string(),
  exercise: z.string(),
  userId: z.string(),
  /** Of the stored mark that the marker saw. */
  ifRevision: z.string(),
  /**
   * Saved by the marker, oldest first. One whose reply was lost is sent again before the next, since
   * only its reply has the revision that the next must name.
   */
  toSend: z.array(typedMarkSchema),
  /** Begun, or refused. */
  draft: z.optional(typedMarkSchema),
  /** Why the last sending failed. */
  problem: z.optional(z.string()),
});

export type Unsaved = z.infer<typeof unsavedSchema>;

export interface Outbox {
  edit: (key: MarkKey, draft: TypedMark, ifRevision: string) => void;
  save: (key: MarkKey, mark: TypedMark, ifRevision: string) => void;
  discard: (key: MarkKey) => void;
}

interface Keeping extends Outbox {
  store: Store<Unsaved[]>;
  token: string | undefined;
  /** Takes up what other tabs and earlier visits left, and sends all that is due. */
  resume: () => void;
}

function nameOf({ assignmentId, exercise, userId }: MarkKey): string {
  return [assignmentId, exercise, userId].join();
}

async function sendMark(unsaved: Unsaved, typed: TypedMark, token?: string): Promise<string> {
  const { assignmentId, exercise, userId, ifRevision } = unsaved;
  const input = { ...typed, adjustment: adjustmentOf(typed) };
  const variables = { assignmentId, exercise, userId, ifRevision, input };
  const reply = await ask(SaveMarkDocument, variables, AbortSignal.timeout(PATIENCE_MS), token);
  const stored = present(reply.saveMark);
  noteSaved(unsaved, stored);
  return stored.revision;
}

function createOutbox(markerId: string): Keeping {
  const storageName = `marks:${markerId}`;
  const store = createStore<Unsaved[]>(recall(storageName, z.array(unsavedSchema)) ?? []);
  const sending = new Set<string>();
  let isInBrowser = true;

  function all(): Unsaved[] {
    return isInBrowser ? (recall(storageName, z.array(unsavedSchema)) ?? []) : store.get();
  }
  function find(key: MarkKey): Unsaved | undefined {
    return all().find((one) => nameOf(one) === nameOf(key));
  }
  function update(key: MarkKey, changes: Partial<Unsaved>): void {
    const { assignmentId, exercise, userId } = key;
    const empty = { assignmentId, exercise, userId, ifRevision: 'none', toSend: [] };
    const unsaved: Unsaved = { ...empty, ...find(key), ...changes };
    const others = all().filter((one) => nameOf(one) !== nameOf(key));
    const kept = unsaved.draft || unsaved.toSend.length > 0 ? [...others, unsaved] : others;
    isInBrowser = remember(storageName, kept.length > 0 ? kept : undefined);
    store.set(kept);
  }

  async function sendFirst(unsaved: Unsaved, first: TypedMark): Promise<void> {
    const outcome = await sendMark(unsaved, first, outbox.token).catch((error: Error) => error);
    const { toSend = [], draft } = find(unsaved) ?? {};
    if (JSON.stringify(toSend[0]) !== JSON.stringify(first)) {
      // Another tab sent it too, and had its answer first.
      store.set(all());
    } else if (typeof outcome === 'string') {
      update(unsaved, { ifRevision: outcome, toSend: toSend.slice(1), problem: undefined });
    } else if (outcome instanceof ApiError && outcome.isFinal) {
      update(unsaved, { toSend: [], draft: draft ?? toSend.at(-1), problem: outcome.message });
      noteRefusal(outcome);
    } else {
      update(unsaved, { problem: outcome.message });
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  }
  function sendAll(): void {
    const session = sessionStore.get();
    if (session?.hasEnded || session?.token !== outbox.token) {
      return;
    }
    for (const unsaved of all()) {
      const [first] = unsaved.toSend;
      const name = nameOf(unsaved);
      if (first && !sending.has(name)) {
        sending.add(name);
        void sendFirst(unsaved, first).finally(() => {
          sending.delete(name);
          sendAll();
        });
      }
    }
  }

  const outbox: Keeping = {
    store,
    token: undefined,
    edit: (key, draft, ifRevision) => update(key, { draft, ifRevision }),
    save(key, mark, ifRevision) {
      const toSend = [...(find(key)?.toSend ?? []), mark];
      update(key, { toSend, ifRevision, draft: undefined, problem: undefined });
      sendAll();
    },
    discard: (key) => update(key, { draft: undefined }),
    resume() {
      store.set(all());
      sendAll();
    },
  };
  addEventListener('storage', () => store.set(all()));
  addEventListener('beforeunload', (event) => {
    if (!isInBrowser && store.get().length > 0) {
      event.preventDefault();
    }
  });
  return outbox;
}

const outboxes = new Map<string, Keeping>();

/** It is the marker's and not their session's, so it goes on after the next sign-in. */
export function useOutbox(): [Unsaved[], Outbox] {
  const { id } = useViewer();
  const token = useStore(sessionStore)?.token;
  const outbox = outboxes.get(id) ?? createOutbox(id);
  outboxes.set(id, outbox);
  useEffect(() => {
    outbox.token = token;
    outbox.resume();
  }, [outbox, token]);
  return [useStore(outbox.store), outbox];
}

/** Whether the marker should hear of it: one that is simply on its way needs nothing of them. */
export function isHeldUp({ draft, problem }: Unsaved): boolean {
  return draft !== undefined || problem !== undefined;
}
